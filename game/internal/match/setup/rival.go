package setup

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"sync"

	"ghostdrop/ai"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Rival is who plays the other field in versus: a level, a built-in bot, or a bot file.
type Rival struct {
	match.Rival
	file *botFile
}

// botFile is a bot of the player's. Its name is only a label: records go by its fingerprint.
type botFile struct {
	spec        ai.Spec
	fingerprint func() string
}

func newBotFile(spec ai.Spec) *botFile {
	return &botFile{spec, sync.OnceValue(func() string {
		hash, play := sha256.New(), spec
		play.Name, play.About = "", ""
		if data, err := play.Marshal(); err == nil {
			hash.Write(data)
		} else { // its network did not download, so another bot stands in and no game counts
			_ = json.NewEncoder(hash).Encode(play.Weights)
		}
		return hex.EncodeToString(hash.Sum(nil)[:8])
	})}
}

func (r *Rival) fingerprint() string {
	if r.file == nil {
		return ""
	}
	return r.file.fingerprint()
}

// isLevel tells a level or a rank, whose pace is part of what it is, from a bot under its own name.
func (r *Rival) isLevel() bool { return r.Name != r.Bot }

// ChosenRival is the level of versus that the player chose last, among those of the chosen rule set.
func ChosenRival(settings *profile.Settings) Rival {
	rivals := match.RivalsFor(settings.Rules.Ruleset())
	return Rival{Rival: rivals[min(*settings.ChosenRival(), len(rivals))-1]}
}

// botRival is a rival that is none of the levels: any bot, at a pace that a person can match.
func botRival(name string) Rival { return Rival{Rival: match.Rival{Name: name, Bot: name, Speed: 1.2}} }

// Rival makes a listed bot a rival.
func (b *Bots) Rival(name string) Rival {
	r := botRival(name)
	r.file = b.files[name]
	if r.file != nil {
		go r.file.fingerprint() // ahead of the first save, since it may wait for a network
	}
	return r
}

// savedRival is the rival of an unfinished game. If that was a bot file which is no longer listed,
// it reports false, and the default bot stands in.
func (b *Bots) savedRival(saved *profile.Unfinished) (r Rival, found bool) {
	name := saved.Rival.Player
	if saved.Fingerprint != "" {
		for _, listed := range b.names {
			if file := b.files[listed]; file != nil && file.fingerprint() == saved.Fingerprint {
				return b.Rival(listed), true
			}
		}
		return botRival(ai.DefaultBot), false
	}
	for _, level := range slices.Concat(match.Rivals(), match.RivalsFor(rules.League())) {
		if level.Name == name {
			return Rival{Rival: level}, true
		}
	}
	if b.files[name] != nil || slices.Contains(ai.Names(), name) { // the first release kept no fingerprint
		return b.Rival(name), true
	}
	return botRival(ai.DefaultBot), false
}
