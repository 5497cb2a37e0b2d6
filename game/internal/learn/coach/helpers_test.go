package coach_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/coach/coachtest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// leastEffort gives every search its floor of nodes.
const leastEffort = 0.01

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func position(r rules.Ruleset, queue string, rows ...string) rules.Position {
	p := rules.NewPosition(r)
	if len(rows) > 0 {
		p.Board = must(rules.ParseBoard(strings.Join(rows, "\n")))
	}
	for _, piece := range must(rules.ParsePieces(queue)) {
		p.Reveal(piece)
	}
	return p
}

// move is the legal move that has the name, and whose lowest cell is in the row. It spins if it can.
func move(t *testing.T, p *rules.Position, name string, row int) rules.Move {
	t.Helper()
	moves := slices.DeleteFunc(p.Moves(), func(m rules.Move) bool { return coach.MoveName(m) != name || int(m.Cells()[0].Y) != row })
	if len(moves) == 0 {
		t.Fatalf("there is no move %q in row %d", name, row)
	}
	return slices.MaxFunc(moves, func(a, b rules.Move) int { return int(a.Spin) - int(b.Spin) })
}

// judge grades a move, and checks its sentences.
func judge(t *testing.T, p rules.Position, m rules.Move, c coach.Conditions) *coach.Verdict {
	t.Helper()
	v := must(coach.StartJudging(ai.Turn{Position: p, Move: m}, c).Wait())
	if _, err := coachtest.Check(v.Lines[:], v.Reasons, c); err != nil {
		t.Error(err)
	}
	return v
}

func review(g coach.Game, effort float64) []*coach.Verdict {
	return must(g.Review(schedule.Screen, effort).Wait())
}

func coachPlayer(bot string) coachtest.Player { return coachtest.Player{Bot: bot, Nodes: 3000} }

func play(bot string, mode engine.Mode, r rules.Ruleset, seed uint64, pieces int) []coachtest.Played {
	return must(coachPlayer(bot).Play(engine.Config{Mode: mode, Rules: r, Seed: seed}, pieces))
}

func texts(reasons []coach.Reason) (all string) {
	for _, r := range reasons {
		all += r.Text() + ". "
	}
	return all
}

// sharedFile reads a file that lies beside the checkout, as other people's games do.
func sharedFile(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("../../../../../shared/" + name)
	if err != nil {
		t.Skipf("%s is not beside the checkout", name)
	}
	if strings.HasSuffix(name, ".gz") {
		return must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(data)))))
	}
	return data
}

func realRound(t testing.TB, name string) imported.Round {
	return must(formats.ReadReplay(files.File{Data: sharedFile(t, "replays/"+name)})).Imported.Rounds[0]
}
