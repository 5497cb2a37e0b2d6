package game

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/store"
	"ghostdrop/game/rules"
)

func TestWhyBarsAddUpToTheLead(t *testing.T) {
	for _, bot := range []string{"tetrjs", ai.DefaultBot} {
		d := drive(t, desktop, store.Memory(), Options{Mode: "dig", Watch: true, Bot: bot})
		d.nodes = 8000
		d.keys(ebiten.KeyW)
		compared := 0
		for piece := range int64(6) {
			d.watchUntil(piece + 1)
			top := contenders(&d.playing().why.plan)
			for most := 2; most < 8 && len(top) > 1; most++ {
				lead := top[0].Score - top[1].Score
				parts := differences(&top[0], &top[1], most)
				for _, part := range parts {
					lead -= part.score
				}
				if compared++; math.Abs(lead) > 1e-4*(1+math.Abs(top[0].Score)) || len(parts) > most {
					t.Fatalf("%s: %d bars leave %v of the lead unexplained", bot, len(parts), lead)
				}
			}
		}
		if compared == 0 {
			t.Errorf("%s never had two moves to compare", bot)
		}
	}
}

func TestWhyMarksCellsAndIsOneKeyFromThePlainView(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Mode: "dig", Watch: true, Bot: "tetrjs"})
	d.keys(ebiten.KeySpace, ebiten.KeyW)
	overlay, top := &d.playing().fields[0].overlay, contenders(&d.playing().why.plan)
	if !d.shows("nodes") || len(overlay.Rivals) == 0 || overlay.Marks != (rules.Board{}) {
		t.Fatalf("the panel's overlay is %+v", overlay)
	}
	marked := false
	for _, part := range differences(&top[0], &top[1], 5)[:2] {
		d.point(input.Moved, d.find(part.feature.Phrase(part.more)))
		marked = marked || overlay.Marks != rules.Board{}
	}
	if !marked {
		t.Error("pointing at the reasons marks no cells")
	}
	if d.keys(ebiten.KeyW); d.shows("nodes") || len(overlay.Rivals) > 0 || len(overlay.Line) > 1 {
		t.Error("the plain view is cluttered")
	}
}

func TestHintIsForOnePieceUnlessKeptOn(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Mode: "marathon"})
	if d.keys(ebiten.KeyH); d.state().Plan == nil || !d.shows("⤓") {
		t.Error("the hint shows no landing or no buttons")
	}
	if d.tap(spaceKey); d.state().Plan != nil {
		t.Error("the hint outlasted its piece")
	}
	d.click("☰", "Settings", "Sound", "Always show", "←", "Resume")
	if d.tap(spaceKey); d.state().Plan == nil {
		t.Error("the setting does not keep hints on")
	}
}

func TestEditorPaintsAsksCopiesAndPlaysOn(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Bot: "tetrjs"})
	d.click("Editor")
	e := d.top().scene.(*editor)
	cell := func(x, y int) paint.Point { return e.well.At(x, y).Center() }
	for y := range 2 {
		d.point(input.Down, cell(0, y))
		d.point(input.Up, cell(8, y))
	}
	d.clickAt(cell(8, 0))
	d.tap(input.PadUp, input.PadA)
	want := []string{"########..", "########.."}
	if !slices.Equal(d.state().Board, want) {
		t.Fatalf("painted %q", d.state().Board)
	}
	if d.click("Ask the AI"); !d.shows("queue first") {
		t.Error("the AI was asked about no piece")
	}
	d.clickAt(paint.Point{X: d.find("Paint").X + 12, Y: d.find("Paint").Y + 50}) // the O
	if d.keys(ebiten.KeyT, ebiten.KeyZ, ebiten.KeyBackspace); !slices.Equal(e.queue, []rules.Piece{rules.O, rules.T}) {
		t.Errorf("the queue is %v", e.queue)
	}
	d.keys(ebiten.KeyBackspace)
	d.click("Ask the AI")
	if plan := d.state().Plan; plan == nil || !reflect.DeepEqual(plan.Cells, [][2]int{{8, 0}, {9, 0}, {8, 1}, {9, 1}}) {
		t.Fatalf("the AI plans %+v", plan)
	}
	d.click("Copy")
	link := d.machine.copied

	d = drive(t, desktop, store.Memory(), Options{})
	if d.send(input.Frame{Pasted: link[:9] + "!" + link[10:]}); !d.shows("character") {
		t.Error("a broken fumen does not say where it breaks")
	}
	d.send(input.Frame{Pasted: link})
	if d.click("Play on"); !slices.Equal(d.state().Board, want) || d.state().Active.Piece != "O" {
		t.Errorf("the pasted position plays on as %+v", d.state())
	}
}

func TestEditorTurnsPages(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Fumen: sampleFumen(t)})
	if d.click("›"); !d.shows("A second page") || len(d.state().Board) != 3 {
		t.Errorf("the second page is %q", d.state().Board)
	}
}

func TestLabSlidersMoveTheOverlayAndTheBotIsKept(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Bot: "dellacherie"})
	d.click("Lab")
	d.wait(300)
	d.click("⏸")
	before := d.state()
	label := d.find("Landing height")
	d.clickAt(paint.Point{X: label.X + 180, Y: label.Y + 20})
	if d.wait(8); d.state().Pieces != before.Pieces || reflect.DeepEqual(d.state().Plan, before.Plan) {
		t.Errorf("a love of height left the plan at %+v", before.Plan)
	}
	d.click("Save", "Export")
	exported := d.machine.exported
	if d.click("Reset"); !reflect.DeepEqual(d.state().Plan, before.Plan) {
		t.Error("reset did not bring the first plan back")
	}
	spec, err := ai.Parse(exported)
	if err != nil || spec.Weights["landing_height"] <= 0 {
		t.Fatalf("exported %v: %v", spec.Weights, err)
	}
	if d = drive(t, desktop, d.store, Options{}); !reflect.DeepEqual(d.bots.spec("my-dellacherie").Weights, spec.Weights) {
		t.Error("the saved bot is not there in the next run")
	}
	d = drive(t, desktop, store.Memory(), Options{})
	d.send(input.Frame{Files: []input.File{{Name: "bot.json", Data: exported}}})
	if d.click("Fight"); !d.shows("MY-DELLACHERIE") || d.state().Scene != "play" {
		t.Error("the imported bot cannot be fought")
	}
}

func TestEvolvedBotCanBeWatched(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Bot: "dt10"})
	d.click("Lab", "Evolve")
	d.until("a generation", func() bool { return d.shows("GENERATION") })
	d.click("Watch the winner")
	if d.expect("watch"); d.state().Plan == nil || d.bots.chosen == "dt10" {
		t.Errorf("watching %q: %+v", d.bots.chosen, d.state())
	}
}

func TestReviewFindsABlunderAndOpensItInZen(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Mode: "sprint"})
	d.playByHand(12)
	for range 20 {
		d.tap(spaceKey)
	}
	d.until("results", func() bool { return d.shows("Review") })
	d.click("Review")
	d.until("the grades", func() bool { return d.state().Over })
	r := d.top().scene.(*reviewer)
	if r.selected < 12 || !d.shows("Blunder") || !d.shows("ACCURACY") {
		t.Errorf("the worst move is number %d, though the pile began after 12", r.selected+1)
	}
	d.click(fmt.Sprint("Piece ", r.worst[1]+1, " "))
	board, turn := d.state().Board, r.review.Turns[r.worst[1]]
	d.click("Try again")
	if g := d.playing().game(); g.Config().Mode != engine.Zen || *g.Position() != turn.Position || !slices.Equal(d.state().Board, board) {
		t.Errorf("trying again opens %+v", d.state())
	}
}
