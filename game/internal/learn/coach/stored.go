package coach

import (
	"errors"
	"math"
	"strings"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/hands"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// JudgeVersion tells whose verdicts are stored: those of another version are made again. It is a
// checksum of the verdicts on some fixed games, so TestJudgeVersion fails and gives the new value
// whenever the coach, a level's model, the book or a judging bot comes to say anything else.
const JudgeVersion uint32 = 0x0cb236ab

// StoredVerdict is a verdict as JSON holds it: kinds and values, and the moves of its lines. The
// positions along the lines follow from its turn.
type StoredVerdict struct {
	Label    uint8             `json:"label,omitzero"`
	Loss     float64           `json:"loss,omitzero"`
	Accuracy float64           `json:"accuracy,omitzero"`
	Chance   float64           `json:"chance,omitzero"`
	Lines    []storedLine      `json:"lines"` // one, if both are the same
	Reasons  []storedReason    `json:"reasons,omitzero"`
	Idea     catalogue.Message `json:"idea,omitzero"`
	Misdrop  *storedMisdrop    `json:"misdrop,omitzero"`
	Drill    bool              `json:"drill,omitzero"`
	Book     string            `json:"book,omitzero"`
	BookNote catalogue.Message `json:"book_note,omitzero"`
	Nodes    int               `json:"nodes,omitzero"`
	// Late tells that the move was judged against the garbage that came while its piece was in play.
	Late bool `json:"late,omitzero"`
}

type storedLine struct {
	Steps packedMoves `json:"steps"`
	Loss  float64     `json:"loss,omitzero"`

	// The bot's account.
	Line     packedMoves `json:"line,omitzero"`
	Score    float64     `json:"score"`
	Depth    int         `json:"depth"`
	Features string      `json:"features,omitzero"` // their names, with spaces between
	Parts    []int64     `json:"parts,omitzero"`    // the value and the score of each, in thousandths

	Own *storedOption `json:"own,omitzero"` // the level's, below the engine's
}

// Exact parts would double a review's size, and serve only to name the feature that weighed most.
const thousand = 1000

type storedOption struct {
	Moves   packedMoves `json:"moves"`
	Appeal  float64     `json:"appeal"`
	Worth   float64     `json:"worth"`
	TopsOut bool        `json:"tops_out,omitzero"`
}

type storedReason struct {
	catalogue.Message
	Line    int         `json:"line,omitzero"`
	Step    int         `json:"step,omitzero"`
	Cells   rules.Board `json:"cells,omitzero"`
	General bool        `json:"general,omitzero"`
}

type storedMisdrop struct {
	catalogue.Message
	Slip     uint8       `json:"slip"`
	Intended packedMoves `json:"intended"`
	Key      uint8       `json:"key"`
}

// packedMoves has three bytes for each move: piece, facing, spin and hold in one, then x and y.
type packedMoves []byte

func pack(moves ...rules.Move) (p packedMoves) {
	for _, m := range moves {
		kind := byte(m.Piece) | byte(m.Facing)<<3 | byte(m.Spin)<<5
		if m.Hold {
			kind |= 1 << 7
		}
		p = append(p, kind, byte(m.X), byte(m.Y))
	}
	return p
}

func (p packedMoves) unpack() (moves []rules.Move) {
	for ; len(p) >= 3; p = p[3:] {
		at := rules.Placement{
			Piece: rules.Piece(p[0] & 7), Facing: rules.Facing(p[0] >> 3 & 3),
			Spin: min(rules.Spin(p[0]>>5&3), rules.FullSpin), X: int8(p[1]), Y: int8(p[2]),
		}
		moves = append(moves, rules.Move{Placement: at, Hold: p[0]>>7 == 1})
	}
	return moves
}

// Store is the form in which the verdict on this turn is kept.
func (t *Turn) Store(v *Verdict) StoredVerdict {
	s := StoredVerdict{
		Label: uint8(v.Label), Loss: v.Loss, Accuracy: v.Accuracy, Chance: v.Chance, Idea: v.Idea, Drill: v.Drill,
		Book: v.Book, BookNote: v.BookNote, Nodes: v.Nodes, Late: v.scale.position.Garbage != t.Position.Garbage,
	}
	for i := range v.Lines {
		if i == Played || !v.hasOneLine() {
			s.Lines = append(s.Lines, storeLine(&v.Lines[i], v.options[i]))
		}
	}
	for _, r := range v.Reasons {
		s.Reasons = append(s.Reasons, storedReason(r))
	}
	if m := v.Misdrop; m != nil {
		s.Misdrop = &storedMisdrop{m.Message, uint8(m.Slip), pack(m.Intended), uint8(m.Key)}
	}
	return s
}

func (v *Verdict) hasOneLine() bool {
	played, better := &v.Lines[Played], &v.Lines[Better]
	sameSearch := played.Move() == better.Move() && played.Search.Score == better.Search.Score
	return sameSearch && v.Loss == 0 && v.options[Played] == v.options[Better]
}

func storeLine(l *Line, o *option) storedLine {
	found := &l.Search
	s := storedLine{
		Steps: pack(l.Moves()...), Loss: l.Loss, Line: pack(found.Line...), Score: found.Score, Depth: found.Depth,
	}
	for _, r := range found.Reasons {
		s.Features += string(r.Feature) + " "
		s.Parts = append(s.Parts, int64(math.Round(r.Value*thousand)), int64(math.Round(r.Score*thousand)))
	}
	if o != nil {
		s.Own = &storedOption{pack(o.own.Moves...), o.appeal, o.own.Worth, o.own.TopsOut}
	}
	return s
}

var errOtherTurn = errors.New("the stored verdict is not one of this move")

// Restore is the verdict that Store was given, with no search. The turn must be at the same level.
func (t *Turn) Restore(s *StoredVerdict, effort float64) (*Verdict, error) {
	position := &t.Position
	if s.Late {
		position = new(t.Position)
		position.Garbage, position.Travelling = t.lateGarbage, t.lateTravelling
	}
	j, err := newJudge(position, t.Conditions, effort)
	if err != nil {
		return nil, err
	}
	if s.Label > uint8(Blunder) || len(s.Lines) == 0 {
		return nil, errOtherTurn
	}
	v := &Verdict{
		Label: Label(s.Label), Unit: j.unit, Loss: s.Loss, Accuracy: s.Accuracy, Chance: s.Chance, Idea: s.Idea,
		Drill: s.Drill, Book: s.Book, BookNote: s.BookNote, Nodes: s.Nodes, scale: j.scale,
	}
	for i := range min(len(s.Lines), len(v.Lines)) {
		if v.Lines[i], v.options[i], err = j.restoreLine(&s.Lines[i]); err != nil {
			return nil, err
		}
	}
	if len(s.Lines) == 1 {
		v.Lines[Better], v.options[Better] = v.Lines[Played], v.options[Played]
	}
	if v.Lines[Played].Move().Cells() != t.Move.Cells() {
		return nil, errOtherTurn
	}
	for _, r := range s.Reasons {
		if r.Line < Played || r.Line > Better || r.Step < 0 || r.Step >= len(v.Lines[r.Line].Steps) {
			return nil, errOtherTurn
		}
		v.Reasons = append(v.Reasons, Reason(r))
	}
	if m := s.Misdrop; m != nil {
		intended := m.Intended.unpack()
		if len(intended) != 1 || m.Slip >= uint8(hands.Slips) {
			return nil, errOtherTurn
		}
		slip := hands.Misdrop{Slip: hands.Slip(m.Slip), Intended: intended[0], Key: engine.Button(m.Key)}
		v.Misdrop = &Misdrop{slip, m.Message}
	}
	return v, nil
}

func (s scale) restoreLine(stored *storedLine) (l Line, o *option, err error) {
	steps := stored.Steps.unpack()
	if len(steps) == 0 {
		return l, nil, errOtherTurn
	}
	l = Line{End: *s.position, Loss: stored.Loss}
	l.Search = ai.Candidate{Move: steps[0], Score: stored.Score, Depth: stored.Depth, Line: stored.Line.unpack()}
	features := strings.Fields(stored.Features)
	for i, name := range features[:min(len(features), len(stored.Parts)/2)] {
		value, score := float64(stored.Parts[2*i])/thousand, float64(stored.Parts[2*i+1])/thousand
		l.Search.Reasons = append(l.Search.Reasons, ai.Reason{Feature: ai.Feature(name), Value: value, Score: score})
	}
	for _, m := range steps {
		if m.Piece == rules.NoPiece || !l.End.Board.Fits(m.Placement) {
			return l, nil, errOtherTurn
		}
		l.play(m, s.Conditions)
	}
	l.Summary = summaryOf(&l)
	if own := stored.Own; own != nil {
		line := skill.Line{Moves: own.Moves.unpack(), Worth: own.Worth, TopsOut: own.TopsOut}
		if len(line.Moves) == 0 || line.Moves[0] != steps[0] {
			return l, nil, errOtherTurn
		}
		o = &option{appeal: own.Appeal, own: line, bots: s.scored(l.Search)}
	}
	return l, o, nil
}
