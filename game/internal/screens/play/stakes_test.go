package play_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func TestKeysAfterTheEndOfARoundChangeNothing(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "versus", Rules: "league", Wins: 2})
	d.PlayByHand(3)
	for rival := d.Playing().Game.Match.Sides[1].Engine(); !rival.Over(); rival.Tick() {
		rival.Tap(engine.HardDrop)
	}
	d.Until("the end", d.Engine().Over)
	d.Keys(ebiten.KeyI, ebiten.KeyH)
	d.Until("results", func() bool { return d.State().Scene == "results" })
	d.Wait(1)
	if d.Shows("no record") || !d.Shows("You win") {
		t.Errorf("the results are %v", d.Texts)
	}
	d.Click("Next round")
	d.Expect("play")
}

func TestARankKeepsItsPaceWhenTheAIBeginsTheGame(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "versus", Rules: "league"})
	d.Keys(ebiten.KeyI, ebiten.KeyR)
	d.Expect("watch")
	if pace := d.Playing().Game.Match.Sides[1].Pilot().Pace; pace.Speed != 0.71 {
		t.Errorf("rank D plays at %+v", pace)
	}
}

func TestRestartInAMatchSaysThatTheMatchIsGivenUp(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "versus", Wins: 3})
	d.PlayByHand(3)
	d.EndRound(true)
	d.Click("Next round", "☰", "Let the AI play", "Let it play")
	d.Keys(ebiten.KeyR) // the AI's turn at the keys makes the match no less the player's
	d.Click("☰", "Restart")
	d.Inspect("restart-match", true)
	if !d.Shows("Restart the match?") || !d.Shows("stands at 1 – 0") {
		t.Fatalf("the question is %v", d.Texts)
	}
	d.Click("Give it up")
	past := d.Profile.PastMatches()
	if len(d.Playing().Game.Setup.Match.Rounds) > 0 || len(past) != 1 || past[0].Score() != [2]int{1, 0} {
		t.Errorf("the past matches are %+v", past)
	}
}

func TestAnEndlessRunKeepsItsScoreHoweverItIsEnded(t *testing.T) {
	for _, way := range [][]string{
		{"☰", "End the run", "End it"}, {"☰", "Restart (R)", "Restart"}, {"☰", "Save and leave", "My games", "Give up", "Give it up"},
	} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "endless"})
		d.PlayByHand(20)
		score := d.State().Score
		d.Click(way...)
		if best := d.Profile.Records().Best; len(best) != 1 || best[0].Score != score {
			t.Errorf("after %q at %d points, the bests are %+v", way, score, best)
		}
		if way[1] == "End the run" {
			d.Inspect("run-ended", true)
			if !d.Shows("New personal best") || !d.Shows(wording.Count(score)) || !d.Shows("points") {
				t.Errorf("the results are %v", d.Texts)
			}
		}
	}
}

func TestEnterResumesEvenIfRestartIsBoundToIt(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon"})
	d.Profile.Bindings.Add(input.Restart, input.Key(ebiten.KeyEnter))
	d.PlayByHand(3)
	d.Keys(ebiten.KeyEscape, ebiten.KeyEnter)
	if s := d.State(); s.Paused || s.Pieces != 3 {
		t.Errorf("Enter on Resume gives %+v", s)
	}
}

func TestOnlyAFirstGameShowsTheControls(t *testing.T) {
	for on, words := range map[apptest.Display]string{apptest.Desktop: "Fall faster", apptest.Phone: "Hard drop"} {
		d := apptest.Start(t, on, store.Memory(), app.Options{Mode: "marathon"})
		if !d.Shows(words) || !d.Shows("Fill whole rows") {
			t.Errorf("%s: a first game shows %v", on.Name, d.Texts)
		}
		d.PlayByHand(4)
		if d.Shows("Fill whole rows") {
			t.Errorf("%s: the card stays", on.Name)
		}
		if d = apptest.Start(t, on, d.Store, app.Options{Mode: "zen"}); d.Shows(words) {
			t.Errorf("%s: a second game shows %v", on.Name, d.Texts)
		}
	}
}

func TestAHintKeepsOutOfTheFallingPiecesWay(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "zen", Bot: apptest.Bot("tetrjs")})
	d.Keys(ebiten.KeyH)
	for range 18 {
		d.Engine().Tap(engine.StepDown)
		d.Wait(3)
		stage, cells := d.Playing().Stage(), d.Engine().Piece().Cells()
		top, bottom := stage.At(0, int(cells[3].Y)).Y, stage.At(0, int(cells[0].Y)).Bottom()
		for _, label := range []string{"⤓", "Hint by tetrjs"} {
			if y := d.Find(label).Y; y > top-10 && y < bottom+10 {
				t.Fatalf("with the piece in row %d, %q is beside it", cells[0].Y, label)
			}
		}
	}
}

func TestFiguresExplainThemselves(t *testing.T) {
	for _, on := range []apptest.Display{apptest.Desktop, apptest.Phone} {
		d := apptest.Start(t, on, store.Memory(), app.Options{Mode: "versus"})
		meter := d.Playing().Stage().At(-1, 3).Center()
		if d.TipAt(d.Find("APM")) == "" || d.TipAt(meter) == "" {
			t.Errorf("%s: APM or the garbage meter has no sentence", on.Name)
		}
		d.Screenshot("tip")
	}
}
