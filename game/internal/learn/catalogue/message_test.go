package catalogue

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

func TestEnglishSentences(t *testing.T) {
	spin := func(piece rules.Piece, spin rules.Spin, lines uint8) Clear {
		return ClearOf(piece, rules.Clear{Lines: lines, Spin: spin})
	}
	double, mini := spin(rules.T, rules.FullSpin, 2), spin(rules.T, rules.MiniSpin, 1)
	for want, m := range map[string]Message{
		"":                                      {},
		"from_a_later_release":                  {Kind: "from_a_later_release"},
		"Leaves a hole in column 4":             LeavesHoles.With(Values{Count: 1, Columns: Column(3)}),
		"Leaves 3 holes in columns 1, 2 and 10": LeavesHoles.With(Values{Count: 3, Columns: 0b10_0000_0011}),
		"Mini T-spin single now":                MakesClear.With(Values{Clear: mini, Pieces: 1}),
		"Took 0.50 s.":                          TimeTaken.With(Values{Seconds: 0.5}),

		"Scores 12,300 points in 6 pieces; the played move scores none": ScoresMore.With(Values{
			Count: 12300, Pieces: 6, Against: PlayedLine,
		}),
		"T-spin double in 3 pieces; move 2 leads to an S-spin single at best": BiggerClear.With(Values{
			Clear: double, Pieces: 3, Against: SecondLine, OtherClear: spin(rules.S, rules.MiniSpin, 1),
		}),
		"T-spin double now; move 1 leads to no clear": BiggerClear.With(Values{
			Clear: double, Pieces: 1, Against: FirstLine,
		}),
	} {
		if got := m.Text(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		var stored Message
		data, _ := json.Marshal(m)
		if err := json.Unmarshal(data, &stored); err != nil || stored != m {
			t.Errorf("%s reads back as %+v: %v", data, stored, err)
		}
	}
}

func TestANoteIsItsSentencesInARow(t *testing.T) {
	note := Note{{Kind: StepTopsOut}, TimeTaken.With(Values{Seconds: 1}), {Kind: StepFinishes}}
	if got := note.Text(); got != "Tops out. Took 1.00 s. Finishes the game" || Note(nil).Text() != "" {
		t.Errorf("got %q", got)
	}
}

func TestAColumnOffTheFieldIsRefused(t *testing.T) {
	for _, text := range []string{`[0]`, `[11]`, `"4"`} {
		if err := json.Unmarshal([]byte(text), new(Columns)); err == nil {
			t.Errorf("%s was accepted", text)
		}
	}
}

func TestEnglishNounsAgreeWithTheirNumbers(t *testing.T) {
	// These are never 1.
	several := map[Kind][]string{
		EndsCombo: {"count"}, Combo: {"count"}, LongerCombo: {"count"}, LongerBackToBack: {"count", "pieces"},
		MoreCoveredCells: {"count"}, HigherStack: {"count"}, FinishesSooner: {"other_pieces"},
		AnsweredGarbage: {"total"}, TimePresses: {"presses"}, NameLostPoints: {"lost"},
	}
	const nouns = `(?:garbage |covered |empty |slow |finesse |needless )?` +
		`(?:row|piece|cell|hole|line|point|clear|fault|time|T|presse?)`
	numbered := strings.NewReplacer("move 1", "move one", "move 2", "move two")
	wrong := regexp.MustCompile(`(?:^|[^\d,.])1 ` + nouns + `s\b|` +
		`(?:[02-9]|\d1) ` + nouns + `(?:[ ;,.:]|$)|column \d+(?:,| and) \d`)
	for kind, names := range valueNames {
	mixes:
		for _, mix := range mixes(names) {
			for _, name := range several[kind] {
				if mix[name] == 1 || mix[name] == 1.0 {
					continue mixes
				}
			}
			// Most kinds are about one column.
			manyColumns := strings.Contains(strings.Join(english.sentences[kind], ""), "columns {")
			columns, _ := mix["columns"].(Columns)
			if len(columns.numbers()) > 1 && (!manyColumns || mix["count"] == 1) {
				continue
			}
			if text := english.say(english.sentences[kind], lookupIn(mix)); wrong.MatchString(numbered.Replace(text)) {
				t.Errorf("%s says %q", kind, text)
				break
			}
		}
	}
}

// Polish has three plurals, cases, another word order and a decimal comma, and needs no more code.
func TestASecondLanguageIsOnlyACatalogue(t *testing.T) {
	polish := language{
		sentences: map[Kind][]string{
			CancelsMoreNow: {
				"[count=1] W odróżnieniu od {against:kogo} ({other}) kasuje 1 rząd",
				"[count=few] W odróżnieniu od {against:kogo} ({other}) kasuje {count} rzędy",
				"W odróżnieniu od {against:kogo} ({other}) kasuje {count} rzędów",
			},
			TimeTaken: {"Czas: {seconds:2} s."},
		},
		terms: map[string][]string{"kogo": {"[it=played] zagranego ruchu", "drugiego ruchu"}},
		plural: func(n int) string {
			if n%10 >= 2 && n%10 <= 4 && n%100/10 != 1 {
				return "few"
			}
			return "many"
		},
		number: func(x float64, decimals int) string {
			return strings.Replace(strconv.FormatFloat(x, 'f', decimals, 64), ".", ",", 1)
		},
	}
	kinds := map[Kind][]string{CancelsMoreNow: valueNames[CancelsMoreNow], TimeTaken: valueNames[TimeTaken]}
	if faults := audit(&polish, kinds); faults != nil {
		t.Error(faults)
	}
	for want, m := range map[string]Message{
		"W odróżnieniu od zagranego ruchu (0) kasuje 22 rzędy": CancelsMoreNow.With(Values{Count: 22, Against: PlayedLine}),
		"W odróżnieniu od drugiego ruchu (1) kasuje 12 rzędów": CancelsMoreNow.With(Values{Count: 12, Other: 1}),
		"Czas: 0,25 s.": TimeTaken.With(Values{Seconds: 0.25}),
	} {
		if got := polish.text(m); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
