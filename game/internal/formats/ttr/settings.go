package ttr

import (
	"encoding/json"
	"errors"
	"maps"
	"math"
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// settings is everything but the events that decides a game.
type settings struct {
	rules     rules.Ruleset
	handling  handling
	seed      int64
	easyStart bool // the first piece is not S, Z or O

	lockTime     float64
	lockResets   int
	instantFalls bool // gravity above 20 rows a frame drops a piece at once
	levels       levels
	lineGoal     int64 // 0 for none
	frameGoal    int64

	hasGarbage             bool
	namedHoles             bool    // events name the holes, and no numbers are drawn for them
	cancelDraws            bool    // cancelling a packet also advances the random generator
	holeChange, holeWander float64 // the chances of a new hole after a packet, and within one
	// Under continuous entry rows rise one at a time, while the next piece is in play. None rises
	// for entryGap frames after another, or for entryPause frames after a clear.
	continuous           bool
	entryGap, entryPause int64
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

// The engines that we know, and when their rules changed without a new number.
const oldestEngine, newestEngine = 15, 19

var (
	longerOpenerSince = time.Date(2025, 2, 16, 0, 0, 0, 0, time.UTC)
	cancelDrawsSince  = time.Date(2025, 5, 6, 19, 0, 0, 0, time.UTC)
)

// fixedOptions change the game, and are modelled with these values only.
var fixedOptions = map[string][]any{
	"boardwidth": {10.0}, "boardheight": {20.0}, "boardbuffer": {20.0}, "map": {""}, "stock": {0.0}, "infinite_stock": {false},
	"bagtype": {"7-bag", "7bag"}, "are": {0.0}, "lineclear_are": {0.0}, "inverted": {false},
	"allow_harddrop": {true}, "infinite_hold": {false}, "infinite_movement": {false}, "infinitemovement": {false}, "can_undo": {false},
	"survivalmode": {"none"}, "zenith": {false}, "zenlevels": {false}, "masterlevels": {false}, "void_holes": {0.0}, "tutorial": {false},
	"combotable": {"multiplier"}, "roundmode": {"down"}, "b2bextras": {false}, "allclear_charges": {false},
	"garbageblocking": {"combo blocking"}, "garbagetargetbonus": {"none"}, "usebombs": {false},
	"garbageholesize": {1.0}, "garbagephase": {0.0}, "garbagequeue": {false}, "garbagefavor": {0.0}, "shielded": {0.0},
	"garbagecapincrease": {0.0}, "garbageabsolutecap": {0.0}, "garbageattackcap": {0.0},
	"receivemultiplier": {1.0}, "cancelmultiplier": {1.0},
	"messiness_nosame": {false}, "messiness_center": {false}, "messiness_timeout": {0.0},
}

// readSettings names the first setting that is not modelled.
func readSettings(rec *recording, played time.Time) (s settings, err error) {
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
	if o.values["seed"] == nil || o.values["handling"] == nil {
		return s, errors.New("its options lack the seed or the handling")
	}
	version := o.whole("version", 0, oldestEngine, newestEngine)
	for _, name := range slices.Sorted(maps.Keys(fixedOptions)) {
		if value := o.values[name]; value != nil && !slices.Contains(fixedOptions[name], value) {
			o.refuse(name)
		}
	}
	before := func(t time.Time) bool { return !played.IsZero() && played.Before(t) }
	s = settings{
		rules:        o.ruleset(),
		seed:         int64(o.number("seed", 0, -1<<53, 1<<53)),
		easyStart:    option(o, "no_szo", false),
		lockTime:     o.number("locktime", 30, 0, math.MaxInt32),
		lockResets:   o.whole("lockresets", 15, 0, 1000),
		instantFalls: option(o, "gravitymay20g", true),
		levels:       o.levels(),
		hasGarbage:   option(o, "hasgarbage", false),
		namedHoles:   version < 18,
		cancelDraws:  !before(cancelDrawsSince),
		holeChange:   o.number("messiness_change", 1, 0, 1),
		holeWander:   o.number("messiness_inner", 0, 0, 1),
		continuous:   choice(o, "garbageentry", "instant", map[string]bool{"instant": false, "continuous": true}),
		entryGap:     int64(o.whole("garbageare", 5, 0, 3600)),
		entryPause:   int64(o.whole("garbagearebump", 12, 0, 3600)),
	}
	s.rules.Garbage.Crossing = version >= 18 && s.rules.Garbage.Crossing
	if before(longerOpenerSince) && s.rules.Garbage.Opener > 0 {
		s.rules.Garbage.Opener--
	}
	if s.rules != rules.League() {
		s.rules.Name = "imported"
	}
	o.part("handling", s.handling.read)
	s.readGoal(o, "objective_")
	o.part("objective", func(goal *options) { s.readGoal(goal, "") })
	if o.refusal != nil {
		return s, o.refusal
	}
	return s, s.rules.Validate()
}

func (o *options) ruleset() rules.Ruleset {
	const most = math.MaxUint8
	r := rules.League()
	r.Previews = o.whole("nextcount", 5, 0, rules.MaxPreviews)
	r.Hold = option(o, "display_hold", true)
	r.Clutch, r.NoLockOut = option(o, "clutch", true), option(o, "nolockout", false)
	r.HalfTurns = option(o, "allow180", true)
	r.Kicks = choice(o, "kickset", "SRS+", map[string]rules.Kicks{"SRS+": rules.SRSPlus})
	r.Spins = choice(o, "spinbonuses", "T-spins", map[string]rules.SpinRule{
		"T-spins": rules.TSpins, "all-mini": rules.AllMini, "all-mini+": rules.AllMiniPlus,
	})
	r.Attacks = rules.AttackRules{
		Table:         rules.MultiplierAttack,
		Chaining:      option(o, "b2bchaining", false),
		AllClearChain: o.whole("allclear_b2b", 0, 0, 1) == 1,
		SpecialBonus:  option(o, "garbagespecialbonus", false),
	}
	if option(o, "allclears", true) {
		r.Attacks.AllClear = uint8(o.whole("allclear_garbage", 10, 0, most))
	}
	if option(o, "b2bcharging", false) {
		r.Attacks.SurgeAt, r.Attacks.SurgeBase = uint8(o.whole("b2bcharge_at", 4, 1, most)), uint8(o.whole("b2bcharge_base", 3, 0, most))
	}
	r.Garbage = rules.GarbageRules{
		Cap:      uint8(min(o.whole("garbagecap", 8, 1, math.MaxInt32), o.whole("garbagecapmax", 40, 1, math.MaxInt32), rules.Rows)),
		Opener:   uint8(o.whole("openerphase", 0, 0, most)),
		Travel:   uint16(o.whole("garbagespeed", 20, 0, 3600)),
		KeepHole: true,
	}
	if o.values["passthrough"] != false { // engine 15's word for "limited"
		r.Garbage.Crossing = choice(o, "passthrough", "zero", map[string]bool{"zero": true, "limited": false})
	}
	r.Gravity = rules.Ramp{
		Start: o.number("g", 0.02, 0, 1000), After: o.whole("gmargin", 0, 0, math.MaxInt32), PerSecond: o.number("gincrease", 0, 0, 1),
	}
	r.Multiplier = rules.Ramp{
		Start: o.number("garbagemultiplier", 1, 0.01, 100), After: o.whole("garbagemargin", 0, 0, math.MaxInt32), PerSecond: o.number("garbageincrease", 0, 0, 1),
	}
	return r
}

func (h *handling) read(o *options) {
	const longest = 1000
	*h = handling{
		delay: o.number("das", 10, 0, longest), repeat: o.number("arr", 2, 0, longest), cut: o.number("dcd", 0, 0, longest),
		softDrop: o.number("sdf", 6, 1, instantSoftDrop),
		safeLock: option(o, "safelock", true), cancel: option(o, "cancel", false), softDropFirst: option(o, "may20g", false),
		turnOnSpawn: option(o, "irs", "tap") == "hold", holdOnSpawn: option(o, "ihs", "tap") == "hold",
	}
}

func (s *settings) readGoal(o *options, prefix string) {
	switch option(o, prefix+"type", "none") {
	case "lines":
		s.lineGoal = int64(o.whole(prefix+"count", 0, 0, math.MaxInt32))
	case "timed":
		s.frameGoal = int64(o.number(prefix+"time", 0, 0, math.MaxInt32)) * engine.TicksPerSecond / 1000
	}
}
