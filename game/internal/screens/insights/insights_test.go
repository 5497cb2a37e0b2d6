package insights_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/insight/insighttest"
	"ghostdrop/game/internal/learn/insight/journal"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

var me = library.Person{library.Here}

// games has a player with a habit play one game a day. Their rival is ada.
func games(p insighttest.Player, mode engine.Mode, count, pieces int) (given []files.File) {
	for day := range count {
		r := p.Play(engine.Config{Mode: mode, Seed: uint64(day), Rules: rules.League()}, pieces)
		if r.Time = insighttest.Day(day).Unix(); r.Rival != nil {
			r.Rival.Player = "ada"
		}
		given = append(given, files.File{Name: fmt.Sprint(mode, day, ".replay.json"), Data: r.Marshal()})
	}
	return given
}

// withCoveredCells has reviewed games of a player who leaves holes.
func withCoveredCells(t *testing.T) *apptest.Driver {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.AddGames(games(insighttest.Player{Habit: insight.CoversCells, Rate: 0.2}, engine.Versus, 9, 50)...)
	d.ReviewGames(me)
	return d
}

func open(d *apptest.Driver, who library.Person) {
	d.T.Helper()
	d.OpenInsights(who)
	awaitCount(d)
}

func awaitCount(d *apptest.Driver) {
	d.T.Helper()
	d.Expect("insights")
	d.Await("the count", func() bool { return d.State().Over })
}

func TestAHabitLeadsToItsExamplesItsDrillsAndItsPuzzles(t *testing.T) {
	d := withCoveredCells(t)
	open(d, me)
	d.ExpectTexts("Am I improving?", "Why do I lose?", "leaving holes and overhangs")
	d.Click("What should I practise")
	d.ExpectTexts("1. Leaving holes and overhangs")

	d.Click("Habits")
	d.Keys(ebiten.KeyArrowDown, ebiten.KeyArrowDown, ebiten.KeyArrowLeft, ebiten.KeyArrowLeft, ebiten.KeyArrowLeft)
	d.Keys(ebiten.KeyEnter)
	d.Settle()
	timeline := d.Board().Timeline
	game, turn := timeline.Cursor.Game, timeline.Index()
	d.Await("its verdict", func() bool { return game.Verdicts[turn] != nil })
	if h, blamed := insight.HabitOf(game.Verdicts[turn]); !blamed || h != insight.CoversCells {
		t.Errorf("the example opens on piece %d, whose idea is %q", turn+1, game.Verdicts[turn].Idea.Kind)
	}
	example := game.Turns[turn].Position
	d.Keys(ebiten.KeyEscape)
	awaitCount(d)
	if d.Shows("You have practised it") {
		t.Error("a look at an example counts as practice")
	}

	d.Keys(ebiten.KeyArrowDown, ebiten.KeyEnter)
	d.Await("the drills", func() bool { return d.State().Scene == "drill" })
	if got := d.Cursor().Moment().Position; got.Board != example.Board || got.Queue != example.Queue {
		t.Errorf("the first drill is %q, and not the first example", got.Board.Lines())
	}
	d.Keys(ebiten.KeyEscape)
	awaitCount(d)
	d.ExpectTexts("You have practised it")
	if when := journal.In(d.Store).Practised()[insight.CoversCells]; time.Since(when) > time.Hour {
		t.Errorf("it was practised at %v", when)
	}
	d.Click("Quad puzzles")
	d.Expect("puzzle")
}

func TestACauseOpensTheLosersField(t *testing.T) {
	d := withCoveredCells(t)
	open(d, me)
	d.Click("Losses")
	below := d.Find("Why you lose")
	below.Y += 40
	d.ClickAt(below)
	d.Settle()
	if game := d.Board().Timeline.Cursor.Game; !game.ToppedOut || game.Skill() == skill.Engine {
		t.Errorf("the board has a game with top-out %v, at the level %v", game.ToppedOut, game.Skill())
	}
}

func TestFiguresShowAtOnceAndHabitsOnceTheyAreReviewed(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{})
	open(d, me)
	d.ExpectTexts("There is no game of yours yet")
	d.AddGames(games(insighttest.Player{Habit: insight.Pauses, Rate: 0.2}, engine.Zen, 2, 90)...)
	d.Await("the figures", func() bool { return d.Shows("The coach is reviewing: 0 of 2") })
	d.ExpectTexts("Too few games to tell", "No habit can be named yet")
	d.ReviewGames(me)
	d.Await("the verdicts", func() bool { return !d.Shows("No habit can be named yet") })
	if d.Shows("is reviewing") {
		t.Error("the review never ends")
	}
}

func TestEveryTabFitsEveryDisplayAndKeysReachItsEnd(t *testing.T) {
	first := withCoveredCells(t)
	first.AddGames(games(insighttest.Player{Habit: insight.Pauses, Rate: 0.2}, engine.Sprint, 3, 200)...)
	ends := map[string]string{
		"Summary": "Quad puzzles", "Habits": "A rate counts", "Progress": "The large figure", "Losses": "An arrow marks",
	}
	for _, on := range []apptest.Display{apptest.Desktop, apptest.Small, apptest.Phone, apptest.Sideways} {
		t.Run(on.Name, func(t *testing.T) {
			d := apptest.Start(t, on, first.Store, app.Options{})
			d.Settle()
			open(d, me)
			for tab, end := range ends {
				d.Click(tab)
				d.Inspect("insights-"+strings.ToLower(tab), false)
				for presses := 0; !d.Shows(end); presses++ {
					if d.Tap(input.PadDown); presses > 40 {
						t.Fatalf("the pad does not reach %q", end)
					}
					d.Wait(1)
				}
			}
			d.Click("←")
			open(d, me)
			d.Click("Versus")
			awaitCount(d)
			d.ExpectTexts("Sprint, 40 lines: 3 games", "won back from pauses")
			d.Click("Time")
			d.Inspect("insights-time", false)
		})
	}
}

func TestAHabitOfTheHandsLeadsToFinessePractice(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.AddGames(games(insighttest.Player{Habit: insight.ExtraPresses, Rate: 0.5}, engine.Sprint, 3, 130)...)
	d.ReviewGames(me)
	open(d, me)
	d.Click("Finesse practice")
	d.Expect("finesse")
}
