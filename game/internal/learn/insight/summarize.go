package insight

import (
	"math"
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/lesson"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Summarize sums up a game with no search. rival is nil if there was none.
func Summarize(g, rival *coach.Game) *Summary {
	s := &Summary{Won: g.Won, ToppedOut: g.ToppedOut}
	if len(g.Turns) == 0 {
		return s
	}
	first, last := &g.Turns[0].Position, &g.Turns[len(g.Turns)-1]
	s.Goal, s.Target, s.Family = first.Goal.Kind, int32(first.Goal.Rows), skill.FamilyOf(&first.Rules)
	end := last.Position
	end.Lock(last.Move)
	s.Finished = s.isRace() && end.Goal.Reached
	s.Opener, s.OpenerFinished = g.FirstOpener()
	for i := range g.Turns {
		s.addTurn(g, i)
	}
	s.addKeys(g)
	if c := lesson.CauseOf(lesson.Side{Game: g}, lesson.Side{Game: rival}); c != nil && !g.Won {
		s.Cause, s.CausePiece = causeOf(c.Kind), int32(g.Turns[c.Turn].Piece)
	}
	return s
}

func (s *Summary) isRace() bool { return s.Goal == rules.LinesGoal || s.Goal == rules.DigGoal }

func phaseOf(t *coach.Turn) Phase {
	const twoBags, littleGarbage = 14, 3
	switch {
	case t.Piece < twoBags && t.Position.Goal.Kind != rules.DigGoal:
		return Opening
	case t.Position.GarbageRows > littleGarbage:
		return Digging
	}
	return Building
}

func (s *Summary) addTurn(g *coach.Game, i int) {
	t := &g.Turns[i]
	o, phase := &t.Outcome, &s.Phases[phaseOf(t)]
	phase.Pieces++
	phase.Ticks += int32(t.Hands().Ticks)
	phase.Dug += int32(o.Dug)
	phase.Attack += int32(o.Attack())

	risen := o.Risen
	if i+1 < len(g.Turns) { // under some rules garbage rises while a piece is in play
		risen = max(g.Turns[i+1].Position.GarbageRows-t.Position.GarbageRows+int(o.Dug), 0)
	}
	add := func(c Count, n int) { s.Counts[c] += int32(n) }
	add(clearOf(t.Move.Piece, o.Clear), oneIf(o.Lines > 0))
	add(Ts, oneIf(t.Move.Piece == rules.T))
	add(Is, oneIf(t.Move.Piece == rules.I))
	add(Cancelled, o.Cancelled)
	add(Risen, risen)
	add(DiggingPieces, oneIf(o.Dug > 0))
	add(Surges, oneIf(o.Surge > 0))
	add(SurgeRows, o.Surge)
	for h, sign := range SignsOf(t) {
		s.Habits[h].Chances += int32(oneIf(sign.Chance))
		s.Habits[h].Shown += int32(oneIf(sign.Shown))
	}
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func clearOf(piece rules.Piece, c rules.Clear) Count {
	more := Count(max(c.Lines, 1) - 1)
	switch {
	case c.Perfect:
		return PerfectClears
	case c.Lines >= 4:
		return Quads
	case c.Spin == rules.NoSpin:
		return Singles + more
	case c.Spin == rules.FullSpin && piece == rules.T:
		return TSpinSingles + more
	}
	return OtherSpins
}

// addKeys counts the two habits that cost seconds.
func (s *Summary) addKeys(g *coach.Game) {
	report := g.Time()
	if report == nil {
		report = g.KeyTime()
	}
	if report == nil {
		return
	}
	var spots []Spot
	for i, timed := range report.Turns {
		t := &g.Turns[i]
		if len(t.Keys.Actions) == 0 {
			continue
		}
		if p := t.Move.Canonical(); p.Spin == rules.NoSpin {
			spots = addSpot(spots, Spot{p.Piece, p.Facing, p.X, 1, int32(oneIf(timed.Fault))})
		}
		s.Habits[ExtraPresses].Chances++
		s.Habits[ExtraPresses].Shown += int32(oneIf(timed.Fault))
		s.Habits[Pauses].Chances++
		s.Habits[Pauses].Shown += int32(oneIf(timed.Slow))
		if !timed.Slow && !timed.Fault {
			continue
		}
		h := ExtraPresses
		if timed.Slow { // the pause is the greater part of what such a piece lost
			h = Pauses
		}
		s.blame(h, timed.Lost)
		if s.isRace() {
			s.offer(exampleOf(h, t, t.Move, timed.Lost, clearest))
		}
	}
	s.spots = packSpots(spots)
}

func scaled(cost float64) int32 { return int32(min(math.Round(cost*costScale), math.MaxInt32)) }

func (s *Summary) blame(h Habit, cost float64) {
	counts := &s.Habits[h]
	counts.Blamed++
	counts.Cost = scaled(float64(counts.Cost)/costScale + cost)
}

func exampleOf(h Habit, t *coach.Turn, better rules.Move, cost float64, clarity uint8) Example {
	return Example{
		Habit: h, Piece: int32(t.Piece), Cost: scaled(cost), Clarity: clarity,
		Board: t.Position.Board, Played: t.Move.Placement, Better: better.Placement,
	}
}

// offer keeps an example if it is the clearest of its habit so far.
func (s *Summary) offer(e Example) {
	i := slices.IndexFunc(s.Examples, func(kept Example) bool { return kept.Habit == e.Habit })
	switch {
	case i < 0:
		s.Examples = append(s.Examples, e)
	case clearer(&e, &s.Examples[i]) > 0:
		s.Examples[i] = e
	}
}

// WithVerdicts is the summary of the same game once it is reviewed, in place of any earlier review.
// There must be a verdict for each turn.
func (s *Summary) WithVerdicts(g *coach.Game, verdicts []*coach.Verdict) *Summary {
	r := s.unreviewed()
	r.Reviewed, r.Level = true, g.Skill()
	var accuracy [phaseCount]float64
	for i, v := range verdicts {
		t := &g.Turns[i]
		accuracy[phaseOf(t)] += v.Accuracy
		h, blamed := HabitOf(v)
		if !blamed {
			continue
		}
		cost, better := costOf(g, i, v), v.Lines[coach.Better].Move()
		if v.Misdrop != nil {
			better = v.Misdrop.Intended
		}
		r.blame(h, cost)
		e := exampleOf(h, t, better, cost, clarityOf(t, v, h))
		if reason := &v.Reasons[0]; reason.Line == coach.Played && reason.Step == 0 && spoilsCells(h) {
			e.Marked = reason.Cells
		}
		r.offer(e)
	}
	for phase, sum := range accuracy {
		r.Phases[phase].Accuracy = int32(math.Round(sum))
	}
	c := lesson.CauseOf(lesson.Side{Game: g, Verdicts: verdicts}, lesson.Side{})
	r.FatalMisdrop = c != nil && c.Kind == catalogue.CauseMisdrop
	return r
}

const clearest = 7

// clarityOf puts first a move whose picture alone shows the fault, then one that is a mistake beyond
// argument, and then one that was made with room to think. The costliest are mostly at the very top.
func clarityOf(t *coach.Turn, v *coach.Verdict, h Habit) uint8 {
	const room = 6 // rows
	reason, p := &v.Reasons[0], &t.Position
	plain := v.Misdrop != nil || reason.Step == 0 && reason.Values.Pieces <= 1 && SignsOf(t)[h].Shown
	calm := p.Board.Top()+p.Garbage <= p.Rules.Height-room
	return uint8(4*oneIf(plain) + 2*oneIf(v.Label >= coach.Mistake) + oneIf(calm))
}

// unreviewed is a copy with only what takes no search.
func (s *Summary) unreviewed() *Summary {
	r := *s
	for h := range r.Habits {
		if !Habit(h).costsSeconds() {
			r.Habits[h].Blamed, r.Habits[h].Cost = 0, 0
		}
	}
	r.Examples = slices.DeleteFunc(slices.Clone(r.Examples), func(e Example) bool { return !e.Habit.costsSeconds() })
	return &r
}

func spoilsCells(h Habit) bool {
	return slices.Contains([]Habit{CoversGarbage, StacksOnHole, CoversWell, CoversCells, SpoilsSlot}, h)
}

func (h Habit) costsSeconds() bool { return h >= ExtraPresses }

// inScramble reports one of the last pieces before a top-out, which teach little.
func inScramble(g *coach.Game, turn int) bool {
	const lastPieces = 3
	return g.ToppedOut && turn >= len(g.Turns)-lastPieces
}

// costOf is a blamed move's loss, weighed as a lesson weighs it.
func costOf(g *coach.Game, turn int, v *coach.Verdict) float64 {
	const ofScramble = 0.25
	if inScramble(g, turn) {
		return ofScramble * v.Loss
	}
	return v.Loss
}
