package board

import (
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/rules"
)

func (b *Screen) Cursor() *study.Cursor     { return b.cursor }
func (b *Screen) Field() *view.Field        { return &b.shown.field }
func (b *Screen) ShownAdvice() coach.Advice { return b.advice() }
func (b *Screen) Marked() rules.Board       { return b.shown.marked }
