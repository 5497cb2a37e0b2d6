package ui

// Pick is yes if the condition holds, and otherwise no. It keeps a layout's two cases on one line.
func Pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// Cycle steps through n choices, around the ends.
func Cycle(index, step, n int) int { return ((index+step)%n + n) % n }
