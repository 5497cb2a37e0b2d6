package ttr

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"ghostdrop/assets/datafile"
)

var (
	errNotReplay = errors.New("this is not a TETR.IO replay: choose a .ttr or .ttrm file that the game saved")
	errCutShort  = errors.New("the replay is cut short: download it again")
	errTooLarge  = fmt.Errorf("the replay is larger than the limit of %d MB: check that this is the right file", MaxSize>>20)
)

const (
	// maxValue bounds one event, or any other value that is decoded whole, so that no step of reading
	// is long. The largest in real files has 12 kB.
	maxValue = 1 << 20
	// chunkSize is how much text is read between two reports of progress.
	chunkSize = 16 << 10
)

var gzipMagic = []byte{0x1F, 0x8B}

// stream walks the JSON of a file, and holds no more than one small value of it at a time.
type stream struct {
	decoder  *json.Decoder
	file     *bytes.Reader
	text     io.Reader // the file, unpacked if need be
	read     int64     // bytes of text
	finished int64     // where the last whole token or value ended
	progress func(done float64) error
}

func newStream(data []byte, progress func(done float64) error) (*stream, error) {
	if len(data) > MaxSize {
		return nil, errTooLarge
	}
	if bytes.HasPrefix(data, []byte{0xFF, 0xFE}) || bytes.HasPrefix(data, []byte{0xFE, 0xFF}) {
		text, err := datafile.Text(data, MaxSize)
		if err != nil {
			return nil, err
		}
		data = []byte(text)
	}
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	s := &stream{file: bytes.NewReader(data), progress: progress}
	s.text, s.decoder = s.file, json.NewDecoder(s)
	if bytes.HasPrefix(data, gzipMagic) {
		unpacked, err := gzip.NewReader(s.file)
		if err != nil {
			return nil, errNotReplay
		}
		s.text = unpacked
	} else if text := bytes.TrimSpace(data); bytes.HasPrefix(text, []byte("{")) && !bytes.HasSuffix(text, []byte("}")) {
		return nil, errCutShort // most cuts show without reading up to them
	}
	return s, nil
}

// Read feeds the decoder, and is where the limits on size hold.
func (s *stream) Read(p []byte) (int, error) {
	if s.read-s.finished > maxValue+chunkSize {
		return 0, fmt.Errorf("one entry of the replay is larger than the limit of %d MB: check that this is the right file", maxValue>>20)
	}
	if err := s.progress(1 - float64(s.file.Len())/float64(max(s.file.Size(), 1))); err != nil {
		return 0, err
	}
	n, err := s.text.Read(p[:min(len(p), chunkSize)])
	s.read += int64(n)
	if s.read > MaxSize {
		return 0, errTooLarge
	}
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return 0, errors.New("the replay's compression is damaged: download it again")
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
		return errNotReplay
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
		return errNotReplay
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

// end checks that nothing follows, which also has gzip check its sum.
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
