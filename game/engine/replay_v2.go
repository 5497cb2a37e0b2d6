package engine

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"

	"ghostdrop/game/rules"
)

// Version 2 of the replay file adds the league rules and lengths. Each type embeds that of version 1,
// and a field of the same name replaces the embedded one. They are frozen in the same way.
//
// Its tape may also hold moments and charges.
//
// Modes, kick tables, spin rules and attack tables are stored by name, and a new name needs no new
// version: a program that does not know it says so.

type replayFileV2 struct {
	replayHeader
	replayV2
	Checksum uint32 `json:"checksum"`
}

type replayV2 struct {
	Config configV2 `json:"config"`
	replayV1
	Rival *replayV2 `json:"rival,omitzero"`
}

type configV2 struct {
	configV1
	Rules  rulesV2  `json:"rules,omitzero"`
	Start  *startV2 `json:"start,omitzero"`
	Length int      `json:"length,omitzero"`
}

type rulesV2 struct {
	rulesV1
	HighSpawn  bool      `json:"high_spawn,omitzero"`
	Clutch     bool      `json:"clutch,omitzero"`
	NoLockOut  bool      `json:"no_lock_out,omitzero"`
	Kicks      string    `json:"kicks"`
	HalfTurns  bool      `json:"half_turns,omitzero"`
	Spins      string    `json:"spins"`
	Attacks    attacksV2 `json:"attacks"`
	Garbage    garbageV2 `json:"garbage,omitzero"`
	Gravity    rampV2    `json:"gravity,omitzero"`
	Multiplier rampV2    `json:"multiplier,omitzero"`
}

type attacksV2 struct {
	Table         string `json:"table"`
	Chaining      bool   `json:"chaining,omitzero"`
	SurgeAt       uint8  `json:"surge_at,omitzero"`
	SurgeBase     uint8  `json:"surge_base,omitzero"`
	AllClear      uint8  `json:"all_clear,omitzero"`
	AllClearChain bool   `json:"all_clear_chain,omitzero"`
	SpecialBonus  bool   `json:"special_bonus,omitzero"`
}

type garbageV2 struct {
	Cap      uint8  `json:"cap,omitzero"`
	Opener   uint8  `json:"opener,omitzero"`
	Travel   uint16 `json:"travel,omitzero"`
	KeepHole bool   `json:"keep_hole,omitzero"`
	Crossing bool   `json:"crossing,omitzero"`
}

type rampV2 struct {
	Start     float64 `json:"start,omitzero"`
	After     int     `json:"after,omitzero"`
	PerSecond float64 `json:"per_second,omitzero"`
}

type startV2 struct {
	Position positionV2 `json:"position"`
	startV1
	Waiting []packetV2 `json:"waiting,omitzero"`
	Ticks   int64      `json:"ticks,omitzero"`
}

type packetV2 struct {
	Rows   int `json:"rows"`
	Delay  int `json:"delay,omitzero"`
	Column int `json:"column,omitzero"`
}

type positionV2 struct {
	Rules rulesV2 `json:"rules"`
	positionV1
	Chain        uint8   `json:"chain,omitzero"`
	Travelling   int     `json:"travelling,omitzero"`
	GarbageRows  int     `json:"garbage_rows,omitzero"`
	OpenerPieces uint8   `json:"opener_pieces,omitzero"`
	OpenerSent   uint8   `json:"opener_sent,omitzero"`
	Multiplier   float64 `json:"multiplier,omitzero"`
}

func encodeV2(r *Replay) (file []byte, whole bool) {
	stored := newReplayV2(r)
	back, err := stored.live()
	file = compactJSON(replayFileV2{replayHeader{replayFormat, 2}, *stored, stored.checksum()})
	return file, err == nil && sameGame(r, back) && tapeVersion(r) <= 2
}

func decodeV2(data []byte) (*Replay, error) {
	var file replayFileV2
	if err := json.Unmarshal(data, &file); err != nil {
		return nil, err
	}
	if file.Checksum != file.checksum() {
		return nil, errors.New("its checksum does not match")
	}
	return file.live()
}

func (s *replayV2) checksum() uint32 { return crc32.ChecksumIEEE(compactJSON(s)) }

func newReplayV2(r *Replay) *replayV2 {
	if r == nil {
		return nil
	}
	return &replayV2{newConfigV2(&r.Config), *newReplayV1(r), newReplayV2(r.Rival)}
}

func (s *replayV2) live() (*Replay, error) {
	if s == nil {
		return nil, nil
	}
	older := s.replayV1
	older.Config, older.Rival = configV1{Mode: modesV1[0]}, nil
	r, err := older.live()
	if err == nil {
		r.Config, err = s.Config.live()
	}
	if err == nil {
		r.Rival, err = s.Rival.live()
	}
	return r, err
}

func newConfigV2(c *Config) configV2 {
	s := configV2{configV1: newConfigV1(c), Length: c.Length}
	if c.Rules != (rules.Ruleset{}) {
		s.Rules = newRulesV2(&c.Rules)
	}
	if c.Start != nil {
		s.Start = &startV2{Position: newPositionV2(&c.Start.Position), startV1: *s.configV1.Start, Ticks: c.Start.Ticks}
		for _, p := range c.Start.Waiting {
			s.Start.Waiting = append(s.Start.Waiting, packetV2{p.Rows, p.Delay, p.Column})
		}
	}
	return s
}

func (s *configV2) live() (Config, error) {
	older := s.configV1
	older.Mode, older.Rules, older.Start = modesV1[0], rulesV1{}, nil
	c, err := older.live()
	c.Length = s.Length
	if err == nil {
		err = unknownName(c.Mode.UnmarshalText([]byte(s.Mode)))
	}
	if err == nil && s.Rules != (rulesV2{}) {
		c.Rules, err = s.Rules.live()
	}
	if err == nil && s.Start != nil {
		c.Start, err = s.Start.live()
	}
	return c, err
}

// errUnknownName marks a sound file that a later program wrote.
var errUnknownName = errors.New("the replay needs a newer Ghostdrop")

func unknownName(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w (%w)", errUnknownName, err)
}

func newRulesV2(r *rules.Ruleset) rulesV2 {
	a, g := r.Attacks, r.Garbage
	return rulesV2{
		rulesV1: newRulesV1(r), HighSpawn: r.HighSpawn, Clutch: r.Clutch, NoLockOut: r.NoLockOut,
		Kicks: r.Kicks.String(), HalfTurns: r.HalfTurns, Spins: r.Spins.String(),
		Attacks: attacksV2{a.Table.String(), a.Chaining, a.SurgeAt, a.SurgeBase, a.AllClear, a.AllClearChain, a.SpecialBonus},
		Garbage: garbageV2{g.Cap, g.Opener, g.Travel, g.KeepHole, g.Crossing},
		Gravity: newRampV2(r.Gravity), Multiplier: newRampV2(r.Multiplier),
	}
}

func (s *rulesV2) live() (rules.Ruleset, error) {
	r, err := s.rulesV1.live()
	a, g := s.Attacks, s.Garbage
	r.HighSpawn, r.Clutch, r.NoLockOut, r.HalfTurns = s.HighSpawn, s.Clutch, s.NoLockOut, s.HalfTurns
	r.Attacks = rules.AttackRules{
		Chaining: a.Chaining, SurgeAt: a.SurgeAt, SurgeBase: a.SurgeBase,
		AllClear: a.AllClear, AllClearChain: a.AllClearChain, SpecialBonus: a.SpecialBonus,
	}
	r.Garbage = rules.GarbageRules{Cap: g.Cap, Opener: g.Opener, Travel: g.Travel, KeepHole: g.KeepHole, Crossing: g.Crossing}
	r.Gravity, r.Multiplier = s.Gravity.live(), s.Multiplier.live()
	badName := cmp.Or(r.Kicks.UnmarshalText([]byte(s.Kicks)), r.Spins.UnmarshalText([]byte(s.Spins)), r.Attacks.Table.UnmarshalText([]byte(a.Table)))
	return r, cmp.Or(err, unknownName(badName))
}

func newRampV2(r rules.Ramp) rampV2 { return rampV2{r.Start, r.After, r.PerSecond} }

func (s rampV2) live() rules.Ramp {
	return rules.Ramp{Start: s.Start, After: s.After, PerSecond: s.PerSecond}
}

func (s *startV2) live() (*Start, error) {
	position, err := s.Position.live()
	if err != nil {
		return nil, err
	}
	start := &Start{Position: position, Colors: s.Colors, Ticks: s.Ticks}
	for _, p := range s.Waiting {
		start.Waiting = append(start.Waiting, rules.Packet{Rows: p.Rows, Delay: p.Delay, Column: p.Column})
	}
	start.Script, err = piecesOf(s.Script)
	return start, err
}

func newPositionV2(p *rules.Position) positionV2 {
	return positionV2{newRulesV2(&p.Rules), newPositionV1(p), p.Chain, p.Travelling, p.GarbageRows, p.Opener.Pieces, p.Opener.Sent, p.Multiplier}
}

func (s *positionV2) live() (rules.Position, error) {
	older := s.positionV1
	older.Rules = s.Rules.rulesV1
	p, err := older.live()
	if err != nil {
		return p, err
	}
	p.Chain, p.Travelling, p.GarbageRows, p.Multiplier = s.Chain, s.Travelling, s.GarbageRows, s.Multiplier
	p.Opener = rules.Opener{Pieces: s.OpenerPieces, Sent: s.OpenerSent}
	p.Rules, err = s.Rules.live()
	return p, err
}
