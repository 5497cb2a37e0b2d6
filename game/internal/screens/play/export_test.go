package play

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
)

var Speeds = speeds

func (p *Screen) Fields() []*playfield.Live            { return p.fields }
func (p *Screen) Why() *coach.Advice                   { return p.why.Advice() }
func (p *Screen) TouchArea(b engine.Button) paint.Rect { return p.touch.Area(b) }

func (p *Screen) HintRoute() []engine.Button { return p.hints.advisor.Route() }

func (p *Screen) Stage() *view.Stage { return &p.stage }
