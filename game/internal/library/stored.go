package library

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"regexp"
	"slices"
	"time"

	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/internal/wire"
)

// The stored values, by how their names start.
const (
	gamePrefix     = "game-"     // the file as it was handed over, gzipped
	verdictsPrefix = "verdicts-" // those of one side
	entryPrefix    = "entry-"
	adoptedPrefix  = "adopted-" // marks a replay of the records that has been taken in once
	asidePrefix    = "unread-"  // a game that is damaged
)

func gameName(id ID) string  { return gamePrefix + string(id) + ".gz" }
func entryName(id ID) string { return entryPrefix + string(id) }

func verdictsName(id ID, round, seat int) string {
	return fmt.Sprintf("%s%s-%d-%d.json.gz", verdictsPrefix, id, round, seat)
}

const idLength = 16

var ownName = regexp.MustCompile(`^((unread-)?game-[0-9a-f]{16}\.gz|entry-[0-9a-f]{16}|` +
	`verdicts-[0-9a-f]{16}-[0-9]{1,4}-[01]\.json\.gz|adopted-[\w-]{1,100}\.replay\.json)$`)

// idIn is the game that a value is about, or "" unless its name has the prefix.
func idIn(name, prefix string) ID {
	if len(name) < len(prefix)+idLength || name[:len(prefix)] != prefix {
		return ""
	}
	return ID(name[len(prefix):][:idLength])
}

var errDamaged = errors.New("it is damaged")

// entryVersion is an entry's first byte. One of another version is made again from its game.
const entryVersion = 1

func entryBlob(e *Entry) blobs.Blob {
	data := append([]byte{entryVersion}, wire.Encode(e)...)
	return blobs.Blob{Name: entryName(e.ID), Data: binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))}
}

// parseEntry is nil unless the entry is sound. It keeps parts of the data.
func parseEntry(b blobs.Blob) *Entry {
	end := len(b.Data) - crc32.Size
	if end < 1 || b.Data[0] != entryVersion {
		return nil
	}
	e, intact := new(Entry), binary.LittleEndian.Uint32(b.Data[end:]) == crc32.ChecksumIEEE(b.Data[:end])
	if !intact || wire.Decode(b.Data[1:end], e) != nil || entryName(e.ID) != b.Name || len(e.Players) == 0 {
		return nil
	}
	outOfRange := func(s Side) bool {
		return uint(s.Player) >= uint(len(e.Players)) || uint(s.Round) >= uint(e.Rounds) || uint(s.Seat) > 1 ||
			s.Level > skill.Expert
	}
	if slices.ContainsFunc(e.Sides, outOfRange) {
		return nil
	}
	return e
}

// chunkSize is how much is packed or unpacked between two pauses.
const chunkSize = 16 << 10

// pack gzips what write writes. The time is kept in gzip's own header.
func pack(at time.Time, write func(io.Writer) error) ([]byte, error) {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, 2) // the level is valid; higher ones save little, and slowly
	w.ModTime = at
	err := errors.Join(write(w), w.Close())
	return packed.Bytes(), err
}

func packGame(text []byte, added int64, pause func() error) ([]byte, error) {
	return pack(time.Unix(added, 0), func(w io.Writer) error {
		for chunk := range slices.Chunk(text, chunkSize) {
			if _, err := w.Write(chunk); err != nil {
				return err
			}
			if err := pause(); err != nil {
				return err
			}
		}
		return nil
	})
}

// unpack undoes pack. Its error is errDamaged, or that of pause.
func unpack(packed []byte, pause func() error) (text []byte, at time.Time, err error) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, at, errDamaged
	}
	statedSize := binary.LittleEndian.Uint32(packed[len(packed)-4:])
	out := bytes.NewBuffer(make([]byte, 0, min(statedSize, blobs.MaxSize)+chunkSize))
	for {
		_, err := io.CopyN(out, r, chunkSize)
		switch {
		case errors.Is(err, io.EOF):
			return out.Bytes(), r.ModTime, nil
		case err != nil || out.Len() > blobs.MaxSize:
			return nil, at, errDamaged
		}
		if err := pause(); err != nil {
			return nil, at, err
		}
	}
}
