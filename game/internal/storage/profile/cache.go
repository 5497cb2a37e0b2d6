package profile

import (
	"bytes"

	"ghostdrop/game/internal/storage/store"
)

// decoded is a file's content and what that decodes to. The end of a game reads the records several
// times in one frame, and decoding is most of the cost.
type decoded[T any] struct {
	data []byte
	file T
}

// load reads a file as it is now. The caller must not change what the result points to.
func load[T any](p *Profile, name string, newest int) (file T) {
	data, _ := p.store.Read(name)
	if last, ok := p.decoded[name].(decoded[T]); ok && bytes.Equal(last.data, data) {
		return last.file
	}
	if p.store.Load(name, newest, &file) {
		p.decoded[name] = decoded[T]{data, file}
	}
	return file
}

// update is store.Update for a file that load reads, and change is under the same rules.
func update[T any](p *Profile, name string, newest int, change func(T) T) (before, after T) {
	seen, _ := p.store.Read(name)
	before = load[T](p, name, newest)
	after, data := store.SaveOver(p.store, name, newest, seen, change(before), func(stored []byte) (file T, err error) {
		err = store.Decode(stored, newest, &file)
		return change(file), err
	})
	p.decoded[name] = decoded[T]{data, after}
	return before, after
}
