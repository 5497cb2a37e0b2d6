package editor_test

import (
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/editor"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func TestEditorPaintsAnalysesCopiesAndPlaysOn(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
	d.Click("Train", "Editor")
	e := d.Top().(*editor.Screen)
	cell := func(x, y int) paint.Point { return e.Field().At(x, y).Center() }
	for y := range 2 {
		d.Point(input.Down, cell(0, y))
		d.Point(input.Up, cell(8, y))
	}
	d.ClickAt(cell(8, 0))
	d.Tap(input.PadUp, input.PadA)
	want := []string{"########..", "########.."}
	if !slices.Equal(d.State().Board, want) {
		t.Fatalf("painted %q", d.State().Board)
	}
	d.Click("Analyse")
	if !d.Shows("queue first") {
		t.Error("the AI was asked about no piece")
	}
	d.ClickAt(paint.Point{X: d.Find("Paint").X + 12, Y: d.Find("Paint").Y + 50}) // the O
	d.Keys(ebiten.KeyT, ebiten.KeyZ, ebiten.KeyBackspace)
	if !slices.Equal(e.Draft().Queue, []rules.Piece{rules.O, rules.T}) {
		t.Errorf("the queue is %v", e.Draft().Queue)
	}
	d.Keys(ebiten.KeyBackspace)
	d.Click("Analyse")
	d.Await("the best move", func() bool { return d.State().Plan != nil })
	if plan := d.State().Plan; plan == nil || !reflect.DeepEqual(plan.Cells, [][2]int{{8, 0}, {9, 0}, {8, 1}, {9, 1}}) {
		t.Fatalf("the AI plans %+v", plan)
	}
	d.Click("←", "Copy")
	link := d.System.Copied

	d = apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Send(input.Frame{Pasted: link[:9] + "!" + link[10:]})
	if !d.Shows("character") {
		t.Error("a broken fumen does not say where it breaks")
	}
	d.Send(input.Frame{Pasted: link})
	d.Click("Play on")
	if !slices.Equal(d.State().Board, want) || d.State().Active.Piece != "O" {
		t.Errorf("the pasted position plays on as %+v", d.State())
	}
}

func TestEditorTurnsPages(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Fumen: apptest.SampleFumen(t)})
	turnPage(d)
	if !d.Shows("A second page") || len(d.State().Board) != 3 {
		t.Errorf("the second page is %q", d.State().Board)
	}
}

func TestEditorKeepsTheRulesAndTheWholeState(t *testing.T) {
	start := apptest.LeagueStart(t, "TIOLJSZ", "#########.", "#########.")
	start.Position.Streak, start.Position.GarbageRows = rules.Streak{Combo: 2, BackToBack: true, Chain: 6}, 2
	start.Waiting = []rules.Packet{{Rows: 3}, {Rows: 2, Delay: 500}}
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.OpenGame(setup.FromPosition(start, false))
	d.Keys(ebiten.KeyC)
	want := *d.Engine().Position()
	want.Travelling = 0 // the board has no clock, so there it has arrived

	d.Click("☰", "Analyse", "Edit")
	if s := d.State(); s.Rules != "league" || !d.Shows("B2B ×5 · next clear is combo 2 · 5 garbage waiting · hold used") {
		t.Errorf("the editor shows %+v", s)
	}
	d.Click("Guideline")
	if d.State().Rules != "guideline" || d.Shows("B2B") {
		t.Error("league's state outlasts its rules")
	}
	d.Click("League", "Play on")
	if got := *d.Engine().Position(); got != want {
		t.Errorf("play goes on from %+v, not from %+v", got, want)
	}
}

func TestALinkCarriesItsRules(t *testing.T) {
	link := "https://example.com/?fumen=" + url.QueryEscape(apptest.SampleFumen(t)) + "&rules=league"
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Send(input.Frame{Pasted: link})
	turnPage(d)
	d.Click("Clear")
	if s := d.State(); s.Scene != "editor" || s.Rules != "league" {
		t.Errorf("the link opens %+v", s)
	}
}

func turnPage(d *apptest.Driver) {
	at := d.Find("Page ")
	at.X += 20
	d.ClickAt(at)
}

func cellOf(d *apptest.Driver, x, y int) paint.Point {
	return d.Top().(*editor.Screen).Field().At(x, y).Center()
}

func expectBoard(d *apptest.Driver, when string, rows ...string) {
	d.T.Helper()
	if got := d.State().Board; !slices.Equal(got, rows) {
		d.T.Errorf("%s, the board is %q, want %q", when, got, rows)
	}
}

func TestUndoTakesBackAStrokeOrAClearAndOutlastsAReload(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Click("Train", "Editor")
	d.Point(input.Down, cellOf(d, 0, 0))
	d.Point(input.Moved, cellOf(d, 2, 0))
	d.Point(input.Up, cellOf(d, 4, 0))
	d.ClickAt(cellOf(d, 9, 0))
	d.Click("↶")
	expectBoard(d, "after one undo", "#####.....")
	d.Hold(input.Key(ebiten.KeyControlLeft), true)
	d.Keys(ebiten.KeyZ)
	expectBoard(d, "after Ctrl+Z")
	d.Keys(ebiten.KeyY, ebiten.KeyY)
	d.Hold(input.Key(ebiten.KeyControlLeft), false)
	expectBoard(d, "after two redos", "#####....#")

	d.Click("Queue")
	d.Keys(ebiten.KeyT, ebiten.KeyI, ebiten.KeyEscape)
	d.Click("Train", "Editor")
	expectBoard(d, "after Esc", "#####....#")
	d.Click("Clear")
	expectBoard(d, "after Clear")

	d = apptest.Start(t, apptest.Phone, d.Store, app.Options{})
	d.Click("Train", "Editor", "↶")
	expectBoard(d, "after a reload and an undo", "#####....#")
	if queue := d.Top().(*editor.Screen).Draft().Queue; !slices.Equal(queue, []rules.Piece{rules.T, rules.I}) {
		t.Errorf("the queue is %v", queue)
	}
}

func TestReloadingALinkKeepsItsEdits(t *testing.T) {
	link := app.Options{Fumen: apptest.SampleFumen(t)}
	d := apptest.Start(t, apptest.Desktop, store.Memory(), link)
	original := d.State().Board
	turnPage(d)
	d = apptest.Start(t, apptest.Desktop, d.Store, link)
	expectBoard(d, "after turning a page and a reload", original...)
	for x := range profile.KeptEdits + 2 {
		d.ClickAt(cellOf(d, x%5, 8+x/5))
	}
	edited := d.State().Board

	d = apptest.Start(t, apptest.Desktop, d.Store, link)
	expectBoard(d, "after edits and a reload", edited...)
	for range profile.KeptEdits {
		d.Click("↶")
	}
	expectBoard(d, "after undoing them all", original...)
}

func TestTheGoalGoesToTheBoard(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Fumen: apptest.SampleFumen(t)})
	d.ClickAt(cellOf(d, 9, 5))
	d.Click("›", "›", "›") // the goal's arrow is drawn after the page's
	d.Click("Analyse")
	if !d.Shows("Goal: dig, 3 rows left") {
		t.Errorf("the board shows %v", d.Texts)
	}
	d.Click("Edit")
	if len(d.Screens()) != 2 || !d.Shows("Dig") {
		t.Errorf("%d screens are open, and the top one shows %v", len(d.Screens()), d.Texts)
	}
}

func TestAPagesFullRowsGoWithANote(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{Fumen: "v115@5gA8CeA8DeB8CeC8BeA8CeH8AeL8JeAgH"})
	d.Inspect("editor-note", false)
	if !d.Shows("cleared first") {
		t.Errorf("the editor shows %v", d.Texts)
	}
}

// fivePages has a cell more on each page.
func fivePages(t *testing.T) string {
	t.Helper()
	var pages []fumen.Page
	for i := 1; i <= 5; i++ {
		row := strings.Repeat("G", i) + strings.Repeat(".", 10-i)
		pages = append(pages, fumen.Page{Board: []string{row}, Comment: "#Q=[](T)IO"})
	}
	text, err := fumen.Encode(pages)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestPagesOutlastLeavingAReloadAndWhateverReplacesThem(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Fumen: fivePages(t)})
	turnPage(d)
	d.Click("←", "Train", "Editor")
	d.ExpectTexts("Page 2/5")
	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{})
	d.Click("Train", "Editor")
	turnPage(d)
	expectBoard(d, "on the third page, after a restart", "###.......")

	for how, replace := range map[string]func(){
		"a paste":             func() { d.Send(input.Frame{Pasted: "###......."}) },
		"Clear":               func() { d.Click("Clear") },
		"a tried move's Edit": func() { d.Click("Analyse", "Try a move", "Drop", "Edit") },
	} {
		replace()
		d.Wait(1)
		if d.Shows("Page ") || !d.Shows("the editor's 5 pages") {
			t.Errorf("%s shows %v", how, d.Texts)
		}
		d.Click("Undo")
		d.ExpectTexts("Page 3/5")
	}
	d.Click("Analyse", "Step ›", "Edit")
	d.ExpectTexts("Page 4/5")
}

func TestAPaintedFullRowStaysInTheEditorAndClearsForTheAnalysis(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Fumen: fivePages(t)})
	d.ClickAt(cellOf(d, 0, 1))
	d.Point(input.Down, cellOf(d, 1, 0))
	d.Point(input.Up, cellOf(d, 9, 0))
	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{})
	d.Click("Train", "Editor")
	expectBoard(d, "after a restart", "#.........", "##########")
	d.ExpectTexts("The full row will clear first")
	d.Click("Analyse", "Try a move")
	expectBoard(d, "on the board", "#.........")
	d.Click("Drop")
	if j, _ := d.Cursor().Judged(); j.Outcome.Lines != 0 {
		t.Errorf("the first piece clears %d lines", j.Outcome.Lines)
	}
}
