//go:build !js

package font

import (
	"bytes"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"
)

// library finds a font for each character: a Go font if that has it, or else one of the system's.
// Those are opened in the background, as a large one takes many frames.
type library struct {
	style  style // of the text in hand
	script language.Script

	opened  map[style][]*font.Face
	asked   map[request]bool
	waiting []request // the first is being looked for
}

type style struct {
	language string
	bold     bool
}

// request is a character that no open font has.
type request struct {
	style
	script    language.Script
	character rune
}

var (
	regular = sync.OnceValue(func() *font.Face { return parse(goregular.TTF) })
	medium  = sync.OnceValue(func() *font.Face { return parse(gomedium.TTF) })
)

func parse(file []byte) *font.Face {
	face, err := font.ParseTTF(bytes.NewReader(file))
	if err != nil {
		panic("font: " + err.Error()) // the file is part of the program
	}
	return face
}

// families is the usual fonts of Linux, macOS and Windows for a language. Any other that has the characters comes after them.
var families = map[string][]string{
	"ja": {"Noto Sans CJK JP", "Hiragino Sans", "Yu Gothic", "Meiryo", fontscan.SansSerif},
	"ko": {"Noto Sans CJK KR", "Apple SD Gothic Neo", "Malgun Gothic", fontscan.SansSerif},
	"":   {fontscan.SansSerif, "Noto Sans CJK SC", "PingFang SC", "Microsoft YaHei", fontscan.Emoji},
}

// SetScript implements shaping.FontmapScript.
func (l *library) SetScript(s language.Script) { l.script = s }

// ResolveFace implements shaping.Fontmap.
func (l *library) ResolveFace(r rune) *font.Face {
	own := regular
	if l.style.bold {
		own = medium
	}
	has := func(face *font.Face) bool {
		_, ok := face.NominalGlyph(r)
		return ok
	}
	if has(own()) {
		return own()
	}
	if i := slices.IndexFunc(l.opened[l.style], has); i >= 0 {
		return l.opened[l.style][i]
	}
	l.ask(request{l.style, l.script, r})
	return own()
}

func (l *library) ask(r request) {
	if l.asked == nil {
		l.asked, l.opened = map[request]bool{}, map[style][]*font.Face{}
	}
	if l.asked[r] {
		return
	}
	l.asked[r], l.waiting = true, append(l.waiting, r)
	if len(l.waiting) == 1 {
		go l.open(r)
	}
}

// open works through the requests, from the first.
func (l *library) open(r request) {
	for more := true; more; {
		face := r.find()
		setter.Lock()
		if face != nil && !slices.Contains(l.opened[r.style], face) {
			l.opened[r.style] = append(l.opened[r.style], face)
		}
		l.waiting = l.waiting[1:]
		more = len(l.waiting) > 0
		if more {
			r = l.waiting[0]
		} else {
			version.Add(1)
		}
		setter.Unlock()
	}
}

// find opens the system's best font for a request. That may lack the character, or be nil.
func (r request) find() *font.Face {
	query := fontscan.Query{Families: families[r.language]}
	if r.bold {
		query.Aspect.Weight = font.WeightBold
	}
	system := systemFonts()
	system.SetQuery(query)
	system.SetScript(r.script)
	return system.ResolveFace(r.character)
}

// systemFonts lists the system's fonts, which can take seconds on a first run.
var systemFonts = sync.OnceValue(func() *fontscan.FontMap {
	system := fontscan.NewFontMap(log.New(io.Discard, "", 0))
	folder, done := indexFolder()
	defer done()
	_ = system.UseSystemFonts(folder) // with none, what the Go fonts lack shows as boxes
	return system
})

// indexFolder is where the list of fonts is kept for the next run. The scan fails without one, so a
// temporary folder stands in where there is no cache; done removes that.
func indexFolder() (folder string, done func()) {
	cache, err := os.UserCacheDir()
	folder = filepath.Join(cache, "ghostdrop")
	if err == nil && os.MkdirAll(folder, 0o700) == nil {
		return folder, func() {}
	}
	folder, _ = os.MkdirTemp("", "ghostdrop-fonts")
	return folder, func() { _ = os.RemoveAll(folder) }
}
