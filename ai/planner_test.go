package ai

import (
	"errors"
	"math"
	"reflect"
	"testing"
	"testing/synctest"
	"time"

	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

func openingPosition(seed uint64) rules.Position {
	game := rules.NewGame(rules.Guideline(), seed)
	return *game.Position()
}

// slowBot thinks for a set time, in steps of a millisecond, and answers with the piece in play.
type slowBot struct {
	Bot
	thinks      time.Duration
	interrupted int
}

func (b *slowBot) Choose(position *rules.Position, limit Limit) (rules.Move, error) {
	for range b.thinks / time.Millisecond {
		time.Sleep(time.Millisecond)
		if limit.Interrupt() {
			b.interrupted++
			break
		}
	}
	return rules.Move{Placement: rules.Placement{Piece: position.Queue[0]}}, nil
}

func (*slowBot) Plan() Plan { return Plan{} }

// The tests in synctest run on a clock that moves only while every goroutine waits.

func TestPlannerNeverWaitsAndDropsStalePlans(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		bot := &slowBot{thinks: 500 * time.Millisecond}
		p := NewPlannerFor(bot)
		defer p.Close()
		ask := func(piece rules.Piece) {
			start := time.Now()
			p.Ask(rules.Position{Queue: rules.Queue{piece}}, Limit{})
			if _, ok := p.Answer(0); ok || time.Since(start) > 0 {
				t.Fatalf("asking about %v took %v; answered: %v", piece, time.Since(start), ok)
			}
		}
		ask(rules.I)
		time.Sleep(time.Second) // answered, but never collected
		ask(rules.O)
		time.Sleep(100 * time.Millisecond) // under way
		ask(rules.T)
		ask(rules.L)
		time.Sleep(510 * time.Millisecond)
		if answer, ok := p.Answer(0); !ok || answer.Move.Piece != rules.L || answer.Position.Queue[0] != rules.L {
			t.Errorf("got %+v, %v", answer.Move, ok)
		}
		if _, again := p.Answer(time.Second); again || bot.interrupted == 0 {
			t.Errorf("answered twice: %v; %d searches were cut short", again, bot.interrupted)
		}
	})
}

func TestAFrameWaitsOnlyForAQuickBot(t *testing.T) {
	const spare, frame = 8 * time.Millisecond, 16 * time.Millisecond
	for thinks, want := range map[time.Duration]struct {
		pieces  int
		waiting time.Duration
	}{time.Millisecond: {7 * 60, time.Second / 2}, 100 * time.Millisecond: {9, 10 * spare}} {
		synctest.Test(t, func(t *testing.T) {
			p := NewPlannerFor(&slowBot{thinks: thinks})
			pieces, waiting := 0, time.Duration(0)
			p.Ask(rules.Position{}, Limit{})
			for range 60 {
				start := time.Now()
				for {
					if _, ok := p.Answer(spare - time.Since(start)); !ok {
						break
					}
					pieces++
					p.Ask(rules.Position{}, Limit{})
				}
				waiting += time.Since(start)
				time.Sleep(frame - time.Since(start))
			}
			p.Close()
			time.Sleep(frame)
			if pieces < want.pieces || waiting > want.waiting {
				t.Errorf("a bot that thinks for %v played %d pieces, and was waited for %v", thinks, pieces, waiting)
			}
		})
	}
}

func TestPlannerAnswersAsItsBotDoes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := NewPlanner(Spec{})
		defer p.Close()
		ask := func(position rules.Position, limit Limit) Answer {
			p.Ask(position, limit)
			synctest.Wait()
			answer, _ := p.Answer(0)
			return answer
		}
		position := openingPosition(1)
		if ask(position, Limit{}).Err == nil {
			t.Error("a bot with no weights answered")
		}
		for _, name := range []string{"tetrjs", "dt10"} {
			spec, _ := Builtin(name)
			bot, _ := New(spec)
			p.SetBot(spec)
			for _, limit := range []Limit{{}, {Only: position.Moves()[3:4]}} {
				move, _ := bot.Choose(&position, limit)
				got := ask(position, limit)
				if got.Err != nil || got.Move != move || !reflect.DeepEqual(got.Plan.Candidates[0], bot.Plan().Candidates[0]) {
					t.Errorf("%s: got %v, %v; want %v", name, got.Move, got.Err, move)
				}
			}
		}
		for x := range position.Board {
			position.Board[x] = math.MaxUint32 &^ (1 << x)
		}
		if err := ask(position, Limit{}).Err; !errors.Is(err, ErrNoMove) {
			t.Errorf("on a full field: %v", err)
		}
	})
}

func TestAPlannerAnswersWhileOtherWorkHasEveryCore(t *testing.T) {
	defer schedule.SetCores(schedule.SetCores(1))
	synctest.Test(t, func(t *testing.T) {
		review := schedule.StartInSlices(schedule.Screen, func(pause func(float64) error) (steps int, err error) {
			for ; steps < 100 && pause(0) == nil; steps++ {
				time.Sleep(time.Millisecond)
			}
			return steps, nil
		})
		start := time.Now()
		time.Sleep(10500 * time.Microsecond)
		p := NewPlannerFor(&slowBot{thinks: 50 * time.Millisecond})
		defer p.Close()
		p.Ask(rules.Position{}, Limit{})
		time.Sleep(51 * time.Millisecond)
		if _, ok := p.Answer(0); !ok {
			t.Error("the bot had to wait")
		}
		if steps, _ := review.Wait(); steps != 100 || time.Since(start) < 149*time.Millisecond {
			t.Errorf("the other work made %d steps in %v, and so did not give way", steps, time.Since(start))
		}
	})
}

func TestSpecWriterFollowsChangesOfWeightsAndNetwork(t *testing.T) {
	ghost, _ := Builtin("ghost")
	survivor, _ := Builtin("survivor")
	plain, _ := Builtin("dt10")
	var w specWriter
	for i, spec := range []Spec{ghost, ghost.WithVector(make([]float64, len(ghost.Weights))), survivor, plain, ghost} {
		file, _ := w.write(spec)
		if got, err := Parse(file); err != nil || !reflect.DeepEqual(got, spec) {
			t.Errorf("bot %d reads back differently: %v", i, err)
		}
	}
}
