package today

import (
	"slices"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/storage/store"
)

// Progress is all that is remembered.
type Progress struct {
	Plan            Plan     // the last that was begun
	Days            []Day    // on which a plan was finished, in order
	Passed, Skipped []string // lessons
}

// PlanFor is the day's plan if that has been begun, and otherwise a new one.
func (p *Progress) PlanFor(day Day, facts Facts) (plan Plan, begun bool) {
	if p.Plan.Day == day && len(p.Plan.Steps) > 0 {
		return p.Plan, true
	}
	return p.NewPlan(day, facts), false
}

// NewPlan leaves out the lessons that the player has met.
func (p *Progress) NewPlan(day Day, facts Facts) Plan {
	return Make(day, facts, slices.Concat(p.Passed, p.Skipped))
}

// Streak counts the days in a row up to a day, or up to the one before if that has yet to be practised.
func (p *Progress) Streak(day Day) (days int) {
	if !slices.Contains(p.Days, day) {
		day = day.Plus(-1)
	}
	for ; slices.Contains(p.Days, day); day = day.Plus(-1) {
		days++
	}
	return days
}

func union[T ~string](a []T, b ...T) []T {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

// Diary is the stored progress. It holds nothing itself, so it sees what other tabs have done.
type Diary struct{ store *store.Store }

// DiaryIn is the progress of a store.
func DiaryIn(s *store.Store) Diary { return Diary{s} }

// Progress reads the store, so it is not for every frame.
func (d Diary) Progress() Progress {
	var file fileV1
	d.store.Load(fileName, newestVersion, &file)
	return file.live()
}

func (d Diary) update(change func(*Progress)) {
	store.Update(d.store, fileName, newestVersion, func(file *fileV1) {
		p := file.live()
		change(&p)
		*file = newFileV1(&p)
	})
}

// Begin stores a plan, which then stays as it is for its day.
func (d Diary) Begin(plan Plan) {
	plan.Steps = slices.Clone(plan.Steps)
	d.update(func(p *Progress) { p.Plan = Plan{plan.Day, slices.Clone(plan.Steps)} })
}

// Note adds answers to a step of the stored plan.
func (d Diary) Note(step Step, right, asked int) {
	d.change(step, func(s *Step) {
		s.Right, s.Asked = s.Right+right, s.Asked+asked
		s.Skipped = s.Skipped && s.Asked < s.Count
	})
}

// Skip gives up what is left of a step. A lesson that is skipped is not planned again.
func (d Diary) Skip(step Step) { d.change(step, func(s *Step) { s.Skipped = true }) }

// change finds a step by what it is, as another tab may have begun another plan.
func (d Diary) change(step Step, change func(*Step)) {
	d.update(func(p *Progress) {
		same := func(s Step) bool { return s.Kind == step.Kind && s.Subject == step.Subject }
		i := slices.IndexFunc(p.Plan.Steps, same)
		if i < 0 {
			return
		}
		if change(&p.Plan.Steps[i]); step.Kind == Lesson && p.Plan.Steps[i].Skipped {
			p.Skipped = union(p.Skipped, step.Subject)
		}
		if p.Plan.Next() < 0 && p.Plan.Practised() {
			p.Days = union(p.Days, p.Plan.Day)
		}
	})
	d.store.AskOnceToKeep() // a streak is longer than Safari keeps an idle site
}

// Pass remembers a lesson, whether or not a plan asked for it.
func (d Diary) Pass(lesson string) {
	d.update(func(p *Progress) { p.Passed = union(p.Passed, lesson) })
	d.change(Step{Kind: Lesson, Subject: lesson}, func(s *Step) { s.Asked, s.Right, s.Skipped = 1, 1, false })
}

// FileName implements profile.Merger.
func (Diary) FileName() string { return fileName }

// Merge adds a backup's days and lessons, and takes its plan if that is for a later day.
func (d Diary) Merge(backups store.File) error {
	var file fileV1
	if err := datafile.Decode(backups.Data, store.MaxBackupSize, newestVersion, &file); err != nil {
		return err
	}
	d.update(func(p *Progress) {
		theirs := file.live()
		p.Days = union(p.Days, theirs.Days...)
		p.Passed, p.Skipped = union(p.Passed, theirs.Passed...), union(p.Skipped, theirs.Skipped...)
		if theirs.Plan.Day > p.Plan.Day {
			p.Plan = theirs.Plan
		}
	})
	return nil
}
