package coach

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// TimeReport tells where a sprint's seconds went.
type TimeReport struct {
	Summary []Habit
	Turns   []TurnTime
	// Usual is the median of the turns' seconds.
	Usual float64
}

// TurnTime is one placement's share of a sprint.
type TurnTime struct {
	Seconds float64
	// Lost is the seconds beyond the usual, if the piece was slow, or else those of its extra presses.
	Lost  float64
	Slow  bool
	Fault bool
	Note  catalogue.Note // "5 presses where 2 do: ⇤ ⤓."
}

// A slow piece takes both this many times the usual time, and this many seconds more.
const slowFactor, slowMargin = 2, 0.2

// Time reports on a sprint. It is nil for any other game.
func (g *Game) Time() *TimeReport {
	if !g.isSprint() {
		return nil
	}
	r := &TimeReport{Turns: make([]TurnTime, len(g.Turns))}
	seconds := make([]float64, len(g.Turns))
	for i := range g.Turns {
		r.Turns[i].Seconds = secondsOf(g.Turns[i].ticks)
		seconds[i] = r.Turns[i].Seconds
	}
	slices.Sort(seconds)
	r.Usual = seconds[len(seconds)/2]
	r.addPace(g)
	r.addSlowPieces()
	r.addFinesse(g)
	r.addRepairs(g)
	return r
}

func (r *TimeReport) say(turns []int, format string, args ...any) {
	r.Summary = append(r.Summary, Habit{catalogue.Said(fmt.Sprintf(format, args...)), turns})
}

func (t *TurnTime) note(format string, args ...any) {
	t.Note = append(t.Note, catalogue.Said(fmt.Sprintf(format, args...)))
}

// FullNote is the note, led by the time that the piece took even if that was usual.
func (t *TurnTime) FullNote() catalogue.Note {
	if t.Slow {
		return t.Note
	}
	return append(catalogue.Note{catalogue.Said(fmt.Sprintf("Took %.2f s.", t.Seconds))}, t.Note...)
}

func (r *TimeReport) addPace(g *Game) {
	first, last, pieces := &g.Turns[0].Position, &g.Turns[len(g.Turns)-1], len(g.Turns)
	text := fmt.Sprintf("%s in %.1f s, usually %.2f s each.", wording.Plural(pieces, "piece"), secondsOf(g.ticks()), r.Usual)
	stack := first.Board
	clear(stack[first.Rules.Width:])
	least := (first.Goal.Rows*first.Rules.Width - countCells(&stack) + 3) / 4
	if finished := last.step().lines() >= last.Position.Goal.Rows; finished && pieces > least {
		text += fmt.Sprintf(" The lines need only %d: the other %d cost %.1f s at this pace.", least, pieces-least, float64(pieces-least)*last.SecondsPerPiece)
	}
	r.say(nil, "%s", text)
}

func (r *TimeReport) addSlowPieces() {
	var slow []int
	lost := 0.0
	for i := range r.Turns {
		if t := &r.Turns[i]; t.Seconds >= max(slowFactor*r.Usual, r.Usual+slowMargin) {
			t.Slow, t.Lost = true, t.Seconds-r.Usual
			t.note("Took %.2f s, against the usual %.2f.", t.Seconds, r.Usual)
			slow, lost = append(slow, i), lost+t.Lost
		}
	}
	if len(slow) == 0 {
		r.say(nil, "No piece was much slower than usual.")
		return
	}
	r.say(slow, "%s took %.1f s more than usual.", wording.Plural(len(slow), "slow piece"), lost)
}

func (r *TimeReport) addFinesse(g *Game) {
	presses := 0
	for i := range g.Turns {
		presses += steering(g.Turns[i].presses) + 1 // and the drop
	}
	perPress := r.Usual * float64(len(g.Turns)) / float64(presses)
	var faults []int
	extra := 0
	for i := range g.Turns {
		route, fault := g.Turns[i].shorterKeys()
		if !fault {
			continue
		}
		t, used := &r.Turns[i], steering(g.Turns[i].presses)+1
		t.Fault, t.Lost = true, max(t.Lost, float64(used-len(route))*perPress)
		t.note("%d presses, where %d would do: %s", used, len(route), strings.Join(RouteSigns(route), " "))
		faults, extra = append(faults, i), extra+used-len(route)
	}
	if len(faults) == 0 {
		r.say(nil, "No finesse faults.")
		return
	}
	r.say(faults, "%s added %s: about %.1f s at this pace.", wording.Plural(len(faults), "finesse fault"), wording.Plural(extra, "keystroke"), float64(extra)*perPress)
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
		what := fmt.Sprintf("Covers %s in %s", wording.Plural(countCells(&cells), "empty cell"), columnsOf(&cells))
		if end == none {
			r.Turns[i].note("%s, never repaired.", what)
			end = len(g.Turns) - 1
		} else {
			r.Turns[i].note("%s, repaired %s later.", what, wording.Plural(end-i, "piece"))
		}
		for j := i + 1; j <= end; j++ {
			repairing[j] = true
		}
	}
	if len(covering) == 0 {
		r.say(nil, "No piece covered an empty cell.")
		return
	}
	pieces, seconds := 0, 0.0
	for i, under := range repairing {
		if under {
			pieces, seconds = pieces+1, seconds+r.Turns[i].Seconds
		}
	}
	r.say(covering, "%s covered empty cells. The stack had such gaps for %s, or %.1f s.", wording.Plural(len(covering), "piece"), wording.Plural(pieces, "piece"), seconds)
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
