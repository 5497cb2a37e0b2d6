package ttr

import (
	"maps"
	"slices"
)

// mustBeOff lists the options that change the game, and are modelled only when they are off.
var mustBeOff = []string{
	"map", "survivalmode", "stock", "infinite_stock", "are", "lineclear_are", "inverted",
	"infinite_hold", "infinitehold", "infinite_movement", "infinitemovement", "can_undo",
	"zenlevels", "masterlevels", "tutorial", "b2bextras", "allclear_charges", "garbagetargetbonus",
	"usebombs", "void_holes", "garbagephase", "garbagequeue", "garbagefavor", "shielded",
	"garbagecapincrease", "garbageabsolutecap", "garbageattackcap",
	"messiness_nosame", "messiness_center", "messiness_timeout",
}

// These are modelled only with the values here. The first of each is its default.
var (
	fixedNumbers = map[string]float64{
		"boardwidth": 10, "boardheight": 20, "boardbuffer": 20, "allow_harddrop": 1,
		"garbageholesize": 1, "receivemultiplier": 1, "cancelmultiplier": 1,
	}
	fixedWords = map[string][]string{
		"bagtype": {"7-bag", "7bag"}, "combotable": {"multiplier"}, "roundmode": {"down"},
		"garbageblocking": {"combo blocking"},
	}
)

func (o *options) refuseUnmodelled() {
	for _, name := range slices.Sorted(maps.Keys(fixedNumbers)) {
		only := fixedNumbers[name]
		o.number(name, only, only, only)
	}
	for _, name := range slices.Sorted(maps.Keys(fixedWords)) {
		if words := fixedWords[name]; !slices.Contains(words, o.word(name, words[0])) {
			o.refuse(name)
		}
	}
	for _, name := range mustBeOff {
		if !isOff(o.values[name]) {
			o.refuse(name)
		}
	}
}

// meanings completes "it has …" for the options that a player is likely to have set.
var meanings = func() map[string]string {
	byName := map[string]string{}
	for meaning, names := range map[string][]string{
		"a board of another size":     {"boardwidth", "boardheight", "boardbuffer"},
		"a starting map":              {"map"},
		"a survival mode":             {"survivalmode"},
		"extra lives":                 {"stock", "infinite_stock"},
		"a delay between pieces":      {"are", "lineclear_are"},
		"unlimited hold":              {"infinite_hold", "infinitehold"},
		"unlimited movement":          {"infinite_movement", "infinitemovement"},
		"undo":                        {"can_undo"},
		"no hard drop":                {"allow_harddrop"},
		"another way of dealing":      {"bagtype"},
		"other kicks":                 {"kickset"},
		"another rule for spins":      {"spinbonuses"},
		"master levels":               {"masterlevels"},
		"bombs":                       {"usebombs"},
		"wide holes":                  {"garbageholesize"},
		"delayed garbage":             {"garbageentry", "garbagephase", "garbagequeue"},
		"another rule for cancelling": {"garbageblocking", "passthrough", "cancelmultiplier"},
		"another cap on garbage":      {"garbagecapincrease", "garbageabsolutecap", "garbageattackcap"},
		"another rule for holes":      {"messiness_nosame", "messiness_center", "messiness_timeout", "garbagefavor"},
		"another rule for attacks":    {"combotable", "roundmode", "b2bextras", "garbagetargetbonus"},
		"another rule for all clears": {"allclear_charges", "allclear_b2b",
			"allclear_b2b_sends", "allclear_b2b_dupes"},
		"an engine that we do not know": {"version"},
	} {
		for _, name := range names {
			byName[name] = meaning
		}
	}
	return byName
}()
