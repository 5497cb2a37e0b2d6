package drill

import (
	"encoding/json"
	"errors"
	"hash/fnv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/positionfile"
)

// position is a drill's, packed. It is unpacked only when it is shown, and compressed only when it
// is stored: a list of drills needs neither.
type position struct {
	// id tells positions apart. The text cannot, as another version of Go may compress otherwise.
	id    uint64
	plain positionfile.V1 // until it has been stored
	text  string
}

func positionOf(plain positionfile.V1) position {
	hash := fnv.New64a()
	_ = json.NewEncoder(hash).Encode(plain) // a hash takes anything
	return position{id: hash.Sum64(), plain: plain}
}

func (p *position) compressed() string {
	if p.text == "" {
		return p.plain.Text()
	}
	return p.text
}

func (p *position) unpack() (*engine.Start, error) {
	if p.text == "" {
		return p.plain.Unpack()
	}
	start, err := positionfile.ParseText(p.text)
	if err != nil { // whose words are about links
		return nil, errors.New("its position is damaged")
	}
	return start, nil
}
