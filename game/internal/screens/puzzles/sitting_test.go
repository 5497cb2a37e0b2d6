package puzzles_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/library/librarytest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/rules"
)

var (
	// The L's two roofs, of which the solution has one.
	roofFromLeft  = rules.Move{Placement: rules.Placement{Piece: rules.L, X: 2, Y: 2}}
	roofFromRight = rules.Move{Placement: rules.Placement{Piece: rules.L, X: 6, Y: 2}}
	noRoof        = rules.Move{Placement: rules.Placement{Piece: rules.L, X: 8, Y: 2}}
	spin          = rules.Move{Hold: true, Placement: rules.Placement{
		Piece: rules.T, Facing: rules.South, X: 4, Y: 1, Spin: rules.FullSpin,
	}}
)

func TestAnyLineThatReachesTheGoalIsRightByKeysPadAndTouch(t *testing.T) {
	for _, device := range []string{"keys", "pad", "touch"} {
		for _, roof := range []rules.Move{roofFromLeft, roofFromRight} {
			on := map[bool]apptest.Display{true: apptest.Phone, false: apptest.Desktop}[device == "touch"]
			p := start(t, on, codeOf(roofAndSpin()))
			p.pad = device == "pad"
			p.Expect("puzzle")
			p.ExpectTexts("Make a T-spin double within 2")
			p.play(roof, spin)
			if p.Wait(1); !p.Shows("Solved") || p.State().Score != 1 {
				t.Errorf("by %s, with the roof at %v: %v", device, roof, p.Texts)
			}
		}
	}
}

func TestAWrongMoveIsNamedAndTakenBack(t *testing.T) {
	p := start(t, apptest.Desktop, codeOf(roofAndSpin()))
	p.play(noRoof)
	p.awaitText("lost with piece 1, the L")
	p.confirm()
	p.play(roofFromLeft, rules.Move{Hold: true, Placement: rules.Placement{Piece: rules.T, X: 8, Y: 2}})
	p.awaitText("lost with piece 2, the T")
	p.confirm()
	if p.play(spin); !p.Shows("Solved") || p.State().Score != 0 {
		t.Errorf("a second try is not solved, or counts: %v", p.Texts)
	}
	if p.act(input.Restart); p.State().Pieces != 0 || !p.Board().Hand.Moving() {
		t.Error("a retry does not start again")
	}
}

func TestAPadReachesTheHintsTheAnswerAndItsPresses(t *testing.T) {
	given := roofAndSpin()
	p := start(t, apptest.Desktop, codeOf(given))
	p.pad = true
	p.act(input.Hint)
	p.ExpectTexts("Hint: play the L")
	p.act(input.Hint)
	p.act(input.Hint)
	p.ExpectTexts("Answer · step 1 of 2")
	p.Tap(input.PadRight)
	p.ExpectTexts("Answer · step 2 of 2", "THE PRESSES")
	p.confirm()
	p.Expect("title")
}

func TestTheAnalysisBoardOpensOnThePuzzleAndReturns(t *testing.T) {
	p := start(t, apptest.Desktop, codeOf(roofAndSpin()))
	stack := p.State().Board
	p.Click("☰", "Analyse")
	if p.Expect("editor"); !slices.Equal(p.State().Board, stack) {
		t.Errorf("the board has %q", p.State().Board)
	}
	p.Click("←")
	if p.play(roofFromLeft, spin); !p.Shows("Solved") || p.State().Score != 0 {
		t.Errorf("after the coach's help: %v", p.Texts)
	}
}

func TestOnlyAFirstTryMovesTheRating(t *testing.T) {
	p := start(t, apptest.Desktop, "quad")
	first := p.progress().Skill(puzzle.Quad)
	p.play(p.onBoard().Solution...)
	solved := p.progress().Skill(puzzle.Quad)
	if solved.Rating <= first.Rating || solved.Solved != 1 {
		t.Errorf("a solution leaves %+v", solved)
	}
	p.ExpectTexts(fmt.Sprintf("your rating is %d (%+d)", solved.Rating, solved.Rating-first.Rating))
	p.confirm()
	p.awaitPiece()
	p.Keys(ebiten.KeyN) // with no move made
	second := p.onBoard()
	p.act(input.Hint)
	p.play(second.Solution...)
	if s := p.progress().Skill(puzzle.Quad); s.Rating >= solved.Rating || s.Tried != 2 || s.Solved != 1 {
		t.Errorf("a skip and a hint leave %+v", s)
	}
}

func TestARunEndsAfterItsCountAndSaysHowItWent(t *testing.T) {
	p := start(t, apptest.Desktop, "")
	var told [][2]int
	done := func(solved, asked int) { told = append(told, [2]int{solved, asked}) }
	p.RunPuzzles(puzzle.TSpinDouble, 2, true, done)
	first := p.onBoard()
	if p.ExpectTexts("T-spin double: 1 of 2", "roof"); first.Moves != 1 {
		t.Errorf("a beginner's first T-spin takes %d moves", first.Moves)
	}
	p.play(first.Solution...)
	p.confirm()
	p.awaitPiece()
	p.Keys(ebiten.KeyN)
	p.Expect("title")
	p.RunPuzzles(puzzle.Quad, 3, false, done)
	p.awaitPiece()
	p.Keys(ebiten.KeyEscape)
	if !slices.Equal(told, [][2]int{{1, 2}, {0, 0}}) {
		t.Errorf("it told %v", told)
	}
}

func TestTheDailyPuzzleIsTheDatesUnderAnyRulesAndGoesIntoABackup(t *testing.T) {
	p := start(t, apptest.Desktop, "all")
	p.Click("League", "Daily puzzle")
	got := p.onBoard()
	if want := must(puzzle.Make(puzzle.Today().Order(), nil)); got.Link() != want.Link() || !p.DailyPuzzleWaits() {
		t.Fatalf("it is %+v, want %+v", got, want)
	}
	p.play(got.Solution...)
	p.confirm()
	p.ExpectTexts("Solved at the first try. 1 day in a row.")

	other := start(t, apptest.Desktop, "all")
	other.Send(input.Frame{Pasted: string(must(p.Profile.Export()))})
	other.awaitText("1 day in a row")
}

func TestAPastedLinkOpensOrSaysWhatIsWrong(t *testing.T) {
	link := "Try https://example.org/play/" + roofAndSpin().Link()
	for text, want := range map[string]string{
		link + ".":                       "Make a T-spin double",
		link[:len(link)-9]:               "damaged or cut short",
		link + strings.Repeat("A", 9000): "longer than the limit",
	} {
		p := start(t, apptest.Desktop, "all")
		p.Send(input.Frame{Pasted: text})
		p.Wait(2)
		p.ExpectTexts(want)
	}
}

func TestTheEditorMakesAPuzzleAndSaysWhetherItCanBeSolved(t *testing.T) {
	p := start(t, apptest.Desktop, "")
	p.System.Address = "https://example.org/"
	p.EditPosition(roofAndSpin().Start())
	p.Wait(2)
	p.Click("Puzzle")
	p.awaitText("It can be solved")
	p.Click("Copy link")
	if p.System.Copied != "https://example.org/"+roofAndSpin().Link() {
		t.Errorf("it copied %q", p.System.Copied)
	}
	p.Click("Try it")
	p.play(roofFromRight, spin)
	p.confirm()
	p.Expect("puzzle-maker")
	p.Keys(ebiten.KeyArrowUp, ebiten.KeyArrowLeft) // one piece fewer
	p.awaitText("It cannot be solved")

	p.EditPosition(&engine.Start{Position: rules.NewPosition(rules.Guideline())})
	p.Wait(2)
	p.Click("Puzzle")
	p.ExpectTexts("Put a piece in the queue first")
}

func TestPuzzlesFitEveryDisplay(t *testing.T) {
	for _, on := range apptest.Displays {
		t.Run(on.Name, func(t *testing.T) {
			p := start(t, on, "all")
			p.Click("Dig")
			p.play(p.onBoard().Solution...)
			p.Inspect("puzzle-solved", false)
			p.Click("←")
			p.Inspect("puzzles", false)
			p.Click("Survive")
			p.awaitPiece()
			p.Inspect("puzzle", false)

			p = start(t, on, codeOf(roofAndSpin()))
			p.play(noRoof)
			p.awaitText("lost with piece 1")
			p.Inspect("puzzle-lost", false)
			p.Click("Take it back")
			p.play(roofFromLeft)
			p.Await("the search", func() bool { p.act(input.Hint); return p.Shows("Hint: play the T") })
			p.act(input.Hint)
			p.Frame.UI.Device = ui.Pick(on.Touch, input.Touch, input.Keyboard)
			p.Inspect("puzzle-hint", false)
			p.Click("Answer", "Step ›")
			p.Inspect("puzzle-answer", false)
			p.Click("☰", "Edit")
			p.Inspect("puzzle-editor", false)
			p.Click("Puzzle")
			p.awaitText("It can be solved")
			p.Inspect("puzzle-maker", false)

			p = start(t, on, "rush")
			p.Inspect("rush-ready", false)
			p.Click("Start")
			p.solveInRush()
			p.skipInRush()
			p.awaitPiece()
			p.Inspect("rush", false)
			p.skipInRush()
			p.skipInRush()
			p.Inspect("rush-over", false)
		})
	}
}

func TestBoardsComeFromThePlayersOwnGamesToo(t *testing.T) {
	p := start(t, apptest.Desktop, "")
	p.AddGames(librarytest.Match(t, "ada", "bob", librarytest.Day(1)))
	p.OpenPuzzleTheme(puzzle.Combo)
	seen := func(source string) bool {
		p.awaitPiece()
		defer p.Keys(ebiten.KeyN)
		return p.Shows(source)
	}
	for range 6 {
		if seen("your game") {
			t.Fatal("a stranger's game counts as the player's")
		}
	}
	p.Keys(ebiten.KeyEscape)
	p.Library.SetMyNames([]string{"ada"})
	p.OpenPuzzleTheme(puzzle.Combo)
	p.Await("a board of the player's", func() bool { return seen("your game") })
	p.Await("a board of a rank's", func() bool { return seen("a game of Rank") })
}
