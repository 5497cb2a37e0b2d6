package hands

import (
	"math/bits"

	"ghostdrop/game/rules"
)

// The measures of a placement, by which people choose one.
const (
	coversAny     = iota // it covers an empty cell
	coveredCells         // those that it adds, less those that it opens
	shutCells            // the same, for cells with no way in from the side
	coversDeep           // it covers three or more cells of one column
	coversGarbage        // it covers the open hole of the garbage
	overHoles            // cells that it adds above the highest covered cell
	contact              // its sides that touch the stack, a wall or the floor
	landing              // its lowest row
	top                  // its highest row
	danger               // the rows by which the middle of the stack passes half the field
	steps                // between neighbouring columns, each up to 4 rows
	cliffs               // steps of three or more rows
	flats                // neighbours of one height
	extraWells           // wells beyond the first
	rowChanges           // between filled and empty, along the rows
	smallClear           // one to three lines, with no spin
	bigClear             // a quad, or a spin that clears
	dug                  // rows of garbage
	slot                 // lines of the best T-spin that is then ready
	nearSlot             // it covers cells, and a slot for a T is there, complete or not
	tucked               // it lies under the stack
	Measures             // their number
)

// Shape is a placement by those measures.
type Shape [Measures]float64

// ShapeOf measures a placement that fits.
func ShapeOf(p *rules.Position, at rules.Placement) (s Shape) {
	before, after := &p.Board, p.Board
	rows := after.Place(at)
	was, is := outlineOf(before), outlineOf(&after)

	for _, c := range at.Cells() {
		x, y := int(c.X), int(c.Y)
		for _, d := range [...][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			s[contact] += count(before.Filled(x+d[0], y+d[1]))
		}
		s[tucked] = max(s[tucked], count(before[x]>>y != 0))
		s[top] = float64(y)
		if stays := rows>>y&1 == 0; stays {
			opened := bits.OnesCount64(is.covered[x]) - bits.OnesCount64(was.covered[x])
			s[coversAny] = max(s[coversAny], count(opened > 0))
			s[coversDeep] = max(s[coversDeep], count(opened >= 3))
			s[coversGarbage] = max(s[coversGarbage], count(opened > 0 && was.height[x] < p.GarbageRows))
			s[overHoles] += count(x == was.highestHole)
		}
	}
	s[landing] = float64(at.Cells()[0].Y)
	s[coveredCells] = clamp(is.coveredCells-was.coveredCells, 3)
	s[shutCells] = clamp(is.shutCells-was.shutCells, 2)
	s[danger] = float64(max(max(is.height[3], is.height[4], is.height[5], is.height[6])-p.Rules.Height/2, 0))
	s.addSurface(&after, &is)

	lines := bits.OnesCount64(rows)
	s[bigClear] = count(lines == 4 || lines > 0 && at.Spin == rules.FullSpin)
	s[smallClear] = count(lines > 0) - s[bigClear]
	s[dug] = float64(bits.OnesCount64(rows & (1<<p.GarbageRows - 1)))
	if is.coveredCells > is.shutCells {
		best, found := bestSlot(&p.Rules, &after)
		s[slot], s[nearSlot] = float64(best), count(found)*s[coversAny]
	}
	return s
}

func (s *Shape) addSurface(b *rules.Board, o *outline) {
	width, wells := b.Width(), 0
	height := func(x int) int {
		if x < 0 || x >= width {
			return rules.Rows
		}
		return o.height[x]
	}
	inStack := uint64(1)<<b.Top() - 1
	s[rowChanges] = float64(bits.OnesCount64(^b[0]&inStack) + bits.OnesCount64(^b[width-1]&inStack) - 2*b.Top())
	for x := range width {
		if min(height(x-1), height(x+1))-height(x) >= 3 {
			wells++
		}
		if x > 0 {
			step := max(height(x)-height(x-1), height(x-1)-height(x))
			s[steps] += float64(min(step, 4))
			s[cliffs] += count(step >= 3)
			s[flats] += count(step == 0)
			s[rowChanges] += float64(bits.OnesCount64(b[x] ^ b[x-1]))
		}
	}
	s[extraWells] = float64(max(wells-1, 0))
}

// bestSlot is the most lines that a T-spin would clear, and whether a T can spin at all.
func bestSlot(r *rules.Ruleset, b *rules.Board) (lines int, found bool) {
	var buffer [64]rules.Placement
	for _, at := range r.AppendLandings(buffer[:0], b, rules.T) {
		if after := *b; at.Spin == rules.FullSpin {
			lines, found = max(lines, bits.OnesCount64(after.Place(at))), true
		}
	}
	return lines, found
}

// outline is a stack's surface, and the empty cells under it.
type outline struct {
	height                  [rules.Columns]int
	covered                 rules.Board
	coveredCells, shutCells int
	highestHole             int // its column, or -1
}

func outlineOf(b *rules.Board) (o outline) {
	width := b.Width()
	var sky [rules.Columns + 2]uint64 // with a wall at each end
	for x := range width {
		o.height[x] = bits.Len64(b[x])
		sky[x+1] = ^uint64(0) << o.height[x]
		o.covered[x] = ^sky[x+1] &^ b[x]
	}
	o.highestHole = -1
	highest := uint64(0)
	for x := range width {
		o.coveredCells += bits.OnesCount64(o.covered[x])
		o.shutCells += bits.OnesCount64(o.covered[x] &^ (sky[x] | sky[x+2]))
		if o.covered[x] > highest {
			o.highestHole, highest = x, o.covered[x]
		}
	}
	return o
}

func count(happens bool) float64 {
	if happens {
		return 1
	}
	return 0
}

func clamp(n, limit int) float64 { return float64(min(max(n, -limit), limit)) }
