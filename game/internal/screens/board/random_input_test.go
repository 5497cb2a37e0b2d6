package board_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

var boardKeys = []ebiten.Key{
	ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeyArrowDown, ebiten.KeySpace, ebiten.KeySpace,
	ebiten.KeyEnter, ebiten.KeyEscape, ebiten.KeyHome, ebiten.KeyEnd, ebiten.KeyDigit1, ebiten.KeyDigit3, ebiten.KeyA, ebiten.KeyB, ebiten.KeyC,
	ebiten.KeyG, ebiten.KeyH, ebiten.KeyN, ebiten.KeyP, ebiten.KeyS, ebiten.KeyT, ebiten.KeyU, ebiten.KeyW, ebiten.KeyX, ebiten.KeyY,
}

// randomInput has several presses in some frames, so that one acts on what another has just closed.
func randomInput(d *apptest.Driver, random *rand.Rand) (f input.Frame) {
	for random.IntN(2) == 0 {
		c := input.Key(boardKeys[random.IntN(len(boardKeys))])
		f.Presses = append(f.Presses, input.Press{Control: c, Down: true}, input.Press{Control: c})
	}
	if random.IntN(2) == 0 {
		at := paint.Point{X: random.Float32() * d.Frame.UI.Bounds().W, Y: random.Float32() * d.Frame.UI.Bounds().H}
		if len(d.Texts) > 0 && random.IntN(2) == 0 {
			at = d.Texts[random.IntN(len(d.Texts))].Box.Center()
		}
		id := random.IntN(2) - 1
		for _, phase := range []input.Phase{input.Moved, input.Down, input.Up}[:1+2*random.IntN(2)] {
			f.Pointers = append(f.Pointers, input.Pointer{ID: id, Phase: phase, At: at})
		}
		f.Wheel = float32(60 * (random.IntN(9) / 8))
	}
	return f
}

// piledGame drops each piece where it enters, until the field is full.
func piledGame(c engine.Config) *engine.Replay {
	g := engine.New(c)
	for range 14 {
		g.Receive(1)
		g.Tick()
		g.Tap(engine.HardDrop)
	}
	return g.Replay()
}

func TestNoInputBreaksTheBoard(t *testing.T) {
	versus := piledMatch()
	one := drill.New(apptest.SlotStart(t), apptest.CapTheSlot, drill.Source{}, time.Now())
	longer := apptest.SlotStart(t)
	longer.Position.Goal.Rows++
	other := drill.New(longer, apptest.CapTheSlot, drill.Source{}, time.Now())
	openers := []func(*apptest.Driver){
		func(d *apptest.Driver) { d.OpenReview(versus) },
		func(d *apptest.Driver) { _ = d.OpenReplay(engine.New(engine.Config{}).Replay()) },
		func(d *apptest.Driver) { d.OpenPosition(apptest.ClutchStart(t)) },
		func(d *apptest.Driver) { d.Practise([]drill.Drill{one, other, one}) },
		func(d *apptest.Driver) {
			sides := []*engine.Engine{engine.New(engine.Config{Mode: engine.Versus}), engine.New(versus.Config)}
			d.OpenMoment(match.New(sides...))
		},
	}
	for _, r := range rules.Rulesets() {
		openers = append(openers, func(d *apptest.Driver) { d.OpenReview(piledGame(engine.Config{Mode: engine.Endless, Rules: r})) })
	}
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
	for seed, open := range openers {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		d.Display = apptest.Displays[seed%len(apptest.Displays)]
		for range 200 {
			if !slices.ContainsFunc([]string{"review", "replay", "editor", "drill"}, func(scene string) bool { return d.State().Scene == scene }) || len(d.Screens()) > 4 {
				closeAll(d)
				open(d)
			}
			d.SendAfter(100*time.Millisecond, randomInput(d, random))
			if b, ok := d.Top().(*board.Board); ok {
				if err := b.Timeline.Cursor.Moment().Position.Validate(); err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
			}
		}
		closeAll(d)
	}
	if unread := d.Store.List("unread"); len(unread) > 0 {
		t.Errorf("the game could not read its own %q", unread)
	}
}

func closeAll(d *apptest.Driver) {
	if screens := d.Screens(); len(screens) > 1 {
		d.Leave(screens[1])
	}
}
