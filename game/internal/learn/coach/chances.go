package coach

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/chances"
)

// SidesOf is a replay, which may be nil, and then its rival's, each with the other as its Rival.
func SidesOf(replay *engine.Replay) []*engine.Replay {
	switch {
	case replay == nil:
		return nil
	case replay.Rival == nil:
		return []*engine.Replay{replay}
	}
	rival := *replay.Rival
	rival.Rival = replay
	return []*engine.Replay{replay, &rival}
}

// Pair tells each turn of a round's two games how the round stood at its lock, as far as that could
// be known then. Call it before they are reviewed.
func Pair(a, b *Game) {
	if len(a.Turns) > 0 && len(b.Turns) > 0 {
		a.face(b)
		b.face(a)
	}
}

func (g *Game) face(rival *Game) {
	m := chances.Match{Known: true, RivalField: chances.FieldOf(&rival.Turns[0].Position)}
	for i := range g.Turns {
		turn := &g.Turns[i]
		for m.Rival.Pieces < len(rival.Turns) && rival.Turns[m.Rival.Pieces].Tick <= turn.Tick {
			m.RivalField = rival.fieldAfter(m.Rival.Pieces)
			m.Rival.Attack += rival.Turns[m.Rival.Pieces].Outcome.Attack()
			m.Rival.Pieces++
		}
		m.Own.Pieces++
		m.Own.Seconds = secondsOf(turn.Tick - g.Turns[0].Tick + g.Turns[0].ticks)
		m.Rival.Seconds = secondsOf(max(turn.Tick-rival.Turns[0].Tick+rival.Turns[0].ticks, 0))
		turn.Match = m
		m.Own.Attack += turn.Outcome.Attack()
		m.RivalField.Waiting += turn.Outcome.Sent // until the rival's next lock, which shows what became of it
	}
}

func (g *Game) fieldAfter(turn int) chances.Field {
	if turn+1 < len(g.Turns) {
		return chances.FieldOf(&g.Turns[turn+1].Position)
	}
	field, _ := chances.After(g.Turns[turn].Position, g.Turns[turn].Move)
	return field
}

// winning is the chance of winning the round after a line's first move. It is 0 in a game with no rival.
func (s scale) winning(l *scoredLine) float64 {
	if l.lost || s.unit != Chances {
		return 0
	}
	return chances.Of(s.position, l.Move(), s.Match)
}
