package play

import (
	"fmt"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
)

// results is the dialog over a game that has ended.
type results struct {
	Needs
	play    *Screen
	replay  *engine.Replay
	top     []profile.Game // of the game's category
	place   int            // among those, from 0, or -1
	details details
}

// details is the figures under the headline.
type details interface {
	Height() float32
	Draw(u *ui.UI, r paint.Rect)
}

func newResults(p *Screen) *results {
	r := &results{Needs: p.Needs, play: p, replay: p.Game.Replay()}
	category := p.Game.Setup.Category()
	game := profile.Summarize(r.replay, category.Fingerprint)
	r.top = p.Profile.History(category).Top
	r.place = slices.IndexFunc(r.top, game.Same)
	if len(r.match().Rounds) > 0 {
		r.details = playfield.NewComparison(r.match(), r.names(), &p.engine().Position().Rules)
	} else {
		r.details = soloFigures{finalStats(p.engine()), p.Game.Race, ui.Pick(category.Mode == engine.Dig, "ROWS", "LINES")}
	}
	return r
}

func (r *results) Report(s *host.State) { s.Scene, s.Over = "results", true }

func (r *results) match() *profile.Match { return &r.play.Game.Setup.Match }

// names is what to call the two sides of versus.
func (r *results) names() [2]string {
	g := r.play.Game
	own := ui.Pick(g.Watching(), r.Bots.Chosen, "You")
	if own == g.Setup.Rival.Name {
		return [2]string{ui.Pick(g.Watching(), "Left", own), ui.Pick(g.Watching(), "Right", "The bot")}
	}
	return [2]string{own, g.Setup.Rival.Name}
}

func (r *results) heading() string {
	g, match := r.play.Game, r.match()
	won := g.Engine().Status() == engine.Finished
	switch {
	case !g.Engine().Over():
		return "Run ended"
	case !g.Versus() && won:
		return ui.Pick(g.Setup.Config.Mode == engine.Ultra, "Time is up", "Finished")
	case !g.Versus():
		return "Game over"
	}
	winner := r.names()[ui.Pick(won, 0, 1)] + ui.Pick(won && !g.Watching(), " win", " wins")
	switch {
	case !match.Decided():
		return fmt.Sprint(winner, " round ", len(match.Rounds))
	case match.Wins > 1:
		return winner + " the match"
	}
	return winner
}

// headline is the figure that the game, or its match, is judged by, and what that figure counts.
func (r *results) headline() (figure, unit string) {
	g := r.play.engine()
	done, total := g.Goal()
	switch {
	case r.match().Wins > 1:
		return view.MatchScore(r.match()), ""
	case !profile.Timed(g.Config().Mode):
		return wording.Count(g.Stats().Score), "points"
	case done < total:
		return wording.Count(total - done), ui.Pick(total-done == 1, "line to go", "lines to go")
	}
	return view.Clock(g.Ticks(), true), ""
}

func (r *results) drawHeadline(box paint.Rect, col paint.Color) {
	u := r.UI
	figure, unit := r.headline()
	large, small := ui.Heading.Sized(54).In(col), ui.Strong.Sized(20).In(ui.SoftInk)
	beside := ui.Pick(unit == "", 0, u.Width(unit, small)+12)
	box = box.Middle(u.Width(figure, large)+2+beside, box.H)
	u.Text(unit, box.CutRight(beside, 0).Move(0, 11), small.At(paint.Right))
	u.Text(figure, box, large)
}

// recordNote says how the game compares with the player's best.
func (r *results) recordNote() (string, paint.Color) {
	inMatch := r.match().Wins > 1
	switch {
	case r.play.best && inMatch:
		return "★ Your fastest win: " + view.Clock(r.replay.Result.Ticks, true), ui.Gold
	case r.play.best && r.place == 0 && len(r.top) > 1:
		return "★ New personal best: " + view.Margin(&r.top[0], &r.top[1]), ui.Gold
	case r.play.best:
		return "★ New personal best", ui.Gold
	case r.replay.Player != "" && !inMatch:
		return "Played by " + r.replay.Player, ui.SoftInk
	case r.replay.Assisted:
		return r.play.Game.NoRecord(), ui.SoftInk
	case inMatch:
		return fmt.Sprintf("First to %d wins", r.match().Wins), ui.SoftInk
	case r.place > 0:
		return fmt.Sprintf("Your best: %s · this is #%d", view.Headline(&r.top[0]), r.place+1), ui.SoftInk
	case len(r.top) > 0:
		return "Your best: " + view.Headline(&r.top[0]), ui.SoftInk
	}
	if r.replay.Result.Status == engine.ToppedOut {
		return "Your stack reached the top", ui.SoftInk
	}
	return view.ModeGoal(&r.replay.Config), ui.SoftInk
}

func (r *results) Update() {
	const headHeight = 150
	u := r.UI
	r.play.lastPlay.ignoreMore(r.Frame)
	r.play.drawUnderDialog()
	room, details, buttons := screens.ResultsDialog(u, headHeight, r.details.Height())
	r.drawButtons(buttons)
	good := r.play.engine().Status() == engine.Finished || r.play.best
	u.Text(r.heading(), room.CutTop(38, 0), ui.Heading.At(paint.Center).Sized(27))
	r.drawHeadline(room.CutTop(68, 0), ui.Pick(good, ui.Mint, ui.Ink))
	note, col := r.recordNote()
	u.Text(note, room.CutTop(24, 0), ui.Body.At(paint.Center).In(col))
	r.details.Draw(u, details)
}

func (r *results) drawButtons(room paint.Rect) {
	u, upper, lower := r.UI, room.Row(0, 2, ui.Gap), room.Row(1, 2, ui.Gap)
	goesOn := r.play.Game.MatchGoesOn()
	again := u.Primary(upper.Column(0, 2, ui.Gap), ui.Pick(goesOn, "Next round", "Again")+r.KeyNote(input.Restart)) || r.PressedInMenu(input.Restart)
	u.Explain(upper.Column(1, 2, ui.Gap), "The coach marks your mistakes, and shows what was better.")
	u.Explain(lower.Column(1, 3, ui.Gap), "Hands you this game's replay as a file.")
	if u.Button(upper.Column(1, 2, ui.Gap), "Review") {
		r.Nav.OpenReview(r.replay)
	}
	if u.Button(lower.Column(0, 3, ui.Gap), "Replay") {
		r.ShowError(r.Nav.OpenReplay(r.replay))
	}
	if u.Button(lower.Column(1, 3, ui.Gap), "Export") {
		r.Nav.ExportReplay(r.replay)
	}
	if u.Button(lower.Column(2, 3, ui.Gap), "Leave") || u.Back() {
		r.Nav.Leave(r.play)
	} else if again {
		r.play.restart()
	}
}
