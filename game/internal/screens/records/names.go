package records

import (
	"slices"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/host"
)

// names is the page that asks which of the players are the one who is here.
type names struct {
	Needs
	picker
	mine  library.Person
	drawn bool // a name has been on the screen
}

func newNames(n Needs) *names {
	x := n.Library.Index()
	imported := slices.DeleteFunc(slices.Clone(x.Entries), (*library.Entry).Ours)
	var options []option
	for _, name := range library.Names(imported) {
		options = append(options, option{label: name.Name, games: name.Games})
	}
	p := &names{Needs: n, picker: newPicker(options), mine: slices.Clone(x.Me[1:])}
	standsOut := len(options) == 1 || len(options) > 1 && options[0].games > options[1].games
	if !x.Asked && standsOut {
		p.mine = append(p.mine, options[0].label)
	}
	return p
}

// Report is part of the scene below, which it pauses.
func (*names) Report(state *host.State) { state.Paused = true }

func (p *names) Update() {
	const why = "Tick each name that you play under. Their games then count as yours, and are reviewed first."
	u := p.UI
	room, leave := u.Page("Which of these is you?", narrowPage)
	if u.Bounds().H > 500 {
		room.CutTop(u.Paragraph(why, room, ui.Note), 12)
	}
	done := u.Primary(room.CutBottom(ui.RowHeight, 10), ui.Pick(len(p.mine) > 0, "That is me", "None of these"))
	p.draw(u, room, func(o *option, r paint.Rect) {
		if !p.drawn && len(p.mine) == 0 { // or one press of Enter would answer "None of these"
			u.FocusNext()
		}
		p.drawn = true
		ticked := p.mine.Has(o.label)
		if chosen := drawOption(u, r, o.label, o.games, ticked, true); chosen && ticked {
			p.mine = slices.DeleteFunc(p.mine, func(name string) bool { return strings.EqualFold(name, o.label) })
		} else if chosen {
			p.mine = append(p.mine, o.label)
		}
	})
	if done || leave { // to leave is an answer too, which changes nothing: the question is asked once
		p.Library.SetMyNames(ui.Pick(done, p.mine, p.Library.Index().Me[1:]))
		p.Nav.Leave(p)
	}
}
