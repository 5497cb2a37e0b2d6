// Package datafile reads files as people type and save them, and replaces
// files so that a crash loses nothing.
package datafile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Read returns a file's bytes. It refuses more than limit: by the file's size if it has one, and
// otherwise, as for a pipe, without reading the rest.
func Read(path string, limit int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Size() > int64(limit) {
			return nil, fmt.Errorf("%s: %w", path, tooLarge(limit))
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(file, int64(limit)+1)); err != nil {
		return nil, err
	}
	if data.Len() > limit {
		return nil, fmt.Errorf("%s: %w", path, tooLarge(limit))
	}
	return data.Bytes(), nil
}

func tooLarge(limit int) error {
	return fmt.Errorf("larger than the limit of %d KiB: check that this is the right file", limit>>10)
}

// Text decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends
// every line with "\n". It refuses more than limit bytes.
func Text(data []byte, limit int) (string, error) {
	if len(data) > limit {
		return "", tooLarge(limit)
	}
	text := string(data)
	if order := utf16Order(data); order != nil {
		if len(data)%2 != 0 {
			return "", fmt.Errorf("the UTF-16 text is cut short at byte %d: save the file again", len(data))
		}
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		text = string(utf16.Decode(units))
	}
	text = strings.NewReplacer("\uFEFF", "", "\r\n", "\n", "\r", "\n").Replace(text)
	text = strings.TrimSuffix(text, "\x1A") // the end-of-file mark of DOS tools
	number := 0
	for line := range strings.Lines(text) {
		number++
		if !utf8.ValidString(line) || strings.ContainsRune(line, 0) {
			return "", fmt.Errorf("line %d is not UTF-8 or UTF-16 text: save the file as UTF-8", number)
		}
	}
	return text, nil
}

// utf16Order is nil for other text. Without a mark, the zero half of a first
// ASCII character gives UTF-16 away.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case len(data) < 2:
		return nil
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), data[0] != 0 && data[1] == 0:
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), data[0] == 0 && data[1] != 0:
		return binary.BigEndian
	}
	return nil
}
