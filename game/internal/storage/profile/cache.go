package profile

import "bytes"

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

func save[T any](p *Profile, name string, newest int, file T) {
	p.decoded[name] = decoded[T]{p.store.Save(name, newest, &file), file}
}
