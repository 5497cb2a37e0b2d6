package opening

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/platform/files"
)

// row is a file in words. It keeps none of the file, which is read again when it is chosen.
type row struct {
	file    files.File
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

func rowOf(item *formats.Item) row {
	r := row{file: item.File, section: opened}
	switch {
	case item.Incidental && errors.Is(item.Err, formats.ErrUnknown):
		r.section = skipped
	case item.Err != nil:
		r.section, r.problem = failed, wording.Capital(item.Err.Error())+"."
	case item.Imported != nil:
		r.describeImported(item.Imported)
	case item.Replay != nil:
		r.describeOurs(item.Replay)
	default:
		r.title = wording.Capital(item.Kind.String())
	}
	return r
}

func (r *row) describeOurs(replay *engine.Replay) {
	player, end := imported.PlainText(cmp.Or(replay.Player, "You")), replay.Result
	r.title = player + " · " + outcome(replay.Config.Mode, end.Score, end.Ticks)
	r.about = wording.Capital(replay.Config.Mode.String())
	if replay.Time > 0 {
		r.about += dayOf(time.Unix(replay.Time, 0))
	}
}

// outcome is the figure that a game of a mode is about.
func outcome(mode engine.Mode, score, ticks int64) string {
	if mode == engine.Sprint || mode == engine.Dig || mode == engine.Versus {
		return view.Clock(ticks, true)
	}
	return wording.Count(score) + " points"
}

func (r *row) describeImported(f *imported.File) {
	r.about = f.Kind() + dayOf(f.Played)
	var bad int
	var reason string
	for _, round := range f.Rounds {
		if verdict, why := round.Verdict(); verdict != imported.Matches {
			bad, reason = bad+1, cmp.Or(reason, why)
		}
	}
	if bad > 0 {
		r.problem = fmt.Sprintf("%d of %d rounds match", len(f.Rounds)-bad, len(f.Rounds))
	}
	if bad > 0 && len(f.Rounds) == 1 {
		r.problem = "Does not match"
	}
	players, first := f.Players(), f.Rounds[0][0]
	switch {
	case f.Unplayable():
		r.section, r.problem = failed, "Cannot be played: "+reason+"."
	case len(players) == 2:
		r.title = fmt.Sprintf("%s  %d – %d  %s", players[0], f.Wins(players[0]), f.Wins(players[1]), players[1])
	case len(f.Rounds) == 1 && len(players) == 1:
		r.title = first.Player + " · " + outcome(first.Mode, first.Stated.Score, first.Frames)
	default:
		r.title = strings.Join(players[:min(len(players), 4)], ", ")
	}
}

func dayOf(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return " · " + t.Local().Format("2 Jan 2006")
}
