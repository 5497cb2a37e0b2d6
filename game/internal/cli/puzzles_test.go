//go:build !js

package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/rules"
)

// printedPuzzle is a puzzle as the command prints it. Its checker shares no code with the search: it
// reads the goal from the sentence, and plays by the engine's buttons.
type printedPuzzle struct {
	Theme, Rules, Hold, Queue, Goal, Link string
	Board                                 []string
	Rating                                int
	Solution                              []struct {
		Piece, Spin string
		Cells       [][2]int8
	}
}

func printed(t *testing.T, o puzzle.Order) (p printedPuzzle) {
	t.Helper()
	made, err := puzzle.Make(o, nil)
	if err != nil {
		t.Fatal(err)
	}
	data, _ := json.Marshal(jsonOfPuzzle(made))
	decoder := json.NewDecoder(strings.NewReader(string(data)))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&p); err != nil {
		t.Fatal(err)
	}
	return p
}

// numbers is the first and the last number of the goal: what it counts, and its pieces.
func (p *printedPuzzle) numbers() (count, pieces int) {
	all := regexp.MustCompile(`\d+`).FindAllString(strings.Replace(p.Goal, "one piece", "1 piece", 1), -1)
	count, _ = strconv.Atoi(all[0])
	pieces, _ = strconv.Atoi(all[len(all)-1])
	return count, pieces
}

func (p *printedPuzzle) engine() (*engine.Engine, error) {
	r, rulesErr := rules.RulesetNamed(p.Rules)
	start := &engine.Start{Position: rules.NewPosition(r)}
	at := &start.Position
	var boardErr, queueErr error
	at.Board, boardErr = rules.ParseBoard(strings.Join(p.Board, "\n"))
	start.Script, queueErr = rules.ParsePieces(p.Queue)
	for _, row := range p.Board {
		at.GarbageRows += min(strings.Count(row, "G"), 1)
	}
	if at.Opener = (rules.Opener{}); p.Theme == "survive" {
		at.Garbage, _ = p.numbers()
	}
	err := errors.Join(rulesErr, boardErr, queueErr, at.Hold.UnmarshalText([]byte(p.Hold)))
	return engine.New(engine.Config{Mode: engine.Endless, Weightless: true, Start: start}), err
}

// replay presses the buttons of the solution, and returns each piece's lock.
func (p *printedPuzzle) replay(g *engine.Engine) (locks []engine.Event, err error) {
	g.OnEvent = func(e engine.Event) {
		if e.Kind == engine.Locked {
			locks = append(locks, e)
		}
	}
	for i, step := range p.Solution {
		isStep := func(m rules.Move) bool {
			var cells [][2]int8
			for _, c := range m.Cells() {
				cells = append(cells, [2]int8{c.X, c.Y})
			}
			return m.Piece.String() == step.Piece && m.Spin.String() == step.Spin && slices.Equal(cells, step.Cells)
		}
		moves := g.Position().Moves()
		found := slices.IndexFunc(moves, isStep)
		if found < 0 || g.Place(moves[found], 1) != nil || len(locks) != i+1 || !isStep(locks[i].Move) {
			return nil, fmt.Errorf("the buttons do not make step %d", i+1)
		}
	}
	return locks, nil
}

func (p *printedPuzzle) check() error {
	g, err := p.engine()
	if err != nil {
		return err
	}
	locks, err := p.replay(g)
	count, pieces := p.numbers()
	if err != nil || len(locks) < 1 || len(locks) > min(pieces, len(p.Queue), 7) {
		return errors.Join(err, fmt.Errorf("%d steps", len(locks)))
	}
	last, dug, inARow := locks[len(locks)-1], 0, 0
	for _, lock := range locks {
		dug, inARow = dug+int(lock.Outcome.Dug), (inARow+1)*min(int(lock.Outcome.Lines), 1)
	}
	lines, isT, spin := int(last.Outcome.Lines), last.Move.Piece == rules.T, last.Outcome.Spin
	if met := map[string]bool{
		"t-spin-double": isT && spin == rules.FullSpin && lines == 2,
		"t-spin-triple": isT && spin == rules.FullSpin && lines == 3,
		"perfect-clear": g.Position().Board.Top() == 0,
		"dig":           dug >= count,
		"combo":         inARow >= count,
		"quad":          lines == 4,
		"survive":       g.Position().Garbage == 0 && g.Position().Board.Top() <= 20,
		"all-spin":      !isT && spin != rules.NoSpin && lines >= count,
	}[p.Theme]; !met || g.Over() {
		return errors.New("the goal is not met")
	}
	return nil
}

func TestPuzzlesAreSolvedThroughTheEnginesButtons(t *testing.T) {
	each := 8
	if os.Getenv("GHOSTDROP_LONG") != "" {
		each = 1000
	}
	for _, theme := range puzzle.Themes() {
		orders, err := (&puzzlesCommand{Theme: string(theme), Count: each, Seed: new(uint64(1))}).orders()
		if err != nil {
			t.Fatal(err)
		}
		links := map[string]bool{}
		for i, o := range orders {
			o.League = i%2 == 1
			p := printed(t, o)
			links[p.Link] = true
			if err := p.check(); err != nil || p.Theme != string(theme) {
				t.Errorf("%v: %+v", err, p)
			}
			if p.Solution = p.Solution[:len(p.Solution)-1]; p.check() == nil {
				t.Errorf("it passes without its last step: %+v", p)
			}
		}
		if t.Logf("%s: %d different of %d", theme, len(links), each); len(links) < each*9/10 {
			t.Error("too many are the same")
		}
	}
}

func TestPuzzlesNamesAWrongFlag(t *testing.T) {
	for want, c := range map[string]puzzlesCommand{
		`"t-spin-double"`: {Theme: "tspin-doubel", Count: 1},
		"--count":         {Theme: "dig"},
		"--rating":        {Theme: "dig", Count: 1, Rating: new(9000)},
		"--rules":         {Theme: "dig", Count: 1, rulesFlag: rulesFlag{"classic"}},
	} {
		if err := c.Run(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s in it", err, want)
		}
	}
}
