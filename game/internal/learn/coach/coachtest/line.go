package coachtest

import (
	"fmt"
	"slices"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// step is a placement as a real game played it.
type step struct {
	rules.Outcome
	move          rules.Move
	from, to      rules.Position
	before, after grid // after has its rows cleared, and no garbage risen
	over          bool
}

type line []step

// replay plays a line's moves in a game of its own, and checks that the line shows what that game does.
func replay(l *coach.Line, level int) (line, error) {
	start := l.Steps[0].Before
	waiting := []rules.Packet{{Rows: start.Garbage - start.Travelling}, {Rows: start.Travelling, Delay: 1}}
	setup := rules.Setup{Position: start, Level: level, Waiting: waiting}
	game, unknown := setup.Start(), 0
	var steps line
	for i := range l.Steps {
		shown := &l.Steps[i]
		s := step{move: shown.Move, from: *game.Position()}
		// Where rows have risen, follow the line's guess at their holes, but trust it for nothing else.
		for x := range s.from.Board {
			mask := uint64(1)<<unknown - 1
			s.from.Board[x] = s.from.Board[x]&^mask | shown.Before.Board[x]&mask
		}
		game.Position().Board = s.from.Board
		switch {
		case shown.Before.Board != s.from.Board || shown.Unknown != unknown || shown.Before.Garbage != s.from.Garbage:
			return nil, fmt.Errorf("step %d shows another board than the moves give", i+1)
		case i > 0 && !s.from.Legal(s.move): // a player's own move may have slipped past garbage
			return nil, fmt.Errorf("step %d cannot be played", i+1)
		case int(s.move.Cells()[0].Y) < unknown:
			return nil, fmt.Errorf("step %d enters a hole that nobody can know", i+1)
		}
		s.before = gridOf(&s.from.Board, s.from.GarbageRows, unknown)
		s.after = s.before.place(s.move.Placement)
		var err error
		s.Outcome, err = playOn(&game, s.move, level)
		if err != nil {
			return nil, fmt.Errorf("step %d: %w", i+1, err)
		}
		game.Wait(1)
		s.to, s.over, unknown = *game.Position(), game.Over(), unknown+s.Risen
		steps = append(steps, s)
	}
	return steps, nil
}

// playOn makes a move, and scores it at a fixed level. The pieces that the game deals past the line's
// queue are made up, so one of them that cannot enter must not end it.
func playOn(game *rules.Game, m rules.Move, level int) (rules.Outcome, error) {
	if game.Over() {
		setup := rules.Setup{Position: *game.Position(), Level: level, Waiting: game.AppendWaiting(nil)}
		setup.Position.Queue[0], m.Hold = m.Piece, false
		*game = setup.Start()
	}
	atLevel := int64(game.Level())
	o, err := game.Play(m)
	if scoring := game.Position().Rules.Scoring; scoring == rules.GuidelineScoring || scoring == rules.BlitzScoring {
		o.Score = o.Score / atLevel * int64(level)
	}
	return o, err
}

func (l line) last() *step { return &l[len(l)-1] }

func (l line) sum(of func(*step) int) (total int) {
	for i := range l {
		total += of(&l[i])
	}
	return total
}

func (l line) finishes() bool { return l[0].from.Goal.Rows > 0 && l.last().to.Goal.Rows == 0 }

// name is what players call the step's clear.
func (s *step) name() string {
	size := map[uint8]string{1: "single", 2: "double", 3: "triple", 4: "quad"}[s.Lines]
	switch {
	case s.Lines == 0:
		return "no clear"
	case len(s.after.where(func(x, y int) bool { return s.after[y].filled[x] })) == 0 && s.to.Board.Top() == 0:
		return "perfect clear"
	case s.move.Spin == rules.NoSpin:
		return size
	case s.move.Spin == rules.MiniSpin && s.move.Piece == rules.T:
		return "mini T-spin " + size
	}
	return fmt.Sprintf("%v-spin %s", s.move.Piece, size)
}

func (s *step) combo() int { return int(s.to.Combo) }

func (l line) longestCombo() (n int) {
	for i := range l {
		n = max(n, l[i].combo())
	}
	return n
}

func (s *step) newlyCovered() []cell {
	return minus(s.after.where(s.after.covered), s.before.where(s.before.covered))
}

func (s *step) newHoles() []cell {
	cells := s.newlyCovered()
	return minus(cells, minus(cells, s.after.where(s.after.hole)))
}

func (s *step) cleared(y int) bool {
	return !slices.ContainsFunc(s.after, func(r row) bool { return r.shownAt == y })
}

func (s *step) breaksChain() bool { return s.from.BackToBack && !s.to.BackToBack }
