// Package puzzletest has the coach's levels try puzzles, to check the estimates of their difficulty.
// It shares nothing with the estimate: the moves come from models that were fitted to people's games.
package puzzletest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Levels is those that have a model.
var Levels = [...]skill.Level{skill.Beginner, skill.Intermediate, skill.Advanced, skill.Expert}

// Trial is how one puzzle went.
type Trial struct {
	Rating, Moves int
	Solved        [len(Levels)]float64 // the share of each level's tries
}

// Try has each level try each puzzle so many times.
func Try(puzzles []*puzzle.Puzzle, tries int) (trials []Trial) {
	for i, p := range puzzles {
		t, random := Trial{Rating: p.Rating, Moves: p.Moves}, rand.New(rand.NewPCG(uint64(i), 0))
		for j, level := range Levels {
			player := player{p, level.Model(), random, map[rules.Position][]skill.Choice{}}
			for range tries {
				if player.solves() {
					t.Solved[j] += 1 / float64(tries)
				}
			}
		}
		trials = append(trials, t)
	}
	return trials
}

// Position is a puzzle's start with all its pieces in sight.
func Position(p *puzzle.Puzzle) rules.Position {
	at := p.Start().Position
	copy(at.Queue[:], p.Queue)
	return at
}

// player thinks of a line, and then another, until one reaches the goal or its patience ends. It draws
// each move by its level's odds, but with more doubt than in a game, and sees any move of its
// repertoire that would end the puzzle.
type player struct {
	*puzzle.Puzzle
	model   *skill.Model
	random  *rand.Rand
	choices map[rules.Position][]skill.Choice
}

const linesThoughtOf, doubt = 30, 1.5

func (p *player) solves() bool {
	for range linesThoughtOf {
		if p.thinkOfLine() {
			return true
		}
	}
	return false
}

func (p *player) thinkOfLine() bool {
	var line []rules.Move
	for at := Position(p.Puzzle); ; {
		choices, known := p.choices[at]
		if !known {
			choices = p.choicesAfter(line, &at)
			p.choices[at] = choices
		}
		if len(choices) == 0 {
			return false
		}
		move := p.draw(choices)
		line = append(line, move)
		if standing := p.Judge(line); standing != puzzle.Open {
			return standing == puzzle.Solved
		}
		at.Lock(move)
	}
}

func (p *player) choicesAfter(line []rules.Move, at *rules.Position) []skill.Choice {
	moves := at.Moves()
	for _, m := range moves {
		// No level has an all-spin in its repertoire, so each is told of that one move.
		seen := p.Theme == puzzle.AllSpin || p.model.Level.Knows(&at.Board, m.Placement)
		if seen && p.Judge(append(line, m)) == puzzle.Solved {
			return []skill.Choice{{Move: m}}
		}
	}
	return p.model.Choices(at, moves)
}

func (p *player) draw(choices []skill.Choice) (move rules.Move) {
	total := 0.0
	for _, c := range choices {
		odds := math.Exp((c.Appeal - choices[0].Appeal) / doubt)
		if total += odds; p.random.Float64()*total < odds {
			move = c.Move
		}
	}
	return move
}

// Correlation is Spearman's, between a measure of the trials and the share of all tries that failed.
func Correlation(trials []Trial, measure func(Trial) int) float64 {
	var measures, failures []float64
	for _, t := range trials {
		measures = append(measures, float64(measure(t)))
		failures = append(failures, -t.Solved[0]-t.Solved[1]-t.Solved[2]-t.Solved[3])
	}
	return stat.Correlation(ranks(measures), ranks(failures), nil)
}

// ranks gives equal values the mean of their places.
func ranks(values []float64) (all []float64) {
	sorted := slices.Sorted(slices.Values(values))
	for _, v := range values {
		first, _ := slices.BinarySearch(sorted, v)
		end, _ := slices.BinarySearch(sorted, math.Nextafter(v, math.Inf(1)))
		all = append(all, float64(first+end)/2)
	}
	return all
}

// Agreement sets the rating's correlation, with its 95% interval, beside that of the number of moves.
func Agreement(trials []Trial) string {
	byRating := Correlation(trials, func(t Trial) int { return t.Rating })
	z, spread := math.Atanh(byRating), 1.96*math.Sqrt(1.06/float64(len(trials)-3))
	return fmt.Sprintf("rating %.2f (%.2f to %.2f), moves alone %.2f",
		byRating, math.Tanh(z-spread), math.Tanh(z+spread), Correlation(trials, func(t Trial) int { return t.Moves }))
}
