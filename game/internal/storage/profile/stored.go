package profile

import (
	"cmp"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
)

// The newest versions of the files.
//
// A released version's types are frozen. A program refuses a name that it does not know, so
// anything new needs the next version: embed the last version's type in a new one with the added
// fields, load that, and keep a sample in testdata/versionN-*. Older files then load as they are.
// A file is written in the oldest version that holds it, so that an older program can still open it.
const (
	settingsVersion = 2
	recordsVersion  = 2
	historyVersion  = 1
	matchVersion    = 1
)

// Modes, motions and controls are stored by name. They keep their live types here, so that a
// misspelt one is reported with its line.

type settingsV1 struct {
	Version    int                        `json:"version"`
	Handling   handlingV1                 `json:"handling"`
	Effects    int                        `json:"effects_volume"`
	Music      int                        `json:"music_volume"`
	Mute       bool                       `json:"mute"`
	SafeColors bool                       `json:"safe_colors"`
	Patterns   bool                       `json:"patterns"`
	Motion     Motion                     `json:"motion"`
	Hints      bool                       `json:"hints"`
	Mode       engine.Mode                `json:"mode"`
	Level      int                        `json:"level"`
	Rival      int                        `json:"rival"`
	ThinkDelay bool                       `json:"think_delay"`
	SoftDrop   bool                       `json:"ai_soft_drop"`
	Why        bool                       `json:"why"`
	Controls   map[string][]input.Control `json:"controls"`
}

type handlingV1 struct {
	ShiftDelay  int  `json:"shift_delay"`
	ShiftRepeat int  `json:"shift_repeat"`
	ShiftCut    int  `json:"shift_cut"`
	SoftDrop    int  `json:"soft_drop"`
	TurnOnSpawn bool `json:"turn_on_spawn"`
	HoldOnSpawn bool `json:"hold_on_spawn"`
}

func newSettingsV1(s *Settings) settingsV1 {
	h := s.Handling
	return settingsV1{
		Version:  1,
		Handling: handlingV1{h.ShiftDelay, h.ShiftRepeat, h.ShiftCut, h.SoftDrop, h.TurnOnSpawn, h.HoldOnSpawn},
		Effects:  s.Effects, Music: s.Music, Mute: s.Mute,
		SafeColors: s.SafeColors, Patterns: s.Patterns, Motion: s.Motion, Hints: s.Hints,
		Mode: s.Mode, Level: s.Level, Rival: s.Rival, ThinkDelay: s.ThinkDelay, SoftDrop: s.SoftDrop, Why: s.Why,
		Controls: s.Bindings.ByName(),
	}
}

// live leaves what version 1 lacks at its default.
func (f *settingsV1) live() (Settings, error) {
	s := DefaultSettings()
	h, stored := &s.Handling, f.Handling
	h.ShiftDelay, h.ShiftRepeat, h.ShiftCut = stored.ShiftDelay, stored.ShiftRepeat, stored.ShiftCut
	h.SoftDrop, h.TurnOnSpawn, h.HoldOnSpawn = stored.SoftDrop, stored.TurnOnSpawn, stored.HoldOnSpawn
	s.Effects, s.Music, s.Mute = f.Effects, f.Music, f.Mute
	s.SafeColors, s.Patterns, s.Motion, s.Hints = f.SafeColors, f.Patterns, f.Motion, f.Hints
	s.Mode, s.Level, s.Rival = f.Mode, f.Level, f.Rival
	s.ThinkDelay, s.SoftDrop, s.Why = f.ThinkDelay, f.SoftDrop, f.Why
	var err error
	s.Bindings, err = input.ParseBindings(f.Controls)
	return s, err
}

type settingsV2 struct {
	settingsV1
	addedSettingsV2
}

// addedSettingsV2 leaves each default out, so that it is zero in a file that version 1 can hold.
type addedSettingsV2 struct {
	Rules       Rules     `json:"rules,omitzero"`
	SprintLines int       `json:"sprint_lines,omitzero"`
	DigRows     int       `json:"dig_rows,omitzero"`
	LeagueRival int       `json:"league_rival,omitzero"`
	Wins        int       `json:"wins,omitzero"`
	HideGhost   bool      `json:"hide_ghost,omitzero"`
	HideGrid    bool      `json:"hide_grid,omitzero"`
	HideLegend  bool      `json:"hide_legend,omitzero"`
	TouchSize   TouchSize `json:"touch_size,omitzero"`
	TouchHand   Hand      `json:"touch_hand,omitzero"`

	DiagonalDrop bool `json:"diagonal_drop,omitzero"`
}

// unless is the zero value in place of the usual one.
func unless[T comparable](usual, value T) (stored T) {
	if value == usual {
		return stored
	}
	return value
}

func newSettingsV2(s *Settings) settingsV2 {
	usual := DefaultSettings()
	f := settingsV2{newSettingsV1(s), addedSettingsV2{
		Rules:       unless(usual.Rules, s.Rules),
		SprintLines: unless(usual.SprintLines, s.SprintLines), DigRows: unless(usual.DigRows, s.DigRows),
		LeagueRival: unless(usual.LeagueRival, s.LeagueRival), Wins: unless(usual.Wins, s.Wins),
		HideGhost: s.HideGhost, HideGrid: s.HideGrid, HideLegend: s.HideLegend,
		TouchSize: unless(usual.TouchSize, s.TouchSize), TouchHand: unless(usual.TouchHand, s.TouchHand),
		DiagonalDrop: s.DiagonalDrop,
	}}
	if f.addedSettingsV2 != (addedSettingsV2{}) {
		f.Version = 2
	}
	return f
}

func (f *settingsV2) live() (Settings, error) {
	s, err := f.settingsV1.live()
	s.Rules, s.DiagonalDrop = cmp.Or(f.Rules, s.Rules), f.DiagonalDrop
	s.SprintLines, s.DigRows = cmp.Or(f.SprintLines, s.SprintLines), cmp.Or(f.DigRows, s.DigRows)
	s.LeagueRival, s.Wins = cmp.Or(f.LeagueRival, s.LeagueRival), cmp.Or(f.Wins, s.Wins)
	s.HideGhost, s.HideGrid, s.HideLegend = f.HideGhost, f.HideGrid, f.HideLegend
	s.TouchSize, s.TouchHand = cmp.Or(f.TouchSize, s.TouchSize), cmp.Or(f.TouchHand, s.TouchHand)
	return s, err
}

type recordsV1 struct {
	Version int      `json:"version"`
	Best    []gameV1 `json:"best"`
	Recent  []gameV1 `json:"recent"`
}

type gameV1 struct {
	Replay   string      `json:"replay"`
	Bytes    int         `json:"bytes"`
	Time     int64       `json:"time"`
	Mode     engine.Mode `json:"mode"`
	Player   string      `json:"player,omitzero"`
	Rival    string      `json:"rival,omitzero"`
	Assisted bool        `json:"assisted,omitzero"`
	Status   string      `json:"status"`
	Ticks    int64       `json:"ticks"`
	Lines    int64       `json:"lines"`
	Score    int64       `json:"score"`
}

func newGameV1(g Game) gameV1 {
	return gameV1{g.Replay, g.Bytes, g.Time, g.Mode, g.Player, g.Rival, g.Assisted, string(g.Status), g.Ticks, g.Lines, g.Score}
}

func (g gameV1) live() Game {
	return Game{
		Replay: g.Replay, Bytes: g.Bytes, Time: g.Time, Mode: g.Mode, Player: g.Player, Rival: g.Rival,
		Assisted: g.Assisted, Status: engine.Status(g.Status), Ticks: g.Ticks, Lines: g.Lines, Score: g.Score,
	}
}

type recordsV2 struct {
	Version int      `json:"version"`
	Best    []gameV2 `json:"best"`
	Recent  []gameV2 `json:"recent"`
}

type gameV2 struct {
	gameV1
	Rules       string `json:"rules,omitzero"`  // left out for the guideline
	Length      int    `json:"length,omitzero"` // left out for the usual one
	Fingerprint string `json:"rival_fingerprint,omitzero"`
}

func newRecordsV2(r *Records) recordsV2 {
	f := recordsV2{Version: 1, Best: convert(r.Best, newGameV2), Recent: convert(r.Recent, newGameV2)}
	if slices.ContainsFunc(slices.Concat(f.Best, f.Recent), func(g gameV2) bool { return g != gameV2{gameV1: g.gameV1} }) {
		f.Version = 2
	}
	return f
}

func (f *recordsV2) live() Records {
	return Records{Best: convert(f.Best, gameV2.live), Recent: convert(f.Recent, gameV2.live)}
}

func newGameV2(g Game) gameV2 {
	return gameV2{newGameV1(g), string(unless(Guideline, g.Rules)), g.Length, g.Fingerprint}
}

func (g gameV2) live() Game {
	game := g.gameV1.live()
	game.Rules, game.Length, game.Fingerprint = cmp.Or(Rules(g.Rules), Guideline), unless(UsualLength(g.Mode), g.Length), g.Fingerprint
	return game
}

type historyV1 struct {
	Version int        `json:"version"`
	Top     []gameV2   `json:"top"`
	Runs    [][2]int64 `json:"runs"` // time and result
}

func newHistoryV1(h *History) historyV1 {
	return historyV1{1, convert(h.Top, newGameV2), convert(h.Runs, func(r Run) [2]int64 { return [2]int64{r.Time, r.Result} })}
}

func (f *historyV1) live() History {
	return History{convert(f.Top, gameV2.live), convert(f.Runs, func(r [2]int64) Run { return Run{r[0], r[1]} })}
}

// matchV1 goes with the unfinished game of that seed.
type matchV1 struct {
	Version     int       `json:"version"`
	Seed        uint64    `json:"seed,string"`
	Fingerprint string    `json:"rival_fingerprint,omitzero"`
	Wins        int       `json:"wins"`
	Rounds      []roundV1 `json:"rounds"`
}

type roundV1 struct {
	Won   bool      `json:"won"`
	Ticks int64     `json:"ticks"`
	Own   figuresV1 `json:"own"`
	Rival figuresV1 `json:"rival"`
}

type figuresV1 struct {
	Pieces   int64 `json:"pieces"`
	Lines    int64 `json:"lines"`
	Attack   int64 `json:"attack"`
	Sent     int64 `json:"sent"`
	Quads    int64 `json:"quads"`
	Spins    int64 `json:"spins"`
	Perfects int64 `json:"perfects"`
	Combo    int64 `json:"combo"`
	Chain    int64 `json:"chain"`
}

func newMatchV1(u *Unfinished) matchV1 {
	side := func(f Figures) figuresV1 {
		return figuresV1{f.Pieces, f.Lines, f.Attack, f.Sent, f.Quads, f.Spins, f.Perfects, f.Combo, f.Chain} //nolint:staticcheck // a conversion would tie the frozen type to the live one
	}
	rounds := convert(u.Match.Rounds, func(r Round) roundV1 { return roundV1{r.Won, r.Ticks, side(r.Sides[0]), side(r.Sides[1])} })
	return matchV1{1, u.Config.Seed, u.Fingerprint, u.Match.Wins, rounds}
}

func (f *matchV1) live() Match {
	side := func(f figuresV1) Figures {
		return Figures{f.Pieces, f.Lines, f.Attack, f.Sent, f.Quads, f.Spins, f.Perfects, f.Combo, f.Chain} //nolint:staticcheck // a conversion would tie the frozen type to the live one
	}
	return Match{f.Wins, convert(f.Rounds, func(r roundV1) Round { return Round{r.Won, r.Ticks, [2]Figures{side(r.Own), side(r.Rival)}} })}
}

func convert[From, To any](list []From, one func(From) To) (converted []To) {
	for _, item := range list {
		converted = append(converted, one(item))
	}
	return converted
}
