package setup

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"ghostdrop/ai"
	"ghostdrop/game/internal/storage/profile"
)

// A saved bot is two files: its name and weights, and a base with its search and its network. Bots
// made from one another share the base, of which a browser has room for only a few. Both are named
// by their content, so that no save, tab or backup can overwrite one.
const (
	savedBotPrefix  = "bot-"
	basePrefix      = "botbase-"
	savedBotVersion = 1
	// wholeBotFile is a plain bot file, in which earlier releases kept the player's one bot.
	wholeBotFile = "bot.json"
)

type savedBotV1 struct {
	Version int                    `json:"version"`
	Name    string                 `json:"name"`
	About   string                 `json:"about,omitzero"`
	Weights map[ai.Feature]float64 `json:"weights"`
	Base    string                 `json:"base"`
}

func contentName(prefix string, data []byte) string {
	sum := sha256.Sum256(data)
	return fmt.Sprintf("%s%x.json", prefix, sum[:6])
}

// ListStored lists the saved bots that are not listed yet, such as those that came with a backup.
func (b *Bots) ListStored() {
	whole := append([]string{wholeBotFile}, profile.ImportedCopies(b.store, wholeBotFile)...)
	bases := map[string]ai.Spec{}
	for _, file := range append(whole, b.store.List(savedBotPrefix)...) {
		data, ok := b.store.Read(file)
		if !ok || b.read[crc32.ChecksumIEEE(data)] {
			continue
		}
		var spec ai.Spec
		var err error
		if strings.HasPrefix(file, savedBotPrefix) {
			spec, ok, err = b.readSaved(file, bases)
		} else {
			spec, err = ai.Parse(data)
		}
		switch {
		case err != nil:
			b.store.SetAside(file, err)
		case ok && b.Saved(spec.Name) && strings.HasPrefix(file, savedBotPrefix):
			b.rename(file, spec)
		case ok:
			spec.Name = b.FreeName(spec.Name)
			b.read[crc32.ChecksumIEEE(data)], b.saved[b.Add(spec)] = true, file
		}
	}
}

// rename saves a backup's bot, whose name is taken, under another. Were it only listed under that,
// the two could change names in the next run.
func (b *Bots) rename(file string, spec ai.Spec) {
	fingerprint := newBotFile(spec).fingerprint()
	known := slices.ContainsFunc(b.names, func(name string) bool {
		return b.Saved(name) && b.files[name].fingerprint() == fingerprint
	})
	if !known {
		base, err := BaseOf(spec)
		if err == nil {
			_, err = b.Save(spec, base)
		}
		if err != nil {
			return
		}
	}
	b.store.Remove(file)
}

// readSaved reports false for a file that the store has set aside. bases spares it reading one twice.
func (b *Bots) readSaved(file string, bases map[string]ai.Spec) (spec ai.Spec, ok bool, err error) {
	var saved savedBotV1
	if !b.store.Load(file, savedBotVersion, &saved) {
		return spec, false, nil
	}
	spec, ok = bases[saved.Base]
	if !ok {
		if !slices.Contains(b.store.List(basePrefix), saved.Base) {
			return spec, false, fmt.Errorf("its base, %.40q, is missing", saved.Base)
		}
		data, _ := b.store.Read(saved.Base)
		if spec, err = ai.Parse(data); err != nil {
			return spec, false, fmt.Errorf("%s: %w", saved.Base, err)
		}
		bases[saved.Base] = spec
	}
	spec.Name, spec.About, spec.Weights = saved.Name, saved.About, saved.Weights
	return spec, true, spec.Validate()
}

// Saved reports whether a listed bot is stored, so that later runs list it too.
func (b *Bots) Saved(name string) bool { return b.saved[name] != "" }

// BaseOf is the part of a bot that Save stores once for all its kin. In a page it may wait for a
// network to download, so a frame must not call it.
func BaseOf(spec ai.Spec) ([]byte, error) {
	base := spec.WithVector(slices.Repeat([]float64{1}, len(spec.Weights)))
	base.Name, base.About = "base", ""
	return base.Marshal()
}

// Save stores a bot with its BaseOf, beside the others, and returns the name under which it is listed.
// If there is no room, it is listed only until the game ends.
func (b *Bots) Save(spec ai.Spec, base []byte) (string, error) {
	if err := spec.Validate(); err != nil {
		return "", err
	}
	spec.Name = b.Add(spec)
	saved := savedBotV1{1, spec.Name, spec.About, spec.Weights, contentName(basePrefix, base)}
	data, err := json.MarshalIndent(saved, "", "  ")
	if err != nil {
		return "", err
	}
	file := contentName(savedBotPrefix, data)
	write := func(name string, data []byte) bool {
		b.store.Write(name, data)
		full := b.store.Full(name)
		if full {
			b.store.Revert(name)
		}
		return !full
	}
	hasBase := slices.Contains(b.store.List(basePrefix), saved.Base) || write(saved.Base, base)
	if !hasBase || !write(file, data) {
		return spec.Name, errors.New("the browser's storage has no room for this bot: export it instead")
	}
	b.read[crc32.ChecksumIEEE(data)], b.saved[spec.Name] = true, file
	return spec.Name, nil
}

// Delete removes one of the player's bots from the list and the store, and returns what brings it back.
func (b *Bots) Delete(name string) (undo func()) {
	spec, removed := b.Spec(name), map[string][]byte{}
	if file := b.saved[name]; file != "" {
		for _, part := range b.filesOnlyOf(file) {
			removed[part], _ = b.store.Read(part)
			b.store.Remove(part)
		}
		delete(b.read, crc32.ChecksumIEEE(removed[file]))
	}
	b.unlist(name)
	return func() {
		for file, data := range removed {
			b.store.Write(file, data)
		}
		if len(removed) == 0 {
			b.Add(spec)
		}
		b.ListStored()
	}
}

// filesOnlyOf is a saved bot's file, with its base unless another shares that.
func (b *Bots) filesOnlyOf(file string) []string {
	users := map[string][]string{}
	for _, other := range b.store.List(savedBotPrefix) {
		var saved savedBotV1
		if b.store.Load(other, savedBotVersion, &saved) {
			users[saved.Base] = append(users[saved.Base], other)
		}
	}
	for _, base := range b.store.List(basePrefix) {
		if slices.Equal(users[base], []string{file}) {
			return []string{file, base}
		}
	}
	return []string{file}
}
