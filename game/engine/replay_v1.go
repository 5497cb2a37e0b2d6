package engine

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"reflect"
	"slices"
	"strings"

	"ghostdrop/game/rules"
)

// Version 1 of the replay file. These types are frozen: the checksum covers their JSON, so no
// field may be added, moved or renamed. When a live type gains a field, at most the live methods
// below change, to give it the value that games had before it existed.

type replayFileV1 struct {
	replayHeader
	replayV1
	Checksum uint32 `json:"checksum"`
}

type replayV1 struct {
	Player   string    `json:"player,omitzero"`
	Time     int64     `json:"time,omitzero"`
	Assisted bool      `json:"assisted,omitzero"`
	Config   configV1  `json:"config"`
	Result   resultV1  `json:"result"`
	Partial  bool      `json:"partial,omitzero"`
	Inputs   []byte    `json:"inputs"`
	Rival    *replayV1 `json:"rival,omitzero"`
}

type configV1 struct {
	Mode       string     `json:"mode"`
	Seed       uint64     `json:"seed,string"`
	Level      int        `json:"level,omitzero"`
	Handling   handlingV1 `json:"handling"`
	Rules      rulesV1    `json:"rules,omitzero"`
	Weightless bool       `json:"weightless,omitzero"`
	Start      *startV1   `json:"start,omitzero"`
}

type handlingV1 struct {
	ShiftDelay  int  `json:"shift_delay"`
	ShiftRepeat int  `json:"shift_repeat"`
	ShiftCut    int  `json:"shift_cut"`
	SoftDrop    int  `json:"soft_drop"`
	TurnOnSpawn bool `json:"turn_on_spawn"`
	HoldOnSpawn bool `json:"hold_on_spawn"`
}

type rulesV1 struct {
	Name         string `json:"name"`
	Width        int    `json:"width"`
	Height       int    `json:"height"`
	Previews     int    `json:"previews"`
	Hold         bool   `json:"hold"`
	Randomizer   string `json:"randomizer"`
	StraightDrop bool   `json:"straight_drop"`
	Scoring      uint8  `json:"scoring"`
}

type startV1 struct {
	Position positionV1 `json:"position"`
	Script   []string   `json:"script,omitzero"`
	Colors   []string   `json:"colors,omitzero"`
}

type positionV1 struct {
	Rules      rulesV1    `json:"rules"`
	Board      [10]uint64 `json:"board"`
	Queue      [16]string `json:"queue"`
	Hold       string     `json:"hold"`
	HoldUsed   bool       `json:"hold_used"`
	Combo      uint16     `json:"combo"`
	BackToBack bool       `json:"back_to_back"`
	Garbage    int        `json:"garbage"`
	Bag        uint8      `json:"bag"`
}

type resultV1 struct {
	Status string `json:"status"`
	Ticks  int64  `json:"ticks"`
	Pieces int64  `json:"pieces"`
	Lines  int64  `json:"lines"`
	Score  int64  `json:"score"`
	Hash   uint64 `json:"hash,string"`
}

// The names and numbers that version 1 knows. A game with any other needs a later version.
var (
	modesV1       = []string{"marathon", "endless", "sprint", "ultra", "dig", "zen", "versus"}
	randomizersV1 = []string{"bag", "uniform"}
)

const lastScoringV1 = 2

func encodeV1(r *Replay) (file []byte, whole bool) {
	stored := newReplayV1(r)
	back, err := stored.live()
	return compactJSON(replayFileV1{replayHeader{replayFormat, 1}, *stored, stored.checksum()}), err == nil && sameGame(r, back) && tapeVersion(r) == 1
}

// sameGame compares all but the players' names, which may have been made valid UTF-8.
func sameGame(a, b *Replay) bool {
	if a == nil || b == nil {
		return a == b
	}
	x, y := *a, *b
	x.Player, x.Rival, y.Player, y.Rival = "", nil, "", nil
	return reflect.DeepEqual(x, y) && sameGame(a.Rival, b.Rival)
}

func decodeV1(data []byte) (*Replay, error) {
	var file replayFileV1
	if err := json.Unmarshal(data, &file); err != nil {
		return nil, err
	}
	if file.Checksum != file.checksum() {
		return nil, errors.New("its checksum does not match")
	}
	return file.live()
}

// checksum covers what the state hash cannot, such as the player's name.
func (s *replayV1) checksum() uint32 { return crc32.ChecksumIEEE(compactJSON(s)) }

func newReplayV1(r *Replay) *replayV1 {
	if r == nil {
		return nil
	}
	end := r.Result
	return &replayV1{
		Player: strings.ToValidUTF8(r.Player, "\uFFFD"), // or the text read back would have another checksum
		Time:   r.Time, Assisted: r.Assisted, Config: newConfigV1(&r.Config),
		Result:  resultV1{string(end.Status), end.Ticks, end.Pieces, end.Lines, end.Score, end.Hash},
		Partial: r.Partial, Inputs: r.Inputs, Rival: newReplayV1(r.Rival),
	}
}

func (s *replayV1) live() (*Replay, error) {
	if s == nil {
		return nil, nil
	}
	config, err := s.Config.live()
	if err != nil {
		return nil, err
	}
	rival, err := s.Rival.live()
	end := s.Result
	return &Replay{
		Player: s.Player, Time: s.Time, Assisted: s.Assisted, Config: config,
		Result:  Result{Status: Status(end.Status), Ticks: end.Ticks, Pieces: end.Pieces, Lines: end.Lines, Score: end.Score, Hash: end.Hash},
		Partial: s.Partial, Inputs: s.Inputs, Rival: rival,
	}, err
}

func newConfigV1(c *Config) configV1 {
	h := c.Handling
	s := configV1{
		Mode: c.Mode.String(), Seed: c.Seed, Level: c.Level, Weightless: c.Weightless,
		Handling: handlingV1{h.ShiftDelay, h.ShiftRepeat, h.ShiftCut, h.SoftDrop, h.TurnOnSpawn, h.HoldOnSpawn}, //nolint:staticcheck // a conversion would tie the frozen type to the live one
	}
	if c.Rules != (rules.Ruleset{}) {
		s.Rules = newRulesV1(&c.Rules)
	}
	if c.Start != nil {
		s.Start = &startV1{newPositionV1(&c.Start.Position), pieceLetters(c.Start.Script), c.Start.Colors}
	}
	return s
}

func (s *configV1) live() (c Config, err error) {
	if !slices.Contains(modesV1, s.Mode) {
		return c, fmt.Errorf("version 1 has no mode %.40q", s.Mode)
	}
	c = Config{Seed: s.Seed, Level: s.Level, Handling: s.Handling.live(), Weightless: s.Weightless}
	c.Mode, err = ParseMode(s.Mode)
	if err == nil && s.Rules != (rulesV1{}) {
		c.Rules, err = s.Rules.live()
	}
	if err == nil && s.Start != nil {
		c.Start, err = s.Start.live()
	}
	return c, err
}

func (s *handlingV1) live() Handling {
	return Handling{
		ShiftDelay: s.ShiftDelay, ShiftRepeat: s.ShiftRepeat, ShiftCut: s.ShiftCut, SoftDrop: s.SoftDrop,
		TurnOnSpawn: s.TurnOnSpawn, HoldOnSpawn: s.HoldOnSpawn,
	}
}

func newRulesV1(r *rules.Ruleset) rulesV1 {
	return rulesV1{r.Name, r.Width, r.Height, r.Previews, r.Hold, r.Randomizer.String(), r.StraightDrop, uint8(r.Scoring)}
}

func (s *rulesV1) live() (rules.Ruleset, error) {
	r := rules.Ruleset{
		Name: s.Name, Width: s.Width, Height: s.Height, Previews: s.Previews, Hold: s.Hold,
		StraightDrop: s.StraightDrop, Scoring: rules.Scoring(s.Scoring),
	}
	if !slices.Contains(randomizersV1, s.Randomizer) || s.Scoring > lastScoringV1 {
		return r, fmt.Errorf("version 1 has no rules with the randomizer %.40q and scoring %d", s.Randomizer, s.Scoring)
	}
	err := r.Randomizer.UnmarshalText([]byte(s.Randomizer))
	return r, err
}

func (s *startV1) live() (*Start, error) {
	position, err := s.Position.live()
	if err != nil {
		return nil, err
	}
	script, err := piecesOf(s.Script)
	return &Start{Position: position, Script: script, Colors: s.Colors}, err
}

func newPositionV1(p *rules.Position) positionV1 {
	return positionV1{
		Rules: newRulesV1(&p.Rules), Board: p.Board, Queue: [16]string(pieceLetters(p.Queue[:])),
		Hold: p.Hold.String(), HoldUsed: p.HoldUsed, Combo: p.Combo, BackToBack: p.BackToBack,
		Garbage: p.Garbage, Bag: uint8(p.Bag),
	}
}

func (s *positionV1) live() (rules.Position, error) {
	p := rules.Position{
		Board: s.Board, HoldUsed: s.HoldUsed, Streak: rules.Streak{Combo: s.Combo, BackToBack: s.BackToBack},
		Garbage: s.Garbage, Bag: rules.PieceSet(s.Bag),
	}
	queue, err := piecesOf(s.Queue[:])
	if err != nil {
		return p, err
	}
	copy(p.Queue[:], queue)
	if err := p.Hold.UnmarshalText([]byte(s.Hold)); err != nil {
		return p, err
	}
	p.Rules, err = s.Rules.live()
	return p, err
}

// pieceLetters keeps nil apart from an empty list, as the checksum does.
func pieceLetters(pieces []rules.Piece) []string {
	if pieces == nil {
		return nil
	}
	letters := make([]string, len(pieces))
	for i, piece := range pieces {
		letters[i] = piece.String()
	}
	return letters
}

func piecesOf(letters []string) ([]rules.Piece, error) {
	if letters == nil {
		return nil, nil
	}
	pieces := make([]rules.Piece, len(letters))
	for i, letter := range letters {
		if err := pieces[i].UnmarshalText([]byte(letter)); err != nil {
			return nil, err
		}
	}
	return pieces, nil
}
