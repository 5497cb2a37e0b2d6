// Package profile is what lasts between runs: settings, records, replays and an unfinished game.
package profile

import (
	"cmp"
	"fmt"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/store"
)

const (
	settingsFile    = "settings.json"
	settingsVersion = 1
)

// Motion is how much animation the player wants.
type Motion string

// The choices of motion.
const (
	AutoMotion    Motion = "auto" // as the browser says
	FullMotion    Motion = "full"
	ReducedMotion Motion = "reduced"
)

// Motions lists the choices.
func Motions() []Motion { return []Motion{AutoMotion, FullMotion, ReducedMotion} }

// UnmarshalText reads a choice as typed by hand.
func (m *Motion) UnmarshalText(text []byte) error {
	i, err := datafile.Match("motion", string(text), []string{string(AutoMotion), string(FullMotion), string(ReducedMotion)})
	*m = Motions()[i]
	return err
}

// Settings is the player's choices.
type Settings struct {
	Handling engine.Handling `json:"handling"`
	Bindings input.Bindings  `json:"-"`

	Effects int  `json:"effects_volume"` // in per cent
	Music   int  `json:"music_volume"`
	Mute    bool `json:"mute"`

	SafeColors bool   `json:"safe_colors"`
	Patterns   bool   `json:"patterns"`
	Motion     Motion `json:"motion"`
	Hints      bool   `json:"hints"`

	// What was chosen last:
	Mode       engine.Mode `json:"mode"`
	Level      int         `json:"level"`
	Rival      int         `json:"rival"` // from 1
	ThinkDelay bool        `json:"think_delay"`
	SoftDrop   bool        `json:"ai_soft_drop"`
	Why        bool        `json:"why"`
}

// DefaultSettings is what a new player gets.
func DefaultSettings() Settings {
	return Settings{
		Handling: engine.DefaultHandling(), Bindings: input.DefaultBindings(),
		Effects: 80, Music: 50, Motion: AutoMotion, Level: 1, Rival: 1,
	}
}

type storedSettings struct {
	Version int `json:"version"`
	Settings
	Controls map[string][]input.Control `json:"controls"`
}

func (f *storedSettings) check() (err error) {
	within := func(name string, value, least, most int) error {
		if value < least || value > most {
			return fmt.Errorf("%s %d is out of range: use %d to %d", name, value, least, most)
		}
		return nil
	}
	f.Bindings, err = input.ParseBindings(f.Controls)
	return cmp.Or(err, f.Handling.Validate(), within("effects_volume", f.Effects, 0, 100), within("music_volume", f.Music, 0, 100),
		within("level", f.Level, 1, engine.MaxLevel), within("rival", f.Rival, 1, 100))
}

// Profile is one player's stored things. Trouble with storage shows in the store's notices.
type Profile struct {
	Settings
	store *store.Store
}

// Open reads the settings.
func Open(s *store.Store) *Profile {
	file := storedSettings{Settings: DefaultSettings()}
	if s.Load(settingsFile, settingsVersion, &file) {
		if err := file.check(); err != nil {
			s.SetAside(settingsFile, err)
			file.Settings = DefaultSettings()
		}
	}
	return &Profile{file.Settings, s}
}

// SaveSettings writes the settings.
func (p *Profile) SaveSettings() {
	p.store.Save(settingsFile, settingsVersion, &storedSettings{settingsVersion, p.Settings, p.Bindings.ByName()})
}
