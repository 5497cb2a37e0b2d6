package puzzles

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
)

// List leads to the daily puzzle, the rush and each theme.
type List struct {
	Needs
	progress *puzzle.Progress
	scroll   ui.Scroll
}

// NewList makes the screen.
func NewList(n Needs) *List {
	l := &List{Needs: n}
	l.Resume()
	return l
}

// Resume implements screens.Resumer.
func (l *List) Resume() { l.progress = l.Memory.Progress() }

// Report implements screens.Screen.
func (l *List) Report(state *host.State) { *state = host.State{Scene: "puzzles"} }

// pictures shows each theme's last move.
var pictures = map[puzzle.Theme][]string{
	puzzle.Quad:         {"..........", "GGGGGGGGGI", "GGGGGGGGGI", "GGGGGGGGGI", "GGGGGGGGGI"},
	puzzle.Dig:          {"..........", "GGGGGJJ...", "GGGGGJGGGG", "GGGGGJGGGG", "GG.GGGGGGG"},
	puzzle.TSpinDouble:  {"..........", "..........", "GGGG.....G", "GGGTTTGGGG", "GGGGTGGGGG"},
	puzzle.Combo:        {"GGGGGG....", "GGGGGG....", "GGGGGG....", "GGGGGG.SS.", "GGGGGGSSGG"},
	puzzle.Survive:      {"GG......GG", "GGGZZ..GGG", "GGGGZZGGGG", "G.GGGGGGGG", "G.GGGGGGGG"},
	puzzle.PerfectClear: {"..........", "..........", "..........", "GGGGOOLLLG", "GGGGOOLGGG"},
	puzzle.TSpinTriple:  {"GGGG......", "GGG.......", "GGGTGGGGGG", "GGGTTGGGGG", "GGGTGGGGGG"},
	puzzle.AllSpin:      {"..........", "..........", "..........", "GGGGSSGGGG", "GGGSSGGGGG"},
}

// Update implements screens.Screen.
func (l *List) Update() {
	const wide, cardHeight = 560, 66
	u := l.UI
	room, leave := u.Page("Puzzles", 760)
	rulesSwitch := ui.BesideTitle(room, screens.RulesSwitchWidth)
	columns := ui.Pick(room.W >= wide, 2, 1)
	u.List(&l.scroll, room, func(rows *paint.Rect) {
		var row paint.Rect
		for i, c := range l.cards() {
			if i%columns == 0 {
				row = rows.CutTop(cardHeight, ui.Gap)
			}
			l.drawCard(row.Column(i%columns, columns, ui.Gap), &c)
		}
	})
	if screens.RulesSwitch(u, rulesSwitch, &l.Profile.Rules) {
		l.Profile.SaveSettings()
	}
	if leave {
		l.Nav.Leave(l)
	}
}

type card struct {
	sign         string
	picture      []string // in place of the sign
	name, about  string
	figure, what string // at the right, and what it means
	open         func()
}

func (l *List) cards() []card {
	today, best := puzzle.Today(), l.progress.BestRush()
	series := func(t puzzle.Theme) func() { return func() { l.Nav.Push(NewSeries(l.Needs, Series{Theme: t})) } }
	cards := []card{
		{
			sign: today.Time().Format("2"), name: "Daily puzzle", about: dayStatus(l.progress, today),
			figure: ui.Pick(l.progress.Days[today] < puzzle.SolvedLater, "New", ""),
			open:   func() { l.Nav.Push(NewDaily(l.Needs)) },
		},
		{
			sign: "3:00", name: "Rush", about: "Three minutes, three misses.",
			figure: ui.Pick(best > 0, fmt.Sprint("Best ", best), ""), open: func() { l.Nav.Push(NewRush(l.Needs)) },
		},
	}
	for _, t := range puzzle.Themes() {
		c := card{picture: pictures[t], name: t.Title(), about: "Not tried yet.", open: series(t)}
		if s := l.progress.Skill(t); s.Tried > 0 {
			c.about, c.figure = fmt.Sprintf("%d of %d solved.", s.Solved, s.Tried), fmt.Sprint(s.Rating)
			c.what = "Your rating. It picks puzzles of which you solve about three in four."
		}
		c.about += ui.Pick(t == puzzle.AllSpin && !l.league(), " Under league rules.", "")
		cards = append(cards, c)
	}
	return append(cards,
		card{sign: "?", name: "Mixed", about: "Every theme in turn, each at your rating.", open: series("")},
		card{sign: "→", name: "Paste a link", about: "Opens a puzzle that somebody sent you.", open: l.RequestPaste},
	)
}

func (l *List) drawCard(r paint.Rect, c *card) {
	u := l.UI
	t := u.Widget(r)
	u.WidgetBackground(r, t)
	r = r.Inset(12, 10)
	if place := r.CutLeft(70, 12); c.picture != nil {
		view.Picture(u.Canvas, l.Look, place, c.picture)
	} else {
		u.Text(c.sign, place, ui.Heading.In(ui.Mint).At(paint.Center))
	}
	name := r.CutTop(26, 0)
	u.Text(c.name, name, ui.Strong.Sized(19))
	figure := name.CutRight(80, 0)
	u.Text(c.figure, figure, ui.Strong.In(ui.Gold).At(paint.Right))
	if c.what != "" {
		u.Explain(figure, c.what)
	}
	u.Text(c.about, r, ui.Note)
	if t.Chosen {
		c.open()
	}
}
