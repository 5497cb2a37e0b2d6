package rules

import "math"

// Clear is what a placement achieved.
type Clear struct {
	Lines      uint8
	Spin       Spin
	BackToBack bool   // this clear and the one before it were both quads or spins
	Perfect    bool   // it left the board empty
	Combo      uint16 // the clearing placements directly before this one
	Chain      uint8  `json:",omitzero"` // the Streak's Chain before this clear
	Dug        uint8  `json:",omitzero"` // the lines that were garbage
}

// Streak is what one placement hands to the next.
type Streak struct {
	Combo      uint16 `json:"combo"`        // clearing placements in a row so far
	BackToBack bool   `json:"back_to_back"` // the last clear was a quad or a spin
	// Chain counts the quads and spins in a row, up to 255. It stays 0 under GuidelineAttack.
	Chain uint8 `json:"chain,omitzero"`
}

// Extend accounts for a placement under the guideline, given the board that it left.
func (s *Streak) Extend(lines int, spin Spin, after *Board) Clear {
	var guideline AttackRules
	return guideline.extend(s, lines, spin, lines > 0 && after.Top() == 0, 0)
}

// Extend accounts for a placement that cleared some lines, or none. It was perfect if it left the
// board empty, and dug counts those of the lines that were garbage.
func (r *Ruleset) Extend(s *Streak, lines int, spin Spin, perfect bool, dug int) Clear {
	return r.Attacks.extend(s, lines, spin, perfect, dug)
}

func (a *AttackRules) extend(s *Streak, lines int, spin Spin, perfect bool, dug int) Clear {
	if lines == 0 {
		s.Combo = 0
		return Clear{Spin: spin}
	}
	difficult := lines >= 4 || spin != NoSpin
	var before, after uint8
	if a.Table == MultiplierAttack {
		difficult = difficult || perfect && a.AllClearChain
		if s.BackToBack {
			before = max(s.Chain, 1) // a position from outside may have the flag alone
		}
		if difficult {
			after = min(before, math.MaxUint8-1) + 1
		}
	}
	c := Clear{
		Lines:      uint8(lines),
		Spin:       spin,
		BackToBack: difficult && s.BackToBack,
		Perfect:    perfect,
		Combo:      s.Combo,
		Chain:      before,
		Dug:        uint8(dug),
	}
	s.Combo, s.BackToBack, s.Chain = min(s.Combo, math.MaxUint16-1)+1, difficult, after
	return c
}

// Tables by spin and lines. Only a board drawn with full rows can clear more
// lines than its piece spans; that counts as the most that the piece could.
var (
	attackTable  = [3][5]int{{0, 0, 1, 2, 4}, {0, 0, 1, 1, 1}, {0, 2, 4, 6, 6}}
	scoreTable   = [3][5]int{{0, 100, 300, 500, 800}, {100, 200, 400, 400, 400}, {400, 800, 1200, 1600, 1600}}
	blitzScore   = [3][5]int{{0, 100, 300, 500, 800}, {100, 200, 400, 800, 1600}, {400, 800, 1200, 1600, 2600}}
	flatScore    = [3][5]int{{0, 100, 300, 500, 800}, {100, 200, 1200, 1600, 1600}, {400, 800, 1200, 1600, 1600}}
	perfectScore = [5]int{0, 800, 1200, 1800, 2000}
	narrowScore  = [5]int{0, 40, 120, 300, 1200}
	comboAttack  = [12]int{0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4, 5}
)

const (
	perfectAttack          = 10
	perfectBackToBackScore = 3200
	comboScore             = 50
	blitzPerfectScore      = 3500
	flatPerfectScore       = 3000
)

// Attack is the rows of garbage that the clear is worth under the guideline. See Ruleset.Attack.
func (c Clear) Attack() int {
	if c.Perfect {
		return perfectAttack
	}
	attack := attackTable[c.Spin][min(c.Lines, 4)] + comboAttack[min(c.Combo, 11)]
	if c.BackToBack {
		attack++
	}
	return attack
}

// Points is the score of the clear at a level, without drop points.
func (c Clear) Points(scoring Scoring, level int) int64 {
	lines := min(c.Lines, 4)
	table, perfect := &scoreTable, perfectScore[lines]
	switch scoring {
	case LineScoring:
		return int64(c.Lines)
	case NarrowScoring:
		return int64(narrowScore[lines] + 1)
	case BlitzScoring:
		table, perfect = &blitzScore, blitzPerfectScore
	case FlatScoring:
		table, perfect, level = &flatScore, flatPerfectScore, 1
	default:
		if c.BackToBack && lines == 4 {
			perfect = perfectBackToBackScore
		}
	}
	points := table[c.Spin][lines]
	if c.BackToBack {
		points += points / 2
	}
	points += comboScore * int(c.Combo)
	if c.Perfect {
		points += perfect
	}
	return int64(points) * int64(level)
}

// Points is Clear.Points under the rules. Under GuidelineScoring, mini spins of three or four lines,
// which only pieces other than the T can make, score as plain clears, since those are worth more.
func (r *Ruleset) Points(c Clear, level int) int64 {
	if c.Spin == MiniSpin && c.Lines >= 3 && r.Spins != GuidelineSpins && r.Scoring == GuidelineScoring {
		c.Spin = NoSpin
	}
	return c.Points(r.Scoring, level)
}
