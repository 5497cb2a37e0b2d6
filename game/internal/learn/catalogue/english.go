package catalogue

import (
	"strconv"
	"strings"

	"ghostdrop/game/internal/display/wording"
)

var english = language{
	sentences: englishSentences, terms: englishTerms, number: englishNumber,
	comma: ", ", and: " and ", stop: ".", space: " ",
}

func englishNumber(x float64, decimals int) string {
	whole, fraction, hasFraction := strings.Cut(strconv.FormatFloat(x, 'f', decimals, 64), ".")
	if n, err := strconv.ParseInt(whole, 10, 64); err == nil && n != 0 {
		whole = wording.Count(n)
	}
	if hasFraction {
		return whole + "." + fraction
	}
	return whole
}

var englishTerms = map[string][]string{
	"rows":    {"[it=1] 1 row", "{it} rows"},
	"pieces":  {"[it=1] 1 piece", "{it} pieces"},
	"or_none": {"[it=0] none", "{it}"},
	"move":    {"[it=played] the played move", "[it=better] the better move", "[it=first] move 1", "move 2"},
	"clear": {
		"[it.perfect=true] perfect clear",
		"[it.spin=none it.lines=1] single",
		"[it.spin=none it.lines=2] double",
		"[it.spin=none it.lines=3] triple",
		"[it.spin=none] quad",
		"[it.spin=mini it.piece=T it.lines=1] mini T-spin single",
		"[it.spin=mini it.piece=T it.lines=2] mini T-spin double",
		"[it.spin=mini it.piece=T] mini T-spin triple",
		"[it.lines=1] {it.piece}-spin single",
		"[it.lines=2] {it.piece}-spin double",
		"[it.lines=3] {it.piece}-spin triple",
		"I-spin quad",
	},
	"a_clear": {
		"[it.perfect=true] a perfect clear",
		"[it.spin=none it.lines=1] a single",
		"[it.spin=none it.lines=2] a double",
		"[it.spin=none it.lines=3] a triple",
		"[it.spin=none] a quad",
		"[it.spin=mini it.piece=T it.lines=1] a mini T-spin single",
		"[it.spin=mini it.piece=T it.lines=2] a mini T-spin double",
		"[it.spin=mini it.piece=T] a mini T-spin triple",
		"[it.piece=I,L,O,S it.lines=1] an {it.piece}-spin single",
		"[it.piece=I,L,O,S it.lines=2] an {it.piece}-spin double",
		"[it.piece=I,L,O,S it.lines=3] an {it.piece}-spin triple",
		"[it.lines=1] a {it.piece}-spin single",
		"[it.lines=2] a {it.piece}-spin double",
		"[it.lines=3] a {it.piece}-spin triple",
		"an I-spin quad",
	},
}

// A reason has no subject: the screen says whose it is.
var englishSentences = map[Kind][]string{
	// A move.
	CoversGarbageHole: {"Covers the garbage hole in column {columns}"},
	CoversWell:        {"Covers the well in column {columns}"},
	LeavesHoles: {
		"[count=1] Leaves a hole in column {columns}",
		"[columns=1] Leaves {count} holes in column {columns}",
		"Leaves {count} holes in columns {columns}",
	},
	LeavesOverhang: {
		"[columns=1] Leaves an overhang in column {columns}",
		"Leaves an overhang in columns {columns}",
	},
	CoversNothing: {"Covers no empty cell"},
	BuriesHole: {
		"[count=1] Adds 1 cell over the hole in column {columns}",
		"Adds {count} cells over the hole in column {columns}",
	},
	BuriesGarbageHole: {
		"[count=1] Adds 1 cell over the garbage hole in column {columns}",
		"Adds {count} cells over the garbage hole in column {columns}",
	},
	UncoversGap:         {"Uncovers the gap in column {columns}"},
	UncoversHole:        {"Uncovers the hole in column {columns}"},
	UncoversGarbageHole: {"Uncovers the garbage hole in column {columns}"},
	CancelsNow: {
		"[count=1] Cancels 1 row of garbage now",
		"Cancels {count} rows of garbage now",
	},
	CancelsMoreNow: {
		"[count=1] Cancels 1 row of garbage now; {against:move} cancels {other:or_none}",
		"Cancels {count} rows of garbage now; {against:move} cancels {other:or_none}",
	},
	TakesGarbageNow: {
		"[count=1] Clears no line, so it takes 1 row of garbage now",
		"Clears no line, so it takes {count} rows of garbage now",
	},
	SpoilsSlot: {"Spoils the slot for {clear:a_clear}"},
	MakesSlot:  {"Makes a slot for {clear:a_clear}"},
	EndsCombo:  {"Ends a combo of {count} clears"},

	// A line.
	MakesClear: {
		"[pieces=1] {Clear:clear} now",
		"{Clear:clear} in {pieces} pieces",
	},
	BiggerClear: {
		"[pieces=1 other_clear.lines=0] {Clear:clear} now; {against:move} leads to no clear",
		"[pieces=1] {Clear:clear} now; {against:move} leads to {other_clear:a_clear} at best",
		"[other_clear.lines=0] {Clear:clear} in {pieces} pieces; {against:move} leads to no clear",
		"{Clear:clear} in {pieces} pieces; {against:move} leads to {other_clear:a_clear} at best",
	},
	Finishes: {
		"[pieces=1] Finishes the game now",
		"Finishes the game in {pieces} pieces",
	},
	FinishesSooner: {
		"[pieces=1] Finishes the game now; {against:move} needs {other_pieces} pieces",
		"Finishes the game in {pieces} pieces; {against:move} needs {other_pieces} pieces",
	},
	FinishesAlone: {
		"[pieces=1 other_pieces=1 other=1] Finishes the game now; {against:move} leaves 1 row to go",
		"[pieces=1 other_pieces=1] Finishes the game now; {against:move} leaves {other} rows to go",
		"[pieces=1 other=1] Finishes the game now; {against:move} leaves 1 row to go after {other_pieces} pieces",
		"[pieces=1] Finishes the game now; {against:move} leaves {other} rows to go after {other_pieces} pieces",
		"[other=1] Finishes the game in {pieces} pieces; {against:move} leaves 1 row to go after {other_pieces}",
		"Finishes the game in {pieces} pieces; {against:move} leaves {other} rows to go after {other_pieces}",
	},
	TopsOut: {
		"[pieces=1] Tops out now",
		"Tops out in {pieces} pieces",
	},
	Cancels: {
		"[count=1 pieces=1] Cancels 1 row of garbage now",
		"[count=1] Cancels 1 row of garbage in {pieces} pieces",
		"[pieces=1] Cancels {count} rows of garbage now",
		"Cancels {count} rows of garbage in {pieces} pieces",
	},
	Digs: {
		"[count=1 pieces=1] Digs 1 garbage row now",
		"[count=1] Digs 1 garbage row in {pieces} pieces",
		"[pieces=1] Digs {count} garbage rows now",
		"Digs {count} garbage rows in {pieces} pieces",
	},
	ClearsLines: {
		"[count=1 pieces=1] Clears 1 line now",
		"[count=1] Clears 1 line in {pieces} pieces",
		"[pieces=1] Clears {count} lines now",
		"Clears {count} lines in {pieces} pieces",
	},
	DigsMore: {
		"[count=1 pieces=1] Digs 1 garbage row now; {against:move} digs {other:or_none}",
		"[count=1] Digs 1 garbage row in {pieces} pieces; {against:move} digs {other:or_none}",
		"[pieces=1] Digs {count} garbage rows now; {against:move} digs {other:or_none}",
		"Digs {count} garbage rows in {pieces} pieces; {against:move} digs {other:or_none}",
	},
	ClearsMoreLines: {
		"[count=1 pieces=1] Clears 1 line now; {against:move} clears {other:or_none}",
		"[count=1] Clears 1 line in {pieces} pieces; {against:move} clears {other:or_none}",
		"[pieces=1] Clears {count} lines now; {against:move} clears {other:or_none}",
		"Clears {count} lines in {pieces} pieces; {against:move} clears {other:or_none}",
	},
	ScoresMore: {
		"[count=1 pieces=1] Scores 1 point now; {against:move} scores {other:or_none}",
		"[count=1] Scores 1 point in {pieces} pieces; {against:move} scores {other:or_none}",
		"[pieces=1] Scores {count} points now; {against:move} scores {other:or_none}",
		"Scores {count} points in {pieces} pieces; {against:move} scores {other:or_none}",
	},
	AttacksMore: {
		"[count=1 pieces=1] Attacks with 1 row now; {against:move} attacks with {other:or_none}",
		"[count=1] Attacks with 1 row in {pieces} pieces; {against:move} attacks with {other:or_none}",
		"[pieces=1] Attacks with {count} rows now; {against:move} attacks with {other:or_none}",
		"Attacks with {count} rows in {pieces} pieces; {against:move} attacks with {other:or_none}",
	},
	TakesMoreGarbage: {
		"[count=1 pieces=1] Takes 1 row of garbage now; {against:move} takes {other:or_none}",
		"[count=1] Takes 1 row of garbage in {pieces} pieces; {against:move} takes {other:or_none}",
		"[pieces=1] Takes {count} rows of garbage now; {against:move} takes {other:or_none}",
		"Takes {count} rows of garbage in {pieces} pieces; {against:move} takes {other:or_none}",
	},
	BreaksBackToBack: {
		"[pieces=1] Breaks back-to-back with {clear:a_clear} now",
		"Breaks back-to-back with {clear:a_clear} in {pieces} pieces",
	},
	LongerBackToBack: {
		"Makes {count} clears that keep back-to-back in {pieces} pieces; {against:move} makes {other:or_none}",
	},
	ReleasesSurge: {
		"[pieces=1] Releases a Surge of {count} now",
		"Releases a Surge of {count} in {pieces} pieces",
	},
	WastesT: {
		"[pieces=1] Wastes a T now, placing it with no spin",
		"Wastes a T in {pieces} pieces, placing it with no spin",
	},
	Combo: {
		"[pieces=1] Extends the combo to {count} clears now",
		"[running=true] Extends the combo to {count} clears in {pieces} pieces",
		"Reaches a combo of {count} clears in {pieces} pieces",
	},
	LongerCombo: {
		"[pieces=1 other=0] Extends the combo to {count} clears now; {against:move} makes no clear",
		"[pieces=1] Extends the combo to {count} clears now; {against:move} reaches {other}",
		"[running=true other=0] Extends the combo to {count} clears in {pieces} pieces; " +
			"{against:move} makes no clear",
		"[running=true] Extends the combo to {count} clears in {pieces} pieces; {against:move} reaches {other}",
		"[other=0] Reaches a combo of {count} clears in {pieces} pieces; {against:move} makes no clear",
		"Reaches a combo of {count} clears in {pieces} pieces; {against:move} reaches {other}",
	},
	SummaryNoClear: {
		"[pieces=1] No clear now",
		"No clear in {pieces} pieces",
	},

	// A line's end.
	MoreHoles: {
		"[above_garbage=true count=1 pieces=1] Leaves 1 hole above the garbage after this piece; " +
			"{against:move} leaves {other:or_none}",
		"[above_garbage=true count=1] Leaves 1 hole above the garbage after {pieces} pieces; " +
			"{against:move} leaves {other:or_none}",
		"[above_garbage=true pieces=1] Leaves {count} holes above the garbage after this piece; " +
			"{against:move} leaves {other:or_none}",
		"[above_garbage=true] Leaves {count} holes above the garbage after {pieces} pieces; " +
			"{against:move} leaves {other:or_none}",
		"[count=1 pieces=1] Leaves 1 hole after this piece; {against:move} leaves {other:or_none}",
		"[count=1] Leaves 1 hole after {pieces} pieces; {against:move} leaves {other:or_none}",
		"[pieces=1] Leaves {count} holes after this piece; {against:move} leaves {other:or_none}",
		"Leaves {count} holes after {pieces} pieces; {against:move} leaves {other:or_none}",
	},
	MoreCoveredCells: {
		"[above_garbage=true pieces=1] Leaves {count} covered cells above the garbage after this piece; " +
			"{against:move} leaves {other:or_none}",
		"[above_garbage=true] Leaves {count} covered cells above the garbage after {pieces} pieces; " +
			"{against:move} leaves {other:or_none}",
		"[pieces=1] Leaves {count} covered cells after this piece; {against:move} leaves {other:or_none}",
		"Leaves {count} covered cells after {pieces} pieces; {against:move} leaves {other:or_none}",
	},
	DeeperGarbageHole: {
		"[count=1 pieces=1] Leaves 1 cell over the garbage hole in column {columns} after this piece; " +
			"{against:move} leaves {other:or_none}",
		"[count=1] Leaves 1 cell over the garbage hole in column {columns} after {pieces} pieces; " +
			"{against:move} leaves {other:or_none}",
		"[pieces=1] Leaves {count} cells over the garbage hole in column {columns} after this piece; " +
			"{against:move} leaves {other:or_none}",
		"Leaves {count} cells over the garbage hole in column {columns} after {pieces} pieces; " +
			"{against:move} leaves {other:or_none}",
	},
	HigherStack: {
		"[pieces=1] Leaves the stack {count} rows high after this piece; {against:move} leaves it at {other}",
		"Leaves the stack {count} rows high after {pieces} pieces; {against:move} leaves it at {other}",
	},
	MoreWells: {
		"[pieces=1] Leaves wells in columns {columns} after this piece, and each needs an I",
		"Leaves wells in columns {columns} after {pieces} pieces, and each needs an I",
	},
	SlotReady: {
		"[pieces=1] Has a slot for {clear:a_clear} after this piece; {against:move} has none",
		"Has a slot for {clear:a_clear} after {pieces} pieces; {against:move} has none",
	},
	QuadReady: {
		"[pieces=1] Is ready for a quad in column {columns} after this piece; {against:move} is not",
		"Is ready for a quad in column {columns} after {pieces} pieces; {against:move} is not",
	},
	KeepsT: {
		"[pieces=1] Still has a T in hold after this piece; {against:move} does not",
		"Still has a T in hold after {pieces} pieces; {against:move} does not",
	},
	MoreSurge: {
		"[pieces=1] Has a Surge of {count} in store after this piece; {against:move} has {other:or_none}",
		"Has a Surge of {count} in store after {pieces} pieces; {against:move} has {other:or_none}",
	},

	// Two lines together.
	Close: {"The two moves are close"},
	HoldsAttack: {
		"[has_surge=true] Holds its attack: the opponent has a Surge of {count} to cancel with",
		"[running=true] Holds its attack: the opponent is in a combo of {count}, which would cancel it",
		"Holds its attack: the opponent has {count:rows} nearly full to cancel with",
	},
	AnswersThreat: {
		"[has_surge=true] Attacks more: the opponent has a Surge of {count}",
		"[running=true] Attacks more: the opponent is in a combo of {count}",
		"Attacks more: the opponent has {count:rows} nearly full",
	},
	StaysLow: {
		"[has_surge=true] Keeps the middle low: the opponent has a Surge of {count}",
		"[running=true] Keeps the middle low: the opponent is in a combo of {count}",
		"Keeps the middle low: the opponent has {count:rows} nearly full",
	},
	PressesOpponent: {
		"[count=0] Sends more: the opponent has no room left",
		"[count=1] Sends more: the opponent has room for only 1 more row",
		"Sends more: the opponent has room for only {count} more rows",
	},
	AttacksUnarmed: {"Sends more: the opponent has little to cancel with"},
	BuildsOn:       {"Builds on: the opponent has little to attack with"},

	TopTwoClose: {"Moves 1 and 2 are close"},
	DecidedBy:   {"Move 1 scores more than move 2, mostly because it {phrase} ({feature})"},
	LateGarbage: {"Garbage arrived while this piece was in play, and is counted here"},
	NoConcreteReason: {
		"Nothing concrete separates these moves: the coach prefers the stack that the better one leaves",
	},

	// The book. An opener's name stands alone, as some take an article and some do not.
	BookMove:   {"[clear.lines=0] {opener}: a move of the book", "{opener}: the book's {clear:clear}"},
	BookDetour: {"{opener}: the book has this piece elsewhere, but the clear still came"},
	BookTooSoon: {
		"[columns=1] {opener}: the right place, but too soon for the pieces in sight. First the {piece} goes in column {columns}",
		"{opener}: the right place, but too soon for the pieces in sight. First the {piece} goes in columns {columns}",
	},
	BookLeft: {
		"[columns=1] {opener}: leaves the book. It could still have been finished, with the {piece} in column {columns}",
		"{opener}: leaves the book. It could still have been finished, with the {piece} in columns {columns}",
	},
	BookLosesFinish: {
		"[columns=1] {opener}: leaves the book. Its {clear:clear} was still there, with the {piece} in column {columns}",
		"{opener}: leaves the book. Its {clear:clear} was still there, with the {piece} in columns {columns}",
	},
	BookImpossible: {"{opener}: leaves the book. The pieces that came could not have finished it"},
	BookGarbage:    {"{opener}: leaves the book. Garbage has ruled out the perfect clear"},
	BookUnsafe: {
		"[count=1] {opener}: a move of the book, but 1 row of garbage has made it wrong to carry on",
		"{opener}: a move of the book, but {count} rows of garbage have made it wrong to carry on",
	},
	OpenerFinished: {"{opener}, from piece {first}: finished with piece {last}."},
	OpenerLeft: {
		"{opener}, from piece {first}: left the book at piece {last}, where it could still have been finished.",
	},
	OpenerImpossible: {
		"{opener}, from piece {first}: left the book at piece {last}, where the pieces could not have finished it.",
	},
	OpenerGarbage: {"{opener}, from piece {first}: garbage had spoilt it by piece {last}."},
	OpenerBegun:   {"{opener}, from piece {first}: in the book up to piece {last}, and not finished."},
	// Ideas.
	IdeaStayAlive:    {"Near the top, keep the middle columns low: pieces enter there"},
	IdeaGarbageOpen:  {"Keep the garbage hole open"},
	IdeaStackAway:    {"Stack away from the hole that you have to dig to next"},
	IdeaWellOpen:     {"Keep your well open"},
	IdeaCoverNothing: {"Lay each piece flush on the stack, and hold one that fits nowhere"},
	IdeaRoomForNext:  {"Leave a clean place for the next pieces"},
	IdeaOneWell:      {"Keep to one deep well: each needs an I of its own"},
	IdeaUncover:      {"Clear the rows over a hole to open it again"},
	IdeaDig:          {"Dig out garbage while its hole is open"},
	IdeaStayLow:      {"Fill the low places first, and build no tower"},
	IdeaComeDown:     {"When the stack is high, clear lines before you build on"},
	IdeaCancel:       {"Answer waiting garbage with an attack, which cancels it"},
	IdeaTakeClear:    {"Take a big clear that is ready: check the hold too"},
	IdeaBuildQuad:    {"When an I is near, have the well open and four rows ready"},
	IdeaKeepChain:    {"While you are safe, keep back-to-back: make no small clears"},
	IdeaKeepSlot:     {"Keep a T-slot open until its T comes"},
	IdeaBuildSlot:    {"When a T is near, make room for it to spin"},
	IdeaSaveT:        {"Save the T for a spin"},
	IdeaKeepCombo:    {"Keep a combo going while you can clear"},

	// Habits.
	WastedTs: {
		"[total=1] Wasted the only T: placed with no spin.",
		"Wasted {count} of {total} Ts: placed with no spin.",
	},
	ClearsMade: {
		"[count=1 spins=1] Made 1 clear, which used a spin.",
		"[count=1 quads=1] Made 1 clear, which was a quad.",
		"[count=1] Made 1 clear, which was neither a spin nor a quad.",
		"Made {count} clears, of which {spins:or_none} used a spin and {quads:or_none} made a quad.",
	},
	BrokeBackToBack: {
		"[has_surge=true count=1] Broke back-to-back once with no Surge to send.",
		"[has_surge=true count=2] Broke back-to-back twice with no Surge to send.",
		"[has_surge=true] Broke back-to-back {count} times with no Surge to send.",
		"[count=1] Broke back-to-back once.",
		"[count=2] Broke back-to-back twice.",
		"Broke back-to-back {count} times.",
	},
	CoveredGarbageHole: {
		"[count=1] Covered an open garbage hole once.",
		"[count=2] Covered an open garbage hole twice.",
		"Covered an open garbage hole {count} times.",
	},
	LeftHoles: {
		"[total=1] Left a new hole with the only piece.",
		"Left a new hole with {count} of {total} pieces.",
	},
	AnsweredGarbage: {"While garbage waited, {count:or_none} of {total} pieces cleared a line."},
	Pace: {
		"[pieces=1] 1 piece in {seconds:1} s.",
		"[count=0] {pieces} pieces in {seconds:1} s, usually {usual:2} s each.",
		"[count=1] {pieces} pieces in {seconds:1} s, usually {usual:2} s each. " +
			"The lines need only {needed}: the extra one cost {lost:1} s at this pace.",
		"{pieces} pieces in {seconds:1} s, usually {usual:2} s each. " +
			"The lines need only {needed}: the other {count} cost {lost:1} s at this pace.",
	},
	SlowPieces: {
		"[count=0] No piece was much slower than usual.",
		"[count=1] 1 slow piece took {lost:1} s more than usual.",
		"{count} slow pieces took {lost:1} s more than usual.",
	},
	FinesseFaults: {
		"[count=0] No finesse faults: no piece took more presses than it needed.",
		"[presses=1] 1 finesse fault added 1 needless press: about {lost:1} s at this pace.",
		"[count=1] 1 finesse fault added {presses} needless presses: about {lost:1} s at this pace.",
		"{count} finesse faults added {presses} needless presses: about {lost:1} s at this pace.",
	},
	CoveredCells: {
		"[count=0] No piece covered an empty cell.",
		"[count=1 pieces=1] 1 piece covered empty cells. The stack had such gaps for 1 piece, or {seconds:1} s.",
		"[count=1] 1 piece covered empty cells. The stack had such gaps for {pieces} pieces, or {seconds:1} s.",
		"[pieces=1] {count} pieces covered empty cells. The stack had such gaps for 1 piece, or {seconds:1} s.",
		"{count} pieces covered empty cells. The stack had such gaps for {pieces} pieces, or {seconds:1} s.",
	},

	// Hands.
	MisdropExtraPress:  {"Misdrop: one press of {keys} too many"},
	MisdropMissedPress: {"Misdrop: one press of {keys} too few"},
	MisdropWrongTurn:   {"Misdrop: {keys} was the wrong turn"},
	MisdropOvershoot: {
		"[count=1] Misdrop: auto-shift carried it 1 column too far",
		"Misdrop: auto-shift carried it {count} columns too far",
	},
	MisdropUndershoot: {"Misdrop: {keys} was not held until the piece stopped"},
	MisdropEarlyKey:   {"Misdrop: {keys} came before the soft drop had landed"},
	MisdropDoubleDrop: {"Misdrop: a hard drop came {seconds:2} s after the last piece, with no other key"},
	Misdrops: {
		"[total=1] The only blamed move was a misdrop.",
		"[count=1] 1 of {total} blamed moves was a misdrop.",
		"{count} of {total} blamed moves were misdrops.",
	},
	Hesitations: {
		"[count=0] No hesitation: no pause was much longer than usual.",
		"[count=1 other=0] Hesitated once, for {lost:1} s more than usual.",
		"[count=1] Hesitated once, just after garbage rose, for {lost:1} s more than usual.",
		"[other=0] Hesitated over {count} pieces, for {lost:1} s more than usual in all.",
		"Hesitated over {count} pieces, for {lost:1} s more than usual in all; {other} came just after garbage rose.",
	},

	// A lesson.
	CauseMisdrop: {
		"[won=true pieces=0] Won on a misdrop: the rival's last piece, the {piece}, missed its place.",
		"[won=true] Won on a misdrop: the rival's piece {number} missed its place, {pieces:pieces} before the end.",
		"[pieces=0] Lost to a misdrop: the last piece, the {piece}, missed its place.",
		"Lost to a misdrop: piece {number} missed its place, {pieces:pieces} before the end.",
	},
	CauseSpike: {
		"[won=true] Won with a spike: the rival took {count:rows} of garbage within {pieces:pieces}.",
		"[other=0] Lost to a spike: {count:rows} of garbage rose within {pieces:pieces}.",
		"Lost to a spike: {count:rows} of garbage rose within {pieces:pieces}, under a stack of {other:rows}.",
	},
	CauseBuriedHole: {
		"[won=true above_garbage=true] Won on a buried hole: " +
			"the rival's piece {number} covered a cell in column {columns}, and it was never dug out.",
		"[won=true] Won on a buried hole: " +
			"the rival's piece {number} covered the garbage hole in column {columns}, and it never came open again.",
		"[above_garbage=true] Lost to a buried hole: " +
			"piece {number} covered a cell in column {columns}, and it was never dug out.",
		"Lost to a buried hole: " +
			"piece {number} covered the garbage hole in column {columns}, and it never came open again.",
	},
	CauseMessyGarbage: {
		"[won=true] Won with messy garbage: the rival was left with {other} separate holes to dig to, in {count:rows}.",
		"Lost to messy garbage: there were {other} separate holes to dig to, in {count:rows}.",
	},
	CausePace: {
		"[won=true] Won on pace: {other_rate:1} pieces a second against {rate:1}, " +
			"for {other:rows} of attack against {count}.",
		"Lost on pace: {rate:1} pieces a second against {other_rate:1}, for {count:rows} of attack against {other}.",
	},
	CausePressure: {
		"[won=true] Won by steady pressure: " +
			"over the rival's last {pieces:pieces}, {count:rows} of garbage rose and they dug out {other:or_none}.",
		"[other=0] Lost to steady pressure: " +
			"over the last {pieces:pieces}, {count:rows} of garbage rose and none was dug out.",
		"Lost to steady pressure: " +
			"over the last {pieces:pieces}, {count:rows} of garbage rose, against {other} dug out.",
	},
	CauseHighStack: {
		"[won=true] Won when the rival stacked too high: {count:rows} of their own pieces.",
		"Lost by stacking too high: {count:rows} of the stack were placed pieces, not garbage.",
	},
	CauseNoTopOut: {
		"[won=true] Won with no top-out: the rival's game stopped early.",
		"Lost with no top-out: the game stopped early.",
	},
	IdeaMisdrop: {"See where the piece will land before you drop it"},

	// A step.
	StepClear:            {"{Clear:clear}"},
	StepCancels:          {"[count=1] Cancels 1 row", "Cancels {count} rows"},
	StepSends:            {"[count=1] Sends 1 row", "Sends {count} rows"},
	StepScores:           {"[count=1] Scores 1 point", "Scores {count} points"},
	StepDigs:             {"[count=1] Digs 1 row", "Digs {count} rows"},
	StepTakesGarbage:     {"[count=1] Takes 1 row of garbage", "Takes {count} rows of garbage"},
	StepBreaksBackToBack: {"Breaks back-to-back"},
	StepFinishes:         {"Finishes the game"},
	StepTopsOut:          {"Tops out"},

	// A sprint's piece.
	TimeTaken:     {"Took {seconds:2} s."},
	TimeSlow:      {"Took {seconds:2} s, where the usual piece took {usual:2} s."},
	TimeHesitated: {"Hesitated for {seconds:2} s, where the usual pause was {usual:2} s."},
	TimePresses:   {"{presses} presses, where {needed} would do: {keys}"},
	TimeRepaired: {
		"[count=1 pieces=1] Covers 1 empty cell in column {columns}, repaired 1 piece later.",
		"[count=1] Covers 1 empty cell in column {columns}, repaired {pieces} pieces later.",
		"[columns=1 pieces=1] Covers {count} empty cells in column {columns}, repaired 1 piece later.",
		"[columns=1] Covers {count} empty cells in column {columns}, repaired {pieces} pieces later.",
		"[pieces=1] Covers {count} empty cells in columns {columns}, repaired 1 piece later.",
		"Covers {count} empty cells in columns {columns}, repaired {pieces} pieces later.",
	},
	TimeUnrepaired: {
		"[count=1] Covers 1 empty cell in column {columns}, never repaired.",
		"[columns=1] Covers {count} empty cells in column {columns}, never repaired.",
		"Covers {count} empty cells in columns {columns}, never repaired.",
	},

	// Names.
	NameMove: {
		"[hold=true count=1] hold, {piece} in column {first}",
		"[hold=true] hold, {piece} in columns {first}–{last}",
		"[count=1] {piece} in column {first}",
		"{piece} in columns {first}–{last}",
	},
	NameHold:        {"Hold"},
	NameClear:       {"{clear:clear}"},
	NameBook:        {"Book move"},
	NameBest:        {"Best move"},
	NameGood:        {"Good"},
	NameInaccuracy:  {"Inaccuracy"},
	NameMistake:     {"Mistake"},
	NameBlunder:     {"Blunder"},
	NameAttack:      {"rows of attack"},
	NameChances:     {"winning chances"},
	NamePoints:      {"points"},
	NamePieces:      {"pieces"},
	NameSeconds:     {"seconds"},
	NameLostAttack:  {"[lost=1] 1 row of attack", "{lost} rows of attack"},
	NameLostChances: {"{lost}% in winning chances"},
	NameLostPoints:  {"{lost} points"},
	NameLostPieces:  {"[lost=1] 1 piece", "{lost} pieces"},
	NameLostSeconds: {"[lost=1] 1 second", "{lost} seconds"},
}
