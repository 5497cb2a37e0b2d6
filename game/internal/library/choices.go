package library

import (
	"slices"

	"ghostdrop/game/internal/storage/store"
)

// The player's choices are a small file beside the settings, so that they are known at once.
const (
	choicesFile    = "library.json"
	choicesVersion = 1
)

type choicesV1 struct {
	Version int      `json:"version"`
	Names   []string `json:"names,omitzero"`
	Asked   bool     `json:"asked,omitzero"`
	Paused  bool     `json:"paused,omitzero"`
}

func (c *choicesV1) me() Person { return append(Person{Here}, c.Names...) }

func (l *Library) readChoices() {
	var stored choicesV1
	l.store.Load(choicesFile, choicesVersion, &stored)
	l.useChoices(stored)
}

func (l *Library) choose(edit func(*choicesV1)) {
	l.useChoices(store.Update(l.store, choicesFile, choicesVersion, func(c *choicesV1) {
		c.Version = choicesVersion
		edit(c)
	}))
}

func (l *Library) useChoices(c choicesV1) {
	l.change(func() {
		renamed := !slices.Equal(c.Names, l.choices.Names)
		if renamed {
			clear(l.levels)
		}
		if renamed || c.Paused != l.choices.Paused {
			l.cancel()
		}
		l.choices = c
	})
}

// SetMyNames answers "Which of these is you?". There may be none.
func (l *Library) SetMyNames(names []string) {
	names = slices.Clone(names)
	l.choose(func(c *choicesV1) { c.Names, c.Asked = names, true })
}

// Pause stops the reviews in the background, or lets them go on. It lasts through a restart.
func (l *Library) Pause(paused bool) { l.choose(func(c *choicesV1) { c.Paused = paused }) }

// FileName implements profile.Merger.
func (*Library) FileName() string { return choicesFile }

// Merge implements profile.Merger. The names of both are the player's.
func (l *Library) Merge(backups store.File) error {
	var theirs choicesV1
	if err := store.Decode(backups.Data, choicesVersion, &theirs); err != nil {
		return err
	}
	l.choose(func(c *choicesV1) {
		c.Asked = c.Asked || theirs.Asked
		for _, name := range theirs.Names {
			if !c.me().Has(name) {
				c.Names = append(c.Names, name)
			}
		}
	})
	return nil
}
