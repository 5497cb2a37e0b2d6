package insight

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Mode is the games that can be counted together: those with one goal, and in a race one length.
type Mode struct {
	Goal   rules.GoalKind
	Target int32
}

func (s *Summary) mode() Mode {
	if s.isRace() {
		return Mode{s.Goal, s.Target}
	}
	return Mode{Goal: s.Goal}
}

// MarshalText names the kind of game for programs.
func (m Mode) MarshalText() ([]byte, error) {
	return []byte([...]string{
		rules.NoGoal: "zen", rules.WinGoal: "versus", rules.PointsGoal: "score",
		rules.DigGoal: "dig", rules.LinesGoal: "sprint",
	}[m.Goal]), nil
}

// String names the mode for a person.
func (m Mode) String() string {
	name, _ := m.MarshalText()
	switch {
	case m.Target > 0 && m.Goal == rules.LinesGoal:
		return fmt.Sprintf("Sprint, %d lines", m.Target)
	case m.Target > 0:
		return fmt.Sprintf("Dig, %d rows", m.Target)
	}
	return wording.Capital(string(name))
}

// IsVersus reports a mode with an opponent.
func (m Mode) IsVersus() bool { return m.Goal == rules.WinGoal }

// IsRace reports a mode that is played against the clock, alone.
func (m Mode) IsRace() bool { return m.Goal == rules.LinesGoal || m.Goal == rules.DigGoal }

// Modes lists those of some matches, the most played first.
func Modes(matches []Match) (modes []Mode) {
	pieces := map[Mode]int64{}
	eachRound(matches, func(_ *Match, r *Round) { pieces[r.Own.mode()] += int64(r.Own.Whole().Pieces) })
	for mode, count := range pieces {
		if count > 0 {
			modes = append(modes, mode)
		}
	}
	slices.SortFunc(modes, func(a, b Mode) int {
		return cmp.Or(cmp.Compare(pieces[b], pieces[a]), cmp.Compare(a.Goal, b.Goal), cmp.Compare(a.Target, b.Target))
	})
	return modes
}

// Options chooses what a report is about.
type Options struct {
	Mode Mode
	// Latest keeps the report to so many of the newest matches. 0 is all.
	Latest int
	// Practised has when the player first practised some habits.
	Practised map[Habit]time.Time
	// Pause, which may be nil, is called between the steps of the work, so that a page can draw a frame.
	Pause func()
}

// Report is all that a player's games of one mode show.
type Report struct {
	Mode     Mode   `json:"mode"`
	Title    string `json:"title"`
	Scope    string `json:"scope"` // which games, in words
	Matches  int    `json:"matches"`
	Rounds   int    `json:"rounds"`
	Reviewed int    `json:"reviewed"` // of the rounds, at Level
	// AllMatches counts those that Options.Latest leaves out too.
	AllMatches int `json:"-"`
	// Level is the one at which accuracies and costs were judged.
	Level skill.Level `json:"level"`

	Answers Answers  `json:"answers"`
	Trends  []*Trend `json:"trends"`
	// Deaths is why the player lost, and Kills why their opponents did. The commonest come first.
	Deaths []Ending `json:"deaths"`
	Kills  []Ending `json:"kills"`
	// Strengths tells where the player is ahead of their opponents.
	Strengths string   `json:"strengths,omitzero"`
	Tables    []*Table `json:"tables"`
	// Habits has the three that cost most, the costliest first. Practised has the others that the
	// player has practised.
	Habits    []*HabitReport `json:"habits"`
	Practised []*HabitReport `json:"practised,omitempty"`
	// HabitsNote tells what the habits are counted from, and if the next is as costly.
	HabitsNote string `json:"habits_note,omitzero"`
}

// Answers is the report in a few sentences.
type Answers struct {
	Improving Answer `json:"improving"`
	Losing    Answer `json:"losing"`
	Practice  Answer `json:"practice"`
}

// All lists them in the order in which they are asked.
func (a Answers) All() []Answer { return []Answer{a.Improving, a.Losing, a.Practice} }

// DetailsTitle heads the endings and the tables.
func (r *Report) DetailsTitle() string {
	switch {
	case r.Mode.IsRace():
		return "Where the time goes"
	case r.Mode.IsVersus():
		return "Why you lose and win"
	}
	return "How you play"
}

// TablesNote tells how to read the tables. It is "" if they compare nothing.
func (r *Report) TablesNote() string {
	tested := func(row Row) bool { return row.Direction != "" && row.Direction != TooFew }
	if slices.ContainsFunc(r.Tables, func(t *Table) bool { return slices.ContainsFunc(t.Rows, tested) }) {
		return "An arrow marks a difference that is more than the noise. Any other may be chance."
	}
	if r.Mode.IsVersus() {
		return "The games are too few to tell any of these differences from chance."
	}
	return ""
}

// ChartsNote tells how to read the charts.
const ChartsNote = "The large figure is from your latest games. " +
	"A dot is a sitting, or a game if the sittings are few. " +
	"The line is the mean of the dots around it, and the band is its noise."

// Answer is a player's question, and what their games say.
type Answer struct {
	Question string `json:"question"`
	Text     string `json:"text"`
	// Lead is the first sentence of Text, which is the answer in short, and Rest is the others.
	Lead, Rest string `json:"-"`
}

func answer(question string, p paragraph) Answer {
	return Answer{question, p.String(), p[0], p[1:].String()}
}

// analysis is a report in the making.
type analysis struct {
	*Report
	practised map[Habit]time.Time
	matches   []Match // of the mode, in order of time
	// reviewed has only the rounds with verdicts at the report's level.
	reviewed []Match
	groups   groups
	assisted int    // games that are left out
	wins     sample // in each of the groups
	pause    func()
}

func newAnalysis(matches []Match, o Options) *analysis {
	inMode := func(s *Summary) bool { return s.mode() == o.Mode && s.Whole().Pieces > 0 }
	matches = keepRounds(byDate(matches), inMode)
	a := &analysis{practised: o.Practised, matches: unassisted(matches)}
	a.assisted = len(matches) - len(a.matches)
	all := len(a.matches)
	if o.Latest > 0 {
		a.matches = latest(a.matches, o.Latest)
	}
	reviewed := keepRounds(a.matches, func(s *Summary) bool { return s.Reviewed })
	level := commonest(reviewed, func(s *Summary) skill.Level { return s.Level })
	a.reviewed = keepRounds(reviewed, func(s *Summary) bool { return s.Level == level })
	a.groups, a.pause = groupsOf(a.matches), o.Pause
	a.wins = a.groups.own((*Summary).wins)
	if a.pause == nil {
		a.pause = func() {}
	}
	a.Report = &Report{
		Mode: o.Mode, Title: o.Mode.String(), Level: level, AllMatches: all,
		Matches: len(a.matches), Rounds: countRounds(a.matches), Reviewed: countRounds(a.reviewed),
		Trends: []*Trend{}, Deaths: []Ending{}, Kills: []Ending{}, Tables: []*Table{}, Habits: []*HabitReport{},
	}
	return a
}

// Analyse reports on one player's matches, which may be in any order.
func Analyse(matches []Match, o Options) *Report {
	a := newAnalysis(matches, o)
	a.Scope = a.scope() + a.help()
	a.addProgress()
	if o.Mode.IsRace() {
		a.addRace()
	} else {
		a.addRounds()
	}
	a.addHabits()
	return a.Report
}

// help ends the scope, if any game was assisted.
func (a *analysis) help() string {
	switch {
	case a.assisted > 0:
		return ", leaving out " + wording.Plural(a.assisted, "game") + " played with help"
	case len(a.matches) > 0 && a.matches[0].Assisted:
		return ", all played with help"
	}
	return ""
}

func (a *analysis) scope() string {
	scope := wording.Plural(a.Matches, "game")
	switch rounds := wording.Plural(a.Rounds, "round"); {
	case !a.Mode.IsVersus():
	case a.Rounds == a.Matches:
		scope = rounds
	case a.Matches == 1:
		scope = rounds + " in 1 match"
	default:
		scope = rounds + " in " + wording.Count(int64(a.Matches)) + " matches"
	}
	known := dated(a.matches)
	if len(known) == 0 {
		return scope
	}
	from, to := known[0].Played.Local().Format(DateLayout), known[len(known)-1].Played.Local().Format(DateLayout)
	if from == to {
		return scope + ", on " + to
	}
	return scope + ", from " + from + " to " + to
}
