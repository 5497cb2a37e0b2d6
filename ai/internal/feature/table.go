package feature

import "slices"

// Feature is one measure of a placement.
type Feature struct {
	Name string
	// OfBoard tells a measure of the resulting board from one of the move itself.
	OfBoard bool
	Value   func(*Node) float64
	mark    marker
	// More and Less describe a move that has more or less of it than another.
	More, Less string
}

const ofMove, ofBoard = false, true

// Table lists every feature. Bot files and weight vectors follow its order.
var Table = []Feature{
	{"landing_height", ofMove, landingHeight, markPiece, "lands higher", "lands lower"},
	{"lines", ofMove, lines, markCleared, "clears more lines", "clears fewer lines"},
	{"eroded_cells", ofMove, erodedCells, markEroded, "clears more of the piece", "leaves more of the piece"},
	{"touching_blocks", ofMove, touchingBlocks, markPiece, "fits more snugly", "fits more loosely"},
	{"touching_cells", ofMove, touchingCells, markPiece, "packs more tightly", "packs more loosely"},
	{"touching_walls", ofMove, touchingWalls, markPiece, "hugs the wall", "stays off the wall"},
	{"touching_floor", ofMove, touchingFloor, markPiece, "lies on the floor", "stays off the floor"},
	{"tspin_lines", ofMove, spinLines, markCleared, "clears with a T-spin", "passes up a T-spin"},
	{"tspin_mini_lines", ofMove, miniSpinLines, markCleared, "clears with a mini T-spin", "passes up a mini T-spin"},
	{"combo_lines", ofMove, comboLines, markCleared, "builds a combo", "passes up a combo"},
	{"attack", ofMove, attack, markCleared, "attacks more", "attacks less"},
	{"points", ofMove, points, markCleared, "scores more", "scores less"},
	{"rows_to_dig", ofMove, rowsWithHoles, markCleared, "digs more slowly", "digs sooner"},
	{"progress", ofMove, progress, markCleared, "gets closer to the goal", "gets less close to the goal"},
	{"finish", ofMove, finishes, markCleared, "finishes sooner", "finishes later"},
	{"surge_charge", ofMove, surgeCharge, markCleared, "stores more Surge", "stores less Surge"},
	{"threat", ofMove, threat, markCleared, "threatens the opponent more", "threatens the opponent less"},
	{"danger", ofMove, danger, markPeak, "leaves less room for garbage", "leaves more room for garbage"},
	{"hold", ofMove, usesHold, nil, "uses hold", "needs no hold"},
	{"top_out", ofMove, topOut, markPiece, "risks topping out", "stays alive"},

	{"row_transitions", ofBoard, rowTransitions, markRowEdges, "breaks up the rows", "keeps the rows whole"},
	{"column_transitions", ofBoard, columnTransitions, markColumnEdges, "breaks up the columns", "keeps the columns solid"},
	{"lidded_column_transitions", ofBoard, liddedColumnTransitions, markColumnEdges, "breaks up the columns", "keeps the columns solid"},
	{"holes", ofBoard, holes, markHoles, "leaves more holes", "leaves fewer holes"},
	{"well_sums", ofBoard, wellSums, markWells, "leaves deeper wells", "leaves shallower wells"},
	{"covered_cells", ofBoard, coveredCells, markCover, "piles more over holes", "piles less over holes"},
	{"capped_hole_depth", ofBoard, cappedHoleDepth, markCap, "buries holes deeper", "keeps holes shallow"},
	{"rows_with_holes", ofBoard, rowsWithHoles, markHoleRows, "spoils more rows", "spoils fewer rows"},
	{"diversity", ofBoard, diversity, markSurface, "suits more kinds of piece", "suits fewer kinds of piece"},
	{"bumpiness", ofBoard, bumpiness, markSteps, "leaves a rougher surface", "keeps the surface flat"},
	{"aggregate_height", ofBoard, aggregateHeight, markStack, "leaves a taller stack", "keeps the stack low"},
	{"max_height", ofBoard, maxHeight, markPeak, "raises the peak", "keeps the peak down"},
	{"cell_heights", ofBoard, cellHeights, markStack, "leaves cells higher up", "keeps cells low"},
	{"open_sides", ofBoard, openSides, markRowEdges, "exposes more sides", "exposes fewer sides"},
	{"closed_sides", ofBoard, closedSides, markStack, "joins more cells", "joins fewer cells"},
	{"wall_cells", ofBoard, wallCells, markWalls, "builds along the walls", "builds away from the walls"},
	{"full_columns", ofBoard, fullColumns, markFullColumns, "fills a whole column", "fills no column"},
	{"back_to_back", ofBoard, backToBack, nil, "keeps back-to-back", "gives up back-to-back"},
	{"tslot_lines", ofBoard, tSlotLines, markTSlot, "keeps a T-slot ready", "has less of a T-slot"},
	{"quad_rows", ofBoard, quadRows, markQuadRows, "readies rows for a quad", "has fewer rows for a quad"},
	{"learned", ofBoard, learned, markSurface, "leaves a more promising shape", "leaves a less promising shape"},
	{"matchup", ofBoard, matchupBonus, nil, "answers the opponent better", "answers the opponent less well"},
}

// NeedsClear reports whether the feature is 0 for every placement that clears nothing.
func (f *Feature) NeedsClear() bool {
	return slices.Contains([]string{"lines", "attack", "surge_charge", "threat"}, f.Name)
}

// Named finds a feature by its exact name, or returns nil.
func Named(name string) *Feature {
	if i := slices.IndexFunc(Table, func(f Feature) bool { return f.Name == name }); i >= 0 {
		return &Table[i]
	}
	return nil
}
