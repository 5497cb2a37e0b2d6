package openers

import (
	"context"
	"fmt"
	"maps"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/internal/learn/trainer"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// page is one opener: its figures, its diagrams, and the ways to practise it.
type page struct {
	Needs
	opener  *book.Opener
	record  trainer.Record
	figures *schedule.Task[figures]
	dealing *schedule.Task[trainer.Attempt] // a queue for the AI, once that is asked for
	scroll  ui.Scroll
}

type figures struct {
	share   *book.Share
	chances map[*book.Form]book.Chance
}

func newPage(n Needs, o *book.Opener) *page {
	p, r := &page{Needs: n, opener: o}, n.ruleset()
	p.figures = schedule.Start(schedule.Screen, func(ctx context.Context, publish func(figures)) error {
		share, err := o.Share(ctx, r)
		chances := map[*book.Form]book.Chance{}
		for _, form := range o.Steps[len(o.Steps)-1].Forms {
			if publish(figures{&share, maps.Clone(chances)}); err == nil && o.Finish.Perfect {
				chances[form], err = o.Chance(ctx, r, form)
			}
		}
		publish(figures{&share, chances})
		return err
	})
	p.Resume()
	return p
}

// Resume implements screens.Resumer.
func (p *page) Resume() { p.record = p.Memory.Records()[p.opener.Name] }

// Close implements screens.Closer.
func (p *page) Close() {
	p.figures.Stop()
	if p.dealing != nil {
		p.dealing.Stop()
	}
}

// Report implements screens.Screen.
func (p *page) Report(state *host.State) { *state = host.State{Scene: "opener"} }

// Update implements screens.Screen.
func (p *page) Update() {
	u, o := p.UI, p.opener
	room, leave := u.Page(o.Name, 860)
	u.List(&p.scroll, room, func(rows *paint.Rect) {
		paragraph := func(text string, style paint.Style) {
			u.Paragraph(text, rows.CutTop(u.ParagraphHeight(text, rows.W, style), ui.Gap), style)
		}
		paragraph(o.About, ui.Body)
		p.drawButtons(rows.CutTop(ui.RowHeight, ui.Gap))
		p.drawFigures(rows.CutTop(56, ui.Gap))
		for i := range o.Steps {
			p.drawStep(rows, i)
		}
		if o.Finish.Lines > 0 {
			u.Text(strings.ToUpper(stepName(o, len(o.Steps))), rows.CutTop(24, 2), ui.Caption.In(ui.Mint))
			paragraph(finishHelp(o), ui.Note)
		}
		others := ui.Pick(o.Also == nil, "", " It is also called "+strings.Join(o.Also, " or ")+".")
		paragraph("Mirror images count too, as does any other way to fill the same outline."+others, ui.Note)
	})
	p.watchOnceDealt()
	if leave {
		p.Nav.Leave(p)
	}
}

func (p *page) drawButtons(r paint.Rect) {
	u := p.UI
	r.W = min(r.W, 480)
	if u.Primary(r.Column(0, 2, ui.Gap), "Practise") {
		p.Nav.Push(NewPractice(p.Needs, p.opener))
	}
	if u.Button(r.Column(1, 2, ui.Gap), "Watch it built") && p.dealing == nil {
		p.dealing = p.startDeal([]*book.Opener{p.opener}, true)
	}
}

func (p *page) watchOnceDealt() {
	if p.dealing == nil {
		return
	}
	if attempt, done, err := p.dealing.Latest(); done {
		p.dealing = nil
		if p.ShowError(err); err == nil {
			p.Nav.WatchOpener(p.opener.Name, attempt.Queue)
		}
	}
}

const chanceTip = "The share of queues that have a perfect clear after this form, " +
	"for a player who knows the whole queue."

func (p *page) drawFigures(r paint.Rect) {
	type figure struct{ value, name, tip string }
	u, o := p.UI, p.opener
	known, _, _ := p.figures.Latest()
	list := []figure{{"…", "of first bags", shareTip}, {attackText(o, p.ruleset()), "rows sent", attackTip}}
	if known.share != nil {
		list[0].value = solver.Percent(known.share.Any, book.Bags, 1)
	}
	if o.Finish.Perfect {
		tip := strings.Replace(chanceTip, "this", "the main", 1)
		list = append(list, figure{p.chance(o.Steps[len(o.Steps)-1].Forms[0]), "perfect clear", tip})
	}
	runs := figure{fmt.Sprintf("%d of %d", p.record.Clean, trainer.Learned), "clean runs", runsTip}
	list = append(list, ui.Pick(p.record.Known(), figure{"Known", "by heart", runsTip}, runs))
	for i, f := range list {
		place := r.Column(i, len(list), ui.Gap)
		u.Round(place, ui.Radius, ui.Surface)
		u.Explain(place, f.tip)
		place = place.Inset(3, 6)
		u.Text(f.value, place.CutTop(26, 0), ui.Strong.Sized(20).In(ui.Mint).At(paint.Center))
		u.Text(f.name, place, ui.Note.Sized(12).At(paint.Center))
	}
}

func (p *page) chance(form *book.Form) string {
	known, _, _ := p.figures.Latest()
	if c, found := known.chances[form]; found {
		return solver.Percent(c.Solved, max(c.Total, 1), 1)
	}
	return "…"
}

// drawStep paints a step's forms. Each is a widget, so that keys and pads can scroll to it.
func (p *page) drawStep(rows *paint.Rect, step int) {
	const padding, captionHeight = 8, 20
	leastWidth := ui.Pick[float32](rows.W > 700 && p.UI.Bounds().H > 500, 190, 128)
	u, forms := p.UI, p.opener.Steps[step].Forms
	hasChance := p.opener.Finish.Perfect && step == len(p.opener.Steps)-1
	heading := stepName(p.opener, step) + ui.Pick(len(forms) > 1, ", in any of these forms", "")
	u.Text(strings.ToUpper(heading), rows.CutTop(24, 2), ui.Caption.In(ui.Mint))
	height := 0
	for _, f := range forms {
		height = max(height, len(f.Rows))
	}
	across := max(int(rows.W/(leastWidth+ui.Gap)), 1)
	cell := (rows.Column(0, across, ui.Gap).W - 2*padding) / rules.Columns
	var row paint.Rect
	for i, f := range forms {
		if i%across == 0 {
			row = rows.CutTop(float32(height)*cell+2*padding+ui.Pick[float32](hasChance, captionHeight, 0), ui.Gap)
		}
		card := row.Column(i%across, across, ui.Gap)
		u.WidgetBackground(card, u.Widget(card))
		r := card.Inset(padding, padding)
		if hasChance {
			u.Text(p.chance(f)+" to clear", r.CutBottom(captionHeight-4, 4), ui.Note.Sized(13).At(paint.Center))
			u.Explain(card, chanceTip)
		}
		drawForm(p.Frame, r, f, height)
	}
}

// stepName is such as "Step 2: T-spin double". The step after the last is the finish.
func stepName(o *book.Opener, step int) string {
	name, made := "Finish", o.Finish
	if step < len(o.Steps) {
		name, made = fmt.Sprint("Step ", step+1), o.Steps[step].Clear
	}
	if made.Lines == 0 {
		return name + ": stack"
	}
	return name + ": " + catalogue.NameClear.With(catalogue.Values{Clear: made}).Text()
}

func finishHelp(o *book.Opener) string {
	if o.Finish.Perfect {
		return "Fill what is left so that the field empties. The way depends on the pieces that come."
	}
	return "Stack where you like, and keep the slot open. Once it is ready, spin a T into it."
}
