// Package friend is two people at one screen: the lobby in which they join, and their match.
package friend

import (
	"fmt"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/pair"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
)

// Needs is all that the screens can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
	Memory  pair.Memory
	Seed    func() uint64
	Keep    func(*engine.Replay) // puts a round in My games
}

// Nav opens other screens, and closes these.
type Nav interface {
	Leave(screens.Screen)
	Push(screens.Screen)
	OpenReview(*engine.Replay)
}

// Lobby is where each joins with a press, and sets their handling.
type Lobby struct {
	Needs
	seating pair.Seating
	choices pair.Choices
	name    ui.TextField
	own     int // the side of the person whose games these are
	asking  asking
	focus   bool // Start is to get the focus
	scroll  ui.Scroll
}

// NewLobby has both sides free.
func NewLobby(n Needs) *Lobby {
	l := &Lobby{Needs: n, choices: n.Memory.Load()}
	l.seating = pair.Seating{Halves: l.choices.Halves, Usual: &n.Profile.Bindings}
	l.name = ui.TextField{Label: "Your friend's name", Text: l.choices.Name, Limit: pair.MaxName}
	return l
}

// Report implements screens.Screen.
func (l *Lobby) Report(s *host.State) {
	*s = host.State{Scene: "friend", Rules: string(l.Profile.Rules)}
}

// Suspend implements screens.Suspender.
func (l *Lobby) Suspend() { l.Close() }

// Close implements screens.Closer.
func (l *Lobby) Close() {
	l.Memory.Save(l.choices)
	l.Profile.SaveSettings()
}

// Update implements screens.Screen.
func (l *Lobby) Update() {
	u := l.UI
	l.KeysTaken = true
	if l.asking.half != nil {
		l.askForKeys()
		return
	}
	if !u.Typing() {
		l.join()
	}
	l.draw()
}

func (l *Lobby) join() {
	for side, d := range l.seating.Devices {
		if !d.Connected(l.Input) {
			l.seating.Devices[side] = pair.Device{}
		}
	}
	empty := l.seating.Devices == [2]pair.Device{}
	taken := l.seating.Join(l.Input, ui.GoesBack)
	if len(taken) == 0 {
		return
	}
	if empty {
		l.own = taken[0]
	}
	l.UI.Reset(l.UI.Focus) // the press has been used
	l.focus = true
}

func (l *Lobby) draw() {
	u := l.UI
	room, leave := u.Page("Play a friend", 920)
	stacked := room.W < 640
	u.List(&l.scroll, room, func(rows *paint.Rect) {
		l.drawTerms(rows, stacked)
		var cards [2]paint.Rect
		if stacked {
			cards = [2]paint.Rect{rows.CutTop(l.cardHeight(0), ui.Gap), rows.CutTop(l.cardHeight(1), ui.Gap)}
		} else {
			both := rows.CutTop(max(l.cardHeight(0), l.cardHeight(1)), ui.Gap)
			cards = [2]paint.Rect{both.Column(0, 2, ui.Gap), both.Column(1, 2, ui.Gap)}
		}
		for side, card := range cards {
			l.drawCard(card, side)
		}
	})
	if leave {
		l.Nav.Leave(l)
	}
}

// drawTerms is the row of what both share: the rules, the wins and the start.
func (l *Lobby) drawTerms(rows *paint.Rect, stacked bool) {
	u, row := l.UI, rows.CutTop(ui.RowHeight, ui.Gap)
	screens.RulesSwitch(u, row.CutLeft(screens.RulesSwitchWidth, ui.Gap), &l.Profile.Rules)
	screens.WinsSwitch(u, row.CutLeft(ui.Pick(stacked, row.W, 160), ui.Gap), &l.Profile.Wins)
	if stacked {
		row = rows.CutTop(ui.RowHeight, ui.Gap)
	}
	start := row.CutRight(min(row.W/2, 200), ui.Gap)
	swap := row.CutRight(min(row.W, 170), 0)
	u.Explain(swap, "You and your friend change places. Only the games of You count in your insights.")
	if u.Button(swap, "Swap names") {
		l.own = 1 - l.own
	}
	if !l.seating.Ready(l.Input) {
		u.ButtonIf(false, start, "Start")
		return
	}
	if l.focus {
		l.focus = false
		u.FocusNext()
	}
	if u.Primary(start, "Start") {
		l.start()
	}
}

func (l *Lobby) start() {
	game := setup.ForMode(&l.Profile.Settings, engine.Versus, false)
	m := &pair.Match{Match: game.Match, Config: game.Config}
	m.Players[l.own], m.Players[1-l.own] = pair.Player{Handling: l.Profile.Handling}, l.choices.Friend()
	l.Nav.Push(newMatch(l.Needs, m, &l.seating))
}

// asking is the dialog that takes a new key for each button in turn.
type asking struct {
	half   *pair.Keys // nil while it is closed
	keys   []input.Control
	refuse string
}

func (l *Lobby) askForKeys() {
	u, a := l.UI, &l.asking
	u.UnderDialog(l.draw)
	u.Devices = ui.PointerOnly
	r := u.Dialog(420, 200)
	label := input.Of(pair.Buttons[len(a.keys)]).Label()
	u.Text("Press a key for: "+label, r.CutTop(44, 4), ui.Strong.Sized(21).At(paint.Center))
	note := fmt.Sprintf("%d of %d", len(a.keys)+1, len(pair.Buttons))
	u.Text(ui.Pick(a.refuse == "", note, a.refuse), r.CutTop(30, 0), ui.Note.At(paint.Center))
	cancel := u.Button(r.CutBottom(ui.RowHeight, 0), "Cancel") || u.BrowserBack()
	for _, p := range l.Input.Presses {
		switch other := &l.seating.Halves[ui.Pick(a.half == &l.seating.Halves[0], 1, 0)]; {
		case !p.Down || len(a.keys) == len(pair.Buttons):
		case ui.GoesBack(p.Control):
			cancel = true
		case p.Control.OnPad():
		case slices.Contains(a.keys, p.Control):
			a.refuse = l.KeyName(p.Control) + " has a job already"
		case slices.Contains(other[:], p.Control):
			a.refuse = l.KeyName(p.Control) + " belongs to the other half of the keyboard"
		default:
			a.keys, a.refuse = append(a.keys, p.Control), ""
		}
	}
	done := len(a.keys) == len(pair.Buttons)
	if done {
		*a.half = pair.Keys(a.keys)
		l.choices.Halves = l.seating.Halves
	}
	if done || cancel {
		*a = asking{}
		u.Reset(u.Focus)
	}
}
