package book

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// The limits of a file, each far above real use.
const (
	MaxFileSize = 256 << 10
	maxOpeners  = 500
	maxName     = 40 // letters
	maxAbout    = 600
	maxSteps    = 8
	maxRows     = 18 // of a diagram, which leaves room for pieces to enter
	maxPieces   = 10 // in a diagram
	maxRoutes   = 128
)

var keywords = []string{"opener", "also", "about", "step", "or", "finish"}

// promises is the clears that a file can name.
var promises = []struct {
	catalogue.Clear
	names []string
}{
	{tSpin(1, rules.FullSpin), []string{"T-spin single", "TSS"}},
	{tSpin(2, rules.FullSpin), []string{"T-spin double", "TSD"}},
	{tSpin(3, rules.FullSpin), []string{"T-spin triple", "TST"}},
	{tSpin(1, rules.MiniSpin), []string{"mini T-spin single", "TSM"}},
	{catalogue.Clear{Lines: 1}, []string{"single"}},
	{catalogue.Clear{Lines: 2}, []string{"double"}},
	{catalogue.Clear{Lines: 3}, []string{"triple"}},
	{catalogue.Clear{Lines: 4}, []string{"quad"}},
	{catalogue.Clear{Lines: 1, Perfect: true}, []string{"perfect clear", "PC"}},
}

func tSpin(lines int, spin rules.Spin) catalogue.Clear {
	return catalogue.Clear{Lines: lines, Spin: spin, Piece: rules.T}
}

func parseClear(text string) (catalogue.Clear, error) {
	var names []string
	var clears []catalogue.Clear
	for _, p := range promises {
		for _, name := range p.names {
			names, clears = append(names, name), append(clears, p.Clear)
		}
	}
	i, err := datafile.Match("clear", text, names)
	return clears[i], err
}

// lineError is a mistake at a line of the file.
type lineError struct {
	line int
	error
}

func (e lineError) Error() string { return fmt.Sprintf("line %d: %v", e.line, e.error) }

func errorAt(line int, format string, args ...any) error {
	return lineError{line, fmt.Errorf(format, args...)}
}

// parser reads a file line by line.
type parser struct {
	book   Book
	line   int
	opener *Opener
	// The diagrams that stand side by side in the lines since the last keyword.
	drawn []*Form
}

func parse(file []byte) (*Book, error) {
	text, err := datafile.Text(file, MaxFileSize)
	if err != nil {
		return nil, err
	}
	var p parser
	for line := range strings.Lines(text) {
		p.line++
		if err := p.read(strings.TrimSpace(line)); err != nil {
			if _, placed := errors.AsType[lineError](err); !placed {
				err = lineError{p.line, err}
			}
			return nil, err
		}
	}
	if p.opener == nil {
		return nil, errors.New(`the file has no opener: begin one with "opener: NAME"`)
	}
	return &p.book, p.endOpener()
}

func (p *parser) read(line string) error {
	if before, _, found := strings.Cut(line, "//"); found && !strings.HasSuffix(before, ":") { // not in a link
		line = strings.TrimSpace(before)
	}
	if line == "" {
		return nil
	}
	word, value, isKeyword := strings.Cut(line, ":")
	if !isKeyword {
		return p.readRow(line)
	}
	i, err := datafile.Match("keyword", word, keywords)
	if err != nil {
		return err
	}
	if err := p.endDiagrams(); err != nil {
		return err
	}
	return p.readKeyword(keywords[i], plain(value))
}

// plain is text on one line, with single spaces and no control characters.
func plain(text string) string {
	blank := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	return strings.Join(strings.FieldsFunc(text, blank), " ")
}

func (p *parser) readKeyword(keyword, value string) (err error) {
	o := p.opener
	switch {
	case keyword == "opener":
		return p.beginOpener(value)
	case o == nil:
		return fmt.Errorf(`"%s:" belongs to an opener: put "opener: NAME" before it`, keyword)
	case keyword == "also":
		for name := range strings.SplitSeq(value, ",") {
			if name = strings.TrimSpace(name); name != "" {
				o.Also = append(o.Also, name)
			}
		}
	case keyword == "about":
		if o.About = strings.TrimSpace(o.About + " " + value); utf8.RuneCountInString(o.About) > maxAbout {
			return fmt.Errorf("the words about %s pass %d letters: shorten them", o.Name, maxAbout)
		}
	case o.Finish.Lines > 0:
		return fmt.Errorf(`"%s:" comes after the finish: put the finish last`, keyword)
	case keyword == "step":
		return p.beginStep(value)
	case len(o.Steps) == 0:
		return fmt.Errorf(`"%s:" needs a step before it`, keyword)
	case keyword == "finish":
		if o.Finish, err = parseClear(value); err == nil && !o.Finish.Perfect && o.Finish.Spin == rules.NoSpin {
			return errors.New("a finish is a T-spin or a perfect clear: draw any other clear as a step")
		}
	}
	return err
}

func (p *parser) beginOpener(name string) error {
	if err := p.endOpener(); err != nil {
		return err
	}
	o := &Opener{Name: name, line: p.line}
	o.routes = sync.OnceValue(o.findRoutes)
	switch same := slices.IndexFunc(p.book.Openers, o.namesake); {
	case name == "" || utf8.RuneCountInString(name) > maxName:
		return fmt.Errorf("give the opener a name of 1 to %d letters", maxName)
	case same >= 0:
		return fmt.Errorf("line %d has an opener named %q already: rename one", p.book.Openers[same].line, name)
	case len(p.book.Openers) == maxOpeners:
		return fmt.Errorf("the file has more than %d openers: remove some", maxOpeners)
	}
	p.opener, p.book.Openers = o, append(p.book.Openers, o)
	return nil
}

func (p *parser) beginStep(promise string) (err error) {
	s := Step{line: p.line}
	if promise != "" {
		if s.Clear, err = parseClear(promise); err != nil {
			return err
		}
	}
	switch {
	case s.Clear.Perfect:
		return errors.New(`a perfect clear needs no diagram: write "finish: perfect clear"`)
	case len(p.opener.Steps) == maxSteps:
		return fmt.Errorf("%s has more than %d steps: remove some", p.opener.Name, maxSteps)
	}
	p.opener.Steps = append(p.opener.Steps, s)
	return nil
}

// readRow adds a row to each of the diagrams that stand side by side.
func (p *parser) readRow(line string) error {
	var row []byte
	for _, r := range strings.ToUpper(line) {
		switch {
		case unicode.IsSpace(r) || r == '|':
		case r == '.' || r == '_':
			row = append(row, empty)
		case r == '…': // a word processor's three dots
			row = append(row, empty, empty, empty)
		case r == '#' || r == 'X' || r == 'G':
			row = append(row, old)
		case strings.ContainsRune(letters, r):
			row = append(row, byte(r))
		default:
			return fmt.Errorf(`%.30q is no row of a diagram, which has only . # and %s: `+
				`put ":" after a keyword, and "//" before a comment`, line, letters)
		}
	}
	count := len(row) / rules.Columns
	switch {
	case p.opener == nil || len(p.opener.Steps) == 0 || p.opener.Finish.Lines > 0:
		return errors.New(`a diagram belongs to a step: put "step:" before it, and any finish after it`)
	case count == 0 || len(row)%rules.Columns != 0:
		return fmt.Errorf("the row has %d cells: give each diagram ten, with . for an empty one", len(row))
	case p.drawn != nil && count != len(p.drawn):
		return fmt.Errorf("the row has %d cells, and the one above has %d: fill up with dots",
			len(row), len(p.drawn)*rules.Columns)
	}
	for len(p.drawn) < count {
		p.drawn = append(p.drawn, &Form{line: p.line, place: len(p.drawn) + 1})
	}
	for i, f := range p.drawn {
		cells := string(row[i*rules.Columns:][:rules.Columns])
		if f.Rows != nil || strings.Trim(cells, string(empty)) != "" {
			f.Rows = append(f.Rows, cells)
		}
	}
	return nil
}

func (p *parser) endDiagrams() error {
	for _, f := range p.drawn {
		step := &p.opener.Steps[len(p.opener.Steps)-1]
		if len(p.drawn) == 1 {
			f.place = 0
		}
		if err := f.read(step.Clear); err != nil {
			return f.mistake("%v", err)
		}
		step.Forms = append(step.Forms, f)
	}
	p.drawn = nil
	return nil
}

// endOpener checks that each diagram leads on to one of the next step.
func (p *parser) endOpener() error {
	o := p.opener
	if err := p.endDiagrams(); o == nil || err != nil {
		return err
	}
	if len(o.Steps) == 0 {
		return errorAt(o.line, `%s has no step: add "step:" and a diagram`, o.Name)
	}
	// The number of ways to each stack that the step before can leave.
	ways := map[rules.Board]int{{}: 1}
	for i, s := range o.Steps {
		if len(s.Forms) == 0 {
			return errorAt(s.line, "the step has no diagram: draw one under it")
		}
		next, total := map[rules.Board]int{}, 0
		for _, f := range s.Forms {
			switch {
			case ways[f.before] == 0 && i == 0:
				return f.mistake("the first step begins on an empty field: draw each piece with its letter, not with #")
			case ways[f.before] == 0:
				return f.mistake("its # cells are not what any form of the step before leaves, less its full rows")
			}
			next[f.after] += ways[f.before]
			total += ways[f.before]
		}
		if total > maxRoutes {
			return errorAt(s.line, "the forms allow more than %d ways through %s: split it", maxRoutes, o.Name)
		}
		ways = next
	}
	return o.checkEnds()
}

func (o *Opener) checkEnds() error {
	for i, s := range o.Steps {
		for _, f := range s.Forms {
			follows := func(next *Form) bool { return next.before == f.after }
			if i+1 < len(o.Steps) && !slices.ContainsFunc(o.Steps[i+1].Forms, follows) {
				return f.mistake("no diagram of the next step goes on from it: draw one, or remove this form")
			}
			if i+1 == len(o.Steps) && o.Finish.Spin != rules.NoSpin {
				if _, _, found := slotFor(&f.after, o.Finish.Lines); !found {
					return f.mistake("it leaves no slot for a %s, nor nearly one", clearName(o.Finish))
				}
			}
		}
	}
	if len(o.Clears()) == 0 {
		return errorAt(o.line, `%s gives no clear: name one after "step:" or "finish:"`, o.Name)
	}
	return nil
}
