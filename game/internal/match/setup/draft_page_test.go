package setup

import (
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/rules"
)

func TestFullRowsOfADiagramClearFirst(t *testing.T) {
	for _, c := range []struct {
		drawn, want []string
		note        string
	}{
		{[]string{"LL........", "GGGG.GGGGG"}, []string{"LL........", "GGGG.GGGGG"}, ""},
		{[]string{"IIIIGGGGGG"}, nil, "The diagram's full row was cleared first."},
		{
			[]string{"LL........", "GGGTTTGGGG", "GGGGTGGGGG", "G.GGGGGGGG"}, []string{"LL........", "G.GGGGGGGG"},
			"The diagram's 2 full rows were cleared first.",
		},
	} {
		page := fumen.Page{Board: c.drawn}
		draft := DraftOfPage(rules.Guideline(), []fumen.Page{page}, 0)
		got := draft.Start().Colors
		slices.Reverse(got)
		if note := PageNote(page); !slices.Equal(got, c.want) || note != c.note {
			t.Errorf("%v gives %v and %q", c.drawn, got, note)
		}
	}
}

func TestAPositionMayBeAFumenOrATypedBoard(t *testing.T) {
	for _, text := range []string{"see v115@bhA8AeH8JeAgH !", "1\nX_XXXXXXXX", "|X XXXXXXXX|"} {
		if pages, err := PagesOf(text); len(pages) != 1 || !slices.Equal(pages[0].Board, []string{"G.GGGGGGGG"}) {
			t.Errorf("%q gives %v and %v", text, pages, err)
		}
	}
	for text, want := range map[string]string{
		"": "not a fumen", "hello\nthere": "not a fumen", "v115@bh": "breaks at", "xxoooooooo\nxxxoxxxxxx": "either could be the empty cell",
	} {
		if _, err := PagesOf(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
