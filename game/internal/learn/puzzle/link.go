package puzzle

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"

	"ghostdrop/game/rules"
)

// A link is "?puzzle=" and a code: its version, a dot, and bytes in base64url. Version 1, which is
// frozen once released, has
//
//	1 byte each   theme, league (0 or 1), moves, count, rating / 10, hold, pieces in the queue, moves in the solution
//	1 byte        for each piece of the queue
//	3 bytes       for each move: hold<<7 | spin<<5 | facing<<3 | piece, x, y
//	5 bytes       for each row, from the bottom: two cells a byte
//	4 bytes       the CRC-32 of all that
const (
	linkStart   = "?puzzle="
	linkVersion = 1
	headerV1    = 8
	cellsV1     = ".IOTLJSZG"
	rowBytesV1  = rules.Columns / 2
	// MaxLink is the most characters of a link, the page's address included. A code needs at most 325.
	MaxLink = 2048
)

var themesV1 = []Theme{TSpinDouble, TSpinTriple, PerfectClear, Dig, Combo, Quad, Survive, AllSpin}

// Link is what opens the puzzle, after the address of the game's page.
func (p *Puzzle) Link() string {
	data := []byte{
		byte(slices.Index(themesV1, p.Theme)), byte(oneIf(p.League)), byte(p.Moves), byte(p.Count),
		byte(p.Rating / 10), byte(p.Hold), byte(len(p.Queue)), byte(len(p.Solution)),
	}
	for _, piece := range p.Queue {
		data = append(data, byte(piece))
	}
	for _, m := range p.Solution {
		kind := byte(oneIf(m.Hold))<<7 | byte(m.Spin)<<5 | byte(m.Facing)<<3 | byte(m.Piece)
		data = append(data, kind, byte(m.X), byte(m.Y))
	}
	for _, row := range p.Rows {
		for x := 0; x < len(row); x += 2 {
			data = append(data, byte(strings.IndexByte(cellsV1, row[x])<<4|strings.IndexByte(cellsV1, row[x+1])))
		}
	}
	data = binary.BigEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
	return fmt.Sprint(linkStart, linkVersion, ".", base64.RawURLEncoding.EncodeToString(data))
}

// CodeIn finds the value of the puzzle parameter in a link, or in a message that has one.
func CodeIn(text string) (code string, found bool) {
	if _, code, found = strings.Cut(text, linkStart); !found {
		_, code, found = strings.Cut(text, "&"+linkStart[1:])
	}
	if end := strings.IndexAny(code, "&#,)>\"' \t\r\n"); end >= 0 {
		code = code[:end]
	}
	return strings.TrimRight(code, ".!"), found
}

var errDamaged = errors.New("the puzzle's link is damaged or cut short: copy the whole link again")

// ParseLink reads a link, or its code alone. The puzzle that it returns has a solution that works.
func ParseLink(text string) (*Puzzle, error) {
	if len(text) > MaxLink {
		return nil, fmt.Errorf("the puzzle's link is longer than the limit of %d characters: copy it again", MaxLink)
	}
	code, found := CodeIn(text)
	if !found {
		code = strings.TrimSpace(text)
	}
	number, digits, _ := strings.Cut(code, ".")
	version, _ := strconv.Atoi(number)
	if version > linkVersion && digits != "" {
		return nil, errors.New("the puzzle's link comes from a newer Ghostdrop: update, or reload the page")
	}
	data, err := base64.RawURLEncoding.Strict().DecodeString(digits)
	end := len(data) - crc32.Size
	if version != linkVersion || err != nil || end < headerV1 {
		return nil, errDamaged
	}
	p := readV1(data[:end])
	if binary.BigEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]) || p == nil {
		return nil, errDamaged
	}
	if err := p.check(); err != nil {
		return nil, fmt.Errorf("the link holds no puzzle that can be played: %w", err)
	}
	if !p.solves(p.Solution) {
		return nil, errors.New("the link holds no puzzle that can be played: its answer misses the goal")
	}
	return p, nil
}

// readV1 returns nil if a value is none that version 1 has.
func readV1(data []byte) *Puzzle {
	theme, league, hold, pieces, moves := int(data[0]), data[1], rules.Piece(data[5]), int(data[6]), int(data[7])
	rowBytes := len(data) - headerV1 - pieces - 3*moves
	wholeRows := rowBytes >= 0 && rowBytes%rowBytesV1 == 0 && rowBytes <= rules.Rows*rowBytesV1
	if theme >= len(themesV1) || league > 1 || hold > rules.Z || pieces > MaxMoves+1 || !wholeRows {
		return nil
	}
	p := &Puzzle{Goal: Goal{themesV1[theme], int(data[2]), int(data[3])}, League: league == 1, Hold: hold}
	p.Rating, p.Rows, data = 10*int(data[4]), []string{}, data[headerV1:]
	for _, b := range data[:pieces] {
		if b < byte(rules.I) || b > byte(rules.Z) {
			return nil
		}
		p.Queue = append(p.Queue, rules.Piece(b))
	}
	for b := range slices.Chunk(data[pieces:][:3*moves], 3) {
		at := rules.Placement{Piece: rules.Piece(b[0] & 7), X: int8(b[1]), Y: int8(b[2])}
		at.Facing, at.Spin = rules.Facing(b[0]>>3&3), rules.Spin(b[0]>>5&3)
		p.Solution = append(p.Solution, rules.Move{Placement: at, Hold: b[0]>>7 == 1})
	}
	for pairs := range slices.Chunk(data[pieces+3*moves:], rowBytesV1) {
		var cells []byte
		for _, b := range pairs {
			if int(max(b>>4, b&15)) >= len(cellsV1) {
				return nil
			}
			cells = append(cells, cellsV1[b>>4], cellsV1[b&15])
		}
		p.Rows = append(p.Rows, string(cells))
	}
	return p
}
