// Package book knows the named openers. It reads them from diagrams, and works out the rest: the
// moves that build one from a queue, its figures, and which one a player built. It draws nothing.
//
//	Opener ─ Steps ─ Forms      as drawn in the file (parse.go)
//	   └─ routes                one form of each step, or the mirror image of those (route.go)
//	        └─ nodes            the pieces of a route that are down so far (node.go)
//	             └─ Progress    the nodes that a player's moves have led to (progress.go)
//
// docs/maintainers/book.md has the file's format and the methods.
package book

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"ghostdrop/assets"
	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// Book is a list of openers, the best known first. It never changes.
type Book struct{ Openers []*Opener }

// Opener is one entry.
type Opener struct {
	Name  string
	Also  []string // other names
	About string
	Steps []Step
	// Finish is a last T-spin or a perfect clear, for which the other pieces may go anywhere.
	Finish catalogue.Clear

	line   int // in its file
	routes func() []*route
}

// Step is a shape to build, usually from one bag.
type Step struct {
	Clear catalogue.Clear // the one that it promises, if any
	Forms []*Form

	line int
}

// Builtin is the book that comes with the game. It is read on the first call.
var Builtin = sync.OnceValue(func() *Book {
	b, err := parse(assets.Openers())
	if err != nil {
		panic("assets/openers.txt: " + err.Error()) // a test reads it
	}
	return b
})

var inUse atomic.Pointer[Book]

// InUse is the book that reviews, the trainer and the AI go by: the built-in one, until Use is called.
func InUse() *Book {
	if b := inUse.Load(); b != nil {
		return b
	}
	return Builtin()
}

// OwnFile is the name of a player's own openers, in the game's data folder.
const OwnFile = "openers.txt"

// Use adds a player's file to the book that is in use.
func Use(file []byte) error {
	b, err := Builtin().With(file)
	if err == nil {
		inUse.Store(b)
	}
	return err
}

// With is the book and the openers of a player's file, which it builds once to check them. One with
// the name of an opener of the book takes its place.
func (b *Book) With(file []byte) (*Book, error) {
	own, err := parse(file)
	if err != nil {
		return nil, err
	}
	both := &Book{Openers: slices.Clone(b.Openers)}
	for _, o := range own.Openers {
		if err := o.check(rules.League()); err != nil { // these rules allow the most moves
			return nil, err
		}
		if i := slices.IndexFunc(both.Openers, o.namesake); i >= 0 {
			both.Openers[i] = o
		} else {
			both.Openers = append(both.Openers, o)
		}
	}
	return both, nil
}

func (o *Opener) namesake(other *Opener) bool {
	_, err := datafile.Match("opener", o.Name, []string{other.Name})
	return err == nil
}

// Find is the opener with that name, whatever its case and spacing. If there is none, it returns the
// nearest with an error that names it.
func (b *Book) Find(name string) (*Opener, error) {
	var names []string
	var owners []*Opener
	for _, o := range b.Openers {
		names, owners = append(names, o.Name), append(owners, o)
	}
	for _, o := range b.Openers {
		for _, other := range o.Also {
			names, owners = append(names, other), append(owners, o)
		}
	}
	i, err := datafile.Match("opener", name, names)
	if err == nil {
		return owners[i], nil
	}
	// Part of a long name, such as "mountain", is nearer to that than to any short one.
	part := strings.ToLower(strings.TrimSpace(name))
	begins := func(known string) bool { return strings.HasPrefix(strings.ToLower(known), part) }
	if i = slices.IndexFunc(names, begins); i < 0 {
		i = datafile.Nearest(name, names)
	}
	return owners[i], fmt.Errorf("unknown opener %.40q: did you mean %q?", name, owners[i].Name)
}

// Clears lists what the opener gives, in order.
func (o *Opener) Clears() (clears []catalogue.Clear) {
	for _, s := range o.Steps {
		if s.Clear.Lines > 0 {
			clears = append(clears, s.Clear)
		}
	}
	if o.Finish.Lines > 0 {
		clears = append(clears, o.Finish)
	}
	return clears
}

// onlyPerfect reports whether a perfect clear is all that the opener is built for.
func (o *Opener) onlyPerfect() bool {
	attacks := func(s Step) bool { return s.Clear.Spin != rules.NoSpin || s.Clear.Lines > 1 }
	return o.Finish.Perfect && !slices.ContainsFunc(o.Steps, attacks)
}

// Gives is the clears in words.
func (o *Opener) Gives() string {
	var names []string
	for _, c := range o.Clears() {
		names = append(names, clearName(c))
	}
	return strings.Join(names, ", ")
}

func clearName(c catalogue.Clear) string {
	return catalogue.NameClear.With(catalogue.Values{Clear: c}).Text()
}
