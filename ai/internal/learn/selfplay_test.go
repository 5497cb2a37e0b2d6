package learn

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/matchup"
	"ghostdrop/game/rules"
)

func newSelfPlay(t *testing.T) *SelfPlay {
	bot, err := ai.Builtin("ghost-2")
	if err != nil {
		t.Fatal(err)
	}
	trainer, err := NewSelfPlay(bot, new(rules.Guideline()), 1, false)
	if err != nil {
		t.Fatal(err)
	}
	return trainer
}

// In these games sending wins against a slower opponent and loses against a faster one,
// which no sum of weights could learn.
func TestSelfPlayLearnsAChanceThatDependsOnTheOpponent(t *testing.T) {
	trainer, rng := newSelfPlay(t), stream(1, 0, 0)
	sampleOf := func(pace, sent int8, points float64) matchup.Sample {
		return matchup.NewSample(matchup.Context{Pace: pace}, matchup.Leaf{Sent: sent}, points)
	}
	truth := func(pace, sent int8, points float64) float64 {
		return matchup.Logistic(-float32(pace)/12*float32(sent-6)/4 + 0.05*float32(points))
	}
	for range 3 {
		var played Records
		for range 15_000 {
			pace, sent, points := int8(24*rng.IntN(2)-12), int8(rng.IntN(13)), 10*rng.NormFloat64()
			r := Record{Samples: []matchup.Sample{sampleOf(pace, sent, points)}}
			if rng.Float64() < truth(pace, sent, points) {
				r.Points = 1
			}
			played = append(played, r)
		}
		trainer.Learn(played)
	}
	for _, c := range [][3]int8{{-12, 1, 0}, {-12, 11, 0}, {12, 1, 0}, {12, 11, 0}, {12, 6, 15}, {12, 6, -15}} {
		got, want := trainer.newest().Chance(new(sampleOf(c[0], c[1], float64(c[2])))), truth(c[0], c[1], float64(c[2]))
		if math.Abs(got-want) > 0.05 {
			t.Errorf("pace, sent and score %v: a chance of %.2f, want %.2f", c, got, want)
		}
	}
}

func TestThePoolHasEveryRivalAtUnequalPaces(t *testing.T) {
	trainer := newSelfPlay(t)
	trainer.Learn(Records{{Samples: make([]matchup.Sample, 9), Points: 1}})
	var met [Rivals]int
	var slower, equal, faster, earlier int
	for game := range 200 {
		p := trainer.Pairing(game)
		met[p.Rival]++
		switch {
		case p.Paces[1] < p.Paces[0]:
			slower++
		case p.Paces[1] > p.Paces[0]:
			faster++
		default:
			equal++
		}
		if p.Models[1].BySituation[0] == trainer.Versions[0] {
			earlier++
		}
	}
	if min(slices.Min(met[:]), slower, equal, faster) < 20 || earlier == 0 {
		t.Errorf("it met %v: %d slower, %d equal, %d faster, %d earlier", met, slower, equal, faster, earlier)
	}
}

func TestRecordsSurviveEncodingAndDamageIsFound(t *testing.T) {
	sample := matchup.NewSample(matchup.Context{Pace: -7}, matchup.Leaf{Sent: 3}, -12.5)
	records := Records{{[]matchup.Sample{sample, {}}, 0.5}, {[]matchup.Sample{sample}, 1}}
	data := records.Encode()
	if again, err := DecodeRecords(data); err != nil || !reflect.DeepEqual(again, records) {
		t.Errorf("got %v, %v", again, err)
	}
	for _, damaged := range [][]byte{data[:len(data)-1], data[:3], {255, 255, 255, 255, 0}, {0, 0, 0, 0, 3}} {
		if _, err := DecodeRecords(damaged); err == nil {
			t.Errorf("%v was read", damaged)
		}
	}
}
