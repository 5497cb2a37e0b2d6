package game

import (
	"fmt"
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/profile"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
)

// library lists the personal bests and the recent games, each of which opens its replay.
type library struct {
	*app
	records profile.Records
	scroll  ui.Scroll
}

func newLibrary(a *app) scene {
	l := &library{app: a, records: a.profile.Records()}
	slices.SortStableFunc(l.records.Best, func(a, b profile.Game) int { return int(a.Mode) - int(b.Mode) })
	return l
}

func (l *library) report(s *host.State) { *s = host.State{Scene: "records"} }

func (l *library) frame() {
	u := &l.ui
	room, leave := u.Page("Records", 760)
	open := room.CutBottom(ui.RowHeight, 12)
	u.List(&l.scroll, room, func(rows *paint.Rect) {
		l.drawGames(rows, "PERSONAL BESTS", "Finish a game without help, and your best shows here.", l.records.Best, ui.Gold)
		l.drawGames(rows, "RECENT GAMES", "Every game is recorded. Choose one here to see it again.", l.records.Recent, ui.Ink)
	})
	if u.Button(open, "Open a replay file") {
		l.system.PickFile()
	}
	if leave {
		l.leave(l)
	}
}

func (l *library) drawGames(rows *paint.Rect, heading, empty string, games []profile.Game, col paint.Color) {
	u := &l.ui
	u.Text(heading, rows.CutTop(28, 2), ui.Caption.In(ui.Spirit))
	if len(games) == 0 {
		rows.CutTop(u.Paragraph(empty, paint.Rect{X: rows.X, Y: rows.Y, W: rows.W, H: 60}, ui.Note), ui.Gap)
	}
	for _, g := range games {
		r := rows.CutTop(54, 6)
		t := u.Widget(r)
		u.Plate(r, t)
		r = r.Inset(14, 6)
		u.Text("▶", r.CutRight(16, 14), ui.Strong.In(ui.Spirit).At(paint.Right))
		u.Text(headline(&g), r.CutRight(r.W*0.3, ui.Gap), ui.Strong.Sized(20).In(col).At(paint.Right))
		name, details := describe(&g)
		u.Text(name, r.Row(0, 2, 0), ui.Strong.Sized(16))
		u.Text(details, r.Row(1, 2, 0), ui.Note.Sized(13))
		if t.Chosen {
			l.open(g.Replay)
		}
	}
	rows.CutTop(ui.Gap, 0)
}

func describe(g *profile.Game) (name, details string) {
	name = capitalised(g.Mode.String())
	if g.Rival != "" {
		name += " " + g.Rival
	}
	if g.Player != "" {
		name += " · " + g.Player
	}
	outcome := string(g.Status)
	if g.Status == engine.Playing {
		outcome = "unfinished"
	} else if g.Mode == engine.Versus {
		outcome = pick(g.Status == engine.Finished, "won", "lost")
	}
	return name, fmt.Sprintf("%s · %s lines · %s%s", time.Unix(g.Time, 0).Format("2 Jan 15:04"), view.Count(g.Lines), outcome, pick(g.Assisted, ", helped", ""))
}

func (l *library) open(name string) {
	if r, ok := l.profile.Replay(name); ok {
		l.complain(l.showReplay(r))
	} else {
		l.toasts.show("That replay is no longer stored")
	}
}
