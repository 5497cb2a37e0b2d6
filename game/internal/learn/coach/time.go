package coach

import (
	"math/bits"
	"slices"
	"strings"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// TimeReport tells where a game's seconds went.
type TimeReport struct {
	Summary []Habit
	Turns   []TurnTime
	// Usual is the median of the turns' seconds.
	Usual float64
}

// TurnTime is one placement's share of them.
type TurnTime struct {
	Seconds float64
	// Lost is the seconds beyond the usual, if the piece was slow, or else those of its extra presses.
	Lost  float64
	Slow  bool
	Fault bool
	Note  catalogue.Note
}

// A slow piece takes both this many times the usual time, and this many seconds more.
const slowFactor, slowMargin = 2, 0.2

// Time reports on a sprint. It is nil for any other game.
func (g *Game) Time() *TimeReport {
	if !g.isSprint() {
		return nil
	}
	r := newTimeReport(g)
	r.addPace(g)
	r.addSlowPieces()
	r.addFinesse(g)
	r.addRepairs(g)
	return r
}

func newTimeReport(g *Game) *TimeReport {
	r := &TimeReport{Turns: make([]TurnTime, len(g.Turns))}
	seconds := make([]float64, len(g.Turns))
	for i := range g.Turns {
		r.Turns[i].Seconds = secondsOf(g.Turns[i].ticks)
		seconds[i] = r.Turns[i].Seconds
	}
	slices.Sort(seconds)
	r.Usual = seconds[len(seconds)/2]
	return r
}

func (r *TimeReport) say(turns []int, kind catalogue.Kind, v values) {
	r.Summary = append(r.Summary, Habit{kind.With(v), turns})
}

func (t *TurnTime) note(kind catalogue.Kind, v values) { t.Note = append(t.Note, kind.With(v)) }

// FullNote is the note, led by the time that the piece took even if that was usual.
func (t *TurnTime) FullNote() catalogue.Note {
	if t.Slow {
		return t.Note
	}
	return append(catalogue.Note{catalogue.TimeTaken.With(values{Seconds: t.Seconds})}, t.Note...)
}

func (r *TimeReport) addPace(g *Game) {
	first, last, pieces := &g.Turns[0].Position, &g.Turns[len(g.Turns)-1], len(g.Turns)
	v := values{Pieces: pieces, Seconds: secondsOf(g.ticks()), Usual: r.Usual}
	stack := first.Board
	clear(stack[first.Rules.Width:])
	least := (first.Goal.Rows*first.Rules.Width - countCells(&stack) + 3) / 4
	v.Needed = least
	if finished := last.step().lines() >= last.Position.Goal.Rows; finished && pieces > least {
		v.Count, v.Lost = pieces-least, float64(pieces-least)*last.SecondsPerPiece
	}
	r.say(nil, catalogue.Pace, v)
}

func (r *TimeReport) addSlowPieces() {
	var slow []int
	lost := 0.0
	for i := range r.Turns {
		if t := &r.Turns[i]; t.Seconds >= max(slowFactor*r.Usual, r.Usual+slowMargin) {
			t.Slow, t.Lost = true, t.Seconds-r.Usual
			t.note(catalogue.TimeSlow, values{Seconds: t.Seconds, Usual: r.Usual})
			slow, lost = append(slow, i), lost+t.Lost
		}
	}
	r.say(slow, catalogue.SlowPieces, values{Count: len(slow), Lost: lost})
}

func (r *TimeReport) addFinesse(g *Game) {
	presses := 0
	for i := range g.Turns {
		presses += steering(g.Turns[i].Keys.Presses()) + 1 // and the drop
	}
	perPress := r.Usual * float64(len(g.Turns)) / float64(presses)
	var faults []int
	extra := 0
	for i := range g.Turns {
		route, fault := g.Turns[i].shorterKeys()
		if !fault {
			continue
		}
		t, used := &r.Turns[i], steering(g.Turns[i].Keys.Presses())+1
		t.Fault, t.Lost = true, max(t.Lost, float64(used-len(route))*perPress)
		keys := strings.Join(RouteSigns(route), " ")
		t.note(catalogue.TimePresses, values{Presses: used, Needed: len(route), Keys: keys})
		faults, extra = append(faults, i), extra+used-len(route)
	}
	r.say(faults, catalogue.FinesseFaults, values{Count: len(faults), Presses: extra, Lost: float64(extra) * perPress})
}

// addRepairs follows the cells that each piece covers, until none of them is covered any more.
func (r *TimeReport) addRepairs(g *Game) {
	var covering []int
	repairing := make([]bool, len(g.Turns))
	for i := range g.Turns {
		cells := g.Turns[i].step().newlyCovered()
		if cells == (rules.Board{}) {
			continue
		}
		covering = append(covering, i)
		end := g.repairOf(i, cells)
		v := values{Count: countCells(&cells), Columns: catalogue.ColumnsOf(&cells)}
		if end == none {
			r.Turns[i].note(catalogue.TimeUnrepaired, v)
			end = len(g.Turns) - 1
		} else {
			v.Pieces = end - i
			r.Turns[i].note(catalogue.TimeRepaired, v)
		}
		for j := i + 1; j <= end; j++ {
			repairing[j] = true
		}
	}
	pieces, seconds := 0, 0.0
	for i, under := range repairing {
		if under {
			pieces, seconds = pieces+1, seconds+r.Turns[i].Seconds
		}
	}
	r.say(covering, catalogue.CoveredCells, values{Count: len(covering), Pieces: pieces, Seconds: seconds})
}

// repairOf is the turn that fills or opens the last of some cells on an earlier turn's picture, or none.
func (g *Game) repairOf(turn int, cells rules.Board) int {
	for i := turn; i < len(g.Turns); i++ {
		s := g.Turns[i].step()
		for rows := s.Outcome.Rows; rows != 0; {
			top := bits.Len64(rows) - 1
			for x, column := range cells {
				cells[x] = column&rowsBelow(top) | column>>1&^rowsBelow(top)
			}
			rows &^= 1 << top
		}
		after := s.after()
		cells = without(cells, without(cells, covered(&after)))
		if cells == (rules.Board{}) {
			return i
		}
	}
	return none
}
