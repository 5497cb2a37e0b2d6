//go:build js

package store

import (
	"encoding/base64"
	"errors"
	"io/fs"
	"strings"
	"syscall/js"
	"unicode/utf8"

	"ghostdrop/game/internal/storage/blobs"
)

const (
	keyPrefix    = "ghostdrop/"
	binaryPrefix = "base64:" // the storage holds only text
)

var (
	errBlocked = errors.New("the browser blocks storage for this site")
)

// Open returns the store in the browser's localStorage, whose writes are whole
// and immediate: closing the tab a moment later loses nothing. Only an update
// waits, for other tabs, and it is written at the latest as the page closes.
func Open() *Store {
	s := openLocalStorage()
	s.blobs = blobs.NewIndexedDB()
	return s
}

func openLocalStorage() *Store {
	// Even reading the property can throw, and only a call turns that into a panic.
	storage, err := call(js.Global().Get("Reflect"), "get", js.Global(), "localStorage")
	if err != nil || !storage.Truthy() {
		return unavailable(errBlocked.Error())
	}
	s := newStore(localStorage{storage}, false)
	s.window, s.keeper = openTab(localStorage{storage}), openPersistence()
	js.Global().Call("addEventListener", "pagehide", js.FuncOf(func(js.Value, []js.Value) any {
		s.Flush()
		return nil
	}))
	return s
}

func (folder) window() window     { return onlyWindow{} }
func (folder) blobs() blobs.Store { return new(blobs.Memory) }

// call turns a JavaScript exception into an error.
func call(object js.Value, method string, args ...any) (result js.Value, err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			err = errBlocked
			if thrown.Get("name").String() == "QuotaExceededError" {
				err = errFull
			}
		default:
			panic(thrown)
		}
	}()
	return object.Call(method, args...), nil
}

type localStorage struct{ js.Value }

func (l localStorage) read(name string) ([]byte, error) {
	item, err := call(l.Value, "getItem", keyPrefix+name)
	if err != nil {
		return nil, err
	}
	if item.IsNull() {
		return nil, fs.ErrNotExist
	}
	text, binary := strings.CutPrefix(item.String(), binaryPrefix)
	if binary {
		return base64.StdEncoding.DecodeString(text)
	}
	return []byte(text), nil
}

func (l localStorage) write(name string, data []byte) error {
	text := string(data)
	if !utf8.ValidString(text) || strings.HasPrefix(text, binaryPrefix) {
		text = binaryPrefix + base64.StdEncoding.EncodeToString(data)
	}
	_, err := call(l.Value, "setItem", keyPrefix+name, text)
	return err
}

func (l localStorage) rename(name, newName string) error {
	item, err := call(l.Value, "getItem", keyPrefix+name)
	if err != nil {
		return err
	}
	if item.IsNull() {
		return fs.ErrNotExist
	}
	if _, err := call(l.Value, "setItem", keyPrefix+newName, item); err != nil {
		return err
	}
	return l.remove(name)
}

func (l localStorage) remove(name string) error {
	_, err := call(l.Value, "removeItem", keyPrefix+name)
	return err
}

func (l localStorage) list() (names []string, err error) {
	keys, err := call(js.Global().Get("Object"), "keys", l.Value)
	if err != nil {
		return nil, err
	}
	for i := range keys.Length() {
		if name, ours := strings.CutPrefix(keys.Index(i).String(), keyPrefix); ours {
			names = append(names, name)
		}
	}
	return names, nil
}
