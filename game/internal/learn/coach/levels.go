package coach

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Below the engine's level a move has two judges. The level's model names the moves that such a
// player thinks of, and says what each is worth to them. The bot then checks those few.

// option is a move as both judges see it.
type option struct {
	appeal float64
	own    skill.Line
	bots   scoredLine // empty until the bot has searched it
}

func (o *option) move() rules.Move { return o.own.Moves[0] }

const (
	// A player thinks of this many moves, if their appeal is within reach of the likeliest's.
	mostOptions, optionReach = 4, 2.5
	// optionsInDanger is how many they try while all of them top out.
	optionsInDanger = 12
	// inaccurateWorth is the least inaccuracy by a level's own judgement, in rows of attack.
	inaccurateWorth = 1.25
	worthOfAppeal   = 0.6
	// acceptable is the severity by which the move that is shown may fall short, if it is simpler.
	acceptable = 0.75
	// sure is the severity, by the level alone, from which the bot takes a second look.
	sure = 2.5
	// The bot's nodes for a first look at a move, and for the two moves of a blame.
	glanceNodes, playedNodes, betterNodes = 1800, 9000, 8000
	// survivalNodes is for a move with no rival, of which the bot is asked only whether it survives.
	survivalNodes = 700
	// longNodes is for what is seldom asked: a hint, or a way out.
	longNodes = 16_000
)

func (s scale) option(move rules.Move) *option {
	model := s.Skill.Model()
	return &option{appeal: model.Appeal(s.position, move), own: model.Follow(s.position, move, s.Skill.Sight())}
}

// options is the moves that the level thinks of, the likeliest first, each on different cells.
func (s scale) options(among []rules.Move) (options []*option) {
	choices := s.Skill.Model().Choices(s.position, among)
	for _, c := range choices[:min(len(choices), optionsInDanger)] {
		enough := len(options) >= mostOptions || c.Appeal < choices[0].Appeal-optionReach
		if enough && slices.ContainsFunc(options, func(o *option) bool { return !o.own.TopsOut }) {
			break
		}
		if !slices.ContainsFunc(options, func(o *option) bool { return o.move().Cells() == c.Move.Cells() }) {
			options = append(options, s.option(c.Move))
		}
	}
	if survives := func(o *option) bool { return !o.own.TopsOut }; slices.ContainsFunc(options, survives) {
		return slices.DeleteFunc(options, func(o *option) bool { return o.own.TopsOut })
	}
	return options[:min(len(options), mostOptions)]
}

// merit is the level's judgement of a move, in rows of attack. Its appeal counts too: people know
// things about a stack that the worth of a board misses.
func (o *option) merit() float64 { return o.own.Worth + float64(worthOfAppeal*o.appeal) }

// ownSeverity is how much worse a move is than another by the level's judgement alone.
func ownSeverity(better, other *option) float64 {
	return max(better.merit()-other.merit(), 0) / inaccurateWorth
}

// botSeverity is the same by the bot's. In a match it counts as at even chances, since a hole
// teaches as much in a round that is all but won or lost.
func (s scale) botSeverity(better, other *option) float64 {
	b, o := &better.bots, &other.bots
	if s.unit != Chances || b.lost || o.lost || o.meets(b) {
		return s.severity(b, o)
	}
	return max(b.Search.Score-o.Search.Score, 0) * oddsFor(&s.position.Rules).perScoreWhenEven() / s.inaccuracy()
}

// agreedSeverity is the level's own, as far as the bot bears it out. The bot repairs a stack far
// more cheaply than a person does. So it need see only a part of the loss, and still less where
// hardly anybody would play the move.
func (s scale) agreedSeverity(better, other *option) float64 {
	const botsShare, botsNoise, perAppeal = 0.5, 0.3, 0.8
	bots := s.botSeverity(better, other)
	if bots == 0 || other.bots.lost && other.own.TopsOut {
		return bots
	}
	borneOut := max(bots-botsNoise, 0)/botsShare + float64(perAppeal*max(better.appeal-other.appeal, 0))
	return min(ownSeverity(better, other), borneOut, topOutSeverity)
}

// lossAtLevel is a severity in the goal's unit. A level's least inaccuracy is fewer rows than the
// engine's in a game with no goal, and about as many as the engine's in a match.
func (s scale) lossAtLevel(severity float64) float64 {
	if s.unit == Chances {
		return severity * s.inaccuracy()
	}
	return severity * s.inaccuracy() * inaccurateWorth / inaccurateAttack
}

// simplest is the likeliest of some searched options that neither judge finds clearly worse than another.
func (s scale) simplest(options []*option) *option {
	shortfall := func(o *option) (worst float64) {
		for _, other := range options {
			if o.bots.lost && !other.bots.lost {
				return 2 * topOutSeverity
			}
			if !other.bots.lost {
				worst = max(worst, ownSeverity(other, o), s.botSeverity(other, o))
			}
		}
		return max(worst, acceptable)
	}
	return slices.MinFunc(options, func(a, b *option) int { return cmp.Compare(shortfall(a), shortfall(b)) })
}

func (j *judge) check(ctx context.Context, nodes int, options ...*option) error {
	for _, o := range options {
		if err := j.improve(ctx, &o.bots, nodes, o.move()); err != nil {
			return err
		}
	}
	return nil
}

// wayOut is the move from which the bot plays on longest, and one of the repertoire if that is as
// good. It is nil if there is no move.
func (j *judge) wayOut(ctx context.Context) (*option, error) {
	all := skill.Moves(j.position)
	known := slices.DeleteFunc(slices.Clone(all), func(m rules.Move) bool {
		return !j.Skill.Knows(&j.position.Board, m.Placement)
	})
	var best scoredLine
	for _, moves := range [...][]rules.Move{known, all} {
		if len(moves) == 0 || best.Steps != nil && !best.Steps[0].TopsOut {
			continue
		}
		if err := j.improve(ctx, &best, longNodes, moves...); err != nil {
			return nil, err
		}
	}
	if best.Steps == nil {
		return nil, nil
	}
	o := j.option(best.Move())
	o.bots = best
	return o, nil
}

// gradeAtLevel is grade for a level below the engine's.
func (j *judge) gradeAtLevel(ctx context.Context, move rules.Move) (*Verdict, error) {
	played := j.option(move)
	rivals := slices.DeleteFunc(j.options(skill.Moves(j.position)), func(o *option) bool {
		return o.move() == move || o.own.TopsOut || ownSeverity(o, played) < slight
	})
	nodes := glanceNodes
	if len(rivals) == 0 {
		nodes = survivalNodes
	}
	if err := j.check(ctx, nodes, append(rivals, played)...); err != nil {
		return nil, err
	}
	rivals = slices.DeleteFunc(rivals, func(o *option) bool { return o.bots.lost })
	if agreed := func(o *option) bool { return j.botSeverity(o, played) > 0 }; slices.ContainsFunc(rivals, agreed) {
		rivals = slices.DeleteFunc(rivals, func(o *option) bool { return !agreed(o) })
	} else { // a glance is too rough to overrule the level where that is sure
		rivals = slices.DeleteFunc(rivals, func(o *option) bool { return ownSeverity(o, played) < sure })
	}
	better := played
	if len(rivals) > 0 {
		better = j.simplest(rivals)
	} else if played.bots.lost {
		out, err := j.wayOut(ctx)
		if err != nil {
			return nil, err
		}
		better = cmp.Or(out, played)
	}
	better, err := j.lookAgain(ctx, better, played, rivals)
	if err != nil {
		return nil, err
	}
	if played.bots.lost && !better.bots.beats(&played.bots) {
		better = played
	}
	v := j.verdictAtLevel(better, played)
	// A drill accepts every move that is not blamed, so it needs no move that stands out.
	v.Drill, v.Nodes = v.Label >= Mistake, j.nodes
	return v, nil
}

// lookAgain searches a blame further, and returns the better move. If the bot then sees nothing in
// that move though the level is sure, it gets to name the rival that it likes best.
func (j *judge) lookAgain(ctx context.Context, better, played *option, rivals []*option) (*option, error) {
	isSure := func(o *option) bool { return ownSeverity(o, played) >= sure }
	blames := func(o *option) bool { return j.agreedSeverity(o, played) >= 1 }
	if !blames(better) && !isSure(better) && !played.bots.lost {
		return better, nil
	}
	err := errors.Join(j.check(ctx, playedNodes, played), j.check(ctx, betterNodes, better))
	rivals = slices.DeleteFunc(rivals, func(o *option) bool { return o == better || !isSure(o) })
	if err != nil || blames(better) || len(rivals) == 0 {
		return better, err
	}
	other := slices.MaxFunc(rivals, func(a, b *option) int { return cmp.Compare(a.bots.Search.Score, b.bots.Search.Score) })
	if err = j.check(ctx, betterNodes, other); err == nil && blames(other) {
		return other, nil
	}
	return better, err
}
