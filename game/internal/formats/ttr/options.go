package ttr

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"ghostdrop/game/internal/formats/imported"
)

// options reads a game's options by name, and keeps the first that it cannot model.
//
// TETR.IO is JavaScript, and the type of an option changes from year to year: the same switch is
// false in one file and 0 in the next. So values are read as that language would convert them. An
// option that is null or absent has its default.
type options struct {
	values  map[string]any
	refusal error
}

// describe names a setting and its value, after what it means to a player.
func (o *options) describe(name string) string {
	value, _ := json.Marshal(o.values[name])
	setting := fmt.Sprintf("the setting %s = %s", name, imported.PlainText(string(value)))
	if meaning := meanings[name]; meaning != "" {
		return "it has " + meaning + ": " + setting
	}
	return setting
}

func (o *options) refuse(name string) {
	if o.refusal == nil {
		o.refusal = fmt.Errorf("%s is not modelled", o.describe(name))
	}
}

// asNumber converts a number, a switch or a number in quotes.
func asNumber(value any) (number float64, ok bool) {
	switch v := value.(type) {
	case float64:
		return v, true
	case bool:
		if v {
			return 1, true
		}
		return 0, true
	case string:
		number, err := strconv.ParseFloat(cmp.Or(strings.TrimSpace(v), "0"), 64)
		return number, err == nil && !math.IsNaN(number)
	}
	return 0, false
}

// isOff reports whether a value turns its option off, in any of the spellings for that.
func isOff(value any) bool {
	number, isNumber := asNumber(value)
	return value == nil || value == "none" || isNumber && number == 0
}

func (o *options) number(name string, absent, least, most float64) float64 {
	if o.values[name] == nil {
		return absent
	}
	value, ok := asNumber(o.values[name])
	if !ok || value < least || value > most {
		o.refuse(name)
		return absent
	}
	return value
}

func (o *options) whole(name string, absent, least, most int) int {
	value := o.number(name, float64(absent), float64(least), float64(most))
	if value != math.Trunc(value) {
		o.refuse(name)
	}
	return int(value)
}

func (o *options) isOn(name string, absent bool) bool {
	if o.values[name] == nil {
		return absent
	}
	return o.number(name, 0, math.Inf(-1), math.Inf(1)) != 0
}

// word is an option that names one of several choices. Switched off, it is "none".
func (o *options) word(name, absent string) string {
	value := o.values[name]
	word, isWord := value.(string)
	switch {
	case value == nil:
		return absent
	case isOff(value):
		return "none"
	case !isWord:
		o.refuse(name)
	}
	return word
}

func choice[T any](o *options, name, absent string, modelled map[string]T) T {
	value, ok := modelled[o.word(name, absent)]
	if !ok {
		o.refuse(name)
	}
	return value
}

// part is an object among the options, read in the same way.
func (o *options) part(name string, read func(*options)) {
	values, isObject := o.values[name].(map[string]any)
	if !isObject && !isOff(o.values[name]) {
		o.refuse(name)
	}
	part := options{values: values}
	read(&part)
	o.refusal = cmp.Or(o.refusal, part.refusal)
}
