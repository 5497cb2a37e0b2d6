package play_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func playFrom(t *testing.T, start *engine.Start) *apptest.Driver {
	t.Helper()
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.OpenGame(setup.FromPosition(start, false))
	d.Wait(1)
	return d
}

func expectTexts(t *testing.T, d *apptest.Driver, want ...string) {
	t.Helper()
	d.Wait(6) // call-outs fade in
	for _, text := range want {
		text, absent := strings.CutPrefix(text, "no ")
		if d.Shows(text) == absent {
			t.Errorf("%q is on the screen: %v", text, absent)
		}
	}
}

func TestChainChargesASurgeThatABreakReleasesAndUndoRestores(t *testing.T) {
	start := apptest.LeagueStart(t, "IIT", "#########.", "#########.", "#########.", "#########.", "#.########")
	start.Position.Streak = rules.Streak{BackToBack: true, Chain: 4}
	d := playFrom(t, start)
	expectTexts(t, d, "LEAGUE", "B2B ×3", "no SURGE", "no BACK-TO-BACK")
	d.Keys(ebiten.KeyX, ebiten.KeyArrowRight, ebiten.KeyArrowRight, ebiten.KeyArrowRight, ebiten.KeyArrowRight, ebiten.KeySpace)
	expectTexts(t, d, "QUAD", "5 ATTACK", "B2B ×4", "SURGE 4")
	d.Keys(ebiten.KeyX, ebiten.KeyArrowLeft, ebiten.KeyArrowLeft, ebiten.KeyArrowLeft, ebiten.KeyArrowLeft, ebiten.KeySpace)
	expectTexts(t, d, "SURGE 4", "4 ATTACK", "no B2B")
	d.Keys(ebiten.KeyU)
	expectTexts(t, d, "B2B ×4", "SURGE 4", "no ATTACK")
}

// followHint presses the buttons that the hint shows, and returns them.
func followHint(t *testing.T, d *apptest.Driver) (route []engine.Button) {
	t.Helper()
	d.Keys(ebiten.KeyH)
	route = slices.Clone(d.Playing().HintRoute())
	for _, sign := range coach.RouteSigns(route) {
		expectTexts(t, d, sign)
	}
	for _, b := range route {
		d.Engine().Tap(b)
	}
	return route
}

func TestHintFindsASpinOfAnotherPieceThanT(t *testing.T) {
	d := playFrom(t, apptest.LeagueStart(t, "SOOOOOO", "####..####", "###..#####"))
	d.Frame.Skill.Choose(skill.Engine)
	followHint(t, d)
	expectTexts(t, d, "S-SPIN MINI", "DOUBLE", "ALL CLEAR")
	if faults := d.Engine().Stats().Faults; faults != 0 {
		t.Errorf("the hint's buttons count as %d finesse faults", faults)
	}
}

func TestHintAndFinesseUseTheHalfTurn(t *testing.T) {
	start := apptest.LeagueStart(t, "TOOOOOO", "###...####", "####.#####")
	d := playFrom(t, start)
	if route := followHint(t, d); !slices.Equal(route, []engine.Button{engine.HalfTurn, engine.HardDrop}) {
		t.Errorf("the hint is %v", coach.RouteSigns(route))
	}
	d = playFrom(t, start)
	d.Keys(ebiten.KeyX, ebiten.KeyX, ebiten.KeySpace)
	if stats := d.Engine().Stats(); stats.Lines != 2 || stats.Faults != 1 {
		t.Errorf("two turns in place of a half turn give %+v", stats)
	}
}

func TestClutchIsCalledOutAndPlayGoesOn(t *testing.T) {
	d := playFrom(t, apptest.ClutchStart(t))
	d.Keys(ebiten.KeySpace)
	expectTexts(t, d, "CLUTCH")
	if piece := d.Engine().Piece(); piece.Y != 23 || d.State().Lines != 1 {
		t.Errorf("the next piece is at %+v", piece)
	}
}

func TestVersusUnderLeagueHasItOnBothSides(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "versus", Rules: "league", Watch: true, Speed: 10})
	travelled := false
	d.Until("garbage to travel and rise", func() bool {
		p := d.Engine().Position()
		travelled = travelled || p.Travelling > 0
		return p.GarbageRows > 0 || d.State().Over
	})
	r := d.Playing().Game.Replay()
	if !travelled || r.Rival.Config.Rules != rules.League() || r.Verify() != nil {
		t.Errorf("travelled: %v; the rival's rules are %q; the replay: %v", travelled, r.Rival.Config.Rules.Name, r.Verify())
	}
}

func TestAHintSaysWhyOnEveryDisplay(t *testing.T) {
	d := playFrom(t, apptest.LeagueStart(t, "TOSZLJI", "##........", "#...######", "##.#######", "#######.##"))
	d.Keys(ebiten.KeyH)
	for _, d.Display = range []apptest.Display{apptest.Desktop, apptest.Small, apptest.Phone, apptest.Sideways} {
		d.Wait(2)
		expectTexts(t, d, "T-spin double")
		d.Inspect("hint", false)
	}
}

func TestABeginnerIsHintedNoTSpin(t *testing.T) {
	d := playFrom(t, apptest.LeagueStart(t, "TOSZLJI", "##........", "#...######", "##.#######", "#######.##"))
	d.Frame.Skill.Choose(skill.Beginner)
	d.Keys(ebiten.KeyH)
	expectTexts(t, d, "⤓", "no T-spin")
}
