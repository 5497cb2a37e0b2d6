package editor

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/rules"
)

// fitRows makes room for the stack, and for the rows above the field where a high spawn lets play go on.
func (e *Screen) fitRows() {
	p := &e.draft.AsPainted().Position
	e.rows = max(p.Rules.Height, p.Board.Top())
	if p.Rules.HighSpawn {
		e.rows = max(e.rows, p.Rules.Height+view.HighSpawnRows)
	}
	e.y = min(e.y, e.rows-1)
}

func (e *Screen) drawBoard(area paint.Rect) {
	u := e.UI
	e.drawNote(area.CutBottom(32, 0))
	area = area.Middle(area.H*14/(float32(e.rows)+0.6), area.H)
	side := area.CutRight(area.W*0.25, 0)
	e.field = view.NewField(u.Canvas, e.Look, area.Inset(6, 6), rules.Columns, e.rows)
	field := &e.field
	t := u.Widget(field.Rect)
	if t.Began {
		e.onProspect = e.prospect.Low && e.prospectBox().Contains(t.At)
	}
	if !e.onProspect || !t.Held {
		e.paintWith(t)
	}
	field.DrawBackground(ui.Pick(t.Lit, ui.Mint, ui.Edge))
	if above := e.rows - e.draft.Rules().Height; above > 0 { // the top of the field
		line := paint.Rect{X: field.X, Y: field.Y + float32(above)*field.Cell - 1, W: field.W, H: 2}
		u.Fill(line, ui.Alarm.Fade(0.6))
		u.Explain(line.Inset(0, -field.Cell/3), "The top of the field. Pieces enter above this line.")
	}
	field.Stack(&e.tiles)
	if len(e.pages) > 0 {
		if piece, ok := study.PagePiece(e.pages[e.page]); ok {
			field.Trace(piece, e.Look.Color(piece.Piece))
		}
	}
	if t.Lit {
		u.Outline(field.At(e.x, e.y), field.Cell/4, 2, ui.White)
	}
	side.Y, side.H = field.Y, field.H
	e.drawPieces(side.Inset(4, 0), field.Cell)
}

// prospectBox lies over the top of the field, which a low stack leaves empty.
func (e *Screen) prospectBox() paint.Rect {
	width := max(e.field.W-12, 250)
	return paint.Rect{X: max(e.field.Center().X-width/2, ui.Gap), Y: e.field.Y + 6, W: width, H: playfield.ProspectHeight}
}

// drawProspect paints a low stack's chance of a perfect clear, which leads to the ways to it.
func (e *Screen) drawProspect() {
	e.ShowError(e.prospect.Look(&e.position, e.Elapsed))
	if !e.prospect.Low {
		return
	}
	u, r := e.UI, e.prospectBox()
	t := u.Widget(r)
	u.Round(r, ui.Radius, ui.Night)
	u.WidgetBackground(r, t)
	playfield.DrawProspect(u.Canvas, r, &e.prospect)
	if t.Chosen && e.prospect.Solved > 0 {
		e.Nav.OpenClears(e.draft.Start())
	}
}

// drawNote paints what the field does not show. It always takes its room, so that the field does not
// move under a finger that fills a row. With nothing to say, it has the help that the tools had no room for.
func (e *Screen) drawNote(r paint.Rect) {
	u, text, style := e.UI, e.note, ui.Note.Sized(12).In(ui.Gold).At(paint.Center)
	if text == "" && u.Portrait() {
		text, style.Color = toolHelp[e.tool], ui.SoftInk
	}
	if text == "" {
		return
	}
	if larger := style.Sized(14); u.Width(text, larger) <= r.W {
		style = larger
	}
	if height := u.ParagraphHeight(text, r.W, style); height <= r.H+4 {
		u.Paragraph(text, r.Inset(0, (r.H-height)/2), style)
	} else {
		u.Text(text, r, style)
	}
	if e.hasState {
		u.Explain(r, view.StateMeaning)
	}
}

// drawPieces lists the hold and the queue beside the field.
func (e *Screen) drawPieces(r paint.Rect, cell float32) {
	u, caption := e.UI, ui.Caption.At(paint.Center)
	u.Explain(r, "The pieces to be played, the first at the top. Choose Queue to change them.")
	u.Explain(new(r).CutTop(20+cell*2, 0), "The piece that is put aside. Choose Hold to change it.")
	u.Text("HOLD", r.CutTop(16, 0), caption)
	view.Preview(u.Canvas, e.Look, e.draft.Hold, r.CutTop(cell*2, 4), cell*0.6, e.Look.Color(e.draft.Hold))
	u.Text("QUEUE", r.CutTop(16, 0), caption)
	shown := e.draft.Queue[:min(len(e.draft.Queue), int((r.H-18)/(cell*1.7)))]
	for _, piece := range shown {
		view.Preview(u.Canvas, e.Look, piece, r.CutTop(cell*1.7, 0), cell*0.6, e.Look.Color(piece))
	}
	if more := len(e.draft.Queue) - len(shown); more > 0 {
		u.Text(fmt.Sprint("+", more), r.CutTop(18, 0), ui.Note.At(paint.Center))
	}
}

// paintWith lets a pointer drag over the field, and keys move a cursor and flip its cell.
func (e *Screen) paintWith(t ui.Interaction) {
	e.UI.Cursor(t, &e.x, &e.y, rules.Columns, e.rows)
	if x, y, inside := e.field.CellAt(t.At); inside && (t.Held || t.At != e.lastPointer) {
		e.x, e.y = x, y
	}
	keyed := t.Chosen && !t.Clicked
	if t.Began || keyed {
		e.stroke = ui.Pick(e.draft.Cells[e.y][e.x] != 0, 0, (e.brush.String() + string(setup.GarbageCell))[0])
		e.lastPointer = t.At
	}
	before := e.draft.Cells
	if keyed {
		e.draft.Cells[e.y][e.x] = e.stroke
	}
	const samples = 24 // a fast drag crosses several cells in a frame
	for i := 0; t.Held && i <= samples; i++ {
		along := float32(i) / samples
		from := e.lastPointer
		at := paint.Point{X: from.X + (t.At.X-from.X)*along, Y: from.Y + (t.At.Y-from.Y)*along}
		if x, y, inside := e.field.CellAt(at); inside {
			e.draft.Cells[y][x] = e.stroke
		}
	}
	e.lastPointer = t.At
	if e.draft.Cells != before {
		e.edit()
	}
}
