package drill

import (
	"encoding"
	"fmt"
	"net/url"
	"strconv"
	"strings"
)

// rowV2 is a drill as one line of values with commas between. That is a fifth of the size of version
// 1, and quick to read, so thousands fit in a browser's storage.
type rowV2 Drill

// columns is frozen once released.
func (r *rowV2) columns() []any {
	m, s := &r.Played, &r.Source
	return []any{
		&r.Added, &r.Due, &r.Solved, &r.Missed,
		&s.Mode, &s.Player, &s.Round, &s.Piece, &s.Note,
		&m.Piece, &m.Facing, &m.X, &m.Y, &m.Spin, &m.Hold,
		&r.Level, &r.SecondsPerPiece, &r.Skill,
		&r.position.id, &r.position.text,
	}
}

// MarshalText implements encoding.TextMarshaler.
func (r rowV2) MarshalText() ([]byte, error) {
	line := make([]byte, 0, 128+len(r.position.text))
	for _, column := range r.columns() {
		switch v := column.(type) {
		case *string:
			line = append(line, url.QueryEscape(*v)...)
		case *int8:
			line = strconv.AppendInt(line, int64(*v), 10)
		case *int:
			line = strconv.AppendInt(line, int64(*v), 10)
		case *int64:
			line = strconv.AppendInt(line, *v, 10)
		case *uint64:
			line = strconv.AppendUint(line, *v, 36)
		case *float64:
			line = strconv.AppendFloat(line, *v, 'g', -1, 64)
		case *bool:
			line = strconv.AppendBool(line, *v)
		case encoding.TextMarshaler:
			name, err := v.MarshalText()
			if err != nil {
				return nil, err
			}
			line = append(line, name...)
		}
		line = append(line, ',')
	}
	return line[:len(line)-1], nil
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (r *rowV2) UnmarshalText(line []byte) error {
	values, columns := strings.Split(string(line), ","), r.columns()
	if len(values) != len(columns) {
		return fmt.Errorf("a drill has %d values, not %d", len(columns), len(values))
	}
	for i, value := range values {
		if parse(strings.TrimSpace(value), columns[i]) != nil {
			return fmt.Errorf("value %d of a drill cannot be %.20q", i+1, value)
		}
	}
	return nil
}

func parse(value string, column any) (err error) {
	switch v := column.(type) {
	case *string:
		*v, err = url.QueryUnescape(value)
	case *int8:
		var n int64
		n, err = strconv.ParseInt(value, 10, 8)
		*v = int8(n)
	case *int:
		var n uint64
		n, err = strconv.ParseUint(value, 10, 31)
		*v = int(n)
	case *int64:
		*v, err = strconv.ParseInt(value, 10, 64)
	case *uint64:
		*v, err = strconv.ParseUint(value, 36, 64)
	case *float64:
		if *v, err = strconv.ParseFloat(value, 64); !(*v >= 0 && *v <= 1e6) { // NaN too
			err = strconv.ErrRange
		}
	case *bool:
		*v, err = strconv.ParseBool(value)
	case encoding.TextUnmarshaler:
		err = v.UnmarshalText([]byte(value))
	}
	return err
}
