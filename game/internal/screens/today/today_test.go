package today_test

import (
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/insight/journal"
	"ghostdrop/game/internal/learn/today"
	"ghostdrop/game/internal/learn/trainer"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

// confirm presses Enter, or the pad's A, or taps a label.
func confirm(d *apptest.Driver, label string) {
	d.T.Helper()
	d.SendAfter(30*apptest.Tick, input.Frame{})
	switch d.ExpectTexts(label); {
	case d.Display.Touch:
		d.Click(label)
	case d.Frame.UI.Device == input.Pad:
		d.Tap(input.PadA)
	default:
		d.Keys(ebiten.KeyEnter)
	}
	d.Wait(1)
}

func openPlan(d *apptest.Driver, label string) {
	d.OpenTrain()
	d.Wait(1)
	confirm(d, label)
	d.Await("the plan", func() bool { return !d.State().Paused })
	d.Wait(1)
}

// giveUpPuzzles skips each puzzle of a step.
func giveUpPuzzles(d *apptest.Driver) {
	for d.State().Scene != "today" {
		d.Await("a puzzle", d.Board().Hand.Moving)
		d.Wait(1)
		d.Keys(ebiten.KeyN)
	}
	d.Wait(1)
}

func TestANewcomerIsLedThroughThreeLessonsToAnEnding(t *testing.T) {
	displays := map[string]apptest.Display{"keys": apptest.Small, "pad": apptest.Desktop, "touch": apptest.Phone}
	for name, on := range displays {
		t.Run(name, func(t *testing.T) {
			d := apptest.Start(t, on, store.Memory(), app.Options{})
			if name == "pad" {
				d.Tap(input.PadB)
			}
			openPlan(d, "Start")
			d.Inspect("today-newcomer", false)
			for i, lesson := range []string{"Stacking flat", "Quads", "A first T-spin"} {
				confirm(d, []string{"Start", "Next step"}[min(i, 1)])
				d.Expect("lesson")
				for d.ExpectTexts(lesson); d.State().Scene == "lesson"; {
					d.FinishTask()
					d.Wait(1)
					confirm(d, map[bool]string{false: "Next", true: "Finish"}[d.Shows("Finish")])
				}
			}
			if d.ExpectTexts("About 1 minute to go"); (name == "pad") != (d.Frame.UI.Device == input.Pad) {
				t.Errorf("the device is %v", d.Frame.UI.Device)
			}
			confirm(d, "Next step")
			giveUpPuzzles(d)
			d.Inspect("today-done", false)
			d.ExpectTexts("Done for today", "0 of 2 right")
			d.Click("←")
			d.Await("the day's state", func() bool { return d.Shows("Done for today") })
		})
	}
}

func TestEachStepOpensItsPracticeAndGoesOnAfterARestart(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	opener, habit := book.Builtin().Openers[0].Name, insight.CoversGarbage
	for i := range 2 {
		start := apptest.SlotStart(t)
		start.Position.Goal.Rows += i
		d.Drills().Keep(drill.New(start, apptest.CapTheSlot, drill.Source{}, time.Now()))
	}
	day := today.DayOf(time.Now())
	d.Diary().Begin(today.Plan{Day: day, Steps: []today.Step{
		{Kind: today.Finesse, Count: 3}, {Kind: today.Drills, Count: 2},
		{Kind: today.Puzzles, Subject: "dig", Habit: habit.String(), Count: 1, Easy: true},
		{Kind: today.Opener, Subject: "gone from the book", Count: 2}, {Kind: today.Opener, Subject: opener, Count: 1},
	}})
	openPlan(d, "Start")
	confirm(d, "Start")
	d.FollowGhost()
	d.Keys(ebiten.KeyEscape)
	d.ExpectTexts("2 to go", habit.Title())

	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{})
	openPlan(d, "Go on")
	for _, d.Display = range apptest.Displays {
		d.Inspect("today", false)
	}
	d.Display = apptest.Desktop
	confirm(d, "Go on")
	for range 2 {
		d.FollowGhost()
	}
	confirm(d, "Go on")
	d.ExpectTexts("3 of 3 right")

	confirm(d, "Next step")
	d.Click("↻", "↻")
	d.ClickAt(d.InCell(2, 1))
	d.AwaitVerdict()
	d.Click("Next drill", "Skip")
	d.ExpectTexts("1 of 2 right")

	confirm(d, "Next step")
	giveUpPuzzles(d)
	if _, noted := journal.In(d.Store).Practised()[habit]; !noted {
		t.Error("insights are not told that the habit was practised")
	}

	confirm(d, "Next step")
	d.ExpectTexts("nothing left to ask")
	confirm(d, "Next step")
	for d.Expect("opener-practice"); !d.State().Over; d.Wait(1) {
		if d.Await("the guide", func() bool { return !d.State().Paused }); !d.State().Over {
			d.FollowGhost()
		}
	}
	confirm(d, "Finish")
	d.ExpectTexts("Done for today", "1 of 1 right")
	if p := d.Diary().Progress(); p.Streak(day) != 1 || trainer.MemoryIn(d.Store).Records()[opener].Clean != 1 {
		t.Errorf("the diary has %+v", p)
	}

	d.Frame.Toasts = nil
	d.Click("Do more")
	d.Await("another plan", func() bool { return d.Shows("Stacking flat") })
}

func TestAPlanHasTheDrillsThatAreDueAndTheOpenersBeingLearnt(t *testing.T) {
	d, opener := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{}), book.Builtin().Openers[2].Name
	for _, lesson := range []string{"flat", "quads", "t-spin"} {
		d.Diary().Pass(lesson)
	}
	d.Drills().Keep(drill.New(apptest.SlotStart(t), apptest.CapTheSlot, drill.Source{}, time.Now()))
	trainer.MemoryIn(d.Store).Note(opener, trainer.WholeShape, 0, time.Now())
	openPlan(d, "Start")
	d.ExpectTexts("1 drill", opener+" · 2 runs", "puzzles")

	// All of it is merged into another device's.
	d.Click("Skip step")
	backup, err := d.Profile.Export()
	if err != nil {
		t.Fatal(err)
	}
	other := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	other.Diary().Begin(today.Plan{Day: "2020-01-01", Steps: []today.Step{{Kind: today.Drills, Count: 1}}})
	other.Send(input.Frame{Pasted: string(backup)})
	other.Await("the import", func() bool { return other.Shows("Imported") })
	if p := other.Diary().Progress(); len(p.Passed) != 3 || !p.Plan.Steps[0].Skipped {
		t.Errorf("the other device has %+v", p)
	}
}
