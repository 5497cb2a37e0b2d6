package apptest

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/play"
	"ghostdrop/game/rules"
)

// Playing is the uppermost game.
func (d *Driver) Playing() (p *play.Screen) {
	for _, screen := range d.Screens() {
		if found, ok := screen.(*play.Screen); ok {
			p = found
		}
	}
	return p
}

// Engine is the first playfield's game in the uppermost play screen.
func (d *Driver) Engine() *engine.Engine { return d.Playing().Game.Engine() }

// PlayByHand places pieces with the keys, as a person who thinks like a bot would.
func (d *Driver) PlayByHand(pieces int) {
	d.T.Helper()
	spec, _ := ai.Builtin("tetrjs")
	bot, err := ai.New(spec)
	if err != nil {
		d.T.Fatal(err)
	}
	keys := map[engine.Button]ebiten.Key{engine.SlideLeft: ebiten.KeyQ, engine.SlideRight: ebiten.KeyE, engine.SonicDrop: ebiten.KeyS, engine.StepDown: ebiten.KeyD}
	for b, key := range keys {
		d.Profile.Bindings.Add(input.Of(b), input.Key(key))
	}
	d.Wait(d.Playing().Countdown())
	for g := d.Engine(); pieces > 0 && !g.Over(); pieces-- {
		move, _ := bot.Choose(g.Position(), ai.Limit{Only: g.Reachable()})
		route, _ := g.Route(nil, move)
		frame := input.Frame{}
		for _, b := range route {
			key := d.Profile.Bindings[b][0]
			frame.Presses = append(frame.Presses, input.Press{Control: key, Down: true}, input.Press{Control: key})
		}
		d.SendAfter(10*Tick, frame)
	}
}

// FinishByHand plays the game to its results.
func (d *Driver) FinishByHand() {
	d.PlayByHand(1000)
	d.Until("results", func() bool { return d.State().Scene == "results" })
	d.Wait(1)
}

// WatchUntil lets the AI place so many pieces, quickly.
func (d *Driver) WatchUntil(pieces int64) {
	speed := d.Bots.Speed
	d.Bots.Speed = 30
	d.Until("pieces", func() bool { return d.State().Pieces >= pieces || d.State().Over })
	d.Bots.Speed = speed
	d.Wait(16)
}

// SampleFumen has two pages, and a queue in the first.
func SampleFumen(t *testing.T) string {
	t.Helper()
	page := fumen.Page{Board: []string{"LL........", "L...SSGGGG", "LG.SSGGGGG", "GGGGG.GGGG"}, Comment: "#Q=[I](T)OSZ"}
	text, err := fumen.Encode([]fumen.Page{page, {Board: page.Board[1:], Comment: "A second page"}})
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// LeagueStart is a position under league, with a queue such as "TIO" and the rows of a board, top row first.
func LeagueStart(t testing.TB, queue string, rows ...string) *engine.Start {
	t.Helper()
	script, queueErr := rules.ParsePieces(queue)
	board, boardErr := rules.ParseBoard(strings.Join(rows, "\n"))
	if err := errors.Join(queueErr, boardErr); err != nil {
		t.Fatal(err)
	}
	s := &engine.Start{Position: rules.NewPosition(rules.League()), Script: script}
	s.Position.Board = board
	return s
}

// ClutchStart has a stack that blocks the spawn once its first piece, an I, has cleared a line where it enters.
func ClutchStart(t testing.TB) *engine.Start {
	t.Helper()
	rows := []string{"....##....", "..#####...", "###....###"}
	return LeagueStart(t, "ITOSZ", append(rows, slices.Repeat([]string{"#########."}, 21)...)...)
}

// SaveAsOwn stores a bot as one of the player's.
func (d *Driver) SaveAsOwn(spec ai.Spec) {
	d.T.Helper()
	base, err := setup.BaseOf(spec)
	if err == nil {
		_, err = d.Bots.Save(spec, base)
	}
	if err != nil {
		d.T.Fatal(err)
	}
}
