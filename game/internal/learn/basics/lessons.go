// Package basics is the lessons for somebody who has never played: stacking flat, quads, and a first
// T-spin. It draws nothing.
package basics

import "slices"

// Lesson is one idea, in tasks that go from shown to unaided.
type Lesson struct {
	ID          string // stored, so it never changes
	Name, About string
	Seconds     int // about how long a newcomer takes
	Tasks       []Task
	Summary     string // what to take into a game
}

// Task is a board and what to do on it.
type Task struct {
	Text   string
	Praise string // once it is done: what has just happened, and why it matters
	Board  []string
	Goal   Goal
	// Pieces is all that the task has. With none it deals, until its goal is reached, pieces that have a good place.
	Pieces string
	Hold   bool
	Guided bool   // it shows each place, and the keys
	Why    string // for a move that loses the goal, where no hole or covered well explains that
}

// Goal is what a task asks for.
type Goal struct {
	Rows  int  // to clear in all, and with no hole left
	Quad  bool // four at once, in the last column
	TSpin bool // a T-spin double
}

// Lessons lists them in their order.
func Lessons() []Lesson { return []Lesson{flat, quads, tSpin} }

// Find is the lesson with an ID.
func Find(id string) (Lesson, bool) {
	all := Lessons()
	i := slices.IndexFunc(all, func(l Lesson) bool { return l.ID == id })
	return all[max(i, 0)], i >= 0
}

const notFilled = "That does not clear both rows, so the piece comes back."

var flat = Lesson{
	ID: "flat", Name: "Stacking flat", About: "Move, turn and drop, and leave no holes.", Seconds: 180,
	Summary: "Leave no holes, fill the lowest place first, and keep the top nearly level. " +
		"Then every piece has somewhere to go.",
	Tasks: []Task{
		{
			Text: "A full row disappears. " +
				"Move the piece above the green ghost with eyes, and drop it. These are the presses:",
			Praise: "Two full rows, gone. " +
				"The game ends when the stack reaches the top, so clearing rows keeps you alive.",
			Board:  []string{"######..##", "######..##"},
			Pieces: "O", Goal: Goal{Rows: 2}, Guided: true, Why: notFilled,
		},
		{
			Text: "Pieces can turn. Turn this one until it points down. " +
				"Its faint outline shows where it would land.",
			Praise: "Always look at the outline before you drop. " +
				"Nothing here falls by itself, so take your time.",
			Board:  []string{"##...#####", "###.######"},
			Pieces: "T", Goal: Goal{Rows: 2}, Guided: true, Why: notFilled,
		},
		{
			Text: "Now with no ghost. Find the one way in which this piece fills the gap.",
			Praise: "Its underside matched the stack, so no empty cell was covered. " +
				"A covered one is called a hole.",
			Board: []string{"#####...##", "#######.##"}, Pieces: "J", Goal: Goal{Rows: 2}, Why: notFilled,
		},
		{
			Text: "A row with a hole cannot clear. " +
				"Place both pieces without making one. The second waits under NEXT.",
			Praise: "The S and the Z leave a hole on level ground. " +
				"They need a step of one cell, so it is good to have one.",
			Board: []string{"#..####..#", "##.####.##"}, Pieces: "ZS", Goal: Goal{Rows: 2},
			Why: "That leaves the rows unfilled. Stand the piece upright, in the gap that has its shape.",
		},
		{
			Text: "Stack by yourself. Fill the lowest place first, " +
				"and keep the top level. A bad move comes back.",
			Praise: "Five rows, and no hole.",
			Goal:   Goal{Rows: 5},
		},
	},
}

const notReady = "Then the I could not clear four rows. Fill the gaps, and keep the last column for the I."

var quads = Lesson{
	ID: "quads", Name: "Quads", About: "Keep a column open, and clear four rows at once.", Seconds: 180,
	Summary: "Stack nine columns flat, keep the last one open, and hold an I for it. " +
		"If the stack gets high, clear any row that you can.",
	Tasks: []Task{
		{
			Text: "Four rows at once is a quad. Stand the long piece, " +
				"the I, upright and drop it down the open column.",
			Praise: "A quad scores twice as much as four single rows, " +
				"and sends a rival four rows where they send none.",
			Board: slices.Repeat([]string{"#########."}, 4), Pieces: "I", Goal: Goal{Quad: true}, Guided: true,
			Why: "The I must stand upright in the last column.",
		},
		{
			Text: "The open column is called the well. " +
				"Fill the other gaps first, and leave the well for the I.",
			Praise: "Nine columns full, and one open: that is all that a quad needs.",
			Board:  []string{"#..##...#.", "#..####.#.", "#########.", "#########."},
			Pieces: "OJI", Goal: Goal{Quad: true},
			Why: notReady,
		},
		{
			Text: "This I has come too early. Hold puts it aside. " +
				"Fill the gap, and then hold again to get the I back.",
			Praise: "Hold keeps one piece for later. An I in hold means that your quad is never far away.",
			Board:  []string{"###..####.", "###..####.", "#########.", "#########."},
			Pieces: "IOS", Goal: Goal{Quad: true},
			Hold: true, Guided: true, Why: "The I is needed once the gap is filled. Follow the keys:",
		},
		{
			Text: "Build one yourself. Stack flat on nine columns and keep the last one open. " +
				"The I comes when you are ready.",
			Praise: "A quad from nothing.",
			Goal:   Goal{Quad: true},
		},
		{
			Text:   "Once more, from an uneven start. Fill the lowest place first.",
			Praise: "That is how most games are played: stack, quad, and stack again.",
			Board:  []string{"##........", "###...##..", "####.####."}, Goal: Goal{Quad: true},
		},
	},
}

const (
	notTurned = "The T must turn once more after it has reached the bottom. Lower it with soft drop, not hard drop."
	noRoof    = "The slot needs a roof over one of its corners, and room for the T to come down beside that."
)

var tSpin = Lesson{
	ID: "t-spin", Name: "A first T-spin", About: "Turn a T into a slot that it cannot fall into.", Seconds: 180,
	Summary: "Look for a gap in the shape of a T, put a roof over one corner, lower the T with its back to the roof, " +
		"and turn it in.",
	Tasks: []Task{
		{
			Text: "The T cannot fall into this slot, but it can turn in. " +
				"Turn it, hold soft drop until it lands, and turn it again.",
			Praise: "That is a T-spin double. It clears only two rows, and sends as many as a quad.",
			Board:  []string{"####......", "###...####", "####.#####"}, Pieces: "T", Goal: Goal{TSpin: true},
			Guided: true, Why: notTurned,
		},
		{
			Text: "Now the roof is on the right. " +
				"Lower the T with its back to the roof, and turn it the same way again.",
			Praise: "Roof on the left: turn right twice. Roof on the right: turn left twice.",
			Board:  []string{".....#####", "###...####", "####.#####"},
			Pieces: "T", Goal: Goal{TSpin: true}, Why: notTurned,
		},
		{
			Text: "With no roof, the T just falls in and is no spin. " +
				"Put a roof over one corner first, and then spin the T in.",
			Praise: "This is the one time when covering an empty cell is good: the T fills it at once.",
			Board:  []string{"###...####", "####.#####"},
			Pieces: "OT", Goal: Goal{TSpin: true}, Guided: true, Why: noRoof,
		},
		{
			Text: "The gap is one cell too wide. " +
				"Find how the Z can narrow it and be the roof too. Then spin the T in.",
			Praise: "An upright S or Z is the most common roof.",
			Board:  []string{"##....####", "####.#####"}, Pieces: "ZT", Goal: Goal{TSpin: true},
			Why: "Stand the Z upright at the left of the gap, so that it hangs over the slot.",
		},
		{
			Text:   "All by yourself: finish both rows but for the slot, make a roof, and spin the T in.",
			Praise: "A T-spin that you built.",
			Board:  []string{"###...##..", "####.###.."}, Pieces: "OLT", Goal: Goal{TSpin: true},
			Why: "Both rows must be full but for the slot, and one corner of the slot needs a roof.",
		},
	},
}
