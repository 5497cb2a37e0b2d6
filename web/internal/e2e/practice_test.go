package e2e

import "testing"

func TestTodaysPracticeStartsANewcomerAndOutlastsAReload(t *testing.T) {
	p, address := newTab(t), newStaticHost(t).address("")
	press := func(key, scene string) {
		p.press(key)
		awaitScene(t, p, scene)
		awaitFrames(t, p, 2)
	}
	openPlan := func() state {
		p.start(address)
		awaitScene(t, p, "title")
		press("ArrowDown", "title")
		press("Enter", "train")
		press("Enter", "today")
		s := await(t, p, "the plan", func(s state) bool { return s.Lines > 0 })
		awaitFrames(t, p, 2)
		return s
	}
	openPlan()
	press("Enter", "lesson")
	p.press("ArrowRight", "ArrowRight", "Space")
	await(t, p, "the first task's end", func(s state) bool { return s.Over && s.Pieces == 1 })
	press("Escape", "today")
	press("ArrowRight", "today")
	p.press("Enter") // skips the step
	await(t, p, "a step behind", func(s state) bool { return s.Pieces == 1 })
	if s := openPlan(); s.Pieces != 1 {
		t.Errorf("after a reload, %d steps of %d are behind", s.Pieces, s.Lines)
	}
}
