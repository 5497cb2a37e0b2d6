package setup

import (
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/rules"
)

const emptyCell = '.'

// The letter of a garbage cell, and the most pieces in a draft's queue.
const (
	GarbageCell = 'G'
	MaxQueue    = 100
)

// Draft is a position that can be edited.
type Draft struct {
	Cells [rules.Rows][rules.Columns]byte // a piece's letter, GarbageCell, or 0; bottom row first
	Hold  rules.Piece
	Queue []rules.Piece
	Goal  rules.GoalKind

	// origin has what cannot be edited: the rules, the combo and chain, waiting garbage and the bag.
	origin engine.Start
	// otherRules, if set, replaces the origin's rules, and with them the rest of its state.
	otherRules *rules.Ruleset
}

// NewDraft is an empty board with no pieces.
func NewDraft(r rules.Ruleset) Draft {
	return Draft{origin: engine.Start{Position: rules.NewPosition(r)}}
}

// DraftOf is a moment of a game, with its whole state. Of a research variant, whose field or
// moves the editor cannot show, it keeps only the stack and the pieces.
func DraftOf(start *engine.Start) Draft {
	d := Draft{origin: *start}
	r := &start.Position.Rules
	if r.StraightDrop || r.Width != rules.Columns || r.Height != rules.Guideline().Height {
		d = NewDraft(rules.Guideline())
	}
	d.Goal = start.Position.Goal.Kind
	tiles := start.Tiles()
	d.fill(tiles.Colors(), start.Position.Hold, queueOf(start))
	return d
}

// fill takes rows of letters, bottom row first.
func (d *Draft) fill(rows []string, hold rules.Piece, queue []rules.Piece) {
	d.Hold, d.Queue = hold, slices.Clone(queue[:min(len(queue), MaxQueue)])
	for y, row := range rows[:min(len(rows), len(d.Cells))] {
		copy(d.Cells[y][:], strings.ReplaceAll(row, string(emptyCell), "\x00"))
	}
}

// queueOf is the pieces that the player can see. In a moment of a game, the script has those that
// came later, and they still come for as long as the queue is left as it is.
func queueOf(s *engine.Start) []rules.Piece {
	if seen := s.Position.Queue.Len(); seen > 0 {
		return s.Position.Queue[:seen]
	}
	return s.Script[:min(len(s.Script), MaxQueue)]
}

// Rules is the draft's rule set.
func (d *Draft) Rules() rules.Ruleset { return d.base().Position.Rules }

// SetRules keeps the stack and the pieces. The rest of the state comes back if the first rules do.
func (d *Draft) SetRules(r rules.Ruleset) {
	d.otherRules = &r
	if r.Name == d.origin.Position.Rules.Name {
		d.otherRules = nil
	}
}

// base is the start to which the edits apply.
func (d *Draft) base() engine.Start {
	if d.otherRules != nil {
		return NewDraft(*d.otherRules).origin
	}
	return d.origin
}

// piecesAsDealt reports whether the hold and the queue are still those of the game that the draft came from.
func (d *Draft) piecesAsDealt(base *engine.Start) bool {
	return len(d.Queue) > 0 && d.Hold == base.Position.Hold && slices.Equal(d.Queue, queueOf(base))
}

func isFullRow(row [rules.Columns]byte) bool { return !slices.Contains(row[:], 0) }

// FullRows counts the rows that are painted from wall to wall.
func (d *Draft) FullRows() (count int) {
	for _, row := range d.Cells {
		if isFullRow(row) {
			count++
		}
	}
	return count
}

// Start is the draft as the start of a game. No game holds a full row, so those clear first.
// Random pieces follow its queue.
func (d *Draft) Start() *engine.Start {
	cleared := *d
	_ = slices.DeleteFunc(cleared.Cells[:], isFullRow) // which empties the rows that it frees at the top
	return cleared.AsPainted()
}

// AsPainted is Start with the full rows left in, for the editor to show and to store.
func (d *Draft) AsPainted() *engine.Start {
	s := d.base()
	p := &s.Position
	if !d.piecesAsDealt(&s) {
		p.Hold, p.HoldUsed, p.Queue, p.Bag = d.Hold, false, rules.Queue{}, rules.AllPieces
		s.Script = slices.Clone(d.Queue)
	}
	p.Board, s.Colors = rules.NewBoard(rules.Columns), nil
	for y, row := range d.Cells {
		for x, cell := range row {
			if cell != 0 {
				p.Board[x] |= 1 << y
			}
		}
		if y < p.GarbageRows && !slices.Contains(row[:], GarbageCell) {
			p.GarbageRows = y
		}
	}
	d.applyGoal(p)
	for _, row := range d.Cells[:p.Board.Top()] {
		s.Colors = append(s.Colors, strings.ReplaceAll(string(row[:]), "\x00", string(emptyCell)))
	}
	return &s
}

// applyGoal keeps what was left of the origin's goal, unless another kind was chosen. A dig is for
// the rows at the bottom that have garbage.
func (d *Draft) applyGoal(p *rules.Position) {
	origin := &d.origin.Position
	p.Goal = origin.Goal
	if d.Goal != origin.Goal.Kind {
		p.Goal, p.Opponent = rules.Goal{Kind: d.Goal}, rules.Opponent{}
		if d.Goal == rules.LinesGoal {
			p.Goal = engine.Sprint.Goal()
		}
	}
	if d.Goal != rules.DigGoal {
		return
	}
	p.GarbageRows = 0
	for p.GarbageRows < len(d.Cells) && slices.Contains(d.Cells[p.GarbageRows][:], GarbageCell) {
		p.GarbageRows++
	}
	belowTheField := max(p.Goal.Rows-origin.GarbageRows, 0)
	p.Goal.Rows = belowTheField + p.GarbageRows
}

// Same reports whether two drafts are one position.
func (d *Draft) Same(other *Draft) bool {
	a, b := d.Start(), other.Start()
	return d.Cells == other.Cells && slices.Equal(d.Queue, other.Queue) && a.Position == b.Position
}

// ForAnalysis is the draft as a game to ask the AI about. It sees no pieces but the draft's.
func (d *Draft) ForAnalysis() *engine.Engine {
	s := d.Start()
	s.Position.Rules.Previews = min(max(len(d.Queue)-1, 0), rules.MaxPreviews)
	return engine.New(engine.Config{Mode: engine.Endless, Weightless: true, Start: s})
}

// Fumen writes the draft as one page.
func (d *Draft) Fumen() (string, error) {
	page := fumen.Page{Board: d.Start().Colors}
	slices.Reverse(page.Board)
	if len(d.Queue) > 0 || d.Hold != rules.NoPiece {
		page.Comment = fumen.QueueComment(d.Hold, d.Queue)
	}
	return fumen.Encode([]fumen.Page{page})
}
