package store

import (
	"bytes"
	"errors"
	"io/fs"
	"slices"

	"ghostdrop/assets/datafile"
)

// An update changes a file that other windows change too. It goes:
//
//  1. The frame changes the file as it sees it, and reads the result back from memory.
//  2. In the background, the window takes the lock that all windows share.
//  3. If the file is no longer what the frame saw, the change is made again, on what is there.
//  4. The file is written, and the lock released.

// redo makes one change to a file's content, which is nil if there is no file.
type redo struct {
	on func(stored []byte) ([]byte, error)
}

// Update changes a JSON file, and loses nothing that another window writes meanwhile. It returns
// the result as this window sees it, and does not wait.
//
// change may be called again, later and from another goroutine. So it must use only its argument
// and values that never change, and set nothing else.
func Update[T any](s *Store, name string, newest int, change func(*T)) T {
	var v T
	seen, _ := s.Read(name)
	s.Load(name, newest, &v)
	change(&v)
	v, _ = SaveOver(s, name, newest, seen, v, func(stored []byte) (v T, err error) {
		if err = Decode(stored, newest, &v); err == nil {
			change(&v)
		}
		return v, err
	})
	return v
}

// Decode reads a file's content as Load does. It leaves v alone if the content is nil.
func Decode(stored []byte, newest int, v any) error {
	if stored == nil {
		return nil
	}
	return datafile.Decode(stored, sizeLimit, newest, v)
}

// SaveOver is Update for a caller that has already made next from the content seen. again makes it
// from any other content, under the same rules as Update's change. The result comes with its JSON.
func SaveOver[T any](
	s *Store, name string, newest int, seen []byte, next T, again func(stored []byte) (T, error),
) (T, []byte) {
	s.updating.Lock()
	defer s.updating.Unlock()
	var data []byte
	var err error
	current, _ := s.readValid(name, newest, &next)
	if !bytes.Equal(current, seen) {
		next, err = again(current)
	}
	if err == nil {
		data, err = encode(&next)
	}
	if err != nil {
		s.Notify("%s is not saved: %v", name, err)
		return next, nil
	}
	s.accept(name, data)
	s.apply(&change{name: name, data: data, base: current, redos: []*redo{{func(stored []byte) ([]byte, error) {
		v, err := again(stored)
		if err != nil {
			return nil, err
		}
		return encode(&v)
	}}}})
	return next, data
}

// follow makes an update stand for the unwritten change before it too, since only the last is written.
func (c *change) follow(earlier *change) {
	switch {
	case earlier == nil || c.redos == nil:
	case earlier.redos == nil: // which replaces the file, whatever it holds
		c.base, c.redos = nil, nil
	default:
		if bytes.Equal(c.base, earlier.data) { // or else that has been redone since, and this must be too
			c.base = earlier.base
		}
		c.redos = slices.Concat(earlier.redos, c.redos)
	}
}

// forget takes out of an update the earlier one that it followed, once that is written after all.
func (c *change) forget(written *change) {
	if n := len(written.redos); n > 0 && len(c.redos) > n && c.redos[0] == written.redos[0] {
		c.base, c.redos = written.data, c.redos[n:]
	}
}

// commitUpdate writes an update over the file as it is now. If that fails, what is read from
// memory has the other windows' changes all the same.
func (s *Store) commitUpdate(c *change) error {
	stored, err := s.medium.read(c.name)
	if errors.Is(err, fs.ErrNotExist) {
		stored, err = nil, nil
	}
	if err != nil {
		return err
	}
	if bytes.Equal(stored, c.base) {
		return s.medium.write(c.name, c.data)
	}
	data := stored
	for _, r := range c.redos {
		if data, err = r.on(data); err != nil {
			return err // what cannot be read is never written over
		}
	}
	if err = s.medium.write(c.name, data); err != nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		c.base, c.data = stored, data
	}
	return err
}

// mustWait reports whether an update of an immediate medium has to wait for the lock. In a full
// store it does not: the caller makes room, and needs to know at once.
func (s *Store) mustWait(c *change) bool {
	if c.redos == nil || s.window.alone() || s.Failed(c.name) {
		return false
	}
	const probe = ".room"
	growth := len(c.data) - len(c.base) + len(c.name)
	defer func() { _ = s.medium.remove(probe) }()
	return growth <= 0 || s.medium.write(probe, bytes.Repeat([]byte{' '}, growth)) == nil
}

// commitWaiting writes the updates that wait for the lock, whether or not this window has it.
func (s *Store) commitWaiting() {
	s.saving.Lock()
	defer s.saving.Unlock()
	s.mu.Lock()
	waiting := s.waiting
	s.waiting = nil
	s.mu.Unlock()
	for _, c := range waiting {
		if s.isCurrent(c) {
			s.settle(c, s.commit(c))
		}
	}
}
