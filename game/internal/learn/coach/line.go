package coach

import (
	"math/bits"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// Step is one placement of a line.
type Step struct {
	Before  rules.Position
	Move    rules.Move
	Outcome rules.Outcome // with the clear's score at the present level
	Risen   int           // rows of garbage that rise after it
	// Unknown is the rows at the bottom of Before that rose within the line. Nobody knows where their
	// holes will be, so no step enters them and no reason speaks of them.
	Unknown int
	TopsOut bool
	Note    catalogue.Note // what it clears, sends and so on; empty for a quiet placement

	level int
}

// Line is a move and what the judge expects to follow, through the pieces that the player can see.
type Line struct {
	Steps   []Step
	End     rules.Position
	Loss    float64           // against the best line
	Summary catalogue.Message // the most notable thing in it
	// Search is the bot's own account of the line, with its raw scores, for programs.
	Search ai.Candidate
	// Opponent is the one that the bot took into account, in a line of Explain.
	Opponent *ai.Opponent `json:"-"`
}

// Move is the line's first.
func (l *Line) Move() rules.Move { return l.Steps[0].Move }

// Moves lists the line's moves.
func (l *Line) Moves() (moves []rules.Move) {
	for i := range l.Steps {
		moves = append(moves, l.Steps[i].Move)
	}
	return moves
}

// EndUnknown is a step's Unknown, for End.
func (l *Line) EndUnknown() int { return l.last().Unknown + l.last().Risen }

// after is the position that follows a step.
func (l *Line) after(step int) *rules.Position {
	if step+1 < len(l.Steps) {
		return &l.Steps[step+1].Before
	}
	return &l.End
}

// cut is the line's first steps.
func (l Line) cut(steps int) Line {
	l.End, l.Steps = *l.after(steps - 1), l.Steps[:steps]
	l.Summary = summaryOf(&l)
	return l
}

func (l *Line) last() *Step { return &l.Steps[len(l.Steps)-1] }

// finishes reports whether the line clears the game's last rows. The end of a clock is only a guess, and does not count.
func (l *Line) finishes() bool { return l.Steps[0].Before.Goal.Rows > 0 && l.End.Goal.Rows == 0 }

// storedSurge is the attack that breaking a position's chain would release.
func storedSurge(p *rules.Position) int { return p.Rules.Surge(p.Chain, p.Multiplier) }

// attackWithStore is what the line attacks with, and what it has left to send. A line gains nothing by sending a Surge that the other keeps.
func (l *Line) attackWithStore() int { return l.sum((*Step).attack) + storedSurge(&l.End) }

func (l *Line) endsGame() bool { return l.finishes() || l.last().TopsOut }

// newLine plays a search's moves, as far as they hold whatever the holes of rising garbage.
// The first move must fit.
func newLine(start *rules.Position, found ai.Candidate, c Conditions) Line {
	l := Line{End: *start, Search: found}
	l.play(found.Move, c)
	for _, m := range found.Line[min(1, len(found.Line)):] {
		if l.endsGame() || int(m.Cells()[0].Y) < l.EndUnknown() || !l.End.Legal(m) {
			break
		}
		l.play(m, c)
	}
	l.Summary = summaryOf(&l)
	return l
}

func (l *Line) play(m rules.Move, c Conditions) {
	p := &l.End
	s := Step{Before: *p, Move: m, level: c.level()}
	if len(l.Steps) > 0 {
		s.Unknown = l.EndUnknown()
	}
	s.Outcome = p.Lock(m)
	s.Outcome.Score = p.Rules.Points(s.Outcome.Clear, c.level())
	s.TopsOut = p.Rules.TopsOut(m.Placement)
	if s.Outcome.Lines == 0 {
		s.Risen = p.Rules.Rising(p.Garbage, p.Travelling)
	}
	// As the search does, put the hole under the tallest column, and let every packet arrive.
	hole := tallestColumn(&p.Board)
	for range s.Risen {
		s.TopsOut = !p.Raise(hole) || s.TopsOut
	}
	p.Garbage, p.Travelling = p.Garbage-s.Risen, 0
	if p.Queue[0] != rules.NoPiece && !p.Rules.StraightDrop {
		_, enters := p.Spawn(p.Queue[0])
		s.TopsOut = s.TopsOut || !enters
	}
	l.Steps = append(l.Steps, s)
	l.last().TopsOut = s.TopsOut && !l.finishes()
	l.last().Note = noteOf(l)
}

// showTopOut adds the step that ends the game, if every move from the line's end does. A search stops short of it.
func (l *Line) showTopOut(c Conditions) {
	if l.endsGame() {
		return
	}
	var ending Line
	for _, m := range l.End.Moves() {
		longer := Line{Steps: slices.Clip(l.Steps), End: l.End, Search: l.Search}
		longer.play(m, c)
		if !longer.last().TopsOut {
			return
		}
		if int(m.Cells()[0].Y) >= l.EndUnknown() {
			ending = longer
		}
	}
	if ending.Steps != nil {
		*l = ending
		l.Summary = summaryOf(l)
	}
}

// trimToSameLength makes lines comparable. One that ends the game stays whole.
func trimToSameLength(lines []Line) {
	shortest := len(rules.Queue{}) + 1
	for i := range lines {
		if !lines[i].endsGame() {
			shortest = min(shortest, len(lines[i].Steps))
		}
	}
	for i := range lines {
		if l := &lines[i]; len(l.Steps) > shortest && !l.endsGame() {
			*l = l.cut(shortest)
		}
	}
}

// sum adds up a figure of each step.
func (l *Line) sum(of func(*Step) int) (total int) {
	for i := range l.Steps {
		total += of(&l.Steps[i])
	}
	return total
}

// find is the index of the first step of which something is true, or -1.
func (l *Line) find(is func(*Step) bool) int {
	for i := range l.Steps {
		if is(&l.Steps[i]) {
			return i
		}
	}
	return -1
}

func (s *Step) attack() int    { return s.Outcome.Attack() }
func (s *Step) lines() int     { return int(s.Outcome.Lines) }
func (s *Step) dug() int       { return int(s.Outcome.Dug) }
func (s *Step) cancelled() int { return s.Outcome.Cancelled }
func (s *Step) risen() int     { return s.Risen }
func (s *Step) points() int    { return int(s.Outcome.Score) }

// keepsChain reports a clear that back-to-back goes on through.
func (s *Step) keepsChain() bool {
	o := &s.Outcome
	return o.Lines >= 4 || o.Lines > 0 && o.Spin != rules.NoSpin || o.Perfect && s.Before.Rules.Attacks.AllClearChain
}

func (s *Step) breaksChain() bool {
	return s.Before.BackToBack && s.Outcome.Lines > 0 && !s.keepsChain()
}

// wastesT reports a T that is placed with no spin, unless it empties the board.
func (s *Step) wastesT() bool {
	return s.Move.Piece == rules.T && s.Move.Spin == rules.NoSpin && !s.Outcome.Perfect
}

func tallestColumn(b *rules.Board) (tallest int) {
	for x := range b.Width() {
		if bits.Len64(b[x]) > bits.Len64(b[tallest]) {
			tallest = x
		}
	}
	return tallest
}
