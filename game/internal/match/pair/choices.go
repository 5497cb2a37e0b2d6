package pair

import (
	"cmp"
	"fmt"
	"slices"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

// Choices is what is remembered from one match to the next.
type Choices struct {
	Name     string // the friend's, which may be empty
	Handling engine.Handling
	Halves   [2]Keys

	// For rooms:
	OwnName string
	Secret  string // by which a room knows this device again; "" until one is needed
}

// MaxName is the most letters in a name.
const MaxName = 20

func defaults() Choices { return Choices{Handling: engine.DefaultHandling(), Halves: DefaultKeys()} }

// Friend is the second player.
func (c *Choices) Friend() Player {
	return Player{cmp.Or(imported.PlainText(c.Name), "Friend"), c.Handling}
}

// Memory is where the choices are stored.
type Memory struct{ store *store.Store }

// MemoryIn finds them in a store.
func MemoryIn(s *store.Store) Memory { return Memory{s} }

const fileName, newestVersion = "friend.json", 1

// fileV1 is frozen once released.
type fileV1 struct {
	Version     int    `json:"version"`
	Name        string `json:"name"`
	ShiftDelay  int    `json:"shift_delay"`
	ShiftRepeat int    `json:"shift_repeat"`
	SoftDrop    int    `json:"soft_drop"`
	// Each has the keys for left, right, soft drop, hard drop, turn left, turn right, 180° and hold.
	LeftKeys  []input.Control `json:"left_keys"`
	RightKeys []input.Control `json:"right_keys"`
	OwnName   string          `json:"own_name,omitzero"`
	Secret    string          `json:"secret,omitzero"`
}

func newFileV1(c Choices) fileV1 {
	h := &c.Handling
	return fileV1{1, c.Name, h.ShiftDelay, h.ShiftRepeat, h.SoftDrop, c.Halves[0][:], c.Halves[1][:], c.OwnName, c.Secret}
}

func (f *fileV1) live() (Choices, error) {
	c := Choices{Name: f.Name, OwnName: f.OwnName, Secret: f.Secret}
	c.Handling = engine.Handling{ShiftDelay: f.ShiftDelay, ShiftRepeat: f.ShiftRepeat, SoftDrop: f.SoftDrop}
	all := slices.Concat(f.LeftKeys, f.RightKeys)
	slices.Sort(all)
	complete := len(f.LeftKeys) == len(Buttons) && len(f.RightKeys) == len(Buttons)
	if !complete || len(slices.Compact(all)) < 2*len(Buttons) || slices.ContainsFunc(all, input.Control.OnPad) {
		return c, fmt.Errorf("each half of the keyboard needs %d keys of its own", len(Buttons))
	}
	c.Halves = [2]Keys{Keys(f.LeftKeys), Keys(f.RightKeys)}
	return c, c.Handling.Validate()
}

// Load sets aside a file that cannot be used. Whatever a file leaves out has its default.
func (m Memory) Load() Choices {
	file := newFileV1(defaults())
	m.store.Load(fileName, newestVersion, &file)
	c, err := file.live()
	if err != nil {
		m.store.SetAside(fileName, err)
		return defaults()
	}
	return c
}

// Save stores them.
func (m Memory) Save(c Choices) { m.store.Save(fileName, newestVersion, new(newFileV1(c))) }

// FileName implements profile.Merger.
func (Memory) FileName() string { return fileName }

// Merge implements profile.Merger. It takes each of the backup's choices that has its default here.
func (m Memory) Merge(backups store.File) error {
	file := newFileV1(defaults())
	if err := datafile.Decode(backups.Data, store.MaxBackupSize, newestVersion, &file); err != nil {
		return err
	}
	theirs, err := file.live()
	if err != nil {
		return err
	}
	ours := m.Load()
	ours.Name, ours.OwnName = cmp.Or(ours.Name, theirs.Name), cmp.Or(ours.OwnName, theirs.OwnName)
	ours.Secret = cmp.Or(ours.Secret, theirs.Secret)
	if ours.Handling == defaults().Handling {
		ours.Handling = theirs.Handling
	}
	if ours.Halves == defaults().Halves {
		ours.Halves = theirs.Halves
	}
	m.Save(ours)
	return nil
}
