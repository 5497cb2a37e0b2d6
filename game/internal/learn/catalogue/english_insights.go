package catalogue

import "maps"

func init() {
	maps.Copy(englishSentences, englishInsights)
	englishTerms["chances"] = []string{"[it=1] 1 chance", "{it} chances"}
	englishTerms["clears"] = []string{"[it=1] 1 clear", "{it} clears"}
}

var englishInsights = map[Kind][]string{
	HabitCoversGarbage: {"Covering the garbage hole"},
	HabitStacksOnHole:  {"Stacking on the hole that you must dig to"},
	HabitLeavesGarbage: {"Putting off digging"},
	HabitCoversWell:    {"Covering your well"},
	HabitCoversCells:   {"Leaving holes and overhangs"},
	HabitLeavesNoPlace: {"Leaving no place for the next pieces"},
	HabitBuildsTowers:  {"Building towers"},
	HabitStaysHigh:     {"Building on when the stack is high"},
	HabitTakesGarbage:  {"Taking garbage that you could cancel"},
	HabitSkipsClears:   {"Passing up a ready quad or T-spin"},
	HabitMissesQuads:   {"Not being ready for a quad"},
	HabitBreaksChain:   {"Breaking back-to-back"},
	HabitSpoilsSlots:   {"Spoiling T-slots"},
	HabitMissesTSpins:  {"Missing T-spin setups"},
	HabitEndsCombos:    {"Ending combos early"},
	HabitMisdrops:      {"Misdropping pieces"},
	HabitExtraPresses:  {"Pressing more keys than needed"},
	HabitPauses:        {"Stopping to think"},

	RateCoversGarbage: {"Of {total:pieces} placed with the garbage hole open, {figure} covered it."},
	RateStacksOnHole:  {"Of {total:pieces} placed with a hole to dig to, {figure} went on top of it."},
	RateLeavesGarbage: {"Of {total:chances} to dig or to open a hole, you passed up {figure}."},
	RateCoversWell:    {"Of {total:pieces} placed with a well open, {figure} covered it."},
	RateCoversCells:   {"Of {total:pieces}, {figure} covered an empty cell and made no T-slot."},
	RateLeavesNoPlace: {
		"Of {total:pieces}, {figure} left a second well, or no flush place for one of the next two.",
	},
	RateBuildsTowers: {"Of {total:pieces}, {figure} raised a peak to four rows or more over half the stack."},
	RateStaysHigh:    {"Of {total:chances} to clear a line with a high stack, you passed up {figure}."},
	RateTakesGarbage: {"Of {total:chances} to cancel waiting garbage, you passed up {figure}."},
	RateSkipsClears:  {"Of {total:chances} to take a quad or a big T-spin, you passed up {figure}."},
	RateMissesQuads:  {"Of your Is ({total} in all), {figure} made no quad."},
	RateBreaksChain:  {"Of {total:clears} with back-to-back and a low stack, {figure} broke it for nothing."},
	RateSpoilsSlots:  {"Of {total:pieces} placed with a T-slot built, {figure} spoilt it."},
	RateMissesTSpins: {"Of your Ts ({total} in all), {figure} made no spin."},
	RateEndsCombos:   {"Of {total:chances} to keep a combo going, you passed up {figure}."},
	RateMisdrops:     {"Of {total:pieces}, {figure} covered a cell by what looks like a slip of the keys."},
	RateExtraPresses: {"Of {total:pieces}, {figure} took more presses than they needed."},
	RatePauses:       {"Of {total:pieces}, {figure} took far longer than your usual."},

	TrendUp:      {"Up by {figure}."},
	TrendDown:    {"Down by {figure}."},
	TrendNone:    {"No clear change: {figure} is within the noise of ±{noise}."},
	TrendUnknown: {"The games vary too much to show a change yet."},
	TrendTooFew:  {"Too few games for a trend: it takes {needed}, with dates."},
	AtOneLevel:   {"Judged at the {phrase} level."},
	LeftOut: {
		"[count=1] 1 round of another kind is left out.",
		"{count} rounds of another kind are left out.",
	},
	BelowRanks:   {"below {figure}"},
	BetweenRanks: {"between {figure} and {other_figure}"},
	AtRank:       {"about that of {figure}"},
	AboveRanks:   {"above {figure}"},
	AmongRanks:   {"It is now {phrase}."},

	Improving:       {"Yes, in {phrase}."},
	ImprovingInPart: {"In part: you have got better in {phrase}, and worse in {figure}."},
	Declining:       {"No: you have got worse in {phrase}."},
	RestLevel:       {"The other figures have not clearly moved."},
	NotImproving:    {"Not clearly."},
	NothingMoved:    {"No figure has moved by more than it swings from day to day."},
	TooFewToTell:    {"Too few games to tell."},
	TrendTakes:      {"A trend takes {needed} dated games, and you have {count}."},
	FewSittings: {
		"[count=1] That is from one sitting, so it may be the form of the day.",
		"That is from only {count} sittings, so it may be the form of the day.",
	},
	PlaysLike: {"You now attack with {figure} rows a minute, which is {phrase}."},

	NoLosses: {
		"[total=1] You did not lose your one round.",
		"You lost none of your {total} rounds.",
	},
	Losses: {
		"[total=1] You lost your one round.",
		"You lost {count} of {total} rounds.",
	},
	FewLosses:   {"Too few lost games to name a cause."},
	MainCause:   {"Most often to {phrase}."},
	LostThatWay: {"You lost {count} of {total} rounds, {other} of them that way."},
	TwoCauses:   {"Most often to {phrase}, or to {figure}."},
	LostThoseWays: {
		"You lost {count} of {total} rounds: {first} the first way and {other} the second, a gap within the noise.",
	},
	CauseTheme: {"The “{phrase}” puzzles train for that."},
	LostAttack: {
		"In those rounds you trailed mostly in attack a piece: {figure} to the winners' {other_figure}.",
	},
	LostPace: {
		"In those rounds you trailed mostly in pace: {figure} pieces a second to the winners' {other_figure}.",
	},
	FatalMisdrops: {"A misdrop led to {count} of your top-outs."},
	RivalsAhead:   {"Over all rounds, your opponents are ahead in {phrase}."},
	RivalsBehind:  {"You are ahead of your opponents in {phrase}."},
	TimeGoes:      {"Most can be won back from {phrase}."},
	TimeLost:      {"Of the {figure} that a finished game takes you, {other_figure} go on {phrase}."},
	TimeIsPace:    {"On placing the pieces that are needed: only a faster pace will save much."},
	NoTopOuts:     {"None of these games ended in a top-out."},
	NoneFinished:  {"You have finished none of these games."},

	PractiseFirst:     {"Your costliest habit is {phrase}."},
	PractiseCost:      {"It costs about {figure}."},
	PractiseLikely:    {"Your costliest habit is probably {phrase}."},
	PractiseEither:    {"Its lead over {phrase} is within the noise."},
	PractiseTentative: {"Too few games to be sure, but so far {phrase} has cost you most."},
	PractiseTooFew:    {"Too few games to name a habit."},
	HabitTakes:        {"It takes {needed} reviewed pieces, and you have {count}."},
	PractiseNotYet:    {"No habit can be named yet."},
	ReviewedSoFar:     {"The coach has reviewed {count} of your {total} rounds."},
	PractiseNothing:   {"No habit shows: the coach found too few mistakes of any one kind."},
	PractisePuzzles:   {"The “{phrase}” puzzles train you to see a place quickly."},
	PractiseDrills:    {"Drill your own examples of it, then try the “{phrase}” puzzles."},
	PractiseFinesse:   {"Finesse practice trains that."},
	StillReviewing:    {"The coach has reviewed {count} of your {total} rounds, so this may change."},
	HabitCost: {
		"[count=0] The coach has blamed no move for it.",
		"[count=1] It costs {figure}, from 1 move that the coach blamed.",
		"It costs {figure}, from {count} moves that the coach blamed.",
	},
	RatesAndCosts: {
		"A rate counts every such move, sound or not, so that it compares with other " +
			"players. A cost counts only the blamed ones.",
	},
	CostInChances:  {"{figure} points of winning chance a round"},
	CostInSeconds:  {"{figure} seconds a game"},
	CostInPoints:   {"{figure} points a game"},
	CostInAttack:   {"{figure} rows of attack a game"},
	NextIsClose:    {"Next comes {phrase}, which is within the noise of the third."},
	MoreThanRivals: {"That is more than your opponents' {figure}."},
	LessThanRivals: {"That is less than your opponents' {figure}."},
	LikeRivals:     {"For your opponents it is {figure}, a gap within the noise."},
	RivalsTooFew:   {"For your opponents it is {figure}, but the games are too few to compare."},
	HabitGrows:     {"It is growing: up by {figure}."},
	HabitFades:     {"It is fading: down by {figure}."},
	HabitSteady:    {"It has not clearly changed over time."},
	SinceFallen:    {"Since you first practised it, it has fallen from {figure} to {other_figure}."},
	SinceRisen:     {"Since you first practised it, it has risen from {figure} to {other_figure}."},
	SinceLevel: {
		"Since you first practised it, it has gone from {figure} to {other_figure}, which is within the noise.",
	},
	SinceTooFew: {
		"You have practised it. To tell a change takes {needed} games before and after: " +
			"you have {other} and {count}.",
	},
	FewerPresses: {"Send each piece to its place with the fewest presses"},
	LookAhead:    {"Choose the next piece's place while you drop this one"},
}
