package game

import (
	"ghostdrop/game/engine"
)

// keeper is what a game needs in order to be saved as it goes and filed at its end.
type keeper struct {
	started  int64 // Unix seconds
	played   bool  // a person has pressed a button
	assisted bool  // the AI or its hints have had a part
	owner    bool  // the unfinished game in storage is this one
	filed    bool

	savedSpawns int64
	saveAfter   float64 // the app's time before which it is not saved again
}

func (p *play) replay() *engine.Replay {
	r := p.game().Replay()
	r.Time = p.started
	if p.played || !p.setup.watch {
		r.Assisted = r.Assisted || p.assisted
	} else {
		r.Player = p.bots.chosen
	}
	if len(p.fields) > 1 {
		r.Rival = p.fields[1].game.Replay()
		r.Rival.Player = p.setup.rival.Name
	}
	return r
}

// autosave saves after each piece, or less often once that takes long.
func (p *play) autosave() {
	if p.game().Spawns() != p.savedSpawns && p.seconds >= p.saveAfter {
		p.save()
	}
}

// save notes a person's game, so that it can go on after a reload or a crash.
func (p *play) save() {
	if !p.played || p.game().Over() || p.game().Stats().Pieces == 0 {
		return
	}
	if !p.owner { // an older game is in the way, and goes to the recent ones
		if older, ok := p.profile.Unfinished(); ok {
			p.profile.Keep(older)
		}
	}
	const bytesPerSecond = 8 << 10
	size := p.profile.SaveUnfinished(p.replay())
	p.owner, p.savedSpawns, p.saveAfter = true, p.game().Spawns(), p.seconds+float64(size)/bytesPerSecond
}

// assist marks the game as helped, in storage too, so that a reload does not wash that off.
func (p *play) assist() {
	if !p.assisted {
		p.assisted = true
		p.save()
	}
}

// file puts the game among the recent ones, for good, and reports whether it is a personal best.
func (p *play) file() (best bool) {
	if p.filed {
		return false
	}
	if p.filed = true; p.owner {
		p.profile.DropUnfinished()
	}
	return p.profile.Keep(p.replay())
}

func (p *play) close() {
	if p.played && !p.game().Over() && !p.filed {
		p.save()
	} else {
		p.file()
	}
}
