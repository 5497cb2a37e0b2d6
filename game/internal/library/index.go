package library

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/skill"
)

// Index is the library at one moment. It never changes: after a change, Library.Index returns another.
type Index struct {
	Loaded  bool     // the entries have been read
	Entries []*Entry // the newest first
	Me      Person   // Here comes first
	Asked   bool     // the player has said which names are theirs
	Paused  bool     // they have stopped the reviews
	Unsaved bool     // something is only in memory, as the store refused it

	levels map[string]skill.Level // by personKey, as far as they have been worked out
	failed map[ID]bool
}

// Index is cheap enough for every frame.
func (l *Library) Index() *Index {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.index == nil {
		l.index = &Index{
			Entries: slices.SortedFunc(maps.Values(l.entries), newestFirst),
			Me:      l.choices.me(), Asked: l.choices.Asked, Paused: l.choices.Paused, Unsaved: l.blobs.Unsaved(),
			levels: maps.Clone(l.levels), failed: maps.Clone(l.failed),
		}
		select {
		case <-l.loaded:
			l.index.Loaded = true
		default:
		}
	}
	return l.index
}

// Entry is nil if there is no such game.
func (l *Library) Entry(id ID) *Entry {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.entries[id]
}

// list puts an entry in the index, in place of any that its game had.
func (l *Library) list(entries ...*Entry) {
	l.change(func() {
		for _, e := range entries {
			if old := l.entries[e.ID]; old == nil || old.summed() != e.summed() {
				l.forgetLevels(e)
			}
			if !l.deleted[e.ID] {
				l.entries[e.ID] = e
			}
		}
	})
}

// unlist needs mu.
func (l *Library) unlist(id ID) {
	if e := l.entries[id]; e != nil {
		l.forgetLevels(e)
		delete(l.entries, id)
	}
}

func (l *Library) forgetLevels(e *Entry) {
	for _, p := range e.Players {
		delete(l.levels, personKey(l.choices.me().or(p.Name)))
	}
}

// or is this person if the name is one of theirs, and otherwise a person of that name alone.
func (p Person) or(name string) Person {
	if p.Has(name) {
		return p
	}
	return Person{name}
}

func personKey(who Person) string { return strings.ToLower(who[0]) }

// Person is whoever has a name: the player with all their names, or somebody else with that one.
func (x *Index) Person(name string) Person { return x.Me.or(name) }

// Name is a player, with their number of games.
type Name struct {
	Player
	Games int
}

// Names lists everybody in some games, those with the most first.
func Names(entries []*Entry) (names []*Name) {
	byKey := map[string]*Name{}
	for _, e := range entries {
		for _, p := range e.Players {
			key := strings.ToLower(p.Name)
			if byKey[key] == nil {
				byKey[key] = &Name{Player: Player{Name: p.Name, Bot: p.Bot}}
				names = append(names, byKey[key])
			}
			byKey[key].Games++
		}
	}
	slices.SortFunc(names, func(a, b *Name) int { return cmp.Or(b.Games-a.Games, cmp.Compare(a.Name, b.Name)) })
	return names
}

// Progress counts the rounds of a person that have been reviewed, out of those that can be.
func (x *Index) Progress(who Person) (done, total int) {
	level, known := x.levels[personKey(who)]
	for _, e := range x.Entries {
		player := e.Find(who)
		for i := range e.Sides {
			s := &e.Sides[i]
			reviewed := s.reviewedAt(level) || !known && s.Judge == coach.JudgeVersion
			switch {
			case s.Player != player:
			case reviewed:
				done, total = done+1, total+1
			case !x.failed[e.ID]:
				total++
			}
		}
	}
	return done, total
}

// Matches is a person's part in some games, for package insight. It touches no store. It calls pause
// after each game, as schedule.InSlices asks. A game with no date has the zero time, and one that is
// yet to be summed up is left out.
func Matches(entries []*Entry, who Person, pause func() error) (matches []insight.Match, err error) {
	for _, e := range entries {
		player := e.Find(who)
		if player < 0 {
			continue
		}
		if m := e.matchOf(player); len(m.Rounds) > 0 {
			matches = append(matches, m)
		}
		if err := pause(); err != nil {
			return nil, err
		}
	}
	return matches, nil
}

func (e *Entry) matchOf(player int) insight.Match {
	m := insight.Match{ID: string(e.ID), Assisted: e.Assisted}
	if e.Played != 0 {
		m.Played = time.Unix(e.Played, 0)
	}
	if rival := e.Opponent(player); rival != nil {
		m.Opponent = ShownName(rival.Name)
	}
	for i := range e.Sides {
		s := &e.Sides[i]
		if s.Player != player {
			continue
		}
		round := insight.Round{Index: s.Round, Own: s.summary()}
		if rival := i + 1 - 2*s.Seat; rival >= 0 && rival < len(e.Sides) && e.Sides[rival].Round == s.Round {
			round.Rival = e.Sides[rival].summary()
		}
		if round.Own != nil {
			m.Rounds = append(m.Rounds, round)
		}
	}
	return m
}

// summary is nil if there is none yet.
func (s *Side) summary() *insight.Summary {
	summary := new(insight.Summary)
	if summary.UnmarshalBinary(s.Summary) != nil {
		return nil
	}
	return summary
}
