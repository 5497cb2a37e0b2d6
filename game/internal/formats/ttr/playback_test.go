package ttr

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// playThrough plays a game to its end, and checks that a game of ours can start from its middle.
func playThrough(t *testing.T, g *imported.Game) {
	t.Helper()
	p := g.Play()
	p.SeekTick(p.Length() / 2)
	config := engine.Config{Mode: engine.Zen, Start: p.Start()}
	if err := config.Validate(); err != nil {
		t.Fatal(err)
	}
	p.SeekTick(p.Length() + 1)
	if now, total := p.Pieces(); !p.Done() || now != total || total != g.Counted.Pieces {
		t.Fatalf("at the end, %d of %d pieces have locked; the check counted %d", now, total, g.Counted.Pieces)
	}
}

func TestSeekingGivesWhatPlayingDoes(t *testing.T) {
	for _, g := range mustRead(t, sample(t, "match.ttrm.gz")).Rounds[0] {
		type moment struct {
			position rules.Position
			tiles    engine.Tiles
			piece    rules.Placement
			stats    engine.Stats
		}
		p := g.Play()
		look := func() moment { return moment{*p.Position(), *p.Tiles(), p.Piece(), p.Stats()} }
		moments := []moment{look()}
		for !p.Done() {
			p.Tick()
			moments = append(moments, look())
		}
		all, random := g.Turns(), rand.New(rand.NewPCG(1, 2))
		p.Listen(func(engine.Event) { t.Fatal("a seek made an event") })
		for range 200 {
			tick, piece := random.IntN(len(moments)), random.IntN(len(all))
			p.SeekTick(int64(tick))
			if look() != moments[tick] {
				t.Fatalf("tick %d differs after a seek", tick)
			}
			want := all[piece].Position
			want.Opponent = rules.Opponent{}
			p.SeekPiece(int64(piece))
			if *p.Position() != want {
				t.Fatalf("piece %d differs after a seek", piece)
			}
		}
		playThrough(t, g)
	}
}

func TestTurnsKnowTheGoalAndTheOpponent(t *testing.T) {
	round := mustRead(t, sample(t, "match.ttrm.gz")).Rounds[0]
	turns, rival := round[0].Turns(), round[1].Play()
	for i, turn := range turns[1:] {
		rival.SeekTick(turns[i].Tick)
		if p := &turn.Position; p.Goal.Kind != rules.WinGoal || p.Opponent != rival.Position().AsOpponent() {
			t.Fatalf("piece %d is for %+v against %+v, want %+v", i+2, p.Goal, p.Opponent, rival.Position().AsOpponent())
		}
	}
	turns = mustRead(t, sample(t, "sprint.ttr.gz")).Rounds[0][0].Turns()
	if first, last := turns[0], turns[len(turns)-1]; first.Position.Goal.Rows != 40 || last.Position.Goal.Rows > int(last.Outcome.Lines) {
		t.Errorf("a sprint's goal goes from %+v to %+v", first.Position.Goal, last.Position.Goal)
	}
}

// From any piece, our own game must go on as the file's did, until the next garbage arrives.
func TestAMomentCarriesItsWholeState(t *testing.T) {
	risen := 0
	for _, g := range slices.Concat(mustRead(t, sample(t, "match.ttrm.gz")).Rounds...) {
		p, all := g.Play(), g.Turns()
		for first := range all {
			p.SeekTick(all[first].Tick) // just before the hard drop, and after any hold
			start := p.Start()
			if tiles := start.Tiles(); !reflect.DeepEqual(tiles.Colors(), p.Tiles().Colors()) || start.Ticks != p.Ticks() {
				t.Fatalf("piece %d: the colours or the clock are lost", first+1)
			}
			ours := rules.Setup{Position: start.Position, Script: start.Script, Waiting: start.Waiting}.Start()
			if *ours.Position() != *p.Position() {
				t.Fatalf("piece %d starts as\n%+v, want\n%+v", first+1, *ours.Position(), *p.Position())
			}
			o, err := ours.Play(rules.Move{Placement: all[first].Move.Placement})
			o.Score = all[first].Outcome.Score // a match of ours has its own points
			if want := all[first].Outcome; err != nil || o != want {
				t.Fatalf("piece %d gives %+v, %v; want %+v", first+1, o, err, want)
			}
			risen += o.Risen
			for i, next := range all[first+1:] {
				if dealt := start.Script[i+holdsFromEmpty(all[first+1:first+1+i])]; next.Position.Queue[5] != dealt {
					t.Fatalf("from piece %d, the script's piece %d is %v, want %v", first+1, i, dealt, next.Position.Queue[5])
				}
			}
		}
	}
	if risen == 0 {
		t.Error("no garbage rose")
	}
}

func holdsFromEmpty(all []imported.Turn) int {
	if slices.ContainsFunc(all, func(p imported.Turn) bool { return p.Move.Hold && p.Position.Hold == rules.NoPiece }) {
		return 1
	}
	return 0
}
