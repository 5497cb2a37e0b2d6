package paint

// Tip is a sentence that explains a part of the frame, to be shown when that part is pointed at.
type Tip struct {
	Area Rect
	Text string
}

// Explain gives a part of this frame a sentence. Where parts overlap, the last one counts.
// The canvas only collects them, so that whatever draws can explain itself; package ui shows them.
func (c *Canvas) Explain(r Rect, sentence string) {
	if seen := r.Intersect(c.toUnits(c.clip)); sentence != "" && seen.W > 0 && seen.H > 0 {
		c.Tips = append(c.Tips, Tip{seen, sentence})
	}
}

// ExplainNothing keeps the tips of what was drawn before out of a part of the frame.
func (c *Canvas) ExplainNothing(r Rect) { c.Tips = append(c.Tips, Tip{Area: r}) }
