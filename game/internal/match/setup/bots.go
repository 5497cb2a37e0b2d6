package setup

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/storage/store"
)

// DefaultSpeed is the pace of a watched bot, in pieces a second.
const DefaultSpeed = 1.5

// Bots is the bots that can play, and the planners that think for them.
type Bots struct {
	Chosen  string  // the bot that is watched
	HintBot string  // gives hints in place of the mode's own bot, if it is set
	Speed   float64 // at which it is watched, in pieces a second

	store       *store.Store
	names       []string
	specs       map[string]ai.Spec  // read on first use
	files       map[string]*botFile // those of the player
	saved       map[string]string   // the stored file of each of those that has one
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
	b := &Bots{
		Chosen: ai.DefaultBot, Speed: DefaultSpeed, store: s, names: ai.Names(), specs: map[string]ai.Spec{},
		files: map[string]*botFile{}, saved: map[string]string{}, read: map[uint32]bool{},
	}
	b.newPlanner = newPlanner
	b.ListStored()
	return b
}

// FreeName is a name for a bot of the player's, as near to the wanted one as the built-in bots and
// the saved ones leave room for.
func (b *Bots) FreeName(wanted string) string {
	if wanted == "" || slices.Contains(b.names, wanted) && !b.Own(wanted) {
		wanted = "my-" + cmp.Or(wanted, "bot")
	}
	stem := wanted
	if shorter := numberAtEnd.ReplaceAllString(wanted, ""); b.Saved(shorter) { // so "mine-2" leads to "mine-3"
		stem = shorter
	}
	for n := 2; b.Saved(wanted); n++ {
		wanted = fmt.Sprintf("%.28s-%d", stem, n)
	}
	return wanted
}

var numberAtEnd = regexp.MustCompile(`-[0-9]+$`)

// Names lists the bots.
func (b *Bots) Names() []string { return slices.Clone(b.names) }

// Own reports whether a listed bot is one of the player's.
func (b *Bots) Own(name string) bool { return b.files[name] != nil }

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

// Add lists a bot of the player's, and returns its FreeName. It replaces an unsaved one of that name.
func (b *Bots) Add(spec ai.Spec) string {
	spec.Name = b.FreeName(spec.Name)
	if !slices.Contains(b.names, spec.Name) {
		b.names = append(b.names, spec.Name)
	}
	b.specs[spec.Name], b.files[spec.Name], b.loaded = spec, newBotFile(spec), [2]string{}
	return spec.Name
}

func (b *Bots) unlist(name string) {
	b.names = slices.DeleteFunc(b.names, func(listed string) bool { return listed == name })
	delete(b.specs, name)
	delete(b.files, name)
	delete(b.saved, name)
	if b.Chosen == name {
		b.Chosen, b.playerChose = ai.DefaultBot, false
	}
	if b.HintBot == name {
		b.HintBot = ""
	}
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
