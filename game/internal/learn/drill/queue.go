package drill

import "slices"

// Queue is the order in which a sitting asks its drills: one that is missed comes again at the end.
// It is a value that never changes, so an earlier one can be taken up again.
type Queue struct {
	showings []showing
	at       int
}

type showing struct {
	Drill
	again           bool // it was missed earlier in the sitting
	answered, right bool
}

// NewQueue is at the first of some drills.
func NewQueue(drills []Drill) (q Queue) {
	for _, d := range drills {
		q.showings = append(q.showings, showing{Drill: d})
	}
	return q
}

// Done reports whether there is no drill left to ask.
func (q Queue) Done() bool { return q.at >= len(q.showings) }

// Current is the drill that is being asked.
func (q Queue) Current() *Drill { return &q.showings[q.at].Drill }

// Answered reports whether this showing of the drill has had its answer.
func (q Queue) Answered() bool { return q.showings[q.at].answered }

// Answer is the queue once the current drill has been answered.
func (q Queue) Answer(right bool) Queue {
	q.showings = slices.Clone(q.showings)
	q.showings[q.at].answered, q.showings[q.at].right = true, right
	if !right {
		q.showings = append(q.showings, showing{Drill: *q.Current(), again: true})
	}
	return q
}

// Next is the queue at the next drill.
func (q Queue) Next() Queue { return Queue{q.showings, q.at + 1} }

// Without is the queue at the next drill, as if the current one had never been in it.
func (q Queue) Without() (rest Queue) {
	for i, s := range q.showings {
		if !s.Same(*q.Current()) {
			rest.showings = append(rest.showings, s)
		}
		if i == q.at {
			rest.at = len(rest.showings)
		}
	}
	return rest
}

// Place counts the current drill from 1 among the different ones. It is 0 for one that comes again.
func (q Queue) Place() (number, total int) {
	_, total = q.Score()
	if q.showings[q.at].again {
		return 0, total
	}
	return q.at + 1, total
}

// Score counts the different drills, and those of them that were solved at the first try.
func (q Queue) Score() (right, total int) {
	for _, s := range q.showings {
		if !s.again {
			total++
		}
		if !s.again && s.right {
			right++
		}
	}
	return right, total
}

// Asked counts the different drills that have been answered or skipped.
func (q Queue) Asked() (count int) {
	for i, s := range q.showings {
		if !s.again && (s.answered || i < q.at) {
			count++
		}
	}
	return count
}
