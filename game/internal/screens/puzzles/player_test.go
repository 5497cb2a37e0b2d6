package puzzles_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

// player works puzzles with one device.
type player struct {
	*apptest.Driver
	pad bool
}

func start(t *testing.T, on apptest.Display, named string) player {
	t.Helper()
	var o app.Options
	if named != "" {
		o.Puzzle = must(puzzle.ParseRequest(named))
	}
	return player{Driver: apptest.Start(t, on, store.Memory(), o)}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// roofAndSpin is solved by an L for the roof, and then the T from hold.
func roofAndSpin() *puzzle.Puzzle {
	p := &puzzle.Puzzle{
		Goal: puzzle.Goal{Theme: puzzle.TSpinDouble, Moves: 2}, Rows: []string{"GGGG.GGGGG", "JJJ...SSOO"},
		Hold: rules.T, Queue: []rules.Piece{rules.L, rules.O},
	}
	return must(p, p.Prove(nil))
}

func codeOf(p *puzzle.Puzzle) string { return strings.TrimPrefix(p.Link(), "?puzzle=") }

func (p player) act(a input.Action) { p.Tap(p.Frame.Bindings.Of(a, p.pad)[0]) }

func (p player) confirm() {
	if p.pad {
		p.Tap(input.PadA)
	} else {
		p.Keys(ebiten.KeyEnter)
	}
}

func (p player) awaitPiece() {
	p.T.Helper()
	p.Await("a piece in hand", p.Board().Hand.Moving)
	p.Wait(1)
}

// play makes moves by keys, by a pad or with a finger.
func (p player) play(moves ...rules.Move) {
	p.T.Helper()
	for _, m := range moves {
		if p.Display.Touch {
			p.touch(m)
			continue
		}
		for _, b := range study.Presses(&p.Cursor().Moment().Position, m) {
			taps := 1
			if plain, repeats := repeated[b]; repeats {
				b, taps = plain, 22
			} else if b == engine.StepDown {
				b = engine.SoftDrop
			}
			for range taps {
				p.act(input.Of(b))
			}
		}
	}
}

// repeated has the button to tap in place of one that has no key.
var repeated = map[engine.Button]engine.Button{
	engine.SonicDrop: engine.SoftDrop, engine.SlideLeft: engine.Left, engine.SlideRight: engine.Right,
}

func (p player) touch(m rules.Move) {
	p.T.Helper()
	if m.Hold {
		p.Click("Hold")
	}
	cells := m.Cells()
	byColumn := func(a, b rules.Cell) int { return int(a.X - b.X) }
	left, right := slices.MinFunc(cells[:], byColumn).X, slices.MaxFunc(cells[:], byColumn).X
	middle := p.InCell(int(left), int(cells[2].Y))
	middle.X = (middle.X + p.InCell(int(right), 0).X) / 2
	for range 4 {
		p.Point(input.Down, p.InCell(0, 19))
		p.Point(input.Moved, middle)
		p.Point(input.Up, middle)
		if p.Board().Fields.Shown.Active.Cells() == cells {
			p.Click("Drop")
			return
		}
		p.Click("↻")
	}
	p.T.Fatalf("a finger cannot reach %v", m)
}

// onBoard reads the puzzle of a sitting from its link.
func (p player) onBoard() *puzzle.Puzzle {
	p.T.Helper()
	p.awaitPiece()
	p.Click("☰", "Copy link")
	p.Until("the toast to go", func() bool { return !p.Shows("Copied") })
	return must(puzzle.ParseLink(p.System.Copied))
}

func (p player) progress() *puzzle.Progress { return puzzle.MemoryIn(p.Store).Progress() }

func (p player) awaitText(text string) {
	p.T.Helper()
	p.Await(text, func() bool { return p.Shows(text) })
}
