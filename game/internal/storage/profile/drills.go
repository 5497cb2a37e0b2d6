package profile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

const (
	drillsFile    = "drills.json"
	drillsVersion = 1
	// MaxDrills keeps the file to about 200 kB, well within a browser's storage.
	MaxDrills = 100
)

// drillRests is the days until a drill comes back, after it was solved once, twice in a row, and so on.
var drillRests = [...]int64{1, 3, 7, 21, 60}

// Drill is a position in which a mistake was made, kept to be tried again.
type Drill struct {
	Source string     // the game and the piece, in words
	Played rules.Move // the mistake
	// Level and SecondsPerPiece are those of the game, on which the size of a loss depends.
	Level           int
	SecondsPerPiece float64

	Added  int64 // in Unix seconds
	Due    int64 // likewise
	Solved int   // times in a row
	Missed int   // times in all

	position positionV1 // unpacked only when it is shown, which a list of drills does not need
}

// NewDrill is due at once.
func NewDrill(start *engine.Start, played rules.Move, source string, now time.Time) Drill {
	return Drill{Source: source, Played: played, Added: now.Unix(), Due: now.Unix(), position: newPositionV1(start)}
}

// Start is the drill's position.
func (d *Drill) Start() (*engine.Start, error) {
	start, err := d.position.live()
	if err == nil {
		game := rules.Setup{Position: start.Position}.Start()
		_, err = game.Play(d.Played)
	}
	if err == nil && start.Position.Queue.Len() == 0 {
		err = errors.New("it has no pieces")
	}
	if err != nil {
		return nil, fmt.Errorf("the drill %.60q cannot be opened, so remove it: %w", d.Source, err)
	}
	return start, nil
}

// Same reports whether two drills ask about one position.
func (d *Drill) Same(other Drill) bool { return d.position == other.position }

// IsDue reports whether it is time to try the drill.
func (d *Drill) IsDue(now time.Time) bool { return d.Due <= now.Unix() }

func (d *Drill) answer(right bool, now time.Time) {
	const day, early = 24 * 3600, 4 * 3600 // early, so that a daily session need not come at the same hour
	switch {
	case !right:
		d.Solved, d.Missed, d.Due = 0, d.Missed+1, now.Unix()
	case d.IsDue(now): // solving it again before its time shows nothing
		d.Due = now.Unix() + drillRests[min(d.Solved, len(drillRests)-1)]*day - early
		d.Solved++
	}
}

// worth orders drills for keeping: missed ones, then untried ones, then the solved, and newer before older.
func worth(a, b Drill) int {
	open := func(d Drill) int { return min(d.Missed, 1) - 2*d.Solved }
	return cmp.Or(cmp.Compare(open(b), open(a)), cmp.Compare(b.Added, a.Added))
}

// Drills reads the drills as they are now, with what other tabs have added. The missed ones come first.
func (p *Profile) Drills() []Drill {
	var file drillsV1
	p.store.Load(drillsFile, drillsVersion, &file)
	return file.live()
}

// DueDrills counts the drills that it is time to try.
func (p *Profile) DueDrills(now time.Time) int {
	return len(slices.DeleteFunc(p.Drills(), func(d Drill) bool { return !d.IsDue(now) }))
}

func (p *Profile) updateDrills(change func([]Drill) []Drill) {
	store.Update(p.store, drillsFile, drillsVersion, func(file *drillsV1) {
		drills := change(file.live())
		slices.SortStableFunc(drills, worth)
		*file = drillsV1{drillsVersion, convert(drills[:min(len(drills), MaxDrills)], newDrillV1)}
	})
}

// KeepDrills adds those that are new. Beyond MaxDrills, the best learned and then the oldest make way.
func (p *Profile) KeepDrills(drills []Drill) {
	if len(drills) == 0 {
		return
	}
	p.updateDrills(func(kept []Drill) []Drill {
		for _, d := range drills {
			if !slices.ContainsFunc(kept, d.Same) {
				kept = append(kept, d)
			}
		}
		return kept
	})
}

// AnswerDrill notes a try. A missed drill stays due, and a solved one rests for longer each time.
func (p *Profile) AnswerDrill(d Drill, right bool, now time.Time) {
	p.updateDrills(func(kept []Drill) []Drill {
		if !slices.ContainsFunc(kept, d.Same) {
			kept = append(kept, d)
		}
		kept[slices.IndexFunc(kept, d.Same)].answer(right, now)
		return kept
	})
}

// RemoveDrill forgets a drill.
func (p *Profile) RemoveDrill(d Drill) {
	p.updateDrills(func(kept []Drill) []Drill { return slices.DeleteFunc(kept, d.Same) })
}

// mergeDrills adds the drills that are new here. It fails if any would have to make way.
func (im *importer) mergeDrills(file store.File) error {
	var theirs drillsV1
	if err := decodeImported(file, drillsVersion, &theirs); err != nil {
		return err
	}
	ours := im.Drills()
	added := slices.DeleteFunc(theirs.live(), func(d Drill) bool { return slices.ContainsFunc(ours, d.Same) })
	if len(ours)+len(added) > MaxDrills {
		return errors.New("there are too many drills")
	}
	im.KeepDrills(added)
	return nil
}
