package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/hands"
	"ghostdrop/game/internal/learn/hands/handstest"
	"ghostdrop/game/rules"
)

// share counts how often something holds.
type share struct{ of, hits int }

func (s *share) add(holds bool) {
	if s.of++; holds {
		s.hits++
	}
}

// String has Wilson's 95% interval.
func (s share) String() string {
	const z = 1.96
	n := float64(max(s.of, 1))
	p := float64(s.hits) / n
	middle, spread, scale := p+z*z/(2*n), z*math.Sqrt(p*(1-p)/n+z*z/(4*n*n)), 100/(1+z*z/n)
	return fmt.Sprintf("%d of %d: %.1f%% (%.1f to %.1f)",
		s.hits, s.of, 100*p, (middle-spread)*scale, (middle+spread)*scale)
}

// measure takes some games for most figures, and more for the placements that are rare.
func measure(out io.Writer, games, more []*coach.Game) error {
	own, err := ownOf(games)
	bot, botErr := weakBot()
	if err = errors.Join(err, botErr); err != nil {
		return err
	}
	planted, err := plantIn(own)
	chosen, botErr := decisions(own, bot)
	drawn, drawnErr := decisions(own, asPeople())
	if err = errors.Join(err, botErr, drawnErr); err != nil {
		return err
	}
	fmt.Fprintf(out, "%d placements by %d people\n", len(own), people(games))
	reportPlanted(out, planted)
	reportDecisions(out, "a weak bot's choices", chosen)
	reportDecisions(out, "moves drawn at the odds of the player's level", drawn)
	reportOwn(out, own)
	reportSentences(out, slices.Concat(own, planted, chosen, drawn))
	return reportLooked(out, more)
}

func reportSentences(out io.Writer, samples []sample) {
	var wrong share
	for i := range samples {
		if s := &samples[i]; s.Misdrop != nil {
			err := handstest.Check(&s.Turn, s.Misdrop)
			if wrong.add(err != nil); err != nil {
				fmt.Fprintln(out, err)
				printMisdrop(out, s, s.Misdrop.Misdrop)
			}
		}
	}
	fmt.Fprintln(out, "sentences that the engine does not bear out:", wrong)
}

// reportLooked takes the pieces that people dropped after a long look, and so chose. It hides the
// look, which alone would acquit them.
func reportLooked(out io.Writer, games []*coach.Game) error {
	var looked []sample
	for _, g := range games {
		for _, t := range g.Turns {
			if t.Hands().Looked(t.Usual) {
				const quickLook = 6 // ticks, as a planted slip has
				t.Keys.Actions = slices.Clone(t.Keys.Actions)
				t.Keys.Actions[len(t.Keys.Actions)-1].Tick -= int32(t.Hands().Look()) - quickLook
				looked = append(looked, sample{Turn: t})
			}
		}
	}
	if err := judge(looked); err != nil {
		return err
	}
	reportDecisions(out, "people's choices after a long look, with the look hidden", looked)
	return nil
}

// reportDecisions takes placements that are known to be no slips.
func reportDecisions(out io.Writer, name string, samples []sample) {
	var blamed, mistakes share
	for i := range samples {
		s := &samples[i]
		if s.Label.Blamed() {
			blamed.add(s.Misdrop != nil)
		}
		if s.Label >= coach.Mistake {
			mistakes.add(s.Misdrop != nil)
		}
		if s.Misdrop != nil && *show {
			printMisdrop(out, s, s.Misdrop.Misdrop)
		}
	}
	fmt.Fprintf(out, "%s, called misdrops: of the blamed, %v; of the mistakes, %v\n", name, blamed, mistakes)
}

func reportPlanted(out io.Writer, planted []sample) {
	var all, blamed, mistakes, placed share
	var kinds [hands.Slips]share
	for i := range planted {
		s := &planted[i]
		m, found := s.Misdrop, s.Misdrop != nil
		all.add(found)
		if s.Label.Blamed() {
			blamed.add(found)
		}
		if s.Label >= coach.Mistake {
			mistakes.add(found)
			kinds[s.planted].add(found)
		}
		if found && s.planted != hands.DoubleDrop {
			placed.add(m.Intended.Cells() == s.intended.Cells())
		}
	}
	fmt.Fprintln(out, "planted slips that were mistakes, found:", mistakes)
	for _, slip := range handstest.Plantable {
		fmt.Fprintf(out, "  %v: %v\n", slip, kinds[slip])
	}
	fmt.Fprintln(out, "planted slips that were blamed, found:", blamed)
	fmt.Fprintln(out, "all planted slips, harmless ones too, found:", all)
	fmt.Fprintln(out, "found, with the right intended place:", placed)
}

func reportOwn(out io.Writer, own []sample) {
	var all, mistakes share
	var kinds [hands.Slips]int
	nextTimes := map[bool][]float64{}
	for _, s := range own {
		m, found := s.Misdrop, s.Misdrop != nil
		if all.add(found); found {
			kinds[m.Slip]++
			if *show {
				printMisdrop(out, &s, m.Misdrop)
			}
		}
		if s.Label < coach.Mistake {
			continue
		}
		mistakes.add(found)
		if s.next != nil {
			nextTimes[found] = append(nextTimes[found], float64(s.next.Hands().Ticks)/float64(max(s.Usual.Piece, 1)))
		}
	}
	fmt.Fprintln(out, "people's placements, called misdrops:", all)
	fmt.Fprintln(out, "people's mistakes, called misdrops:", mistakes)
	for slip, n := range kinds {
		fmt.Fprintf(out, "  %v: %d\n", hands.Slip(slip), n)
	}
	median := func(x []float64) float64 { return append(slices.Sorted(slices.Values(x)), 0)[len(x)/2] }
	fmt.Fprintf(out, "the next piece took %.2f times the usual after a misdrop, and %.2f after another mistake\n",
		median(nextTimes[true]), median(nextTimes[false]))
}

// printMisdrop has the played piece in capitals, and stars where it was meant to go.
func printMisdrop(out io.Writer, s *sample, m hands.Misdrop) {
	fmt.Fprintf(out, "\npiece %d, %v: %v. Keys, at their ticks:", s.Piece+1, s.Label, m.Slip)
	for _, a := range s.Keys.Actions {
		sign := coach.ButtonSign(a.Button)
		if a.Auto {
			fmt.Fprint(out, sign)
		} else {
			fmt.Fprintf(out, " %d:%s", a.Tick, sign)
		}
	}
	fmt.Fprintf(out, " (usually %d)\n", s.Usual.Piece)
	played, meant := s.Move.Cells(), m.Intended.Cells()
	for y := max(played[3].Y, meant[3].Y) + 1; y >= max(min(played[0].Y, meant[0].Y)-3, 0); y-- {
		for x := range int8(s.Position.Rules.Width) {
			cell := "."
			switch c := (rules.Cell{X: x, Y: y}); {
			case slices.Contains(played[:], c):
				cell = s.Move.Piece.String()
			case slices.Contains(meant[:], c):
				cell = "*"
			case s.Position.Board.Filled(int(x), int(y)):
				cell = "#"
			}
			fmt.Fprint(out, cell)
		}
		fmt.Fprintln(out)
	}
}
