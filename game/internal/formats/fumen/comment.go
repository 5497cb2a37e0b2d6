package fumen

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
)

// A comment goes through JavaScript's escape(), and is then packed four
// printable characters to a five-digit number.
const (
	commentGroup = 4
	commentBase  = 96
	maxComment   = 1<<12 - 1
)

func escapeComment(comment string) (escaped []byte) {
	for _, unit := range utf16.Encode([]rune(comment)) {
		switch {
		case strings.ContainsRune(digits+"@*_-.", rune(unit)):
			escaped = append(escaped, byte(unit))
		case unit < 0x100:
			escaped = fmt.Appendf(escaped, "%%%02X", unit)
		default:
			escaped = fmt.Appendf(escaped, "%%u%04X", unit)
		}
	}
	return escaped
}

func unescapeComment(escaped string) string {
	var units []uint16
	for escaped != "" {
		unit, length := firstUnit(escaped)
		units, escaped = append(units, unit), escaped[length:]
	}
	return string(utf16.Decode(units))
}

// firstUnit reads %uXXXX, %XX or a plain character. A stray % stands for itself.
func firstUnit(escaped string) (unit uint16, length int) {
	for _, form := range []struct {
		prefix string
		length int
	}{{"%u", 6}, {"%", 3}} {
		if strings.HasPrefix(escaped, form.prefix) && len(escaped) >= form.length {
			if code, err := strconv.ParseUint(escaped[len(form.prefix):form.length], 16, 16); err == nil {
				return uint16(code), form.length
			}
		}
	}
	return uint16(escaped[0]), 1
}
