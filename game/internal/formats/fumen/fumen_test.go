package fumen

import (
	"bytes"
	"encoding/json"
	"net/url"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

type vector struct {
	Fumen string `json:"fumen"`
	Pages any    `json:"pages"`
}

// vectors were decoded by the npm package tetris-fumen 1.1.3.
func vectors(t testing.TB, file string) (all []vector) {
	data, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(data) {
		var v vector
		if err := json.Unmarshal(line, &v); err != nil {
			t.Fatal(err)
		}
		all = append(all, v)
	}
	return all
}

// flags.jsonl adds rising garbage, mirroring, unlocked pieces and queues that run over many pages;
// unusual.jsonl adds v110, fields that overshoot, pieces through a wall and changed characters.
func allVectors(t testing.TB) []vector {
	return slices.Concat(vectors(t, "fumen.jsonl"), vectors(t, "flags.jsonl"), vectors(t, "unusual.jsonl"))
}

func mustDecode(t *testing.T, text string) []Page {
	t.Helper()
	pages, err := Decode(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return pages
}

func TestVectorsDecodeExactly(t *testing.T) {
	for _, v := range allVectors(t) {
		text, _ := json.Marshal(mustDecode(t, v.Fumen))
		var got any
		if err := json.Unmarshal(text, &got); err != nil || !reflect.DeepEqual(got, v.Pages) {
			t.Errorf("%s:\n got %v\nwant %v", v.Fumen, got, v.Pages)
		}
	}
}

func TestEncodingMatchesTheVectorsCharacterForCharacter(t *testing.T) {
	for _, v := range vectors(t, "fumen.jsonl") {
		if got, err := Encode(mustDecode(t, v.Fumen)); got != v.Fumen {
			t.Errorf("got %s, %v\nwant %s", got, err, v.Fumen)
		}
	}
}

func TestLinksAndUntidyCopies(t *testing.T) {
	for _, v := range vectors(t, "fumen.jsonl") {
		data := strings.TrimPrefix(v.Fumen, "v115@")
		want := mustDecode(t, v.Fumen)
		for _, text := range []string{
			"https://fumen.zui.jp/?" + v.Fumen + "#english.js",
			"https://harddrop.com/fumen/?m115@" + data,
			"<https://harddrop.com/fumen/?D115@" + data + ">",
			"https://knewjade.github.io/fumen-for-mobile/#?lng=en&d=" + v.Fumen + "&screen=list",
			"https://example.org/?fumen=" + url.QueryEscape(v.Fumen),
			url.QueryEscape(url.QueryEscape(v.Fumen)),
			"\uFEFF \"" + strings.ReplaceAll(v.Fumen, "?", "\r\n\u200B") + "\"\t\n",
			strings.Join(strings.Split(v.Fumen, ""), " "),
		} {
			if !reflect.DeepEqual(mustDecode(t, text), want) {
				t.Errorf("%s reads differently", text)
			}
		}
	}
}

func TestAFumenIsFoundInAMessage(t *testing.T) {
	for _, v := range append(vectors(t, "fumen.jsonl"), vectors(t, "unusual.jsonl")[:5]...) {
		want := mustDecode(t, v.Fumen)
		for _, message := range []string{
			"see @@ for the setup", "@@!", "[@@]", "(@@), then a PC", "is it @@? or not", "@@'s fine", "**@@** wdyt", "これ@@です",
			"@@ is it fun", // these words make a page that overshoots
			"@@ floor",     // and this one, a page with every cell filled
			"[url=https://fumen.zui.jp/?@@]opener[/url]", `<a href="https://fumen.zui.jp/?@@">here</a>`,
			"[@@](https://fumen.zui.jp/?@@)", "@@\nagain: @@", "from dev110@example.org: @@\n\nhttps://example.org/openers",
			"https://example.org/?d=@@&before=v115@bhglAtAeAtS4i0JeAgH",
		} {
			text := strings.ReplaceAll(message, "@@", v.Fumen)
			if got, err := Decode(text); !reflect.DeepEqual(got, want) {
				t.Errorf("%s: got %d pages of %d, and %v", text, len(got), len(want), err)
			}
		}
	}
	if got := mustDecode(t, "v115@vhAAgH is it fun"); len(got) != 1 {
		t.Errorf("words after an empty field made %d pages", len(got))
	}
}

func TestErrorsSayWhereItBreaks(t *testing.T) {
	for text, want := range map[string]string{
		"":                                      "not a fumen",
		"v105@7eEfYpB":                          "version 105",
		"v115@":                                 "character 5, on page 1: it ends too early",
		"v115@vhC+NJCjBB":                       "character 15, on page 3: it ends too early",
		"  v115%40vhC+NJ!jBBvB":                 `character 16, on page 2: '!' does not belong`,
		"v115@AAvh":                             "character 7, on page 1: a cell has a colour",
		"try v115@vhAAgH or v115@vhC+NJCjBBvB":  "one fumen at character 5 and another at character 20",
		"v115@vhAAgH\nzgB8g0ywBtglC8i0R4BtE8R4": "on page 2: it ends too early",
		"v115@vhAAgH!gB8g0ywBtglC8i0R4BtE8R4ilD8":      "on page 2: '!' does not belong",
		strings.Repeat("v", 1<<21):                     "limit",
		"v115@" + strings.Repeat("vhAAgH", MaxPages+1): "more than 5000 pages",
	} {
		if _, err := Decode(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %q", text, err, want)
		}
	}
}

func TestPiecesComeFromTheQueueCommentOrTheLaterPages(t *testing.T) {
	comment := QueueComment(rules.S, []rules.Piece{rules.T, rules.I, rules.O})
	if hold, queue := Pieces([]Page{{Comment: comment}}, 0); comment != "#Q=[S](T)IO" || hold != rules.S || !slices.Equal(queue, []rules.Piece{rules.T, rules.I, rules.O}) {
		t.Errorf("%s gives %v and %v", comment, hold, queue)
	}
	if hold, queue := Pieces(mustDecode(t, "v115@vhC+NJCjBBvB"), 1); hold != rules.NoPiece || !slices.Equal(queue, []rules.Piece{rules.L, rules.I}) {
		t.Errorf("got %v and %v", hold, queue)
	}
}

func TestOnlyPiecesThatLockAreQueued(t *testing.T) {
	at := func(piece rules.Piece, y int8) *rules.Placement { return &rules.Placement{Piece: piece, X: 4, Y: y} }
	text, err := Encode([]Page{
		{Piece: at(rules.T, 9), Unlocked: true}, {Piece: at(rules.T, 5), Unlocked: true}, {Piece: at(rules.T, 0)}, {Piece: at(rules.I, 2)},
	})
	if _, queue := Pieces(mustDecode(t, text), 0); err != nil || !slices.Equal(queue, []rules.Piece{rules.T, rules.I}) {
		t.Errorf("got %v and %v", queue, err)
	}
}

func TestARemarkAfterTheQueueIsNotPieces(t *testing.T) {
	for _, comment := range []string{"#Q=[](T)SZ solve it", "#Q=[](T)SZ is lost", "#Q=[] (T) S Z", "#Q=[](t)s z", "#Q=[](T)sz", "#Q=[](T)SZ;I"} {
		if _, queue := Pieces([]Page{{Comment: comment}}, 0); !slices.Equal(queue, []rules.Piece{rules.T, rules.S, rules.Z}) {
			t.Errorf("%s gives %v", comment, queue)
		}
	}
}

func TestWhatDoesNotFitIsRefused(t *testing.T) {
	for want, page := range map[string]Page{
		"taller":  {Board: strings.Fields(strings.Repeat("#......... ", Height+1))},
		"cells":   {Board: []string{"###"}},
		"outside": {Piece: &rules.Placement{Piece: rules.T}},
		"comment": {Comment: strings.Repeat("é", 2000)},
	} {
		if _, err := Encode([]Page{page}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Whatever decodes must survive being written and read again.
func FuzzDecode(f *testing.F) {
	for _, v := range allVectors(f) {
		f.Add(v.Fumen)
	}
	f.Add("v115@" + strings.Repeat("vhAAgH", 200)) // more repeats than one counter holds
	f.Fuzz(func(t *testing.T, text string) {
		pages, err := Decode(text)
		if err != nil {
			return
		}
		Pieces(pages, 0)
		if slices.ContainsFunc(pages, func(p Page) bool { return p.Piece != nil && !inField(*p.Piece) }) {
			return // read, but never written
		}
		again, err := Encode(pages)
		if err != nil && strings.Contains(err.Error(), "comment") || len(again) > maxText {
			return // escaping can lengthen a comment past the limit
		}
		if !reflect.DeepEqual(mustDecode(t, again), pages) {
			t.Errorf("%s became %s", text, again)
		}
	})
}
