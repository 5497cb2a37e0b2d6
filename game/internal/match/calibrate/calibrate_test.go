package main

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"ghostdrop/game/internal/match"
)

// A few rounds only show a rank that is far off. The command measures closely.
func TestRanksPlayLikeTheirPeople(t *testing.T) {
	for _, rank := range match.Ranks() {
		t.Run(rank.Name, func(t *testing.T) {
			t.Parallel()
			s, err := measure(rank.Rival, 1, 3000)
			if err != nil {
				t.Fatal(err)
			}
			for people, got := range map[float64]estimate{rank.Speed: s.speed(), rank.Attack: s.attackPerPiece()} {
				if math.Abs(got.mean-people) > tolerance*people+got.margin/2 {
					t.Errorf("%.3f ± %.3f, against people's %v: calibrate again, as main.go says", got.mean, got.margin, people)
				}
			}
		})
	}
}

func TestRoundsRepeat(t *testing.T) {
	rival := match.Ranks()[1].Rival
	first, _ := measure(rival, 7, 0)
	second, _ := measure(rival, 7, 0)
	if first == nil || !reflect.DeepEqual(first, second) {
		t.Errorf("%v, then %v", first, second)
	}
}

func TestCalibratingMendsARankThatIsOff(t *testing.T) {
	ranks, path := match.Ranks()[3:4], filepath.Join(t.TempDir(), "temperatures.go")
	ranks[0].Temperature = 0
	var out bytes.Buffer
	if err := run(&out, ranks, "", 1, 1000); err == nil || !strings.Contains(err.Error(), ranks[0].Name) {
		t.Errorf("with no errors of play: %v\n%s", err, &out)
	}
	if err := run(&out, ranks, path, 1, 12_000); err != nil {
		t.Errorf("%v\n%s", err, &out)
	}
	if file, _ := os.ReadFile(path); !bytes.Contains(file, []byte(`"Rank SS": `)) {
		t.Errorf("wrote %q", file)
	}
}

func TestRatioWeighsRoundsByTheirLength(t *testing.T) {
	// The residuals are 0.5 and -0.5, and Student's t for one degree of freedom is 12.706.
	got := ratio([]float64{1, 1}, []float64{1, 3})
	if got.mean != 0.5 || math.Abs(got.margin-12.706/4) > 1e-3 {
		t.Errorf("got %+v", got)
	}
}
