package ttr

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
)

var (
	// ErrNotReplay is for JSON of any other kind.
	ErrNotReplay = errors.New("this is not a TETR.IO replay")
	// ErrTooLarge is for more than MaxSize.
	ErrTooLarge = overLimit("the replay is larger than the limit of %d MB", MaxSize>>20)

	errCutShort = errors.New("the replay is cut short: download it again")
)

const (
	// maxValue bounds one event, or any other value that is decoded whole, so that no step of reading
	// is long. The largest in real files has 12 kB.
	maxValue = 1 << 20
	// chunkSize is how much text is read between two pauses.
	chunkSize = 16 << 10
)

// stream walks the JSON of a file, and holds no more than one small value of it at a time.
type stream struct {
	decoder  *json.Decoder
	text     io.Reader
	read     int64 // bytes of text
	finished int64 // where the last whole token or value ended
	pause    func() error
}

func newStream(text io.Reader, pause func() error) *stream {
	s := &stream{text: text, pause: pause}
	s.decoder = json.NewDecoder(s)
	return s
}

// Read feeds the decoder, and is where the limits on size hold.
func (s *stream) Read(p []byte) (int, error) {
	if s.read-s.finished > maxValue+chunkSize {
		return 0, overLimit("one entry of the replay is larger than the limit of %d MB", maxValue>>20)
	}
	if err := s.pause(); err != nil {
		return 0, err
	}
	n, err := s.text.Read(p[:min(len(p), chunkSize)])
	s.read += int64(n)
	if s.read > MaxSize {
		return 0, ErrTooLarge
	}
	return n, err
}

// explain puts an error of the decoder in a player's words.
func (s *stream) explain(err error) error {
	var syntax *json.SyntaxError
	switch {
	case err == nil:
		s.finished = s.decoder.InputOffset()
	case s.finished == 0 && (errors.Is(err, io.EOF) || errors.As(err, &syntax)):
		return ErrNotReplay
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errCutShort
	case errors.As(err, &syntax):
		return s.damaged()
	}
	return err
}

func (s *stream) damaged() error {
	return fmt.Errorf("the replay is damaged after byte %d: download it again", s.finished)
}

func (s *stream) token() (json.Token, error) {
	token, err := s.decoder.Token()
	return token, s.explain(err)
}

// value decodes the next value whole.
func (s *stream) value(into any) error { return s.explain(s.decoder.Decode(into)) }

func (s *stream) skip() error { return s.value(new(json.RawMessage)) }

// enter walks the next value: member for each key of an object, element for each place of an
// array. Either must consume one value, and is nil if that kind of value has no business here.
func (s *stream) enter(member func(key string) error, element func() error) error {
	open, err := s.token()
	if err != nil {
		return err
	}
	return s.inside(open, member, element)
}

// inside is enter, once the value's first token has been read. A null is taken as empty.
func (s *stream) inside(open json.Token, member func(key string) error, element func() error) error {
	switch {
	case open == nil:
		return nil
	case open == json.Delim('{') && member != nil:
		element = func() error {
			token, err := s.token()
			if key, ok := token.(string); ok {
				return member(key)
			}
			return err
		}
	case open != json.Delim('[') || element == nil:
		return ErrNotReplay
	}
	for s.decoder.More() {
		if err := element(); err != nil {
			return err
		}
	}
	_, err := s.token()
	return err
}

func (s *stream) object(member func(key string) error) error { return s.enter(member, nil) }

func (s *stream) array(element func() error) error { return s.enter(nil, element) }

// end checks that nothing follows, which also has a decompressor check its sum.
func (s *stream) end() error {
	_, err := s.decoder.Token()
	switch {
	case errors.Is(err, io.EOF):
		return nil
	case err == nil:
		return s.damaged()
	}
	return s.explain(err)
}
