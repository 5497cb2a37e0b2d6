package match

import (
	"testing"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/match/pilot/pilottest"
	"ghostdrop/game/rules"
)

// playAlone has a rival place some pieces, with or without its slips, and returns its turns.
func playAlone(t *testing.T, rival Rival, seed uint64, pieces int, slips bool) (turns []book.Turn) {
	t.Helper()
	spec, err := ai.Builtin(rival.Bot)
	if err != nil {
		t.Fatal(err)
	}
	planner := &pilottest.Planner{}
	planner.SetBot(rival.Spec(spec))
	p := rival.Pilot(planner, seed)
	p.Patience = time.Minute
	if !slips {
		p.SlipRate = 0
	}
	g := engine.New(engine.Config{Mode: engine.Versus, Seed: seed, Rules: rules.League()})
	before := *g.Position()
	g.OnEvent = func(e engine.Event) {
		if e.Kind == engine.Locked {
			turns = append(turns, book.Turn{Position: new(before), Move: e.Move})
			before.Board.Place(e.Move.Placement)
		}
	}
	for len(turns) < pieces && !g.Over() {
		p.Tick(g, time.Time{})
	}
	if err := p.Err(); err != nil {
		t.Error(err)
	}
	return turns
}

func TestARankHasTheLevelThatItsPeopleWouldBeGiven(t *testing.T) {
	for _, r := range Ranks() {
		const pieces = 10_000
		people := skill.Record{
			Pieces: pieces, Attack: int64(r.Attack * pieces), Ticks: int64(pieces / r.Speed * engine.TicksPerSecond),
		}
		if r.Level != people.Level() {
			t.Errorf("%s is %v, and its people %v", r.Name, r.Level, people.Level())
		}
	}
}

func TestARankMakesNoClearOutsideItsRepertoire(t *testing.T) {
	for _, r := range Ranks()[:4] { // one of each level
		spins := 0
		for seed := range uint64(4) {
			for _, turn := range playAlone(t, r.Rival, seed, 100, false) {
				after := turn.Position.Board
				if after.Place(turn.Move.Placement) == 0 {
					continue
				}
				if !r.Level.Knows(&turn.Position.Board, turn.Move.Placement) {
					t.Errorf("%s, seed %d: it clears with %v", r.Name, seed, turn.Move)
				}
				if turn.Move.Spin == rules.FullSpin {
					spins++
				}
			}
		}
		if r.Level.AtLeast(skill.Advanced) && spins < 5 {
			t.Errorf("%s makes only %d T-spins", r.Name, spins)
		}
	}
}

func TestARankOpensFromTheBookAsOftenAsItsPeople(t *testing.T) {
	const rounds = 100
	for i, people := range []int{0, 29, 64, 80} {
		r, opened := Ranks()[i], 0
		for seed := range uint64(rounds) {
			if book.Builtin().Recognise(playAlone(t, r.Rival, seed, 7, true)) != nil {
				opened++
			}
		}
		t.Logf("%s opens from the book in %d of %d rounds", r.Name, opened, rounds)
		if opened < people-12 || opened > people+12 {
			t.Errorf("its people do in %d", people)
		}
	}
}

func TestOpenersSuitTheLevel(t *testing.T) {
	lowest := map[string]skill.Level{"TKI": skill.Intermediate, "Pelican": skill.Advanced, "DT cannon": skill.Expert}
	for name, from := range lowest {
		o, _ := book.Builtin().Find(name)
		for l := skill.Intermediate; l <= skill.Expert; l++ {
			if suits(o, l) != (l >= from) {
				t.Errorf("%s suits %v: %v", name, l, suits(o, l))
			}
		}
	}
}

func TestOnlyTheRanksSlip(t *testing.T) {
	for _, r := range append(Rivals(), RivalsFor(rules.League())...) {
		if slips := r.Pilot(nil, 0).SlipRate > 0; slips != (r.Depth > 0) {
			t.Errorf("%s slips: %v", r.Name, slips)
		}
	}
}
