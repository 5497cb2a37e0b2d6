package fumen

import (
	"slices"
	"strings"

	"ghostdrop/game/rules"
)

// action is a page's piece and flags.
type action struct {
	piece                                       *rules.Placement
	rise, mirror, coloured, commented, unlocked bool
}

// flags lists them from the lowest bit up.
func (a *action) flags() []*bool {
	return []*bool{&a.rise, &a.mirror, &a.coloured, &a.commented, &a.unlocked}
}

// facings lists them by their number in the format.
var facings = []rules.Facing{rules.South, rules.East, rules.North, rules.West}

// anchor is the offset from a piece's centre to the cell that the format
// records. Facings that look alike share that cell.
func anchor(p rules.Placement) rules.Cell {
	type shape struct {
		rules.Piece
		rules.Facing
	}
	switch (shape{p.Piece, p.Facing}) {
	case shape{rules.O, rules.North}, shape{rules.S, rules.North}, shape{rules.Z, rules.North}, shape{rules.I, rules.West}:
		return rules.Cell{Y: 1}
	case shape{rules.O, rules.South}, shape{rules.I, rules.South}, shape{rules.Z, rules.West}:
		return rules.Cell{X: -1}
	case shape{rules.O, rules.West}:
		return rules.Cell{X: -1, Y: 1}
	case shape{rules.S, rules.East}:
		return rules.Cell{X: 1}
	}
	return rules.Cell{}
}

// unpackAction reads the action of a page that stores so many cells.
func unpackAction(number, cells int) (a action) {
	kind, facing, cell, flags := number%8, number/8%4, number/32%cells+fieldCells-cells, number/32/cells
	for i, flag := range a.flags() {
		*flag = flags>>i&1 != 0
	}
	if kind == 0 {
		return a
	}
	p := rules.Placement{Piece: pieceOf(cellLetters[kind]), Facing: facings[facing]}
	offset := anchor(p)
	p.X, p.Y = int8(cell%rules.Columns)-offset.X, int8(Height-1-cell/rules.Columns)-offset.Y
	a.piece = &p
	return a
}

func (a *action) pack() int {
	flags := 0
	for i, flag := range a.flags() {
		if *flag {
			flags |= 1 << i
		}
	}
	number := flags * fieldCells * 32
	if p := a.piece; p != nil {
		offset := anchor(*p)
		number += cellIndex(p.X+offset.X, p.Y+offset.Y)*32 + slices.Index(facings, p.Facing)*8 + strings.Index(cellLetters, p.Piece.String())
	}
	return number
}

// pieceOf takes a letter that is known to be a piece's.
func pieceOf(letter byte) (p rules.Piece) {
	_ = p.UnmarshalText([]byte{letter})
	return p
}
