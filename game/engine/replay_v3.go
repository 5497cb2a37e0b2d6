package engine

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"

	"ghostdrop/game/rules"
)

// Version 3 of the replay file adds the scorings of imported games, which version 2 has no number
// for. They are stored by name, and a new name needs no new version. It also adds opPacket, and people with names.

type replayFileV3 struct {
	replayHeader
	replayV3
	Checksum uint32 `json:"checksum"`
}

type replayV3 struct {
	replayV2
	// Scorings has a place for each rule set: the config's, its start's if it has one, and then the
	// rival's. It is empty where the rule set's own number holds.
	Scorings []string `json:"scorings"`
	// People tells for the field, and then for its rival's, whether the player's name is a person's.
	People [2]bool `json:"people,omitzero"`
}

var scoringsV3 = map[rules.Scoring]string{rules.BlitzScoring: "blitz", rules.FlatScoring: "flat"}

func encodeV3(r *Replay) (file []byte, whole bool) {
	stored := replayV3{replayV2: *newReplayV2(r), People: [2]bool{r.Person, r.Rival != nil && r.Rival.Person}}
	for _, ruleset := range stored.rulesets() {
		name := scoringsV3[rules.Scoring(ruleset.Scoring)]
		stored.Scorings = append(stored.Scorings, name)
		if name != "" {
			ruleset.Scoring = 0
		}
	}
	back, err := stored.live()
	file = compactJSON(replayFileV3{replayHeader{replayFormat, 3}, stored, stored.checksum()})
	return file, err == nil && sameGame(r, back)
}

func decodeV3(data []byte) (*Replay, error) {
	var file replayFileV3
	if err := json.Unmarshal(data, &file); err != nil {
		return nil, err
	}
	if file.Checksum != file.checksum() {
		return nil, errors.New("its checksum does not match")
	}
	return file.live()
}

func (s *replayV3) checksum() uint32 { return crc32.ChecksumIEEE(compactJSON(s)) }

func (s *replayV3) rulesets() (all []*rulesV2) {
	for field := &s.replayV2; field != nil; field = field.Rival {
		all = append(all, &field.Config.Rules)
		if start := field.Config.Start; start != nil {
			all = append(all, &start.Position.Rules)
		}
	}
	return all
}

func (s *replayV3) live() (*Replay, error) {
	r, err := s.replayV2.live()
	if err != nil {
		return nil, err
	}
	if r.Person = s.People[0]; r.Rival != nil {
		r.Rival.Person = s.People[1]
	}
	var rulesets []*rules.Ruleset
	for field := r; field != nil; field = field.Rival {
		rulesets = append(rulesets, &field.Config.Rules)
		if start := field.Config.Start; start != nil {
			rulesets = append(rulesets, &start.Position.Rules)
		}
	}
	if len(s.Scorings) != len(rulesets) {
		return nil, fmt.Errorf("it has %d scorings for %d rule sets", len(s.Scorings), len(rulesets))
	}
	known := slices.Collect(maps.Keys(scoringsV3))
	for i, name := range s.Scorings {
		found := slices.IndexFunc(known, func(scoring rules.Scoring) bool { return scoringsV3[scoring] == name })
		if found >= 0 {
			rulesets[i].Scoring = known[found]
		} else if name != "" {
			return nil, unknownName(fmt.Errorf("unknown scoring %.40q", name))
		}
	}
	return r, nil
}
