package coach_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/coach/coachtest"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/rules"
)

var peoplesLevels = skill.Levels[:len(skill.Levels)-1]

func inMatch(p rules.Position) rules.Position {
	p.Goal.Kind = rules.WinGoal
	return p
}

func TestEveryLevelBlamesAPlainErrorAndNamesItsIdea(t *testing.T) {
	well := inMatch(position(rules.League(), "OLSZJI",
		"###.......", "#########.", "#########.", "#########.", "#########.", "#########."))
	garbage := inMatch(position(rules.League(), "OLJSZT",
		"##......##", "####.#####", "####.#####", "####.#####", "####.#####", "#.########"))
	garbage.GarbageRows = 5
	for _, c := range []struct {
		position rules.Position
		move     string
		idea     catalogue.Kind
	}{
		{well, "O in columns 9–10", catalogue.IdeaWellOpen},
		{garbage, "O in columns 5–6", catalogue.IdeaGarbageOpen},
	} {
		for _, level := range peoplesLevels {
			v := judge(t, c.position, move(t, &c.position, c.move, 5), coach.Conditions{Skill: level})
			if !v.Label.Blamed() || v.Idea.Kind != c.idea {
				t.Errorf("%v calls %s %v, with the idea %q: %s", level, c.move, v.Label, v.Idea.Kind, texts(v.Reasons))
			}
		}
	}
}

func TestAMissedTSpinIsBlamedOnlyFromTheLevelThatKnowsIt(t *testing.T) {
	p := inMatch(position(rules.League(), "TOLJSZ", "##........", "#...######", "##.#######", "####.#####"))
	p.GarbageRows, p.Rules.Hold = 1, false
	flat := move(t, &p, "T in columns 8–10", 3)
	for _, level := range skill.Levels {
		v := judge(t, p, flat, coach.Conditions{Skill: level})
		if spins := v.Lines[coach.Better].Move().Spin == rules.FullSpin; spins != level.AtLeast(skill.Intermediate) {
			t.Errorf("%v advises %v", level, v.Lines[coach.Better].Move())
		} else if spins && !v.Label.Blamed() {
			t.Errorf("%v calls it %v", level, v.Label)
		}
	}
}

func TestALevelKeepsToItsRepertoireAndSightAndTellsTheTruth(t *testing.T) {
	for i, level := range peoplesLevels {
		blamed := 0
		game := play([]string{"tetrjs", "lucky"}[i%2], engine.Versus, rules.League(), uint64(i), 70)[0].At(level)
		for n, g := range gradeAll(game) {
			if _, err := coachtest.Check(g.Lines[:], g.Reasons, g.turn.Conditions); err != nil {
				t.Errorf("%v, piece %d: %v", level, n+1, err)
			}
			if !g.Label.Blamed() {
				continue
			}
			blamed++
			better := g.Lines[coach.Better].Steps
			unknown := slices.ContainsFunc(better, func(s coach.Step) bool {
				return !level.Knows(&s.Before.Board, s.Move.Placement)
			})
			if unknown || len(better) > level.Sight() || g.Idea.Kind == "" {
				t.Errorf("%v, piece %d: the idea is %q, and the line %v",
					level, n+1, g.Idea.Kind, g.Lines[coach.Better].Moves())
			}
			advice := must(coach.Analyse(g.turn.Position, g.turn.Conditions, g.turn.Move).Wait())
			v, advice := coach.Reconcile(g.Verdict, advice)
			checkAgreement(t, g, v, advice)
			if _, err := coachtest.Check(advice.Lines, advice.Reasons, g.turn.Conditions); err != nil {
				t.Errorf("%v, advice on piece %d: %v", level, n+1, err)
			}
		}
		if blamed == 0 {
			t.Errorf("%v blames none of a weak bot's moves", level)
		}
	}
}

func TestNoReviewBlamesAHintOfItsLevel(t *testing.T) {
	for _, turn := range play("tetrjs", engine.Versus, rules.League(), 3, 25)[0].Turns {
		p, all := turn.Position, turn.Position.Moves()
		hints := coach.HintMoves(&p, skill.Intermediate, all)
		if len(hints) == 0 || len(hints) == len(all) {
			t.Fatalf("%d of %d moves may be hinted", len(hints), len(all))
		}
		for _, m := range hints {
			if v := judge(t, p, m, coach.Conditions{Skill: skill.Intermediate}); v.Label.Blamed() {
				t.Errorf("piece %d: the hint %v is %v", turn.Piece+1, m, v.Label)
			}
		}
	}
}

// The bot, left to itself under the guideline, builds a narrow well and clears it in one long combo.
func TestNoLevelsHintsBuildAFourWide(t *testing.T) {
	const pieces, longCombo = 120, 9
	bot := must(ai.New(must(ai.Builtin(ai.DefaultBot))))
	for _, level := range skill.Levels {
		game, longest := rules.NewGame(rules.Guideline(), 1), 0
		for range pieces {
			p := game.Position()
			must(game.Play(must(bot.Choose(p, ai.Limit{Nodes: 4000, Only: coach.HintMoves(p, level, nil)}))))
			longest = max(longest, int(p.Combo))
		}
		if longest >= longCombo != (level == skill.Engine) {
			t.Errorf("%v makes a combo of %d", level, longest)
		}
	}
}

func TestAnAvoidableTopOutIsBlamedHoweverSmallTheChances(t *testing.T) {
	rows := slices.Repeat([]string{"#########.", ".#########"}, 10)
	p := inMatch(position(rules.League(), "OOOOOO", rows...))
	for _, level := range skill.Levels {
		v := judge(t, p, move(t, &p, "O in columns 5–6", 20), coach.Conditions{Skill: level})
		if !v.Label.Blamed() || v.Reasons[0].Kind != catalogue.TopsOut || v.Lines[coach.Better].Steps[0].TopsOut {
			t.Errorf("%v calls it %v: %s", level, v.Label, texts(v.Reasons))
		}
	}
}

func TestNoVerdictPrefersATopOutToAMoveThatSurvives(t *testing.T) {
	random, tried := rand.New(rand.NewPCG(3, 4)), 0
	for range 200 {
		rows := make([]string, 19+random.IntN(3))
		for y := range rows {
			cells := []byte("##########")
			for range 1 + max(4-y, 0)*3 {
				cells[random.IntN(len(cells))] = '.'
			}
			rows[y] = string(cells)
		}
		p := inMatch(position(rules.League(), "OSZTLJIOSZTL"[random.IntN(7):][:6], rows...))
		survives := func(m rules.Move) bool {
			_, _, alive := skill.Play(&p, m)
			return alive
		}
		p.Garbage = random.IntN(4)
		moves := p.Moves()
		deadly := slices.IndexFunc(moves, func(m rules.Move) bool { return !survives(m) })
		if deadly < 0 || !slices.ContainsFunc(moves, survives) {
			continue
		}
		tried++
		level := skill.Levels[tried%len(skill.Levels)]
		v := judge(t, p, moves[deadly], coach.Conditions{Skill: level})
		if !survives(v.Lines[coach.Better].Move()) {
			t.Errorf("%v advises %v on\n%s", level, v.Lines[coach.Better].Move(), strings.Join(rows[:5], "\n"))
		}
	}
	if tried < 50 {
		t.Errorf("only %d positions had both kinds of move", tried)
	}
}

func TestTheSamePlacementsInAnotherOrderLoseNothing(t *testing.T) {
	for _, g := range sample() {
		played, better := &g.Lines[coach.Played], &g.Lines[coach.Better]
		attack := 0
		for i := range min(len(played.Steps), len(better.Steps)) {
			attack += played.Steps[i].Outcome.Attack() - better.Steps[i].Outcome.Attack()
		}
		if g.Unit == coach.Chances && played.End == better.End && attack >= 0 && g.Loss > 0 {
			t.Errorf("%v loses %v to %v", played.Moves(), g.Loss, better.Moves())
		}
	}
}

func TestGarbageIsJudgedAsItStoodAtTheLock(t *testing.T) {
	file := must(formats.ReadReplay(files.File{Data: sharedFile(t, "replays/league-s2-a.ttrm.gz")})).Imported
	arrived := 0
	for _, g := range slices.Concat(file.Rounds...) {
		game := must(coach.ImportedGame(g))
		for i, recorded := range g.Turns() {
			p := &game.Turns[i].Position
			if recorded.Position.Travelling == 0 || recorded.LateGarbage != p.Garbage || recorded.Outcome.Lines > 0 {
				continue
			}
			if rising := p.Rules.Rising(p.Garbage, p.Travelling); rising != recorded.Outcome.Risen {
				t.Errorf("%s, piece %d: %d rows rose, and the coach expects %d",
					g.Player, i+1, recorded.Outcome.Risen, rising)
			}
			arrived++
		}
	}
	if arrived == 0 {
		t.Error("no piece came while garbage travelled")
	}
}

func TestABotsMovesAreCalledCloseOnlyWhenTheirScoresAre(t *testing.T) {
	analyst, decided := must(ai.NewAnalyst(must(ai.Builtin("dellacherie")))), 0
	for _, turn := range play("tetrjs", engine.Zen, rules.Guideline(), 1, 40)[0].Turns {
		plan := must(analyst.Search(context.Background(), turn.Position, ai.Limit{}))
		a := coach.Explain(&plan, turn.Conditions)
		if _, err := coachtest.Check(a.Lines, a.Reasons, turn.Conditions); err != nil {
			t.Error(err)
		}
		switch gap := a.Lines[0].Search.Score - a.Lines[1].Search.Score; a.Reasons[len(a.Reasons)-1].Kind {
		case catalogue.TopTwoClose:
			if gap > 2 {
				t.Errorf("piece %d: moves %.1f apart are called close", turn.Piece+1, gap)
			}
		case catalogue.DecidedBy:
			decided++
		}
	}
	if decided < 10 {
		t.Errorf("a feature decided only %d moves", decided)
	}
}

func BenchmarkReviewOfARealRound(b *testing.B) {
	own := must(coach.ImportedGame(realRound(b, "league-s2-b.ttrm.gz")[0]))
	for _, game := range []coach.Game{own, own.At(skill.Engine)} {
		b.Run(game.Skill().String(), func(b *testing.B) {
			for b.Loop() {
				review(game, 1)
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*len(game.Turns)), "ms/placement")
		})
	}
}
