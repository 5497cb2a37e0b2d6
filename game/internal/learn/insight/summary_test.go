package insight_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/insight/insighttest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/rules"
)

func sampleMatch(t testing.TB) *imported.File {
	item, err := formats.ReadReplay(files.OfPath("../../formats/ttr/testdata/match.ttrm.gz"))
	check(t, err)
	return item.Imported
}

func summarize(t testing.TB, round imported.Round, seat int) *insight.Summary {
	own, err := coach.ImportedGame(round[seat])
	check(t, err)
	rival, err := coach.ImportedGame(round[1-seat])
	check(t, err)
	return insight.Summarize(&own, &rival)
}

func TestASummaryAgreesWithItsFile(t *testing.T) {
	for i, round := range sampleMatch(t).Rounds {
		for seat, g := range round {
			s := summarize(t, round, seat)
			w, c, spots := s.Whole(), &s.Counts, 0
			got := imported.Counts{Pieces: int64(w.Pieces), Attack: int64(w.Attack), Dug: int64(w.Dug)}
			want := imported.Counts{Pieces: g.Counted.Pieces, Attack: g.Counted.Attack, Dug: g.Counted.Dug}
			if got != want {
				t.Errorf("round %d, seat %d: %+v, want %+v", i, seat, got, want)
			}
			if s.Won != g.Won || (s.Cause == insight.NoCause) != g.Won {
				t.Errorf("round %d, seat %d: won %v, with cause %d", i, seat, s.Won, s.Cause)
			}
			plain := c[insight.Singles] + 2*c[insight.Doubles] + 3*c[insight.Triples] + 4*c[insight.Quads] +
				c[insight.TSpinSingles] + 2*c[insight.TSpinDoubles] + 3*c[insight.TSpinTriples]
			others := c[insight.OtherSpins] + c[insight.PerfectClears]
			if lines := int32(g.Counted.Lines); lines < plain+others || lines > plain+4*others {
				t.Errorf("round %d, seat %d: %d lines are counted as %v", i, seat, lines, c)
			}
			for _, spot := range insight.Finesse([]insight.Match{{Rounds: []insight.Round{{Own: s}}}}) {
				spots += int(spot.Faults)
			}
			if faults := int(s.Habits[insight.ExtraPresses].Shown); spots != faults {
				t.Errorf("round %d, seat %d: the spots have %d of %d faults", i, seat, spots, faults)
			}
		}
	}
}

// Libraries keep summaries for as long as their version holds.
func TestWhatIsCountedChangesOnlyWithTheVersion(t *testing.T) {
	data, err := summarize(t, sampleMatch(t).Rounds[1], 0).MarshalBinary()
	check(t, err)
	path := fmt.Sprintf("testdata/summary-v%d.hex", insight.Version)
	if sample, _ := os.ReadFile(path); strings.TrimSpace(string(sample)) != fmt.Sprintf("%x", data) {
		t.Errorf("%s differs. If its version is released, raise Version. Then put there:\n%x", path, data)
	}
}

var reviewedRound = sync.OnceValues(func() (insight.Round, error) {
	player := insighttest.Player{Habit: insight.CoversCells, Rate: 0.1}
	return insighttest.Reviewed(player.Play(engine.Config{Mode: engine.Versus, Seed: 5, Rules: rules.League()}, 70), 0.1)
})

func TestASummaryIsReadAsItWasWritten(t *testing.T) {
	round, err := reviewedRound()
	check(t, err)
	round.Own.Opener = "TKI"
	data, err := round.Own.MarshalBinary()
	check(t, err)
	var read insight.Summary
	if check(t, read.UnmarshalBinary(data)); !reflect.DeepEqual(&read, round.Own) || len(read.Examples) == 0 {
		t.Errorf("got %+v, want %+v with examples", read, round.Own)
	}
	if len(data) > 700 {
		t.Errorf("it takes %d bytes", len(data))
	}
	later := append([]byte{insight.Version + 1}, data[1:]...)
	if err := read.UnmarshalBinary(later); !errors.Is(err, insight.ErrVersion) {
		t.Errorf("another version gives %v", err)
	}
	for length := range data {
		if read.UnmarshalBinary(data[:length]) == nil {
			t.Errorf("the first %d bytes pass for a summary", length)
		}
	}
}

func TestADamagedSummaryIsRefusedOrHarmless(t *testing.T) {
	round, err := reviewedRound()
	check(t, err)
	sound, err := round.Own.MarshalBinary()
	check(t, err)
	random := rand.New(rand.NewPCG(1, 0))
	for range 1500 {
		data, s := bytes.Clone(sound), new(insight.Summary)
		if data[random.IntN(len(data))] = byte(random.IntN(256)); s.UnmarshalBinary(data) != nil {
			continue
		}
		var matches []insight.Match
		for day := range 3 {
			matches = append(matches, insight.Match{Played: insighttest.Day(day), Rounds: []insight.Round{{Own: s}}})
		}
		insight.Finesse(matches)
		for _, mode := range insight.Modes(matches) {
			r := insight.Analyse(matches, insight.Options{Mode: mode})
			for _, trend := range r.Trends {
				trend.Chart()
			}
			_, err := json.Marshal(r) // which refuses a figure that is no number
			check(t, err)
		}
	}
}

func TestExamplesShowTheMoveAndTheCellsThatItSpoilt(t *testing.T) {
	round, err := reviewedRound()
	check(t, err)
	matches := []insight.Match{{ID: "m", Rounds: slices.Repeat([]insight.Round{round}, 3)}}
	r := insight.Analyse(matches, versus)
	i := slices.IndexFunc(r.Habits, func(h *insight.HabitReport) bool { return h.Habit == insight.CoversCells })
	if i < 0 {
		t.Fatalf("the habits are %v", insight.Costliest(matches))
	}
	e := r.Habits[i].Examples[0]
	played, better := strings.Join(e.Played, ""), strings.Join(e.Better, "")
	pieceCells := func(picture string) int { return len(strings.NewReplacer("G", "", ".", "", "x", "").Replace(picture)) }
	marked := strings.Contains(played, "x") && !strings.Contains(better, "x")
	if pieceCells(played) != 4 || pieceCells(better) != 4 || !marked {
		t.Errorf("played:\n%s\nbetter:\n%s", strings.Join(e.Played, "\n"), strings.Join(e.Better, "\n"))
	}
}

func TestARacesSecondsAddUpAndNameWhatLosesMost(t *testing.T) {
	for _, mode := range []engine.Mode{engine.Sprint, engine.Dig} {
		var matches []insight.Match
		for day := range 10 {
			player := insighttest.Player{Habit: insight.Pauses, Rate: 0.35 - 0.03*float64(day)}
			game, err := coach.GameOf(player.Play(engine.Config{Mode: mode, Seed: uint64(day)}, 400))
			check(t, err)
			rounds := []insight.Round{{Own: insight.Summarize(&game, nil)}}
			matches = append(matches, insight.Match{Played: insighttest.Day(day), Rounds: rounds})
		}
		r := insight.Analyse(matches, insight.Options{Mode: insight.Modes(matches)[0]})
		if len(r.Tables) == 0 || !strings.HasSuffix(r.Answers.Losing.Lead, "from pauses.") {
			t.Fatalf("%v: %s", mode, r.Answers.Losing.Text)
		}
		rows, sum := r.Tables[0].Rows, 0.0
		for _, row := range rows[:len(rows)-1] {
			sum += *row.Cells[0].Value
		}
		if whole := *rows[len(rows)-1].Cells[0].Value; math.Abs(sum-whole) > 0.01 {
			t.Errorf("%v: the parts make %v of %v seconds", mode, sum, whole)
		}
		if pauses := trendOf(t, r, "pauses"); mode == engine.Sprint && pauses.Good != 1 {
			t.Errorf("ever fewer pauses are told as %q", pauses.Text)
		}
	}
}

func TestFinesseSumsTheRoundsWithTheWorstFirst(t *testing.T) {
	match := insight.Match{Rounds: []insight.Round{{Own: summarize(t, sampleMatch(t).Rounds[1], 0)}}}
	once, twice := insight.Finesse([]insight.Match{match}), insight.Finesse([]insight.Match{match, match})
	for i, spot := range once {
		if spot.Placed, spot.Faults = 2*spot.Placed, 2*spot.Faults; twice[i] != spot || spot.Faults > twice[0].Faults {
			t.Errorf("spot %d is %+v, want %+v", i, twice[i], spot)
		}
		empty := rules.NewBoard(rules.Columns)
		place := rules.Placement{Piece: spot.Piece, Facing: spot.Facing, X: spot.X, Y: 5}
		if !empty.Fits(place) || place.Canonical() != place {
			t.Errorf("%+v is no canonical place", spot)
		}
	}
	if len(once) < 20 || once[0].Faults == 0 {
		t.Errorf("the spots are %+v", once)
	}
}

// BenchmarkInsightsOfAThousandMatches reads both sides of 7,500 rounds, and reports on them.
func BenchmarkInsightsOfAThousandMatches(b *testing.B) {
	round, err := reviewedRound()
	check(b, err)
	stored, err := round.Own.MarshalBinary()
	check(b, err)
	read := func() *insight.Summary {
		s := new(insight.Summary)
		check(b, s.UnmarshalBinary(stored))
		return s
	}
	b.ReportAllocs()
	for b.Loop() {
		matches := make([]insight.Match, 1000)
		for i := range matches {
			m := &matches[i]
			m.ID, m.Opponent, m.Played = fmt.Sprint(i), fmt.Sprint(i%300), insighttest.Day(i/4)
			for round := range 7 + i%2 {
				m.Rounds = append(m.Rounds, insight.Round{Index: round, Own: read(), Rival: read()})
			}
		}
		insight.Analyse(matches, versus)
	}
}

func BenchmarkSummaryOfARealRound(b *testing.B) {
	game, err := coach.ImportedGame(sampleMatch(b).Rounds[1][0])
	check(b, err)
	for b.Loop() {
		insight.Summarize(&game, nil)
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(game.Turns)), "µs/piece")
}
