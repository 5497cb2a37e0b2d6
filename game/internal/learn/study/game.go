package study

import (
	"cmp"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Recorded is a game that can be wound to any piece.
type Recorded interface {
	SeekPiece(pieces int64)
	Pieces() (now, total int64)
	Status() engine.Status
	Level() int
	// Start is the moment that it stands at.
	Start() *engine.Start
}

// Game is one player's positions, from 0 to Last, and the coach's verdicts on the moves made from them.
type Game struct {
	coach.Game
	Last  int
	Pages []Page // nil for a recorded game

	Verdicts []*coach.Verdict // one for each of Turns, nil until judged
	Judged   int
	Done     bool
	Err      error // why the review stopped early

	level     skill.Level
	recorded  Recorded
	tried     map[int][]*try // from each position
	review    *coach.Review
	reviewing []int // the review's turns, as indices of Turns
}

// RecordedGame has a position after each piece. moves is empty for a game that is not to be judged.
func RecordedGame(r Recorded, moves coach.Game) *Game {
	_, total := r.Pieces()
	return newGame(Game{Game: moves, Last: int(total), recorded: r})
}

// PagedGame has a position for each page. There must be one.
func PagedGame(pages []Page) *Game {
	g := Game{Last: len(pages) - 1, Pages: pages}
	for i, page := range pages {
		if page.Move.Piece != rules.NoPiece {
			m := MomentOf(page.Start)
			turn := ai.Turn{Position: m.Position, Move: page.Move}
			g.Turns = append(g.Turns, coach.Turn{
				Turn: turn, Conditions: page.Conditions, Tiles: m.Tiles, Piece: int64(i),
			})
		}
	}
	g.MarkOpeners()
	return newGame(g)
}

func newGame(g Game) *Game {
	g.Verdicts, g.Done = make([]*coach.Verdict, len(g.Turns)), len(g.Turns) == 0
	g.tried, g.level = map[int][]*try{}, g.Game.Skill()
	if g.Pages != nil {
		g.level = g.Pages[0].Skill
	}
	return &g
}

// Skill is the level at which the game is judged.
func (g *Game) Skill() skill.Level { return g.level }

// SetSkill drops every verdict, those on tried moves too, to have them made again at another level.
func (g *Game) SetSkill(level skill.Level) {
	g.Stop()
	g.level, g.Game = level, g.At(level)
	g.Verdicts, g.Judged, g.Done, g.Err = make([]*coach.Verdict, len(g.Turns)), 0, len(g.Turns) == 0, nil
	for _, tries := range g.tried {
		for _, t := range tries {
			t.to.Skill, t.Verdict, t.Final = level, nil, false
		}
	}
}

// Tried counts the moves that were tried from any of the positions.
func (g *Game) Tried() (count int) {
	for _, tries := range g.tried {
		count += len(tries)
	}
	return count
}

// Judge keeps the review going, once a frame, and takes in its verdicts. effort multiplies its searches.
func (g *Game) Judge(effort float64) {
	if g.Done {
		return
	}
	if g.review == nil {
		var rest coach.Game
		g.reviewing = nil
		for i, v := range g.Verdicts {
			if v == nil {
				rest.Turns, g.reviewing = append(rest.Turns, g.Turns[i]), append(g.reviewing, i)
			}
		}
		g.review = rest.Review(schedule.Screen, effort)
	}
	var verdicts []*coach.Verdict
	verdicts, g.Done, g.Err = g.review.Verdicts()
	for i, v := range verdicts {
		if turn := g.reviewing[i]; v != nil && g.Verdicts[turn] == nil {
			g.Verdicts[turn] = v
			g.Judged++
		}
	}
}

// TakeVerdicts ends the review with verdicts that were made earlier, at its level: one for each turn.
func (g *Game) TakeVerdicts(verdicts []*coach.Verdict) {
	g.Stop()
	g.Verdicts, g.Judged, g.Done, g.Err = verdicts, len(verdicts), true, nil
}

// Stop frees the processor. Judge goes on with the moves that are left.
func (g *Game) Stop() {
	if g.review != nil {
		g.review.Stop()
		g.review = nil
	}
}

// focus has the move from a position judged next.
func (g *Game) focus(position int) {
	turn, found := g.TurnAt(position)
	if i, waiting := slices.BinarySearch(g.reviewing, turn); found && waiting && g.review != nil {
		g.review.Focus(i)
	}
}

// TurnAt is the index in Turns of the move made from a position.
func (g *Game) TurnAt(position int) (int, bool) {
	return slices.BinarySearchFunc(g.Turns, int64(position), func(t coach.Turn, piece int64) int {
		return cmp.Compare(t.Piece, piece)
	})
}

// Find is the nearest position before or after from, by the sign of step, whose move's verdict is wanted.
func (g *Game) Find(from, step int, wanted func(*coach.Verdict) bool) (position int, found bool) {
	turns := g.Turns
	i, _ := g.TurnAt(from + max(step, 0))
	for i += min(step, 0); i >= 0 && i < len(turns); i += step {
		if v := g.Verdicts[i]; v != nil && wanted(v) {
			return int(turns[i].Piece), true
		}
	}
	return 0, false
}

// Count is how many verdicts are wanted.
func (g *Game) Count(wanted func(*coach.Verdict) bool) (count int) {
	for _, v := range g.Verdicts {
		if v != nil && wanted(v) {
			count++
		}
	}
	return count
}

// Moment is a position. A recorded game is wound to it.
func (g *Game) Moment(position int) *Moment {
	if g.recorded == nil {
		m := MomentOf(g.Pages[position].Start)
		m.Conditions = g.Pages[position].Conditions
		m.Skill = g.level
		return m
	}
	g.recorded.SeekPiece(int64(position))
	start := g.recorded.Start()
	i, reviewed := g.TurnAt(position)
	if !reviewed {
		m := MomentOf(start)
		m.Level, m.Skill = g.recorded.Level(), g.level
		if g.recorded.Status() == engine.ToppedOut {
			m.Ending = ToppedOut
		}
		return m
	}
	// The turn differs from the recording after a hold on spawn, an undo, or garbage that rose under the piece.
	turn := &g.Turns[i]
	p := &turn.Position
	if len(start.Script) == 0 || start.Position.Queue != p.Queue {
		start.Script = coach.PiecesAfter(g.Turns[i:])
	}
	if start.Position.Board != p.Board || start.Position.Garbage != p.Garbage || p.Travelling > 0 {
		start.Waiting = nil
	}
	start.Position, start.Colors = *p, turn.Tiles.Colors()
	m := MomentOf(start)
	m.Tiles, m.Conditions = turn.Tiles, turn.Conditions
	if p.Travelling > 0 { // the player was quicker than the garbage
		m.Position.Travelling, m.start.Position.Travelling = p.Travelling, p.Travelling
	}
	return m
}
