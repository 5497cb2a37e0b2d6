package catalogue

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"

	"ghostdrop/game/rules"
)

// Values is what fills the gaps of a sentence. A kind uses a few, by the names that they have in JSON.
type Values struct {
	Count  int `json:"count,omitzero"` // of whatever the kind is about
	Total  int `json:"total,omitzero"` // out of how many
	Needed int `json:"needed,omitzero"`
	// Pieces is how far into a line something happens, or over how much of it. 1 is the move itself.
	Pieces  int         `json:"pieces,omitzero"`
	Columns Columns     `json:"columns,omitzero"`
	Clear   Clear       `json:"clear,omitzero"`
	Piece   rules.Piece `json:"piece,omitzero"`
	Opener  string      `json:"opener,omitzero"` // its name in the book

	// Against is the line that a reason compares with, and the next three are that line's figures.
	Against     Line  `json:"against,omitzero"`
	Other       int   `json:"other,omitzero"`
	OtherPieces int   `json:"other_pieces,omitzero"`
	OtherClear  Clear `json:"other_clear,omitzero"`

	Spins   int    `json:"spins,omitzero"`
	Quads   int    `json:"quads,omitzero"`
	Presses int    `json:"presses,omitzero"`
	Keys    string `json:"keys,omitzero"`    // as the buttons' signs
	Feature string `json:"feature,omitzero"` // of a bot, by its name
	Phrase  string `json:"phrase,omitzero"`  // that feature, in words
	First   int    `json:"first,omitzero"`
	Last    int    `json:"last,omitzero"`

	Number int `json:"number,omitzero"` // of a piece in its game, from 1

	Rate      float64 `json:"rate,omitzero"` // pieces a second
	OtherRate float64 `json:"other_rate,omitzero"`

	// These are figures of insights, each already written with its unit.
	Figure      string `json:"figure,omitzero"`
	OtherFigure string `json:"other_figure,omitzero"`
	Noise       string `json:"noise,omitzero"`

	Seconds float64 `json:"seconds,omitzero"`
	Usual   float64 `json:"usual,omitzero"` // seconds
	Lost    float64 `json:"lost,omitzero"`

	AboveGarbage bool `json:"above_garbage,omitzero"`
	Running      bool `json:"running,omitzero"` // a combo began before the line
	HasSurge     bool `json:"has_surge,omitzero"`
	Won          bool `json:"won,omitzero"`
	Hold         bool `json:"hold,omitzero"`
}

// fieldOf finds a field of Values by its name.
var fieldOf = func() map[string]int {
	fields, values := map[string]int{}, reflect.TypeFor[Values]()
	for i := range values.NumField() {
		name, _, _ := strings.Cut(values.Field(i).Tag.Get("json"), ",")
		fields[name] = i
	}
	return fields
}()

// named is nil if there is no such value.
func (v *Values) named(name string) any {
	i, ok := fieldOf[name]
	if !ok {
		return nil
	}
	return reflect.ValueOf(v).Elem().Field(i).Interface()
}

// Line names one of the lines that are compared.
type Line string

// The lines of a verdict, and of advice.
const (
	PlayedLine Line = "played"
	BetterLine Line = "better"
	FirstLine  Line = "first"
	SecondLine Line = "second"
)

// Clear is a kind of clear. The zero value is none.
type Clear struct {
	Lines   int         `json:"lines"`
	Spin    rules.Spin  `json:"spin"`
	Piece   rules.Piece `json:"piece,omitzero"` // if it spun
	Perfect bool        `json:"perfect"`
}

// ClearOf is the kind of clear that a piece made.
func ClearOf(piece rules.Piece, c rules.Clear) Clear {
	if c.Lines == 0 {
		return Clear{}
	}
	if c.Spin == rules.NoSpin {
		piece = rules.NoPiece
	}
	return Clear{Lines: int(c.Lines), Spin: c.Spin, Piece: piece, Perfect: c.Perfect}
}

// Columns is a set of a field's columns, with the leftmost in the lowest bit.
type Columns uint16

// Column is the set of one column, counted from 0.
func Column(x int) Columns { return 1 << x }

// ColumnsOf is the columns that have cells.
func ColumnsOf(cells *rules.Board) (c Columns) {
	for x, column := range cells {
		if column != 0 {
			c |= Column(x)
		}
	}
	return c
}

// numbers counts from 1, as players do.
func (c Columns) numbers() []int {
	numbers := []int{}
	for x := range rules.Columns {
		if c&Column(x) != 0 {
			numbers = append(numbers, x+1)
		}
	}
	return numbers
}

// MarshalJSON lists the columns, counted from 1.
func (c Columns) MarshalJSON() ([]byte, error) { return json.Marshal(c.numbers()) }

// UnmarshalJSON reads that list.
func (c *Columns) UnmarshalJSON(data []byte) error {
	var numbers []int
	if err := json.Unmarshal(data, &numbers); err != nil {
		return err
	}
	*c = 0
	for _, n := range numbers {
		if n < 1 || n > rules.Columns {
			return fmt.Errorf("there is no column %d", n)
		}
		*c |= Column(n - 1)
	}
	return nil
}
