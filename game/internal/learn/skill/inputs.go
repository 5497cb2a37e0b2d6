package skill

// group is a set of inputs of which a board or a move shows one, or one for each column: a table
// with up to three axes.
type group struct {
	name  string
	first int
	sizes [3]int
}

var (
	groups     []*group
	inputCount int
)

func newGroup(name string, sizes ...int) *group {
	g := &group{name, inputCount, [3]int{1, 1, 1}}
	copy(g.sizes[:], sizes)
	groups, inputCount = append(groups, g), inputCount+g.size()
	return g
}

func (g *group) size() int { return g.sizes[0] * g.sizes[1] * g.sizes[2] }

// The groups about a board, which both of a level's judgements use.
var (
	inSteps        = newGroup("steps", 7, 7, 2) // up to each neighbour; whether it is the lowest column
	inWallStep     = newGroup("wall_step", 13, 2)
	inRoughness    = newGroup("roughness", 20)
	inTop          = newGroup("top", 24)
	inMiddleTop    = newGroup("middle_top", 12)
	inMass         = newGroup("mass", 20)
	inWells        = newGroup("wells", 4, 3) // three deep or more; two deep
	inLowest       = newGroup("lowest_column", 10, 3)
	inHoles        = newGroup("holes", 9)
	inOverhangs    = newGroup("overhangs", 7, 2)
	inHoleRows     = newGroup("hole_rows", 10)
	inHoleCover    = newGroup("hole_cover", 9, 2)
	inGarbageCover = newGroup("garbage_cover", 10, 3)
	inSecondCover  = newGroup("second_garbage_cover", 10)
	inGarbageRows  = newGroup("garbage_rows", 14)
	inQuadRows     = newGroup("quad_rows", 7, 2)
	inSlot         = newGroup("t_slot", 4, 3, 2) // how far it is built; its lines; whether a T is near
	inSpots        = newGroup("clean_spots", 8, 3)
	inNextSpots    = newGroup("next_spots", 3, 3)
	inHeld         = newGroup("held", 8)
	inChain        = newGroup("chain", 8)
	inCombo        = newGroup("combo", 6)
	inLowRows      = newGroup("low_rows", 6, 7, 2) // the gaps in the two rows that clear next; whether there is garbage
	inWellsAndI    = newGroup("wells_and_i", 4, 2, 2)
	inWaiting      = newGroup("waiting", 10, 3)

	boardInputs = inWaiting.first + inWaiting.size()
)

// The groups about a move.
var (
	inColumn    = newGroup("column", 7, 4, 10)
	inSides     = newGroup("sides", 28, 6, 6) // piece and facing; the heights to its left and right
	inSwap      = newGroup("swap", 8, 8, 2)
	inApproach  = newGroup("approach", 8, 3, 3)
	inClear     = newGroup("clear", 5, 3, 3)
	inChainUse  = newGroup("chain_use", 5, 3, 3)
	inDigging   = newGroup("digging", 5, 5, 3)
	inComboUse  = newGroup("combo_use", 4, 2, 3)
	inAnswer    = newGroup("answer", 3, 5, 3)
	inPieceUse  = newGroup("piece_use", 8, 5, 3)
	inDepth     = newGroup("depth", 16, 3)
	inRise      = newGroup("rise", 8, 3)
	inContact   = newGroup("contact", 8, 11)
	inCovers    = newGroup("covers", 9, 4)
	inBuries    = newGroup("buries", 4, 6, 3)
	inBuriesOwn = newGroup("buries_own", 4, 6)
	inWellUse   = newGroup("well_use", 6, 5, 2)
	inSettled   = newGroup("settled", 8, 2, 2)
	inAbove     = newGroup("above_lowest", 12, 5)
	inFromWell  = newGroup("from_well", 10, 3)
)

// Inputs lists the inputs that a move or a board shows.
type Inputs []uint16

// add notes one input. An index beyond an axis counts as that axis's end.
func (in *Inputs) add(g *group, a, b, c int) {
	s := &g.sizes
	a, b, c = min(max(a, 0), s[0]-1), min(max(b, 0), s[1]-1), min(max(c, 0), s[2]-1)
	*in = append(*in, uint16(g.first+(a*s[1]+b)*s[2]+c))
}
