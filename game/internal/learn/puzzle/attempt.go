package puzzle

import (
	"errors"
	"fmt"
	"slices"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Standing is how an attempt stands.
type Standing uint8

// The standings.
const (
	Open     Standing = iota // the goal can still be reached, or the search could not tell
	Checking                 // a search is under way
	Lost
	Solved
)

// Attempt follows a player's moves, and knows whether the goal can still be reached.
type Attempt struct {
	Standing Standing
	// Sound is how many of the moves are known to leave a solution, and Rest is one from there.
	Sound int
	Rest  []rules.Move
	// LostWith is the first move, from 1, that is known to leave none. It is Sound+1, unless a search
	// is still Tracing the loss back, or has given up.
	LostWith int
	Tracing  bool

	puzzle    *Puzzle
	search    *search
	moves     []rules.Move
	known     map[played]finding
	task      *schedule.Task[finding]
	searching played
}

// played is moves from the start, as a key.
type played [MaxMoves]rules.Move

func playedOf(moves []rules.Move) (p played) {
	copy(p[:], moves)
	return p
}

// finding is a result of Finish.
type finding struct {
	rest []rules.Move
	err  error
}

// NewAttempt takes a puzzle that has its solution.
func NewAttempt(p *Puzzle) *Attempt {
	a := &Attempt{puzzle: p, search: newSearch(p, nil), known: map[played]finding{{}: {rest: p.Solution}}}
	a.Follow(nil)
	return a
}

// Follow brings the attempt up to date with the moves that stand. Call it once a frame.
func (a *Attempt) Follow(moves []rules.Move) {
	a.collect()
	end, made := a.search.follow(moves)
	a.moves, a.Tracing = moves[:made], false
	if end == reached {
		a.Standing = Solved
		a.Stop()
		return
	}
	if end == failed {
		a.known[playedOf(a.moves)] = finding{err: ErrNoSolution}
	}
	a.review()
	switch {
	case a.LostWith > 0:
		a.Standing, a.Tracing = Lost, a.LostWith > a.Sound+1 && a.find(a.LostWith-1)
	case a.find(made):
		a.Standing = Checking
	default:
		a.Standing = Open
	}
}

// review goes over what is known of each move. One that follows a solution needs no search.
func (a *Attempt) review() {
	a.LostWith = 0
	for i := 0; i <= len(a.moves) && a.LostWith == 0; i++ {
		switch f := a.known[playedOf(a.moves[:i])]; {
		case errors.Is(f.err, ErrNoSolution):
			a.LostWith = i
		case f.rest != nil:
			a.Sound, a.Rest = i, f.rest
			if i < len(a.moves) && a.moves[i] == f.rest[0] {
				a.known[playedOf(a.moves[:i+1])] = finding{rest: f.rest[1:]}
			}
		}
	}
}

// find searches on from so many of the moves, unless that was done. It reports whether it is at work.
func (a *Attempt) find(made int) bool {
	p, moves := a.puzzle, slices.Clone(a.moves[:made])
	if _, known := a.known[playedOf(moves)]; known {
		return false
	}
	if a.task == nil || a.searching != playedOf(moves) {
		a.Stop()
		a.searching = playedOf(moves)
		a.task = schedule.StartInSlices(schedule.Screen, func(pause func(float64) error) (f finding, _ error) {
			f.rest, f.err = p.Finish(moves, func() error { return pause(0) })
			return f, nil
		})
	}
	return true
}

func (a *Attempt) collect() {
	if a.task == nil {
		return
	}
	if f, done, _ := a.task.Latest(); done {
		a.known[a.searching], a.task = f, nil
	}
}

// Stop ends the search. Follow takes it up again.
func (a *Attempt) Stop() {
	if a.task != nil {
		a.task.Stop()
		a.task = nil
	}
}

// Loss says at which piece a lost attempt was lost.
func (a *Attempt) Loss() string {
	text := fmt.Sprintf("The goal was lost with piece %d, the %v", a.LostWith, a.moves[a.LostWith-1].Piece)
	if a.LostWith > a.Sound+1 {
		text += ", or before"
	}
	return text
}

// Cause says what that piece did wrong, where there is more to say than that no way is left.
func (a *Attempt) Cause() string {
	s, n, m := a.search, a.search.root, a.moves[a.LostWith-1]
	for _, earlier := range a.moves[:a.LostWith-1] {
		s.play(&n, earlier)
	}
	board := n.board
	lines, end := count(board.Place(m.Placement)), s.play(&n, m)
	spinLines := map[Theme]int{TSpinDouble: 2, TSpinTriple: 3}[s.theme]
	rightClear := m.Piece == rules.T && spinLines > 0 && lines == spinLines ||
		s.theme == AllSpin && m.Piece != rules.T && lines >= int(n.count)
	switch over := n.board.Top() + int(n.count) - s.rules.Height; {
	case rightClear && m.Spin == rules.NoSpin:
		return "It cleared the lines, but with no spin: the piece must be turned into its place, and not fall after."
	case rightClear:
		return "That was a mini spin: both corners that the T points between must be filled."
	case s.theme == Survive && lines == 0 && over > 0:
		return fmt.Sprintf("It cleared no line, so the garbage rose: %s over the top.", wording.Plural(over, "row"))
	case s.theme == Survive && end == failed && n.count > 0:
		return wording.Plural(int(n.count), "row") + " of garbage would still be waiting."
	case s.theme == Combo && lines == 0 && n.count > n.left:
		return "It cleared no line, and too few pieces are left to start again."
	case s.key != rules.NoPiece && m.Piece == s.key && !s.canPlay(&n, s.key):
		return fmt.Sprintf("That spent the %v, which the goal needs. Hold keeps a piece for later.", s.key)
	case end == failed && n.left > 0 && int(n.next) < len(s.queue):
		return "The stack topped out."
	}
	return ""
}
