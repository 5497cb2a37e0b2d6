package lab

import (
	"os"
	"strings"
	"testing"
)

func TestAMatchByTheClockRepeatsAndFavoursTheFasterSide(t *testing.T) {
	const line = "versus ghost-2 ghost-2 --nodes 200 --games 8 --pps 1,4 --json --threads "
	one, two := decode[matchResult](t, run(t, line+"1")), decode[matchResult](t, run(t, line+"2"))
	if one.Match != two.Match || one.Sides[0].Pieces != two.Sides[0].Pieces {
		t.Errorf("one thread gives %+v, and two %+v", one, two)
	}
	if slow, fast := one.Sides[0].Pieces, one.Sides[1].Pieces; one.Losses < 7 || fast < 3*slow {
		t.Errorf("the slower side placed %d pieces to %d, and lost %d of 8", slow, fast, one.Losses)
	}
}

func TestAnOutsideBotIsSeatedByTheClock(t *testing.T) {
	outside := "tbp:'" + os.Args[0] + "' ghostdrop tbp --bot tetrjs"
	const line = "versus --pps 2,3 --nodes 200 --think 1ms --games 1 --pieces 30 --json ghost"
	r := decode[matchResult](t, run(t, line, outside))
	if r.Sides[1].Pieces != 30 || r.Sides[0].Pieces > 23 || r.Sides[1].Forfeits > 0 {
		t.Errorf("got %+v", r.Sides)
	}
}

func TestPacesThatCannotBePlayedAreRefused(t *testing.T) {
	for paces, want := range map[string]string{
		"0": "above 0", "0,0": "above 0", "1,2,3": "for each bot",
		"2,31": "out of range", "-1": "out of range", "NaN": "out of range",
	} {
		_, err := try(t.Context(), "versus dt10 dt10 --pps="+paces)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("--pps %s: got %v, want %q", paces, err, want)
		}
	}
}
