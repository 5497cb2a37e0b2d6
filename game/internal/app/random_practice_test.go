package app_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/basics"
	"ghostdrop/game/internal/match/retry/retrytest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func TestNoInputBreaksPractice(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
	d.Nodes = 50
	d.AddGames(files.File{Name: "lost.replay.json", Data: retrytest.LostRound(t, rules.League(), 1).Marshal()})
	random, fumen, visited := rand.New(rand.NewPCG(1, 0)), apptest.SampleFumen(t), map[string]bool{}
	lesson := func() { d.OpenLesson(basics.Lessons()[random.IntN(3)]) }
	retry := func() {
		d.Await("the games", func() bool { d.OpenLastLoss(); return d.State().Scene != "title" })
		d.Settle()
		d.Click("Start")
	}
	for i := range 80 {
		if open := d.Screens(); len(open) > 1 {
			d.Leave(open[1])
		}
		d.Display, d.Frame.Toasts = apptest.Displays[random.IntN(len(apptest.Displays))], nil
		[]func(){d.OpenTrain, d.OpenToday, d.PractiseFinesse, lesson, retry}[i%5]()
		for frames := 0; frames < 150 && len(d.Screens()) > 1; frames++ {
			d.SendAfter(time.Duration(random.IntN(200))*time.Millisecond, randomInput(d, random, fumen))
			visited[d.State().Scene] = true
		}
	}
	for _, scene := range []string{"train", "today", "finesse", "lesson", "play"} {
		if !visited[scene] {
			t.Errorf("%s is not among %v", scene, visited)
		}
	}
	if unread := d.Store.List("unread"); len(unread) > 0 {
		t.Errorf("the game could not read its own %q", unread)
	}
}
