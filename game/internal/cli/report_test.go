//go:build !js

package cli

import (
	"encoding/json"
	"testing"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

func TestReasonsAndHabitsArePrintedWithTheirKinds(t *testing.T) {
	holes := catalogue.MoreHoles.With(catalogue.Values{Count: 1, Pieces: 6, Against: catalogue.BetterLine})
	slow := coach.Habit{Message: catalogue.SlowPieces.With(catalogue.Values{})}
	expect := func(report any, want string) {
		if got, err := json.Marshal(report); err != nil || string(got) != want {
			t.Errorf("%v: got %s, want %s", err, got, want)
		}
	}
	expect(reasonsReport([]coach.Reason{{Message: holes, Step: 5, Cells: rules.Board{3: 0b10}}}),
		`[{"kind":"more_holes","values":{"above_garbage":false,"against":"better","count":1,"other":0,"pieces":6},`+
			`"text":"Leaves 1 hole after 6 pieces; the better move leaves none","line":0,"step":5,"cells":[[3,1]]}]`)
	expect(habitsReport([]coach.Habit{slow}),
		`[{"kind":"slow_pieces","values":{"count":0,"lost":0},"text":"No piece was much slower than usual."}]`)
}
