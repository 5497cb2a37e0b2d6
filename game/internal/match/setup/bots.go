package setup

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
)

// ownBotFile is where the lab keeps the player's bot.
const ownBotFile = "bot.json"

// DefaultSpeed is the pace of a watched bot, in pieces a second.
const DefaultSpeed = 1.5

// Bots is the bots that can play, and the planners that think for them.
type Bots struct {
	Chosen string  // the bot that is watched and gives hints
	Speed  float64 // at which it is watched, in pieces a second

	store       *store.Store
	names       []string
	specs       map[string]ai.Spec  // read on first use
	files       map[string]*botFile // those of the player
	read        map[uint32]bool     // the checksums of the stored files that are listed
	playerChose bool                // so Chosen does not follow the mode
	planners
}

// BotChoice is the bot that the game was asked to start with. The zero value is the default bot.
type BotChoice struct {
	Name    string   // of a built-in bot, or the path of a bot file
	Loaded  *ai.Spec // that file, if the caller has read it already
	Outside ai.Bot   // plays in place of any of ours, under Name
}

// NewBots lists the built-in bots, and the player's own from the store.
func NewBots(s *store.Store, newPlanner func(ai.Spec) Planner) *Bots {
	b := &Bots{Chosen: ai.DefaultBot, Speed: DefaultSpeed, store: s, names: ai.Names(), specs: map[string]ai.Spec{}, files: map[string]*botFile{}, read: map[uint32]bool{}}
	b.newPlanner = newPlanner
	b.ListStored()
	return b
}

// ListStored lists the player's own bot, and those that came with backups. It replaces none that is listed.
func (b *Bots) ListStored() {
	for _, name := range append([]string{ownBotFile}, profile.ImportedCopies(b.store, ownBotFile)...) {
		data, ok := b.store.Read(name)
		if !ok || b.read[crc32.ChecksumIEEE(data)] {
			continue
		}
		b.read[crc32.ChecksumIEEE(data)] = true
		spec, err := ai.Parse(data)
		if err != nil {
			b.store.SetAside(name, err)
			continue
		}
		stem := ownName(spec.Name)
		for n := 2; b.files[ownName(spec.Name)] != nil; n++ {
			spec.Name = fmt.Sprintf("%.30s-%d", stem, n)
		}
		b.Add(spec)
	}
}

// ownName keeps a bot of the player's from passing for a built-in one.
func ownName(name string) string {
	if name == "" || slices.Contains(ai.Names(), name) {
		return "my-" + cmp.Or(name, "bot")
	}
	return name
}

// StartWith chooses the bot that was asked for, and lists it if it is new.
func (b *Bots) StartWith(c BotChoice) error {
	if c.Outside != nil {
		b.outside, b.outsideName = ai.NewPlannerFor(c.Outside), cmp.Or(c.Name, "outside")
		b.names = append(b.names, b.outsideName)
		b.Choose(b.outsideName)
		return nil
	}
	if c.Name == "" {
		return nil
	}
	if spec, err := ai.Builtin(c.Name); err == nil {
		b.Choose(spec.Name)
		return nil
	}
	if c.Loaded == nil {
		spec, err := ai.Load(c.Name)
		if err != nil {
			return err
		}
		c.Loaded = &spec
	}
	b.Choose(b.Add(*c.Loaded))
	return nil
}

// Add lists a bot of the player's, in place of any earlier one of its name, and returns that name.
func (b *Bots) Add(spec ai.Spec) string {
	spec.Name = ownName(spec.Name)
	if !slices.Contains(b.names, spec.Name) {
		b.names = append(b.names, spec.Name)
	}
	b.specs[spec.Name], b.files[spec.Name], b.loaded = spec, newBotFile(spec), [2]string{}
	return spec.Name
}

// Spec is a listed bot's file. An outside bot has none, and gets the default's.
func (b *Bots) Spec(name string) ai.Spec {
	spec, ok := b.specs[name]
	if !ok {
		builtin, err := ai.Builtin(name)
		if err != nil {
			return b.Spec(ai.DefaultBot)
		}
		spec = builtin
		b.specs[name] = spec
	}
	return spec
}

// After is the name that comes step places later in the list, which wraps around.
func (b *Bots) After(name string, step int) string {
	n := len(b.names)
	return b.names[((slices.Index(b.names, name)+step)%n+n)%n]
}

// Choose makes a listed bot the one to watch, in every mode.
func (b *Bots) Choose(name string) { b.Chosen, b.playerChose = name, true }

// ChooseDefault chooses the built-in bot for a mode's goal, unless the player has chosen a bot.
func (b *Bots) ChooseDefault(mode engine.Mode) {
	if !b.playerChose {
		b.Chosen = pilot.BotFor(mode.Goal().Kind)
	}
}

// About is the description in a listed bot's file. An outside bot has none.
func (b *Bots) About(name string) string {
	if name == b.outsideName {
		return ""
	}
	return b.Spec(name).About
}

// Save stores a bot as the player's own, which later runs list too, and returns its listed name.
func (b *Bots) Save(spec ai.Spec) (string, error) {
	data, err := spec.Marshal()
	if err != nil {
		return "", err
	}
	return b.SaveFile(spec, data), nil
}

// SaveFile is Save for a bot whose file has been written already.
func (b *Bots) SaveFile(spec ai.Spec, file []byte) string {
	b.store.Write(ownBotFile, file)
	b.read[crc32.ChecksumIEEE(file)] = true
	return b.Add(spec)
}
