package game

import (
	"fmt"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/fumen"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/pilot"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
	"ghostdrop/game/rules"
)

// tool is what the editor's row of pieces does.
type tool int

const (
	paintTool tool = iota
	queueTool
	holdTool
)

// editor sets up any position, to play on from or to ask the AI about.
type editor struct {
	*app
	draft
	tiles engine.Tiles
	well  view.Well
	pages []fumen.Page // of the fumen that is open, if any
	page  int

	tool    tool
	brush   rules.Piece
	stroke  byte        // what the pointer is painting, or 0 to erase
	trail   paint.Point // where it was in the last frame
	x, y    int         // the cursor, for keys and pads
	asking  bool
	subject field // the draft as a game, while the AI is asked
	advisor *pilot.Advisor
	why     why
}

func newEditor(a *app) scene { return editDraft(a, draft{}) }

func editDraft(a *app, d draft) *editor {
	e := &editor{app: a, draft: d, brush: engine.Garbage}
	e.changed()
	return e
}

func editPosition(a *app, p rules.Position, tiles *engine.Tiles) scene {
	return editDraft(a, newDraft(tiles.Colors(), p.Hold, p.Queue[:p.Queue.Len()]))
}

// openFumen shows a fumen, or a link to one, in the editor.
func (a *app) openFumen(text string) error {
	pages, err := fumen.Decode(text)
	if err != nil {
		return err
	}
	e, open := a.top().scene.(*editor)
	if !open {
		e = editDraft(a, draft{})
		a.push(e)
	}
	e.pages = pages
	e.turnTo(0)
	return nil
}

func (e *editor) turnTo(page int) {
	e.page, e.draft = page, draftOfPage(e.pages, page)
	e.changed()
}

func (e *editor) changed() {
	e.tiles, e.subject, e.advisor, e.why = e.draft.start().Tiles(), field{}, nil, why{}
}

func (e *editor) resume() { e.changed() }

func (e *editor) report(s *host.State) {
	*s = host.State{Scene: "editor", Board: e.draft.start().Position.Board.Lines(), Plan: planState(e.subject.overlay.Move)}
}

func (e *editor) frame() {
	u := &e.ui
	room, leave := u.Page("Editor", pick[float32](e.asking, 1120, 820))
	var tools, reasons paint.Rect
	switch {
	case u.Portrait():
		tools = room.CutBottom(e.toolsHeight(), 10)
	case e.asking && room.W > 1000:
		tools, reasons = room.CutRight(340, 20), room.CutLeft(sideWidth, 20)
	default:
		tools = room.CutRight(360, 20)
	}
	e.typePieces()
	plan := e.ask()
	if e.asking && reasons.W == 0 { // the reasons take the place of the tools for drawing
		reasons = tools.CutTop(tools.H-2*(e.rowHeight()+6), 6)
	} else {
		e.drawTools(&tools)
	}
	e.drawActions(tools)
	if e.asking {
		e.why.draw(e.app, reasons, plan, &e.subject.overlay)
	}
	e.drawBoard(room)
	if leave {
		e.leave(e)
	}
}

func (e *editor) rowHeight() float32 { return pick[float32](e.ui.Bounds().H < 500, 38, ui.RowHeight) }

func (e *editor) toolsHeight() float32 {
	return (e.rowHeight()+6)*pick[float32](len(e.pages) > 0, 5, 4) + pick[float32](e.asking, 70, 0)
}

// ask keeps the AI's plan for the draft in the overlay.
func (e *editor) ask() *ai.Plan {
	if !e.asking {
		return nil
	}
	if e.advisor == nil {
		e.subject.game, e.advisor = e.question(), e.bots.advisor(4*explainTime)
	}
	if len(e.queue) == 0 || e.subject.game.Over() {
		e.toasts.show(pick(len(e.queue) == 0, "Put a piece in the queue first", "There is no room for the next piece"))
		e.asking, e.tool = false, pick(len(e.queue) == 0, queueTool, e.tool)
		return nil
	}
	e.advisor.Hint(e.subject.game)
	e.complain(e.advisor.Err())
	e.subject.show(e.advisor, len(rules.Queue{}))
	return e.advisor.Plan(e.subject.game)
}

func (e *editor) drawTools(r *paint.Rect) {
	u := &e.ui
	if len(e.pages) > 0 {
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
		u.Plate(place, t)
		if e.tool == paintTool && piece == e.brush {
			u.Round(place, ui.Radius, ui.Spirit.Fade(0.3))
		}
		switch {
		case piece != engine.Garbage:
			view.Preview(u.Canvas, e.look(), piece, place, place.W/4.8, e.look().Color(piece))
		case e.tool == paintTool:
			u.Round(place.Middle(16, 16), 4, e.look().Color(piece))
		default:
			u.Text(pick(e.tool == queueTool, "←", "×"), place, ui.Strong.At(paint.Center))
		}
		if t.Chosen {
			e.use(piece)
		}
	}
	if r.H > 4*ui.RowHeight {
		help := [...]string{
			paintTool: "Choose a colour, then press or drag on the field. Start on a filled cell to erase.",
			queueTool: "Press or type pieces to add them to the queue. ← takes the last one off.",
			holdTool:  "Choose the piece in hold, or × for none.",
		}
		u.Paragraph(help[e.tool], r.CutTop(48, 14).Inset(4, 4), ui.Note)
	}
}

// typePieces lets a piece's letter stand for its button, and Backspace for the last button.
func (e *editor) typePieces() {
	for _, press := range e.input.Presses {
		var piece rules.Piece
		if press.Control == input.Key(ebiten.KeyBackspace) {
			piece = engine.Garbage
		} else if piece.UnmarshalText([]byte(e.system.Label(press.Control))) != nil {
			continue
		}
		if press.Down && piece != rules.NoPiece {
			e.use(piece)
		}
	}
}

// use applies the tool to a piece. Garbage stands for taking a piece away.
func (e *editor) use(piece rules.Piece) {
	switch {
	case e.tool == paintTool:
		e.brush = piece
		return
	case e.tool == holdTool:
		e.hold = piece % engine.Garbage
	case piece == engine.Garbage:
		e.queue = e.queue[:max(len(e.queue)-1, 0)]
	case len(e.queue) < longestList:
		e.queue = append(e.queue, piece)
	}
	e.changed()
}

func (e *editor) drawPages(r *paint.Rect) {
	u, row := &e.ui, r.CutTop(e.rowHeight(), 6)
	comment := row
	if len(e.pages) > 1 {
		if step := u.Stepper(comment.CutLeft(pick(r.H > 9*ui.RowHeight, row.W, 140), 10), "", fmt.Sprintf("Page %d/%d", e.page+1, len(e.pages))); step != 0 {
			e.turnTo(cycle(e.page, step, len(e.pages)))
		}
	}
	if r.H > 9*ui.RowHeight {
		comment = r.CutTop(min(u.ParagraphHeight(e.pages[e.page].Comment, r.W-8, ui.Note), 7*ui.Note.LineHeight()), 14).Inset(4, 0)
	}
	u.Paragraph(e.pages[e.page].Comment, comment, ui.Note.In(ui.Ink))
}

func (e *editor) drawActions(r paint.Rect) {
	u, upper, lower := &e.ui, r.CutTop(e.rowHeight(), 6), r.CutTop(e.rowHeight(), 6)
	if u.Primary(upper.Column(0, 3, 6), "Play on") {
		e.push(newPlay(e.app, setupFrom(e.draft.start(), false)))
	}
	if u.Button(upper.Column(1, 3, 6), "Watch") {
		e.push(newPlay(e.app, setupFrom(e.draft.start(), true)))
	}
	if u.Option(upper.Column(2, 3, 6), "Ask the AI", e.asking) {
		e.asking = !e.asking
		e.changed()
	}
	if u.Button(lower.Column(0, 3, 6), pick(host.Browser, "Copy link", "Copy fumen")) {
		e.copyPosition()
	}
	if u.Button(lower.Column(1, 3, 6), "Paste") {
		e.system.RequestPaste()
	}
	if u.Button(lower.Column(2, 3, 6), "Clear") {
		e.draft, e.pages, e.asking = draft{}, nil, false
		e.changed()
	}
}

func (e *editor) copyPosition() {
	text, err := e.fumen()
	if err == nil {
		err = e.system.Copy(e.system.Link(text))
	}
	if e.complain(err); err == nil {
		e.toasts.show("Copied")
	}
}

func (e *editor) drawBoard(area paint.Rect) {
	u := &e.ui
	area = area.Middle(area.H*14/20.6, area.H)
	side := area.CutRight(area.W*0.25, 0)
	e.well = view.NewWell(u.Canvas, e.look(), area.Inset(6, 6), rules.Columns, rules.Guideline().Height)
	well := &e.well
	t := u.Widget(well.Rect)
	e.paintWith(t)
	well.Frame(pick(t.Lit, ui.Spirit, ui.Edge))
	well.Stack(&e.tiles)
	if g := e.subject.game; e.asking && g != nil {
		well.Overlay(&e.subject.overlay, &g.Position().Board, g.Piece(), float32(e.seconds))
	} else if len(e.pages) > 0 && e.pages[e.page].Piece != nil {
		piece := *e.pages[e.page].Piece
		well.Trace(piece, e.look().Color(piece.Piece))
	}
	if t.Lit {
		u.Outline(well.At(e.x, e.y), well.Cell/4, 2, ui.White)
	}
	side.Y, side.H = well.Y, well.H
	e.drawPieces(side.Inset(4, 0), well.Cell)
}

// drawPieces lists the hold and the queue beside the field.
func (e *editor) drawPieces(r paint.Rect, cell float32) {
	u, caption := &e.ui, ui.Caption.At(paint.Center)
	u.Text("HOLD", r.CutTop(16, 0), caption)
	view.Preview(u.Canvas, e.look(), e.hold, r.CutTop(cell*2, 4), cell*0.6, e.look().Color(e.hold))
	u.Text("QUEUE", r.CutTop(16, 0), caption)
	shown := e.queue[:min(len(e.queue), int((r.H-18)/(cell*1.7)))]
	for _, piece := range shown {
		view.Preview(u.Canvas, e.look(), piece, r.CutTop(cell*1.7, 0), cell*0.6, e.look().Color(piece))
	}
	if more := len(e.queue) - len(shown); more > 0 {
		u.Text(fmt.Sprint("+", more), r.CutTop(18, 0), ui.Note.At(paint.Center))
	}
}

// paintWith lets a pointer drag over the field, and keys move a cursor and flip its cell.
func (e *editor) paintWith(t ui.Touch) {
	e.ui.Cursor(t, &e.x, &e.y, rules.Columns, rules.Guideline().Height)
	if x, y, inside := e.well.CellAt(t.At); inside && (t.Held || t.At != e.trail) {
		e.x, e.y = x, y
	}
	keyed := t.Chosen && !t.Clicked
	if t.Began || keyed {
		e.stroke = pick(e.cells[e.y][e.x] != 0, 0, (e.brush.String() + string(garbageCell))[0])
		e.trail = t.At
	}
	before := e.cells
	if keyed {
		e.cells[e.y][e.x] = e.stroke
	}
	const samples = 24 // a fast drag crosses several cells in a frame
	for i := 0; t.Held && i <= samples; i++ {
		along := float32(i) / samples
		if x, y, inside := e.well.CellAt(paint.Point{X: e.trail.X + (t.At.X-e.trail.X)*along, Y: e.trail.Y + (t.At.Y-e.trail.Y)*along}); inside {
			e.cells[y][x] = e.stroke
		}
	}
	if e.trail = t.At; e.cells != before {
		e.changed()
	}
}
