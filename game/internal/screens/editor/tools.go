package editor

import (
	"fmt"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/rules"
)

// tool is what the editor's row of pieces does.
type tool int

const (
	paintTool tool = iota
	queueTool
	holdTool
)

var toolHelp = [...]string{
	paintTool: "Choose a colour, then press or drag on the field. Start on a filled cell to erase.",
	queueTool: "Press or type pieces to add them to the queue. ← takes the last one off.",
	holdTool:  "Choose the piece in hold, or × for none.",
}

// eraseKey stands for the last of the buttons, and so not for undo, as it does in a game.
const eraseKey = ebiten.KeyBackspace

func (e *Screen) drawTools(r *paint.Rect) {
	u := e.UI
	if e.hasPagesRow() {
		e.drawPages(r)
	}
	row := r.CutTop(e.rowHeight(), 6)
	for i, name := range [...]string{"Paint", "Queue", "Hold"} {
		if u.Option(row.Column(i, 3, 6), name, e.tool == tool(i)) {
			e.tool = tool(i)
		}
	}
	row = r.CutTop(e.rowHeight(), 6)
	for piece := rules.I; piece <= engine.Garbage; piece++ {
		place := row.Column(int(piece-1), int(engine.Garbage), 3)
		t := u.Widget(place)
		u.WidgetBackground(place, t)
		if e.tool == paintTool && piece == e.brush {
			u.Round(place, ui.Radius, ui.Mint.Fade(0.3))
		}
		switch {
		case piece != engine.Garbage:
			view.Preview(u.Canvas, e.Look, piece, place, place.W/4.8, e.Look.Color(piece))
		case e.tool == paintTool:
			u.Round(place.Middle(16, 16), 4, e.Look.Color(piece))
		default:
			u.Text(ui.Pick(e.tool == queueTool, "←", "×"), place, ui.Strong.At(paint.Center))
		}
		if t.Chosen {
			e.use(piece)
		}
	}
	if r.H > 5*ui.RowHeight {
		u.Paragraph(toolHelp[e.tool], r.CutTop(48, 14).Inset(4, 4), ui.Note)
	}
}

// typePieces lets a piece's letter stand for its button, and Backspace for the last button.
func (e *Screen) typePieces() {
	for _, press := range e.Input.Presses {
		var piece rules.Piece
		if press.Control == input.Key(eraseKey) {
			piece = engine.Garbage
		} else if piece.UnmarshalText([]byte(e.KeyName(press.Control))) != nil {
			continue
		}
		if press.Down && piece != rules.NoPiece {
			e.use(piece)
		}
	}
}

// use applies the tool to a piece. Garbage stands for taking a piece away.
func (e *Screen) use(piece rules.Piece) {
	switch {
	case e.tool == paintTool:
		e.brush = piece
		return
	case e.tool == holdTool:
		e.draft.Hold = piece % engine.Garbage
	case piece == engine.Garbage:
		e.draft.Queue = e.draft.Queue[:max(len(e.draft.Queue)-1, 0)]
	case len(e.draft.Queue) < setup.MaxQueue:
		e.draft.Queue = append(e.draft.Queue, piece)
	}
	e.edit()
}

func (w *work) hasPagesRow() bool {
	return len(w.pages) > 1 || len(w.pages) == 1 && study.PageComment(w.pages[0]) != ""
}

func (e *Screen) drawPages(r *paint.Rect) {
	u, row := e.UI, r.CutTop(e.rowHeight(), 6)
	comment, text, tall := row, study.PageComment(e.pages[e.page]), r.H > 9*ui.RowHeight
	if len(e.pages) > 1 {
		place := comment.CutLeft(ui.Pick(tall, row.W, 140), 10)
		if step := u.Stepper(place, "", fmt.Sprintf("Page %d/%d", e.page+1, len(e.pages))); step != 0 {
			e.turnTo(ui.Cycle(e.page, step, len(e.pages)))
		}
	}
	if tall {
		comment = r.CutTop(min(u.ParagraphHeight(text, r.W-8, ui.Note), 7*ui.Note.LineHeight()), 14).Inset(4, 0)
	}
	u.Paragraph(text, comment, ui.Note.In(ui.Ink))
}
