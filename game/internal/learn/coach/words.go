package coach

import (
	"fmt"
	"strconv"
	"strings"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// ClearName names a clear as players do: "T-spin double", "quad", "perfect clear". It is "" if no line cleared.
func ClearName(piece rules.Piece, c rules.Clear) string {
	size := [...]string{"", "single", "double", "triple", "quad"}[min(c.Lines, 4)]
	switch {
	case c.Lines == 0:
		return ""
	case c.Perfect:
		return "perfect clear"
	case c.Spin == rules.MiniSpin && piece == rules.T:
		return "mini T-spin " + size
	case c.Spin != rules.NoSpin:
		return piece.String() + "-spin " + size
	}
	return size
}

func (s *Step) clearName() string { return ClearName(s.Move.Piece, s.Outcome.Clear) }

// MoveName says which piece goes where: "T in columns 3–5", "hold, I in column 10".
func MoveName(m rules.Move) string {
	left, right := rules.Columns, 0
	for _, c := range m.Cells() {
		left, right = min(left, int(c.X)), max(right, int(c.X))
	}
	name := fmt.Sprintf("%v in columns %d–%d", m.Piece, left+1, right+1)
	if left == right {
		name = fmt.Sprintf("%v in column %d", m.Piece, left+1)
	}
	if m.Hold {
		return "hold, " + name
	}
	return name
}

// noteOf says what the last step of a line does.
func noteOf(l *Line) catalogue.Note {
	s, goal := l.last(), l.Steps[0].Before.Goal.Kind
	var parts []string
	add := func(happens bool, format string, args ...any) {
		if happens {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	add(s.Outcome.Lines > 0, "%s", s.clearName())
	add(s.Outcome.Cancelled > 0, "cancels %d", s.Outcome.Cancelled)
	add(s.Outcome.Sent > 0 && playsForAttack(goal), "sends %d", s.Outcome.Sent)
	add(s.Outcome.Lines > 0 && goal == rules.PointsGoal, "scores %s", wording.Count(s.Outcome.Score))
	add(s.dug() > 0 && goal == rules.DigGoal, "digs %d", s.dug())
	add(s.breaksChain() && valuesSpins(goal), "breaks back-to-back")
	add(s.Risen > 0, "takes %s of garbage", wording.Plural(s.Risen, "row"))
	add(l.finishes(), "finishes the game")
	add(s.TopsOut, "tops out")
	if parts == nil {
		return nil
	}
	return catalogue.Note{catalogue.Said(wording.Capital(strings.Join(parts, ", ")))}
}

func playsForAttack(goal rules.GoalKind) bool { return goal == rules.WinGoal || goal == rules.NoGoal }

// valuesSpins is false where only the number of pieces counts.
func valuesSpins(goal rules.GoalKind) bool { return goal != rules.DigGoal && goal != rules.LinesGoal }

// when places a step in its line: "now", "in 3 pieces".
func when(step int) string {
	if step == 0 {
		return "now"
	}
	return "in " + wording.Plural(step+1, "piece")
}

// against ends a sentence with the other line's figure.
func against(n int) string {
	if n == 0 {
		return ", against none"
	}
	return ", against " + wording.Count(int64(n))
}

// withArticle puts "a" or "an" before a name, which may start with a piece's letter.
func withArticle(name string) string {
	if strings.ContainsRune("ILOS", rune(name[0])) {
		return "an " + name
	}
	return "a " + name
}

// columnsOf names the columns that have cells: "column 4", "columns 3, 4 and 7".
func columnsOf(cells *rules.Board) string {
	var names []string
	for x, column := range cells {
		if column != 0 {
			names = append(names, strconv.Itoa(x+1))
		}
	}
	last := len(names) - 1
	if last == 0 {
		return "column " + names[0]
	}
	return "columns " + strings.Join(names[:last], ", ") + " and " + names[last]
}
