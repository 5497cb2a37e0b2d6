package setup

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/storage/positionfile"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// A link has the stack and the pieces in its fumen, which other sites can open. These parameters
// have what a fumen has no place for.
const (
	rulesParameter    = "&rules="
	positionParameter = "&position="
)

var (
	rulesInLink    = regexp.MustCompile(rulesParameter + `([^&#\s]*)`)
	positionInLink = regexp.MustCompile(positionParameter + `([\w-]*)`)
)

// Link is a position as people share it: a link of ours, any text with a fumen in it, or a typed board.
type Link struct {
	Pages []fumen.Page
	Rules profile.Rules // "" if it names none
	// State is the rules, goal, combo, garbage and so on of the first page, with no stack. It may be nil.
	State *engine.Start
}

// ReadLink reads any of a Link's forms.
func ReadLink(text string) (link Link, err error) {
	if link.Pages, err = PagesOf(text); err != nil {
		return link, err
	}
	if found := rulesInLink.FindStringSubmatch(text); found != nil {
		if r, err := profile.ParseRules(found[1]); err == nil {
			link.Rules = r
		}
	}
	if found := positionInLink.FindStringSubmatch(text); found != nil {
		if link.State, err = positionfile.ParseText(found[1]); err != nil {
			return link, fmt.Errorf("the link's position cannot be read: %w", err)
		}
	}
	return link, nil
}

// WithPosition puts the value of a page's position parameter back beside its fumen, for ReadLink.
func WithPosition(fumenText, position string) string { return fumenText + positionParameter + position }

// Draft is the position on a page. It has the rules r, unless the link has its own.
func (l *Link) Draft(r rules.Ruleset, page int) Draft {
	if l.Rules != "" {
		r = l.Rules.Ruleset()
	}
	drawn := DraftOfPage(r, l.Pages, page)
	if l.State == nil || page > 0 {
		return drawn
	}
	d := DraftOf(l.State)
	d.Cells, d.Hold, d.Queue = drawn.Cells, drawn.Hold, drawn.Queue
	return d
}

// LinkParameters is what must follow the draft's fumen in a link, for the same position to open.
func (d *Draft) LinkParameters() string {
	var text strings.Builder
	named := profile.Rules(d.Rules().Name)
	if named != profile.Guideline && slices.Contains(profile.RulesChoices(), named) {
		text.WriteString(rulesParameter + string(named))
	}
	plain := NewDraft(named.Ruleset())
	plain.Cells, plain.Hold, plain.Queue = d.Cells, d.Hold, d.Queue
	if state := d.state(); !reflect.DeepEqual(state, plain.state()) {
		text.WriteString(positionParameter + positionfile.Text(state))
	}
	return text.String()
}

// state is the draft without its stack, and without the pieces that are not yet in its queue.
func (d *Draft) state() *engine.Start {
	s := d.Start()
	s.Position.Board, s.Colors, s.Script = rules.NewBoard(rules.Columns), nil, nil
	return s
}
