package profile

import (
	"cmp"
	"reflect"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

const settingsFile = "settings.json"

// Settings is the player's choices. The file has types of its own: see stored.go.
type Settings struct {
	Handling     engine.Handling
	Bindings     input.Bindings
	DiagonalDrop bool // a d-pad or a stick may hard drop while it points sideways

	Effects int // in per cent
	Music   int
	Mute    bool

	SafeColors bool
	Patterns   bool
	Motion     Motion
	Hints      bool
	HideGhost  bool
	HideGrid   bool
	HideLegend bool

	TouchSize TouchSize
	TouchHand Hand // that turns and drops

	// What was chosen last:
	Mode        engine.Mode
	Rules       Rules
	Level       int
	SprintLines int
	DigRows     int
	Rival       int // from 1, under the guideline
	LeagueRival int
	Wins        int // that end a match
	ThinkDelay  bool
	SoftDrop    bool
	Why         bool
}

// DefaultSettings is what a new player gets.
func DefaultSettings() Settings {
	return Settings{
		Handling: engine.DefaultHandling(), Bindings: input.DefaultBindings(),
		Effects: 80, Music: 50, Motion: AutoMotion, TouchSize: MediumButtons, TouchHand: RightHand,
		Rules: Guideline, Level: 1, SprintLines: UsualLength(engine.Sprint), DigRows: UsualLength(engine.Dig), Rival: 1, LeagueRival: 1, Wins: 1,
	}
}

// validate names a setting that is out of range, as the file calls it.
func (s *Settings) validate() error {
	return cmp.Or(
		s.Handling.Validate(),
		datafile.InRange("effects_volume", s.Effects, 0, 100),
		datafile.InRange("music_volume", s.Music, 0, 100),
		datafile.InRange("level", s.Level, 1, engine.MaxLevel),
		datafile.InRange("rival", s.Rival, 1, 100),
		datafile.InRange("league_rival", s.LeagueRival, 1, 100),
		datafile.InRange("wins", s.Wins, 1, MaxWins),
		checkLength("sprint_lines", engine.Sprint, s.SprintLines),
		checkLength("dig_rows", engine.Dig, s.DigRows),
	)
}

// ChosenLength is the setting for a mode's length, or nil if the mode has no choice of one.
func (s *Settings) ChosenLength(mode engine.Mode) *int {
	switch mode {
	case engine.Sprint:
		return &s.SprintLines
	case engine.Dig:
		return &s.DigRows
	}
	return nil
}

// ChosenRival is the setting for the level of versus under the chosen rule set.
func (s *Settings) ChosenRival() *int {
	if s.Rules == League {
		return &s.LeagueRival
	}
	return &s.Rival
}

func (s *Settings) clone() Settings {
	c := *s
	for action, controls := range c.Bindings {
		c.Bindings[action] = append([]input.Control(nil), controls...)
	}
	return c
}

// withChanges is s with each setting in which after differs from before.
func (s *Settings) withChanges(before, after *Settings) Settings {
	merged := *s
	applyChanges(reflect.ValueOf(&merged).Elem(), reflect.ValueOf(*before), reflect.ValueOf(*after))
	return merged.clone()
}

func applyChanges(to, before, after reflect.Value) {
	switch kind := to.Kind(); {
	case kind == reflect.Struct:
		for i := range to.NumField() {
			applyChanges(to.Field(i), before.Field(i), after.Field(i))
		}
	case kind == reflect.Array:
		for i := range to.Len() {
			applyChanges(to.Index(i), before.Index(i), after.Index(i))
		}
	case kind == reflect.Slice && before.Len()+after.Len() == 0: // nil or not
	case !reflect.DeepEqual(before.Interface(), after.Interface()):
		to.Set(after)
	}
}

// blankSettingsFile is what to read a file into, so that what it leaves out keeps its default.
func blankSettingsFile() settingsV2 {
	file := newSettingsV2(new(DefaultSettings()))
	file.Controls = nil // or an action would appear twice, if the file spells it differently
	return file
}

func (f *settingsV2) checked() (Settings, error) {
	s, err := f.live()
	return s, cmp.Or(err, s.validate())
}

// storedSettings reads the settings as they are now, with what other tabs have changed.
func (p *Profile) storedSettings() Settings {
	file := blankSettingsFile()
	if !p.store.Load(settingsFile, settingsVersion, &file) {
		return p.known.clone()
	}
	s, err := file.checked()
	if err != nil {
		p.store.SetAside(settingsFile, err)
		return p.known.clone()
	}
	return s
}

// SaveSettings writes the settings that have changed here, and leaves the rest as other tabs set them.
func (p *Profile) SaveSettings() {
	own := p.clone()
	if own.Rules == p.linkRules {
		own.Rules = p.known.Rules
	} else {
		p.linkRules = ""
	}
	p.changeSettings(p.known, own)
	p.known = own
}

// UseRules has the menus offer the rules that a link or a flag named. They are not the player's
// choice, so they are not saved.
func (p *Profile) UseRules(r Rules) { p.Rules, p.linkRules = r, r }

// changeSettings stores each setting in which after differs from before.
func (p *Profile) changeSettings(before, after Settings) {
	before, after = before.clone(), after.clone()
	changed := func(stored Settings) settingsV2 { return newSettingsV2(new(stored.withChanges(&before, &after))) }
	again := func(data []byte) (settingsV2, error) {
		if data == nil {
			return changed(before), nil
		}
		file := blankSettingsFile()
		if err := store.Decode(data, settingsVersion, &file); err != nil {
			return file, err
		}
		stored, err := file.checked()
		return changed(stored), err
	}
	seen, _ := p.store.Read(settingsFile)
	store.SaveOver(p.store, settingsFile, settingsVersion, seen, changed(p.storedSettings()), again)
	p.makeRoom(settingsFile, topTenReplay)
}

// RefreshSettings takes up what other tabs have changed. It is for menus: a game's settings should not change under it.
func (p *Profile) RefreshSettings() {
	if p.store.Failed(settingsFile) {
		p.SaveSettings()
	} else {
		p.adopt(p.storedSettings())
	}
}

// adopt takes up the stored settings, but for those that have changed here since.
func (p *Profile) adopt(stored Settings) {
	if len(p.playing) > 0 { // hints would cost that game its record
		stored.Hints = p.known.Hints
	}
	p.Settings, p.known = stored.withChanges(&p.known, &p.Settings), stored
}
