package formats

import (
	"bytes"
	"errors"
	"io"
	"regexp"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/formats/jstris"
	"ghostdrop/game/internal/formats/ttr"
	"ghostdrop/game/internal/storage/store"
)

// maxHeld is the largest file that is held whole to tell its kind. Only a backup or a TETR.IO
// replay is ever larger, and those show in their heads.
const maxHeld = engine.MaxReplaySize

var (
	// A backup whose keys were sorted starts with its files, and names its format at the end.
	backupStart = regexp.MustCompile(`^\s*\{\s*"files"\s*:`)
	botKeys     = regexp.MustCompile(`(?i)["']\s*(weights|network|search)\s*["']\s*:`)
	siteLink    = regexp.MustCompile(`^\s*(https?://)?(jstris\.jezevec10\.com/replay|tetr\.io/#[rR]:)\S*\s*$`)

	errLink = errors.New("this is a link to a replay, and Ghostdrop contacts no site: " +
		"open the link, and there copy the replay's text or download its file")
)

// itemReader reads a file that is not packed, and of which the head has been peeked at. Its
// size is 0 if that is not known.
type itemReader func(head []byte, content io.Reader, size int64, pause func() error) Item

func unpackItem(head []byte, content io.Reader, size int64, pause func() error) Item {
	start, limit := asciiOf(head), maxHeld
	if isTetrio(start) {
		limit = ttr.MaxSize
	}
	if size > int64(limit) || store.IsBackup(head) || backupStart.Match(start) {
		return readItem(head, content, size, pause)
	}
	text, err := readUpTo(content, size, limit)
	if err != nil {
		return Item{Err: err}
	}
	return Item{Text: text}
}

func readItem(head []byte, content io.Reader, size int64, pause func() error) (item Item) {
	start := asciiOf(head)
	if isTetrio(start) {
		item.Kind = Imported
		if size > ttr.MaxSize {
			return Item{Kind: Imported, Err: ttr.ErrTooLarge}
		}
		item.Imported, item.Err = ttr.Read(asUTF8(head, content), pause)
		if errors.Is(item.Err, ttr.ErrNotReplay) {
			return Item{Err: ErrUnknown}
		}
		return item
	}
	if store.IsLongBackup(start) {
		return Item{Kind: Backup}
	}
	limit := maxHeld
	if store.IsBackup(head) || backupStart.Match(start) {
		limit = store.MaxBackupSize
	}
	data, err := readUpTo(content, size, limit)
	if err != nil {
		return Item{Err: err}
	}
	switch item.Kind = kindOf(start, data); item.Kind {
	case Replay:
		item.Replay, item.Err = engine.ParseReplay(data)
	case Imported:
		item.Imported, item.Err = jstris.Read(TextOf(data), pause)
	case Unknown:
		item.Err = ErrUnknown
		if siteLink.Match(start) {
			item.Err = errLink
		}
	default:
		item.Data = data
	}
	return item
}

func isTetrio(start []byte) bool {
	return ttr.Recognize(start) && !store.IsBackup(start) && !engine.IsReplay(start)
}

// kindOf tells every kind but a TETR.IO replay.
func kindOf(start, data []byte) Kind {
	switch {
	case store.IsBackup(data):
		return Backup
	case engine.IsReplay(data):
		return Replay
	case jstris.Recognize(start):
		return Imported
	case bytes.Contains(start, []byte("{")) && botKeys.Match(start):
		return Bot
	case len(data) <= maxHeld && fumen.ResemblesPosition(TextOf(data[:min(len(data), headSize)])):
		return Position
	}
	return Unknown
}

// IsQuick reports whether a file in memory can be read within a frame: it is one small file, with
// no game to simulate.
func IsQuick(data []byte) bool {
	start := asciiOf(data[:min(len(data), headSize)])
	packed := bytes.HasPrefix(data, gzipMagic) || isZip(data)
	return len(data) <= maxHeld && !packed && !isTetrio(start) && !jstris.Recognize(start)
}

// TextOf decodes a text. One in an old code page is left as it is, as the parts that matter are ASCII.
func TextOf(data []byte) string {
	if text, err := datafile.Text(data, len(data)); err == nil {
		return text
	}
	return string(data)
}

// asciiOf is a copy of a file's head in which ASCII can be searched for, even if it is UTF-16.
func asciiOf(head []byte) []byte {
	for _, mark := range []string{"\uFEFF", "\xFF\xFE", "\xFE\xFF"} {
		head = bytes.TrimPrefix(head, []byte(mark))
	}
	return bytes.ReplaceAll(head, []byte{0}, nil)
}

// asUTF8 decodes a stream that starts with a byte-order mark or an ASCII character.
func asUTF8(head []byte, content io.Reader) io.Reader {
	unmarked := transform.Transformer(transform.Nop)
	switch bytes.IndexByte(head[:min(len(head), 2)], 0) {
	case 0:
		unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	case 1:
		unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	}
	return transform.NewReader(content, unicode.BOMOverride(unmarked))
}
