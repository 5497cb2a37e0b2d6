package setup

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"net/url"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/positionfile"
	"ghostdrop/game/internal/storage/positionfile/positiontest"
	"ghostdrop/game/rules"
)

func linkTo(t *testing.T, d Draft) string {
	t.Helper()
	text, err := d.Fumen()
	if err != nil {
		t.Fatal(err)
	}
	return "https://example.com/?fumen=" + url.QueryEscape(text) + d.LinkParameters()
}

func opened(t *testing.T, text string) *engine.Start {
	t.Helper()
	link, err := ReadLink(text)
	if err != nil {
		t.Fatal(err)
	}
	return new(link.Draft(rules.Guideline(), 0)).Start()
}

// wholeStart has all that a fumen cannot hold, under rules that are none of ours.
func wholeStart() *engine.Start {
	s := positiontest.Samples()[1]
	s.Position.Rules.Attacks = rules.AttackRules{Table: rules.MultiplierAttack, Chaining: true, AllClear: 10}
	s.Position.HoldUsed, s.Ticks = true, 9000
	s.Waiting = []rules.Packet{{Rows: 3, Column: 2}, {Rows: 1, Delay: 7}}
	return s
}

func TestALinkOpensTheSamePositionWithNoPiecesButThoseInSight(t *testing.T) {
	for _, want := range []*engine.Start{positiontest.Samples()[0], wholeStart()} {
		dealt := *want
		dealt.Script = slices.Repeat([]rules.Piece{rules.S, rules.I}, 100)
		draft := DraftOf(&dealt)
		if got := draft.Start(); !reflect.DeepEqual(got, &dealt) {
			t.Errorf("the draft itself plays on as %+v", got)
		}
		link := linkTo(t, draft)
		if got := opened(t, "Look: "+link+". Nice?"); !reflect.DeepEqual(got, want) || len(link) > 450 {
			t.Errorf("%s opens\n%+v, not\n%+v", link, got, want)
		}
	}
}

func TestALinkHasNoMoreParametersThanItNeeds(t *testing.T) {
	d := NewDraft(rules.Guideline())
	d.Queue, d.Hold, d.Cells[0][0] = []rules.Piece{rules.T, rules.I}, rules.O, GarbageCell
	if got := d.LinkParameters(); got != "" {
		t.Errorf("a plain diagram has %q", got)
	}
	d.SetRules(rules.League())
	if got := d.LinkParameters(); got != "&rules=league" {
		t.Errorf("under league it has %q", got)
	}
	d.Goal = rules.DigGoal
	if got := opened(t, linkTo(t, d)); !reflect.DeepEqual(got, d.Start()) || got.Position.Goal.Rows != 1 {
		t.Errorf("with a goal it opens as %+v", got)
	}
}

func sampleLink(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("testdata/link-version1.txt")
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(data))
}

func TestAReleasedLinkStillOpens(t *testing.T) {
	if got := opened(t, sampleLink(t)); !reflect.DeepEqual(got, wholeStart()) {
		t.Errorf("it opens as %+v", got)
	}
}

func TestADamagedOrOversizedLinkSaysSo(t *testing.T) {
	link := sampleLink(t)
	head, state, _ := strings.Cut(link, positionParameter)
	for i := range len(state) {
		other := state[:i] + map[bool]string{true: "B", false: "A"}[state[i] == 'A'] + state[i+1:]
		for _, damaged := range []string{state[:i], other} {
			_, err := ReadLink(WithPosition(head, damaged))
			// Some bits are only padding.
			harmless := err == nil && reflect.DeepEqual(opened(t, WithPosition(head, damaged)), wholeStart())
			if !harmless && (err == nil || !strings.Contains(err.Error(), "damaged")) {
				t.Fatalf("%q gives %v", damaged, err)
			}
		}
	}
	var bomb bytes.Buffer
	w := zlib.NewWriter(&bomb)
	_, _ = w.Write(make([]byte, 1<<20))
	_ = w.Close()
	for text, want := range map[string]string{
		strings.Repeat("A", positionfile.MaxText+1):        "limit of 4096",
		base64.RawURLEncoding.EncodeToString(bomb.Bytes()): "more than any position",
	} {
		if _, err := ReadLink(WithPosition(head, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestPaintedFullRowsClearBeforeTheFirstPiece(t *testing.T) {
	d := NewDraft(rules.Guideline())
	d.fill([]string{"GGGGGGGGGG", "G.GGGGGGGG", "IIIIGGGGGG", "LL........"}, rules.NoPiece, []rules.Piece{rules.O})
	d.Goal = rules.DigGoal
	start := d.Start()
	if !slices.Equal(start.Colors, []string{"G.GGGGGGGG", "LL........"}) || start.Position.Goal.Rows != 1 {
		t.Errorf("it starts as %+v", start)
	}
	if !reflect.DeepEqual(opened(t, linkTo(t, d)), start) || d.AsPainted().Position.Board.Top() != 4 {
		t.Error("the link differs, or the rows are no longer painted")
	}
}
