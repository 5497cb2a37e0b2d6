package ttr

import (
	"encoding/json"
	"errors"
	"maps"
	"math"

	"ghostdrop/game/rules"
)

// settings is everything but the events that decides a game.
type settings struct {
	engine    int
	rules     rules.Ruleset
	handling  handling
	goal      goal
	seed      int64
	easyStart bool // the first piece is not S, Z or O

	lockTime     float64
	lockResets   int
	instantFalls bool // gravity above 20 rows a frame drops a piece at once
	clearSaves   bool // a piece may lock above the field if it clears a line
	levels       levels

	hasGarbage             bool
	passthrough            bool    // an attack cannot be cancelled, or seen, while it travels
	cancelDraws            bool    // cancelling a packet also advances the random generator
	holeChange, holeWander float64 // the chances of a new hole after a packet, and within one
	// Under continuous entry rows rise one at a time, while the next piece is in play. Each waits
	// entryGap frames after the lock or the row before it, and entryPause frames after a clear.
	continuous           bool
	entryGap, entryPause int64

	// doubt describes a setting that few real games or none have tested, and so is the likely cause
	// if the game does not match.
	doubt string
}

type handling struct {
	delay, repeat, cut float64 // DAS, ARR and DCD, in frames
	softDrop           float64 // the factor on gravity
	safeLock           bool    // no hard drop just after a lock by timer
	cancel             bool    // releasing a direction uncharges the other
	softDropFirst      bool    // a fast soft drop comes between the shifts of one frame
	turnOnSpawn        bool
	holdOnSpawn        bool
}

const instantSoftDrop = 41

var errQuickPlay = errors.New("it is a game of Quick Play, which is not modelled")

// optionsOf joins the lists of options that a game has.
func optionsOf(rec *recording) *options {
	o := &options{values: map[string]any{}}
	for _, list := range []json.RawMessage{rec.complete, rec.options} {
		var values map[string]any
		_ = json.Unmarshal(list, &values) // what is no object has no seed
		maps.Copy(o.values, values)
	}
	var handling map[string]any
	if json.Unmarshal(rec.handling, &handling) == nil && handling != nil {
		o.values["handling"] = handling // what the game used, whatever the room asked for
	}
	return o
}

// settings names the first option that is not modelled.
func (o *options) settings(file *header) (s settings, err error) {
	if file.mode == quickPlayMode || !isOff(o.values["zenith"]) || o.values["bagtype"] == "zenith" {
		return s, errQuickPlay
	}
	if o.values["seed"] == nil || o.values["handling"] == nil {
		return s, errors.New("its options lack the seed or the handling")
	}
	engine := o.whole("version", oldestEngine, oldestEngine, newestEngine)
	o.refuseUnmodelled()
	s = settings{
		engine:       engine,
		rules:        o.ruleset(engine),
		goal:         o.goal(file),
		seed:         int64(o.number("seed", 0, -1<<53, 1<<53)),
		easyStart:    o.isOn("no_szo", false),
		lockTime:     o.number("locktime", 30, 0, math.MaxInt32),
		lockResets:   o.whole("lockresets", 15, 0, 1000),
		instantFalls: o.isOn("gravitymay20g", true),
		clearSaves:   o.isOn("clutch", true),
		levels:       o.levels(),
		hasGarbage:   o.isOn("hasgarbage", false),
	}
	s.readGarbage(o)
	o.part("handling", s.handling.read)
	s.followEngine()
	if s.goal.kind == rules.PointsGoal {
		s.rules.Scoring = rules.BlitzScoring
	}
	if o.refusal != nil {
		return s, o.refusal
	}
	return s, s.rules.Validate()
}

func (o *options) ruleset(engine int) rules.Ruleset {
	const most = math.MaxUint8
	r := rules.League()
	r.Previews = o.whole("nextcount", 5, 0, rules.MaxPreviews)
	r.Hold = o.isOn("display_hold", true)
	r.Clutch, r.NoLockOut = o.isOn("clutch", true), o.isOn("nolockout", false)
	r.HalfTurns = o.isOn("allow180", false)
	r.Kicks = choice(o, "kickset", "SRS+", map[string]rules.Kicks{"SRS+": rules.SRSPlus})
	r.Spins = choice(o, "spinbonuses", "T-spins", map[string]rules.SpinRule{
		"T-spins": rules.TSpins, "all-mini": rules.AllMini, "all-mini+": rules.AllMiniPlus,
	})
	r.Attacks = rules.AttackRules{
		Table:         rules.MultiplierAttack,
		Chaining:      o.isOn("b2bchaining", engine < seasonTwoEngine && o.isOn("hasgarbage", false)),
		AllClearChain: o.whole("allclear_b2b", 0, 0, 1) == 1,
		SpecialBonus:  o.isOn("garbagespecialbonus", false),
	}
	if o.isOn("allclears", true) {
		r.Attacks.AllClear = uint8(o.whole("allclear_garbage", 10, 0, most))
	}
	if o.isOn("b2bcharging", false) {
		r.Attacks.SurgeAt = uint8(o.whole("b2bcharge_at", 4, 1, most))
		r.Attacks.SurgeBase = uint8(o.whole("b2bcharge_base", 0, 0, most))
	}
	rise := min(o.whole("garbagecap", 8, 1, math.MaxInt32), o.whole("garbagecapmax", 40, 1, math.MaxInt32))
	r.Garbage = rules.GarbageRules{
		Cap:      uint8(min(rise, rules.Rows)),
		Opener:   uint8(o.whole("openerphase", 0, 0, most)),
		Travel:   uint16(o.whole("garbagespeed", 20, 0, 3600)),
		KeepHole: true,
	}
	r.Gravity = o.ramp(o.number("g", 0.02, 0, 1000), "gmargin", "gincrease")
	r.Multiplier = o.ramp(o.number("garbagemultiplier", 1, 0.01, 100), "garbagemargin", "garbageincrease")
	return r
}

func (o *options) ramp(start float64, margin, increase string) rules.Ramp {
	return rules.Ramp{
		Start: start, After: o.whole(margin, 0, 0, math.MaxInt32), PerSecond: o.number(increase, 0, 0, 1),
	}
}

// readGarbage reads how attacks travel and rise.
func (s *settings) readGarbage(o *options) {
	s.holeChange, s.holeWander = o.number("messiness_change", 1, 0, 1), o.number("messiness_inner", 0, 0, 1)
	s.continuous = choice(o, "garbageentry", "instant", map[string]bool{"instant": false, "continuous": true})
	s.entryGap, s.entryPause = int64(o.whole("garbageare", 5, 0, 3600)), int64(o.whole("garbagearebump", 12, 0, 3600))

	// Until 2023 this was a switch: on is "full", and off is "limited".
	switch value := o.values["passthrough"]; {
	case value == "zero", value == nil && s.engine > oldestEngine:
		s.rules.Garbage.Crossing = true
	case value == "full", value == true, value == 1.0:
		s.passthrough, s.doubt = true, o.describe("passthrough")
	case value != "limited" && !isOff(value):
		o.refuse("passthrough")
	}
	if s.continuous {
		s.doubt = o.describe("garbageentry")
	}
	if s.rules.Attacks.AllClearChain { // which we have as the league does
		if !o.isOn("allclear_b2b_sends", true) {
			s.doubt = o.describe("allclear_b2b_sends")
		}
		if o.isOn("allclear_b2b_dupes", false) {
			s.doubt = o.describe("allclear_b2b_dupes")
		}
	}
}

func (h *handling) read(o *options) {
	const longest = 1000
	*h = handling{
		delay:         o.number("das", 10, 0, longest),
		repeat:        o.number("arr", 2, 0, longest),
		cut:           o.number("dcd", 0, 0, longest),
		softDrop:      o.number("sdf", 6, 1, instantSoftDrop),
		safeLock:      o.isOn("safelock", true),
		cancel:        o.isOn("cancel", false),
		softDropFirst: o.isOn("may20g", true),
		turnOnSpawn:   o.word("irs", "tap") == "hold",
		holdOnSpawn:   o.word("ihs", "tap") == "hold",
	}
}
