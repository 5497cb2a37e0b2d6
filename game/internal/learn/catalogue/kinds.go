package catalogue

// Kind names what a message says. Programs and stored files rely on it, so a kind is never renamed
// and never loses a value. docs/maintainers/kinds.md says what they mean.
type Kind string

// valueNames lists each kind's values.
var valueNames = map[Kind][]string{}

func kind(name Kind, values ...string) Kind {
	valueNames[name] = values
	return name
}

// Reasons about a move.
var (
	CoversGarbageHole   = kind("covers_garbage_hole", "columns")
	CoversWell          = kind("covers_well", "columns")
	LeavesHoles         = kind("leaves_holes", "count", "columns")
	LeavesOverhang      = kind("leaves_overhang", "columns")
	CoversNothing       = kind("covers_nothing")
	BuriesHole          = kind("buries_hole", "count", "columns")
	BuriesGarbageHole   = kind("buries_garbage_hole", "count", "columns")
	UncoversGap         = kind("uncovers_gap", "columns")
	UncoversHole        = kind("uncovers_hole", "columns")
	UncoversGarbageHole = kind("uncovers_garbage_hole", "columns")
	CancelsNow          = kind("cancels_now", "count")
	CancelsMoreNow      = kind("cancels_more_now", "count", "against", "other")
	TakesGarbageNow     = kind("takes_garbage_now", "count")
	SpoilsSlot          = kind("spoils_slot", "clear")
	MakesSlot           = kind("makes_slot", "clear")
	EndsCombo           = kind("ends_combo", "count")
)

// Reasons about the opponent, where that decided a bot's move.
var (
	HoldsAttack     = kind("holds_attack", "count", "has_surge", "running")
	AnswersThreat   = kind("answers_threat", "count", "has_surge", "running")
	StaysLow        = kind("stays_low", "count", "has_surge", "running")
	PressesOpponent = kind("presses_opponent", "count")
	AttacksUnarmed  = kind("attacks_unarmed")
	BuildsOn        = kind("builds_on")
)

// Reasons about what happens along a line. A line's summary is one of these too.
var (
	MakesClear       = kind("makes_clear", "clear", "pieces")
	BiggerClear      = kind("bigger_clear", "clear", "pieces", "against", "other_clear")
	Finishes         = kind("finishes", "pieces")
	FinishesSooner   = kind("finishes_sooner", "pieces", "against", "other_pieces")
	FinishesAlone    = kind("finishes_alone", "pieces", "against", "other", "other_pieces")
	TopsOut          = kind("tops_out", "pieces")
	Cancels          = kind("cancels", "count", "pieces")
	Digs             = kind("digs", "count", "pieces")
	ClearsLines      = kind("clears_lines", "count", "pieces")
	DigsMore         = kind("digs_more", "count", "pieces", "against", "other")
	ClearsMoreLines  = kind("clears_more_lines", "count", "pieces", "against", "other")
	ScoresMore       = kind("scores_more", "count", "pieces", "against", "other")
	AttacksMore      = kind("attacks_more", "count", "pieces", "against", "other")
	TakesMoreGarbage = kind("takes_more_garbage", "count", "pieces", "against", "other")
	BreaksBackToBack = kind("breaks_back_to_back", "clear", "pieces")
	LongerBackToBack = kind("longer_back_to_back", "count", "pieces", "against", "other")
	ReleasesSurge    = kind("releases_surge", "count", "pieces")
	WastesT          = kind("wastes_t", "pieces")
	Combo            = kind("combo", "count", "pieces", "running")
	LongerCombo      = kind("longer_combo", "count", "pieces", "running", "against", "other")
	SummaryNoClear   = kind("summary_no_clear", "pieces")
)

// Reasons about the stack that a line ends with.
var (
	MoreHoles         = kind("more_holes", "count", "pieces", "above_garbage", "against", "other")
	MoreCoveredCells  = kind("more_covered_cells", "count", "pieces", "above_garbage", "against", "other")
	DeeperGarbageHole = kind("deeper_garbage_hole", "count", "pieces", "columns", "against", "other")
	HigherStack       = kind("higher_stack", "count", "pieces", "against", "other")
	MoreWells         = kind("more_wells", "pieces", "columns")
	SlotReady         = kind("slot_ready", "clear", "pieces", "against")
	QuadReady         = kind("quad_ready", "pieces", "columns", "against")
	KeepsT            = kind("keeps_t", "pieces", "against")
	MoreSurge         = kind("more_surge", "count", "pieces", "against", "other")
)

// Reasons about two lines together.
var (
	Close            = kind("close")
	TopTwoClose      = kind("top_two_close")
	DecidedBy        = kind("decided_by", "feature", "phrase")
	LateGarbage      = kind("late_garbage")
	NoConcreteReason = kind("no_concrete_reason")
)

// What the book says of a move, and then of a whole opener.
var (
	BookMove        = kind("book_move", "opener", "clear")
	BookDetour      = kind("book_detour", "opener")
	BookTooSoon     = kind("book_too_soon", "opener", "piece", "columns")
	BookLeft        = kind("book_left", "opener", "piece", "columns")
	BookLosesFinish = kind("book_loses_finish", "opener", "clear", "piece", "columns")
	BookImpossible  = kind("book_impossible", "opener")
	BookGarbage     = kind("book_garbage", "opener")
	BookUnsafe      = kind("book_unsafe", "opener", "count")

	OpenerFinished   = kind("opener_finished", "opener", "first", "last")
	OpenerLeft       = kind("opener_left", "opener", "first", "last")
	OpenerImpossible = kind("opener_impossible", "opener", "first", "last")
	OpenerGarbage    = kind("opener_garbage", "opener", "first", "last")
	OpenerBegun      = kind("opener_begun", "opener", "first", "last")
)

// Ideas that a blamed move teaches.
var (
	IdeaStayAlive    = kind("idea_stay_alive")
	IdeaGarbageOpen  = kind("idea_garbage_open")
	IdeaStackAway    = kind("idea_stack_away")
	IdeaWellOpen     = kind("idea_well_open")
	IdeaCoverNothing = kind("idea_cover_nothing")
	IdeaRoomForNext  = kind("idea_room_for_next")
	IdeaOneWell      = kind("idea_one_well")
	IdeaUncover      = kind("idea_uncover")
	IdeaDig          = kind("idea_dig")
	IdeaStayLow      = kind("idea_stay_low")
	IdeaComeDown     = kind("idea_come_down")
	IdeaCancel       = kind("idea_cancel")
	IdeaTakeClear    = kind("idea_take_clear")
	IdeaBuildQuad    = kind("idea_build_quad")
	IdeaKeepChain    = kind("idea_keep_chain")
	IdeaKeepSlot     = kind("idea_keep_slot")
	IdeaBuildSlot    = kind("idea_build_slot")
	IdeaSaveT        = kind("idea_save_t")
	IdeaKeepCombo    = kind("idea_keep_combo")
)

// Habits, and the summary of a sprint's time.
var (
	WastedTs           = kind("wasted_ts", "count", "total")
	ClearsMade         = kind("clears_made", "count", "spins", "quads")
	BrokeBackToBack    = kind("broke_back_to_back", "count", "has_surge")
	CoveredGarbageHole = kind("covered_garbage_hole", "count")
	LeftHoles          = kind("left_holes", "count", "total")
	AnsweredGarbage    = kind("answered_garbage", "count", "total")
	Pace               = kind("pace", "pieces", "seconds", "usual", "count", "needed", "lost")
	SlowPieces         = kind("slow_pieces", "count", "lost")
	FinesseFaults      = kind("finesse_faults", "count", "presses", "lost")
	CoveredCells       = kind("covered_cells", "count", "pieces", "seconds")
)

// How a piece was misdropped, and the habits of a player's hands.
var (
	MisdropExtraPress  = kind("misdrop_extra_press", "keys")
	MisdropMissedPress = kind("misdrop_missed_press", "keys")
	MisdropWrongTurn   = kind("misdrop_wrong_turn", "keys")
	MisdropOvershoot   = kind("misdrop_overshoot", "count")
	MisdropUndershoot  = kind("misdrop_undershoot", "keys")
	MisdropEarlyKey    = kind("misdrop_early_key", "keys")
	MisdropDoubleDrop  = kind("misdrop_double_drop", "seconds")
	Misdrops           = kind("misdrops", "count", "total")
	Hesitations        = kind("hesitations", "count", "lost", "other")
)

// Why a round was won or lost. The values tell of the loser's game.
var (
	CauseMisdrop      = kind("cause_misdrop", "won", "number", "piece", "pieces")
	CauseSpike        = kind("cause_spike", "won", "count", "pieces", "other")
	CauseBuriedHole   = kind("cause_buried_hole", "won", "number", "columns", "above_garbage")
	CauseMessyGarbage = kind("cause_messy_garbage", "won", "count", "other")
	CausePace         = kind("cause_pace", "won", "rate", "other_rate", "count", "other")
	CausePressure     = kind("cause_pressure", "won", "count", "other", "pieces")
	CauseHighStack    = kind("cause_high_stack", "won", "count")
	CauseNoTopOut     = kind("cause_no_top_out", "won")
	IdeaMisdrop       = kind("idea_misdrop")
)

// Notes on a step of a line.
var (
	StepClear            = kind("step_clear", "clear")
	StepCancels          = kind("step_cancels", "count")
	StepSends            = kind("step_sends", "count")
	StepScores           = kind("step_scores", "count")
	StepDigs             = kind("step_digs", "count")
	StepBreaksBackToBack = kind("step_breaks_back_to_back")
	StepTakesGarbage     = kind("step_takes_garbage", "count")
	StepFinishes         = kind("step_finishes")
	StepTopsOut          = kind("step_tops_out")
)

// Notes on the time of a sprint's piece.
var (
	TimeTaken      = kind("time_taken", "seconds")
	TimeSlow       = kind("time_slow", "seconds", "usual")
	TimeHesitated  = kind("time_hesitated", "seconds", "usual")
	TimePresses    = kind("time_presses", "presses", "needed", "keys")
	TimeRepaired   = kind("time_repaired", "count", "columns", "pieces")
	TimeUnrepaired = kind("time_unrepaired", "count", "columns")
)

// Names of moves, labels and units, and of losses in those units.
var (
	NameMove        = kind("name_move", "piece", "hold", "count", "first", "last") // of its columns
	NameHold        = kind("name_hold")
	NameClear       = kind("name_clear", "clear")
	NameBook        = kind("name_book")
	NameBest        = kind("name_best")
	NameGood        = kind("name_good")
	NameInaccuracy  = kind("name_inaccuracy")
	NameMistake     = kind("name_mistake")
	NameBlunder     = kind("name_blunder")
	NameAttack      = kind("name_attack")
	NameChances     = kind("name_chances")
	NamePoints      = kind("name_points")
	NamePieces      = kind("name_pieces")
	NameSeconds     = kind("name_seconds")
	NameLostAttack  = kind("name_lost_attack", "lost")
	NameLostChances = kind("name_lost_chances", "lost")
	NameLostPoints  = kind("name_lost_points", "lost")
	NameLostPieces  = kind("name_lost_pieces", "lost")
	NameLostSeconds = kind("name_lost_seconds", "lost")
)
