package profile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/store"
)

// Each unfinished game has a file of its own. A tab claims that of the game which it played last.
const (
	unfinishedPrefix = "unfinished"
	// MostUnfinished is how many games can wait. Beyond that, the one with the least play is given up.
	MostUnfinished = 20
)

func unfinishedFile(n int) string {
	if n == 1 {
		return unfinishedPrefix + replaySuffix
	}
	return fmt.Sprintf("%s-%d%s", unfinishedPrefix, n, replaySuffix)
}

// matchFile holds what a replay does not say of a game of versus.
func matchFile(unfinished string) string {
	return strings.TrimSuffix(unfinished, replaySuffix) + ".match.json"
}

// Unfinished is a game that can go on.
type Unfinished struct {
	*engine.Replay
	Match       Match  // that it is a round of
	Fingerprint string // of a rival that is a bot file

	Holder store.Holder
	file   string
}

// OpenElsewhere reports whether the game belongs to another tab that is open.
func (u *Unfinished) OpenElsewhere() bool { return u.Holder == store.OpenWindow }

func (u *Unfinished) needsMatchFile() bool { return u.Match.Wins > 1 || u.Fingerprint != "" }

func (u *Unfinished) setMatch(f *matchV1) error {
	if f.Seed != u.Config.Seed || u.Rival == nil { // left by another game
		return nil
	}
	match := f.live()
	if match.Decided() {
		return errors.New("its match has ended")
	}
	if err := datafile.InRange("wins", f.Wins, 0, MaxWins); err != nil {
		return err
	}
	u.Match, u.Fingerprint = match, f.Fingerprint
	return nil
}

// sameRun reports whether two replays are of one game, perhaps at different moments.
func sameRun(a, b *engine.Replay) bool {
	return a.Time == b.Time && a.Config.Seed == b.Config.Seed && CategoryOf(&a.Config, "", "") == CategoryOf(&b.Config, "", "")
}

// UnfinishedGames lists the game that this tab played last, then those that wait, newest first,
// and last those of other open tabs.
func (p *Profile) UnfinishedGames() (games []Unfinished) {
	for _, name := range p.unfinishedFiles() {
		r, ok := p.parseReplay(name)
		if !ok {
			continue
		}
		u := Unfinished{Replay: r, Holder: cmp.Or(p.store.Holder(name), store.ClosedWindow), file: name}
		file := new(matchV1)
		if p.store.Load(matchFile(name), matchVersion, file) {
			if err := u.setMatch(file); err != nil {
				p.store.SetAside(matchFile(name), err)
			}
		}
		games = append(games, u)
	}
	slices.SortStableFunc(games, func(a, b Unfinished) int { return cmp.Or(cmp.Compare(a.Holder, b.Holder), cmp.Compare(b.Time, a.Time)) })
	return games
}

// Unfinished is the game to offer first. It is nil if there is none that no other tab has open.
func (p *Profile) Unfinished() *Unfinished {
	games := p.UnfinishedGames()
	if len(games) == 0 || games[0].OpenElsewhere() {
		return nil
	}
	return &games[0]
}

// Newcomer reports whether no game that a person played is stored.
func (p *Profile) Newcomer() bool {
	records := p.storedRecords()
	played := slices.ContainsFunc(records.all(), func(g Game) bool { return g.Player == "" })
	return !played && len(p.store.List(unfinishedPrefix)) == 0
}

// current finds an unfinished game as it is stored now, since another tab may have gone on with it, or ended it.
func (p *Profile) current(seen *engine.Replay) (Unfinished, error) {
	games := slices.DeleteFunc(p.UnfinishedGames(), func(u Unfinished) bool { return !sameRun(u.Replay, seen) })
	if len(games) == 0 {
		return Unfinished{}, errors.New("that game has ended in another tab or window: see My games")
	}
	return games[max(slices.IndexFunc(games, func(u Unfinished) bool { return u.Result == seen.Result }), 0)], nil
}

// Take makes an unfinished game this tab's. Any other tab that has it open loses it, so that a run is never played twice.
func (p *Profile) Take(seen *engine.Replay) (Unfinished, *Slot, error) {
	u, err := p.current(seen)
	if err != nil {
		return u, nil, err
	}
	if !p.verify(u.file, u.Replay) {
		return u, nil, errors.New("that game cannot go on")
	}
	p.setOthersAside()
	slot := p.openSlot(u.file)
	slot.stored, slot.matchStored = u.Replay, true
	return u, slot, nil
}

// Abandon moves an unfinished game to the recent ones.
func (p *Profile) Abandon(seen *engine.Replay) error {
	u, err := p.current(seen)
	if err == nil {
		p.abandon(&u)
	}
	return err
}

func (p *Profile) abandon(u *Unfinished) {
	p.openSlot(u.file).Drop()
	p.End(u)
}

// End is Keep for a game that ends its match too, if it has one.
func (p *Profile) End(u *Unfinished) (best bool) {
	best = p.Keep(u.Replay, u.Fingerprint)
	p.keepMatch(u)
	return best
}

// Slot is where a game in progress is saved.
type Slot struct {
	profile     *Profile
	file        string
	stored      *engine.Replay // as a reload would find it, while that can set a record
	matchStored bool
}

// NewSlot finds a place for a new game, beside those that wait.
func (p *Profile) NewSlot() *Slot {
	p.setOthersAside()
	if len(p.unfinishedFiles()) >= MostUnfinished {
		p.giveUpShortest()
	}
	return p.openSlot(p.freeFile())
}

func (p *Profile) unfinishedFiles() []string {
	return slices.DeleteFunc(p.store.List(unfinishedPrefix), func(name string) bool {
		return !strings.HasSuffix(name, replaySuffix)
	})
}

// setOthersAside lets go of the games that this tab has left, so that any tab can go on with them.
func (p *Profile) setOthersAside() {
	for _, name := range p.unfinishedFiles() {
		if !p.playing[name] && p.store.Holder(name) == store.ThisWindow {
			p.store.Disown(name)
		}
	}
}

func (p *Profile) giveUpShortest() {
	waiting := slices.DeleteFunc(p.UnfinishedGames(), func(u Unfinished) bool { return u.Holder != store.ClosedWindow })
	if len(waiting) == 0 {
		return
	}
	pieces := func(u Unfinished) int64 { return u.Result.Pieces + u.Match.Total().Sides[0].Pieces }
	p.abandon(new(slices.MinFunc(waiting, func(a, b Unfinished) int { return cmp.Compare(pieces(a), pieces(b)) })))
	p.store.Notify("Only %d games can wait, so the shortest was given up. See them in My games", MostUnfinished)
}

func (p *Profile) freeFile() string {
	taken := p.store.List(unfinishedPrefix)
	for n := 1; ; n++ {
		name := unfinishedFile(n)
		if !slices.Contains(taken, name) && !p.playing[name] && p.store.Holder(name) != store.OpenWindow {
			return name
		}
	}
}

func (p *Profile) openSlot(file string) *Slot {
	p.playing[file] = true
	p.store.Claim(file)
	return &Slot{profile: p, file: file}
}

// Lost reports whether another tab has taken the game over.
func (s *Slot) Lost() bool {
	holder := s.profile.store.Holder(s.file)
	if holder == store.NoWindow { // the storage was cleared
		s.profile.store.Claim(s.file)
		s.matchStored = false
	}
	return holder == store.OpenWindow || holder == store.ClosedWindow
}

// Save stores the game, and returns its size.
func (s *Slot) Save(u *Unfinished) int {
	p := s.profile
	if u.needsMatchFile() && !s.matchStored {
		p.store.Save(matchFile(s.file), matchVersion, new(newMatchV1(u)))
		p.makeRoom(matchFile(s.file), topTenReplay)
		s.matchStored = !p.store.Failed(matchFile(s.file))
	}
	r := *u.Replay
	r.Assisted = r.Assisted || u.needsMatchFile() && !s.matchStored // a reload would not know the rival
	data := withRoomToMark(&r)
	p.store.Write(s.file, data)
	p.makeRoom(s.file, topTenReplay)
	if !p.store.Full(s.file) {
		s.stored = &r
	} else if s.stored != nil { // a reload would take back every move since then
		earlier := *s.stored
		earlier.Assisted, s.stored = true, nil
		p.store.Write(s.file, earlier.Marshal())
		p.store.Write(s.file, data)
	}
	return len(data)
}

// withRoomToMark pads a replay's file, so that even a full store can replace it by one that is marked as assisted.
func withRoomToMark(r *engine.Replay) []byte {
	const mark, checksumDigits = len(`"assisted":true,`), 10
	return append(r.Marshal(), strings.Repeat(" ", mark+checksumDigits)...)
}

// Drop forgets the game, and closes the slot.
func (s *Slot) Drop() {
	s.profile.store.Remove(s.file)
	s.profile.store.Remove(matchFile(s.file))
	s.Close()
}

// Close leaves the game stored.
func (s *Slot) Close() { delete(s.profile.playing, s.file) }
