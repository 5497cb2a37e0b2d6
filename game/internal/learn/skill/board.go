package skill

import (
	"math/bits"

	"ghostdrop/game/rules"
)

const width = rules.Columns

func count(cells uint64) int { return bits.OnesCount64(cells) }

func below(y int) uint64 { return 1<<(y&63) - 1 }

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

func abs(n int) int { return max(n, -n) }

// stack is a board as a player takes it in.
type stack struct {
	*rules.Board
	heights     [width]int
	top, lowest int // a height, and a column
	cells       int
	garbageRows int
	// Above the garbage: the covered cells, those of them that are open to a side, and their rows.
	covered, overhangs int
	coveredRows        uint64
}

func stackOf(b *rules.Board, garbageRows int) stack {
	s := stack{Board: b, garbageRows: garbageRows}
	for x, column := range b {
		s.heights[x] = bits.Len64(column)
		s.top, s.cells = max(s.top, s.heights[x]), s.cells+count(column)
		if s.heights[x] <= s.heights[s.lowest] {
			s.lowest = x
		}
	}
	for x, column := range b {
		if gaps := below(s.heights[x]) &^ column &^ below(garbageRows); gaps != 0 {
			s.covered, s.coveredRows = s.covered+count(gaps), s.coveredRows|gaps
			s.overhangs += count(gaps &^ below(min(s.height(x-1), s.height(x+1))))
		}
	}
	return s
}

// height counts a wall as tall.
func (s *stack) height(x int) int {
	if x < 0 || x >= width {
		return rules.Rows
	}
	return s.heights[x]
}

// danger is 0 for a low stack, 1 for one that is halfway up and 2 for a high one.
func (s *stack) danger(waiting int) int { return oneIf(s.top+waiting > 9) + oneIf(s.top+waiting > 14) }

func (s *stack) wellDepth(x int) int { return min(s.height(x-1), s.height(x+1)) - s.heights[x] }

// gapsIn counts the empty cells of a row.
func (s *stack) gapsIn(y int) (gaps int) {
	for _, column := range s.Board {
		gaps += int(^column >> (y & 63) & 1)
	}
	return gaps
}

// gapIn is the column of a row's empty cell that has most above it, and how many cells those are.
func (s *stack) gapIn(y int) (column, cover int) {
	for x := range width {
		if over := s.Board[x] >> (y & 63); over&1 == 0 && count(over) >= cover {
			column, cover = x, count(over)
		}
	}
	return column, cover
}

// outlook is what a player knows besides the stack.
type outlook struct {
	next, second, held rules.Piece
	streak             rules.Streak
	waiting            int
}

func (o *outlook) near(p rules.Piece) int { return oneIf(o.next == p || o.second == p || o.held == p) }

func (in *Inputs) addBoard(s *stack, o *outlook) {
	in.addSurface(s, o)
	slotBuilt, slotLines := s.tSlot()
	in.add(inSlot, slotBuilt, slotLines, o.near(rules.T))
	in.add(inHoles, s.covered-s.overhangs, 0, 0)
	in.add(inOverhangs, s.overhangs, oneIf(slotBuilt >= roofed), 0)
	in.add(inHoleRows, count(s.coveredRows), 0, 0)
	if s.coveredRows != 0 {
		_, cover := s.gapIn(bits.Len64(s.coveredRows) - 1)
		in.add(inHoleCover, cover, oneIf(s.covered > s.overhangs), 0)
	}
	in.addGarbage(s, o.waiting)
	ready := ^uint64(0)
	for x, column := range s.Board {
		if x != s.lowest {
			ready &= column
		}
	}
	in.add(inQuadRows, bits.TrailingZeros64(^(ready >> s.heights[s.lowest])), o.near(rules.I), 0)
	spots := s.cleanSpots()
	for piece := rules.O; piece <= rules.Z; piece++ {
		in.add(inSpots, int(piece), spots[piece], 0)
	}
	in.add(inNextSpots, spots[o.next], spots[o.held], 0)
	in.add(inHeld, int(o.held), 0, 0)
	in.add(inChain, max(oneIf(o.streak.BackToBack), int(o.streak.Chain)), 0, 0)
	in.add(inCombo, int(o.streak.Combo), 0, 0)
	in.add(inWaiting, o.waiting, s.danger(0), 0)
}

func (in *Inputs) addSurface(s *stack, o *outlook) {
	h, deep, shallow, roughness, last := &s.heights, 0, 0, 0, -1
	for x := range width {
		lowest := oneIf(x == s.lowest)
		if x == 0 || x == width-1 {
			in.add(inWallStep, min(s.height(x-1), s.height(x+1))-h[x]+6, lowest, 0)
		} else {
			in.add(inSteps, h[x-1]-h[x]+3, h[x+1]-h[x]+3, lowest)
		}
		depth := s.wellDepth(x)
		deep, shallow = deep+oneIf(depth >= 3), shallow+oneIf(depth == 2)
		if lowest == 0 {
			if last >= 0 {
				roughness += abs(h[x] - last)
			}
			last = h[x]
		}
	}
	in.add(inRoughness, roughness, 0, 0)
	in.add(inTop, s.top, 0, 0)
	in.add(inMiddleTop, max(h[3], h[4], h[5], h[6])-10, 0, 0)
	in.add(inMass, s.cells/width, 0, 0)
	in.add(inWells, deep, shallow, 0)
	in.add(inWellsAndI, deep, o.near(rules.I), oneIf(o.streak.BackToBack))
	floor := max(h[s.lowest], s.garbageRows)
	in.add(inLowRows, s.gapsIn(floor)-1, s.gapsIn(floor+1)-1, oneIf(s.garbageRows > 0))
	in.add(inLowest, s.lowest, s.wellDepth(s.lowest)-1, 0)
}

func (in *Inputs) addGarbage(s *stack, waiting int) {
	in.add(inGarbageRows, s.garbageRows, 0, 0)
	if s.garbageRows == 0 {
		return
	}
	y := s.garbageRows - 1
	x, cover := s.gapIn(y)
	in.add(inGarbageCover, cover, s.danger(waiting), 0)
	// The next hole down is in the highest row that has this column filled.
	if y = bits.Len64(s.Board[x]&below(y)) - 1; y >= 0 {
		second, _ := s.gapIn(y)
		in.add(inSecondCover, s.heights[second]-s.garbageRows, 0, 0)
	}
}

// How far a slot for a T-spin is built.
const (
	notched = iota + 1 // three columns take a T that points down
	walled             // and a side is high enough to carry a roof
	roofed
)

// tSlot finds the place for a T-spin double that is furthest on, and the lines that a T would clear there.
func (s *stack) tSlot() (built, lines int) {
	for x := 1; x < width-1; x++ {
		y := min(s.heights[x-1], s.heights[x+1]) - 1 // where the T's point goes, which may be over a well
		if y < s.heights[x] {
			continue
		}
		left, right := s.Board[x-1]>>y, s.Board[x+1]>>y
		if left&3 != 1 || right&3 != 1 || min(left, right) != 1 {
			continue
		}
		stage := notched
		if max(left, right)&4 != 0 {
			stage = roofed
		} else if x > 1 && s.heights[x-2] >= y+2 || x < width-2 && s.heights[x+2] >= y+2 {
			stage = walled
		}
		full := oneIf(s.gapsIn(y) == 1) + oneIf(s.gapsIn(y+1) == 3)
		if stage > built || stage == built && full > lines {
			built, lines = stage, full
		}
	}
	return built, lines
}

// HasSlot reports whether a board has the shape of a T-slot under a roof, whether or not its rows are full.
func HasSlot(b *rules.Board) bool {
	s := stackOf(b, 0)
	built, _ := s.tSlot()
	return built == roofed
}

// cleanSpots counts the places where each piece can land and cover nothing.
func (s *stack) cleanSpots() (spots [rules.Z + 1]int) {
	spots[rules.NoPiece], spots[rules.I] = 1, width
	for x := range width - 1 {
		step, next := s.heights[x+1]-s.heights[x], s.height(x+2)-s.heights[x+1]
		spots[rules.O] += oneIf(step == 0)
		spots[rules.S] += oneIf(step == -1) + oneIf(step == 0 && next == 1)
		spots[rules.Z] += oneIf(step == 1) + oneIf(step == -1 && next == 0)
		spots[rules.T] += oneIf(abs(step) == 1) + oneIf(step == 0 && next == 0)
		spots[rules.L] += oneIf(step == 0 || step == -2) + oneIf(step == 1 && next == 0)
		spots[rules.J] += oneIf(step == 0 || step == 2) + oneIf(step == 0 && next == -1)
	}
	return spots
}
