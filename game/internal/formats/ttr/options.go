package ttr

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"

	"ghostdrop/game/internal/formats/imported"
)

// options reads a game's options by name, and keeps the first that it cannot model.
type options struct {
	values  map[string]any
	refusal error
}

func (o *options) refuse(name string) {
	if o.refusal == nil {
		value, _ := json.Marshal(o.values[name])
		o.refusal = fmt.Errorf("the setting %s = %s is not modelled", name, imported.PlainText(string(value)))
	}
}

// option is the named value, or else the engine's default.
func option[T any](o *options, name string, absent T) T {
	value, ok := o.values[name].(T)
	if !ok {
		if o.values[name] != nil {
			o.refuse(name)
		}
		return absent
	}
	return value
}

func (o *options) number(name string, absent, least, most float64) float64 {
	value := option(o, name, absent)
	if value < least || value > most {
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

func choice[T any](o *options, name, absent string, modelled map[string]T) T {
	value, ok := modelled[option(o, name, absent)]
	if !ok {
		o.refuse(name)
	}
	return value
}

// part is an object among the options, read in the same way.
func (o *options) part(name string, read func(*options)) {
	part := options{values: option[map[string]any](o, name, nil)}
	read(&part)
	o.refusal = cmp.Or(o.refusal, part.refusal)
}
