package store

import (
	"encoding/json"
	"hash/fnv"
	"reflect"

	"ghostdrop/assets/datafile"
)

// Load reads a JSON file, in any form that a person may have saved it in, into
// the struct that v points to. The struct must have a "version" field.
//
// It reports false, leaving v alone, if there is no such file. A file that is
// damaged, or whose version is above newest, is set aside and counts as none.
func (s *Store) Load(name string, newest int, v any) bool {
	data, ok := s.readValid(name, newest, v)
	return ok && datafile.Decode(data, sizeLimit, newest, v) == nil
}

// Save writes the struct v as JSON, and returns that. It first sets aside what is there, if a
// person or a newer program has since made that unreadable. A file to which several windows add
// needs Update instead.
func (s *Store) Save(name string, newest int, v any) []byte {
	data, err := encode(v)
	if err != nil {
		s.Notify("%s is not saved: %v", name, err)
		return nil
	}
	s.readValid(name, newest, v)
	s.accept(name, data)
	s.Write(name, data)
	return data
}

func encode(v any) ([]byte, error) {
	data, err := json.MarshalIndent(v, "", "  ")
	return append(data, '\n'), err
}

// readValid returns a file that decodes into a value like v, and sets aside one that does not.
func (s *Store) readValid(name string, newest int, v any) ([]byte, bool) {
	data, ok := s.Read(name)
	if !ok || s.isAccepted(name, data) {
		return data, ok
	}
	trial := reflect.New(reflect.Indirect(reflect.ValueOf(v)).Type()).Interface()
	if err := datafile.Decode(data, sizeLimit, newest, trial); err != nil {
		s.SetAside(name, err)
		return nil, false
	}
	s.accept(name, data)
	return data, true
}

func (s *Store) accept(name string, data []byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.accepted[name] = hash(data)
}

func (s *Store) isAccepted(name string, data []byte) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.accepted[name] == hash(data)
}

func hash(data []byte) uint64 {
	h := fnv.New64a()
	h.Write(data)
	return h.Sum64()
}
