package opening

import (
	"errors"
	"fmt"
	"time"

	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/storage/profile"
)

// row is a file in words. It keeps none of the file, which is read again when it is chosen.
type row struct {
	file    files.File
	game    library.ID // "" unless the library has it
	section section
	title   string // who played and how it ended, or else the kind
	about   string // the mode and the day
	problem string
}

type section uint8

const (
	failed section = iota
	opened
	skipped // other files that lay among the replays
	sections
)

func rowOf(file *library.Added) row {
	r := row{file: file.File, section: opened}
	switch {
	case file.Incidental && errors.Is(file.Err, formats.ErrUnknown):
		r.section = skipped
	case file.Err != nil:
		r.section, r.problem = failed, wording.Capital(file.Err.Error())+"."
	case file.Refusal != "":
		r.section, r.problem = failed, "Cannot be played: "+file.Refusal+"."
	case file.Entry == nil:
		r.title = wording.Capital(file.Kind.String())
	case file.NotKept != nil:
		r.describe(file.Entry)
		r.problem = "No room to keep it"
	default:
		r.describe(file.Entry)
		r.game = file.Entry.ID
		if file.Known || file.Repeat {
			r.about = "Duplicate · " + r.about
		}
	}
	return r
}

func (r *row) describe(e *library.Entry) {
	r.about = e.Kind
	if e.Played > 0 {
		r.about += time.Unix(e.Played, 0).Format(" · 2 Jan 2006")
	}
	if e.Faulty > 0 {
		r.problem = fmt.Sprintf("%d of %d rounds match", e.Rounds-e.Faulty, e.Rounds)
	}
	if e.Faulty > 0 && e.Rounds == 1 {
		r.problem = "Does not match"
	}
	first := library.ShownName(e.Players[0].Name)
	switch rival := e.Opponent(0); {
	case rival != nil:
		r.title = fmt.Sprintf("%s  %d – %d  %s", first, e.Players[0].Wins, rival.Wins, library.ShownName(rival.Name))
	case len(e.Players) > 2:
		r.title = first + " and " + wording.Plural(len(e.Players)-1, "other")
	case profile.Timed(e.Mode):
		r.title = first + " · " + view.Clock(e.Ticks, true)
	default:
		r.title = first + " · " + wording.Count(e.Score) + " points"
	}
}
