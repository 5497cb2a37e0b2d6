package book

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"ghostdrop/game/rules"
)

const wellFile = `// A comment.
opener: Low double
also: LD
step:
OO......OO
OO......OO
step: double
##IIIIOO##
##IIIIOO##
`

func TestAPlayersFileAddsAndReplacesOpeners(t *testing.T) {
	b := must(Builtin().With([]byte(wellFile + strings.Replace(wellFile, "Low double", "tki", 1))))
	if len(b.Openers) != len(Builtin().Openers)+1 || b.Openers[0].Name != "tki" || named("TKI").Name != "TKI" {
		t.Fatalf("the book has %d openers, and begins with %s", len(b.Openers), b.Openers[0].Name)
	}
	line, steps, err := must(b.Find("low-double")).Furthest(ctx, rules.Guideline(), piecesOf("OOIIO"))
	if err != nil || steps != 2 || line.Reach != Finished {
		t.Errorf("it builds %d steps, with %+v and %v", steps, line, err)
	}
}

func TestHowAFileWasSavedChangesNothing(t *testing.T) {
	wide := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(wellFile)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := must(parse([]byte(wellFile))).Openers[0]
	for name, file := range map[string]string{
		"mark and CRLF": "\uFEFF" + strings.ReplaceAll(wellFile, "\n", "\r\n"),
		"UTF-16":        string(wide),
		"blank lines":   strings.ReplaceAll(wellFile, "\n", " \n\n\t"),
		"lower case":    strings.ToLower(wellFile),
		"upper case":    strings.ToUpper(wellFile),
		"other marks":   strings.NewReplacer("......", "…___", "##I", "|xG I").Replace(wellFile),
		"no last line":  strings.TrimSpace(wellFile),
	} {
		b, err := parse([]byte(file))
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		same := func(a, b Step) bool { return a.Clear == b.Clear && slices.Equal(a.Forms[0].Rows, b.Forms[0].Rows) }
		got := b.Openers[0]
		if !strings.EqualFold(got.Name, want.Name) || !slices.EqualFunc(got.Steps, want.Steps, same) {
			t.Errorf("%s: it reads as %+v", name, got)
		}
	}
}

func TestAMistakeNamesItsLine(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(wellFile, from, to, 1) }
	for _, c := range [][2]string{
		{"", "has no opener"},
		{"step:", `line 1: "step:" belongs to an opener`},
		{change("also", "alos"), `line 3: unknown keyword "alos": did you mean "also"?`},
		{change("// A", "# A"), `line 1: "# A comment." is no row`},
		{change("step: double", "step: dubble"), `line 7: unknown clear "dubble"`},
		{
			change("step: double", "step: triple"),
			"line 8: in the diagram, the number of full rows is 2, and a triple has 3",
		},
		{change("step: double", "step:"), "line 8: in the diagram, a row is full"},
		{change("step: double", "step: TSD"), "line 8: in the diagram, no T lies in all the full rows"},
		{change("step: double", "step: PC"), "line 7: a perfect clear needs no diagram"},
		{change("OO......OO", "OO.....OO"), "line 5: the row has 9 cells"},
		{change("OO......OO", "OO......OO ........IO"), "line 6: the row has 10 cells, and the one above has 20"},
		{
			change("OO......OO", "OO......O."),
			"line 5: in the diagram, the 7 cells marked O do not make whole O pieces",
		},
		{
			change("OO......OO\nOO", "##......OO\n##"),
			"line 5: in the diagram, the first step begins on an empty field",
		},
		{
			change("##IIIIOO##\n##IIIIOO##", "OOIIIIOO##\nOOIIIIOO##"),
			"line 8: in the diagram, its # cells are not what",
		},
		{
			change("step: double", "or:\nIIII......\nstep: double"),
			"line 8: in the diagram, no diagram of the next step goes on",
		},
		{wellFile + wellFile, `line 11: line 2 has an opener named "Low double" already`},
		{wellFile + "step:\n", "line 10: the step has no diagram"},
		{wellFile + "finish: quad", "line 10: a finish is a T-spin or a perfect clear"},
		{wellFile + "finish: TST", "line 8: in the diagram, it leaves no slot for a T-spin triple"},
		{wellFile + "finish: PC\nstep:", `line 11: "step:" comes after the finish`},
		{"opener: A\nstep:\nIIII......", "line 1: A gives no clear"},
		{"opener: A", "line 1: A has no step"},
		{"opener: " + strings.Repeat("x", 41), "line 1: give the opener a name"},
		{
			"opener: A\nstep:\nIIII...... IIII......\n.......... ..........\nfinish: PC",
			"line 3: in diagram 1 from the left, a piece hangs",
		},
		{strings.Repeat("\n", MaxFileSize+1), "256 KiB"},
	} {
		file, want := c[0], c[1]
		if _, err := Builtin().With([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200q gives %v, want %q", file, err, want)
		}
	}
}

// Its T turns in place under the roof, and never gets to the slot.
func TestADiagramWhoseSpinDoesNotWorkIsRefused(t *testing.T) {
	const file = `opener: Dot
		step:
		........Z.
		I......ZZ.
		IT....JZLL
		ITTSS.JOOL
		ITSS.JJOOL
		step: T-spin triple
		JJ......ZI
		J....LLZZI
		JOO...LZ#I
		#OOSSTL##I
		##SSTT####
		#####T####
		####.#####`
	const want = "line 9: in the diagram, a piece hangs in the air or cannot get to its place, " +
		"or the T makes no T-spin triple"
	if _, err := Builtin().With([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("it gives %v", err)
	}
}
