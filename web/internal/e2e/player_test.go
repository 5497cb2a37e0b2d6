package e2e

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

// state is what window.ghostdrop.state() returns.
type state struct {
	Scene, Rules         string
	Pieces, Lines, Score int
	Paused, Over         bool
	Board                []string
	Active, Plan         *piece
	Review               *struct{ Judged, Total int }
	Room                 *roomState
}

type piece struct {
	Piece string
	Cells [][2]int
	Hold  bool
}

func (p *piece) String() string { return fmt.Sprint(p.Piece, p.Cells) }

func (p *piece) left() int {
	return slices.MinFunc(p.Cells, func(a, b [2]int) int { return a[0] - b[0] })[0]
}

func (p *piece) width() int {
	return slices.MaxFunc(p.Cells, func(a, b [2]int) int { return a[0] - b[0] })[0] - p.left() + 1
}

func (s state) board(t testing.TB) rules.Board {
	t.Helper()
	board, err := rules.ParseBoard(strings.Join(s.Board, "\n"))
	check(t, err)
	return board
}

// timing is what window.ghostdrop.timing() returns.
type timing struct {
	Frames int
	Update float64 `json:"update_ms"`
	Draw   float64 `json:"draw_ms"`
}

// running is the game, in a page or in a window. Keys have the names of KeyboardEvent.code.
type running interface {
	state() state
	timing() timing
	press(keys ...string)
}

func await(t testing.TB, game running, what string, wanted func(state) bool) state {
	t.Helper()
	return eventually(t, what, game.state, wanted)
}

func awaitScene(t testing.TB, game running, scene string) state {
	t.Helper()
	return await(t, game, "the scene "+scene, func(s state) bool { return s.Scene == scene })
}

func awaitPieces(t testing.TB, game running, count int) state {
	t.Helper()
	return await(t, game, fmt.Sprint(count, " pieces"), func(s state) bool { return s.Pieces >= count })
}

func awaitFrames(t testing.TB, game running, count int) {
	t.Helper()
	start := game.timing().Frames
	eventually(t, "frames", game.timing, func(now timing) bool { return now.Frames >= start+count })
}

// playByKeys takes a fresh marathon through each of the default keys.
func playByKeys(t *testing.T, game running) {
	s := await(t, game, "a piece", func(s state) bool { return s.Scene == "play" && s.Active != nil })
	if s.Paused || s.Plan != nil {
		t.Fatalf("a person's game starts as %+v", s)
	}
	step := func(key, what string, wanted func(before, now state) bool) {
		t.Helper()
		before := s
		game.press(key)
		s = await(t, game, key+" to "+what, func(now state) bool { return now.Active != nil && wanted(before, now) })
	}
	step("ArrowLeft", "move left", func(before, now state) bool { return now.Active.left() == before.Active.left()-1 })
	step("ArrowRight", "move right", func(before, now state) bool { return now.Active.left() == before.Active.left()+1 })
	drop := func() { step("Space", "drop", func(before, now state) bool { return now.Pieces == before.Pieces+1 }) }
	for _, key := range []string{"KeyC", "ShiftLeft"} {
		step(key, "hold", func(before, now state) bool { return now.Active.Piece != before.Active.Piece })
		drop()
	}
	if s.Active.Piece == "O" {
		drop()
	}
	for _, key := range []string{"KeyX", "KeyZ", "ArrowUp"} {
		step(key, "turn", func(before, now state) bool { return now.Active.width() != before.Active.width() })
	}
	if board := s.board(t); board.Top() == 0 || s.Score == 0 {
		t.Errorf("after the drops: %+v", s)
	}
	game.press("Escape")
	await(t, game, "a pause", func(s state) bool { return s.Paused })
	step("Escape", "resume", func(_, now state) bool { return !now.Paused })
	step("KeyR", "restart", func(_, now state) bool { return now.Pieces == 0 })
	step("KeyI", "hand over", func(_, now state) bool { return now.Plan != nil && now.Pieces > 0 })
	step("KeyI", "take over", func(_, now state) bool { return now.Plan == nil })
	await(t, game, "a top-out", func(s state) bool {
		if !s.Over {
			game.press("Space")
			awaitFrames(t, game, 2)
		}
		return s.Over
	})
}

// watchPlans checks that pieces land where the overlay said.
func watchPlans(t *testing.T, game running) {
	var planned state
	landed := 0
	await(t, game, "five planned landings and a cleared line", func(s state) bool {
		if planned.Plan != nil && s.Pieces == planned.Pieces+1 && s.Lines == planned.Lines {
			want := planned.board(t)
			for _, cell := range planned.Plan.Cells {
				want[cell[0]] |= 1 << cell[1]
			}
			landed++
			if s.board(t) != want {
				t.Fatalf("the plan was %v on %q, but the board became %q", planned.Plan, planned.Board, s.Board)
			}
		}
		planned = s
		return landed >= 5 && s.Lines > 0
	})
}
