// Package wire packs plain values for the trip between a page and its worker,
// which are always one build. In wasm, JSON takes longer than a quick bot's
// whole search, and encoding/gob would add much to the worker's download.
// The library of games stores its entries so too, and a test there holds the
// encoding still.
//
// It handles booleans, numbers, strings, arrays, slices, pointers, and the
// exported fields of structs. An empty slice arrives as nil.
package wire

import (
	"encoding/binary"
	"errors"
	"math"
	"reflect"
)

// Encode packs the value that v points to.
func Encode(v any) []byte { return appendValue(make([]byte, 0, 512), reflect.ValueOf(v).Elem()) }

func appendValue(data []byte, v reflect.Value) []byte {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanSet() {
				data = appendValue(data, field)
			}
		}
		return data
	case reflect.Slice:
		data = binary.AppendUvarint(data, uint64(v.Len()))
		if v.Type().Elem().Kind() == reflect.Uint8 {
			return append(data, v.Bytes()...)
		}
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			data = appendValue(data, v.Index(i))
		}
		return data
	case reflect.String:
		return append(binary.AppendUvarint(data, uint64(v.Len())), v.String()...)
	case reflect.Pointer, reflect.Bool:
		if v.IsZero() {
			return append(data, 0)
		}
		data = append(data, 1)
		if v.Kind() == reflect.Pointer {
			data = appendValue(data, v.Elem())
		}
		return data
	}
	switch {
	case v.CanFloat():
		return binary.AppendUvarint(data, math.Float64bits(v.Float()))
	case v.CanInt():
		return binary.AppendUvarint(data, uint64(v.Int()))
	}
	return binary.AppendUvarint(data, v.Uint())
}

// Decode unpacks into the zero value that v points to.
func Decode(data []byte, v any) error {
	r := reader{data: data}
	r.value(reflect.ValueOf(v).Elem())
	if r.broken || len(r.data) > 0 {
		return errors.New("the message is from another build")
	}
	return nil
}

type reader struct {
	data   []byte
	broken bool
}

func (r *reader) number() uint64 {
	n, size := binary.Uvarint(r.data)
	if size <= 0 {
		r.data, r.broken = nil, true
		return 0
	}
	r.data = r.data[size:]
	return n
}

// length reads a count of things that each take a byte or more.
func (r *reader) length() int {
	n := r.number()
	if n > uint64(len(r.data)) {
		r.data, r.broken = nil, true
		return 0
	}
	return int(n)
}

func (r *reader) bytes(n int) (taken []byte) {
	taken, r.data = r.data[:n:n], r.data[n:]
	return taken
}

func (r *reader) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanSet() {
				r.value(field)
			}
		}
	case reflect.Slice:
		n := r.length()
		if n > 0 && v.Type().Elem().Kind() == reflect.Uint8 {
			v.SetBytes(r.bytes(n))
			return
		}
		v.Grow(n)
		v.SetLen(n)
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			r.value(v.Index(i))
		}
	case reflect.String:
		v.SetString(string(r.bytes(r.length())))
	case reflect.Pointer:
		if r.number() != 0 {
			v.Set(reflect.New(v.Type().Elem()))
			r.value(v.Elem())
		}
	case reflect.Bool:
		v.SetBool(r.number() != 0)
	case reflect.Float32, reflect.Float64:
		v.SetFloat(math.Float64frombits(r.number()))
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		v.SetInt(int64(r.number()))
	default:
		v.SetUint(r.number())
	}
}
