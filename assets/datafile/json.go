package datafile

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
)

// ErrNewer marks a file whose format version this program does not know.
var ErrNewer = errors.New("it comes from a newer Ghostdrop: update the program")

// Decode reads hand-edited JSON into the struct that v points to, by its json
// tags. Fields that the text leaves out keep their values; so do those set
// to null, unless they are numbers.
//
// Encoding, the spelling of names (see Match), quotes around numbers, comments
// and trailing commas make no difference. An unknown or repeated name and a
// value of the wrong kind are errors that name their line. A top-level
// "version" above newest is ErrNewer, whatever else the text holds.
func Decode(data []byte, limit, newest int, v any) error {
	text, err := Text(data, limit)
	if err != nil {
		return err
	}
	root, err := parseTree(text)
	if err != nil {
		return err
	}
	if root.token != json.Delim('{') {
		return root.wrongKind("an object in { }")
	}
	for _, member := range root.members {
		version := 0
		if string(fold(member.key)) == "version" && member.decode(reflect.ValueOf(&version).Elem()) == nil && version > newest {
			return fmt.Errorf("line %d: format version %d: %w", member.line, version, ErrNewer)
		}
	}
	return root.decode(reflect.ValueOf(v).Elem())
}

func (n *node) decode(v reflect.Value) error {
	if n.token == nil {
		if v.CanFloat() || v.CanInt() || v.CanUint() { // a tool that cannot write a number writes null
			return n.at(fmt.Errorf("%.64q is null: give a value, or remove it", n.key))
		}
		return nil
	}
	if _, fromText := v.Addr().Interface().(encoding.TextUnmarshaler); fromText {
		return n.decodeScalar(v)
	}
	switch v.Kind() {
	case reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		return n.decode(v.Elem())
	case reflect.Struct, reflect.Map:
		if n.token != json.Delim('{') {
			return n.wrongKind("an object in { }")
		}
		if v.Kind() == reflect.Map {
			return n.decodeMap(v)
		}
		return n.decodeStruct(v)
	case reflect.Slice, reflect.Array:
		return n.decodeList(v)
	default:
		return n.decodeScalar(v)
	}
}

func (n *node) decodeStruct(v reflect.Value) error {
	var names []string
	var fields []reflect.Value
	for _, field := range reflect.VisibleFields(v.Type()) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
			names, fields = append(names, name), append(fields, v.FieldByIndex(field.Index))
		}
	}
	seen := map[any]int{}
	for _, member := range n.members {
		i, err := Match("setting", member.key, names)
		if err != nil {
			return member.at(err)
		}
		if err := member.decodeOnce(fields[i], i, seen); err != nil {
			return err
		}
	}
	return nil
}

func (n *node) decodeMap(v reflect.Value) error {
	if v.IsNil() {
		v.Set(reflect.MakeMap(v.Type()))
	}
	seen := map[any]int{}
	for _, member := range n.members {
		key, value := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		name := node{token: member.key, line: member.line}
		if err := name.decodeScalar(key); err != nil {
			return err
		}
		if err := member.decodeOnce(value, key.Interface(), seen); err != nil {
			return err
		}
		if member.token != nil {
			v.SetMapIndex(key, value)
		}
	}
	return nil
}

// decodeOnce refuses a name that the object has used already.
func (n *node) decodeOnce(v reflect.Value, name any, seen map[any]int) error {
	if line, twice := seen[name]; twice {
		return n.at(fmt.Errorf("%.64q is already set on line %d: remove one of them", n.key, line))
	}
	seen[name] = n.line
	return n.decode(v)
}

func (n *node) decodeList(v reflect.Value) error {
	if n.token != json.Delim('[') {
		return n.wrongKind("a list in [ ]")
	}
	if v.Kind() == reflect.Slice {
		v.Set(reflect.MakeSlice(v.Type(), len(n.members), len(n.members)))
	} else if len(n.members) > v.Len() {
		return n.wrongKind(fmt.Sprintf("a list of at most %d items", v.Len()))
	}
	for i, member := range n.members {
		member.key = n.key
		if err := member.decode(v.Index(i)); err != nil {
			return err
		}
	}
	return nil
}

func (n *node) decodeScalar(v reflect.Value) error {
	if _, opens := n.token.(json.Delim); opens {
		return n.wrongKind("a single value")
	}
	text := strings.TrimSpace(fmt.Sprint(n.token))
	if target, ok := v.Addr().Interface().(encoding.TextUnmarshaler); ok {
		return n.at(target.UnmarshalText([]byte(text)))
	}
	switch v.Kind() {
	case reflect.String:
		v.SetString(text)
	case reflect.Bool:
		truth, err := strconv.ParseBool(strings.ToLower(text))
		if err != nil {
			return n.wrongKind("true or false")
		}
		v.SetBool(truth)
	default:
		return n.decodeNumber(v, strings.ReplaceAll(text, "−", "-"))
	}
	return nil
}

func (n *node) decodeNumber(v reflect.Value, text string) error {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return n.wrongKind("a number, such as -1.5")
	}
	if v.CanFloat() {
		v.SetFloat(number)
		return nil
	}
	if strings.ContainsAny(text, ".eE") { // such as 2.0
		text = strconv.FormatFloat(number, 'f', -1, 64)
	}
	if signed, err := strconv.ParseInt(text, 10, 64); err == nil && v.CanInt() && !v.OverflowInt(signed) {
		v.SetInt(signed)
	} else if unsigned, err := strconv.ParseUint(text, 10, 64); err == nil && v.CanUint() && !v.OverflowUint(unsigned) {
		v.SetUint(unsigned)
	} else {
		return n.wrongKind("a whole number in range")
	}
	return nil
}

func (n *node) wrongKind(want string) error {
	subject := "the file"
	if n.key != "" {
		subject = fmt.Sprintf("%.64q", n.key)
	}
	return n.at(fmt.Errorf("%s must be %s, not %.40q", subject, want, fmt.Sprint(n.token)))
}

func (n *node) at(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("line %d: %w", n.line, err)
}
