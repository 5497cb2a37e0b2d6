package keylog_test

import (
	"fmt"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/keylog"
	"ghostdrop/game/rules"
)

func TestPressesAreToldFromRepeats(t *testing.T) {
	start := engine.Start{Position: rules.NewPosition(rules.Guideline())}
	for _, piece := range []rules.Piece{rules.S, rules.T, rules.O} {
		start.Position.Reveal(piece)
	}
	handling := engine.Handling{ShiftDelay: 100, ShiftRepeat: 50}
	e := engine.New(engine.Config{Mode: engine.Zen, Start: &start, Handling: handling})
	recorder := keylog.NewRecorder(e.Piece(), 0)
	var logs []string
	e.OnEvent = func(event engine.Event) {
		if recorder.Note(&event, e.Piece(), e.Ticks()); event.Kind != engine.Locked {
			return
		}
		log, text := recorder.Lock(e.Ticks()), ""
		for _, a := range log.Placed() {
			text += fmt.Sprintf("%d %v x%d, ", a.Button, a.Auto, a.From.X)
		}
		logs = append(logs, fmt.Sprintf("%s%d %d", text, log.First, log.Presses()))
	}
	wait := func(ticks int) {
		for range ticks {
			e.Tick()
		}
	}
	e.Tap(engine.Right) // for the S, which is then held
	e.Tap(engine.Hold)
	e.Tap(engine.Clockwise)
	e.Press(engine.Left)
	wait(11)
	e.Tap(engine.HardDrop) // with the key still down, so that it carries the O along
	wait(3)
	e.Tap(engine.HardDrop)

	want := "[4 false x4, 0 false x4, 0 true x3, 0 true x2, 3 false x1, 2 [4 0 3] 0 true x4, 3 false x3, 0 [3]]"
	if got := fmt.Sprint(logs); got != want {
		t.Errorf("the logs are\n%s, want\n%s", got, want)
	}
}
