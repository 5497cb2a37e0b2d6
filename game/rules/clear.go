package rules

// Clear is what a placement achieved.
type Clear struct {
	Lines      uint8
	Spin       Spin
	BackToBack bool   // this clear and the one before it were both quads or spins
	Perfect    bool   // it left the board empty
	Combo      uint16 // the clearing placements directly before this one
}

// Streak is what one placement hands to the next.
type Streak struct {
	Combo      uint16 `json:"combo"`        // clearing placements in a row so far
	BackToBack bool   `json:"back_to_back"` // the last clear was a quad or a spin
}

// Extend accounts for a placement, given the board that it left.
func (s *Streak) Extend(lines int, spin Spin, after *Board) Clear {
	if lines == 0 {
		s.Combo = 0
		return Clear{Spin: spin}
	}
	difficult := lines >= 4 || spin != NoSpin
	c := Clear{
		Lines:      uint8(lines),
		Spin:       spin,
		BackToBack: difficult && s.BackToBack,
		Perfect:    after.Top() == 0,
		Combo:      s.Combo,
	}
	s.Combo, s.BackToBack = max(s.Combo+1, s.Combo), difficult
	return c
}

// Tables by spin and lines. Only a board drawn with full rows can clear more
// lines than its piece spans; that counts as the most that the piece could.
var (
	attackTable  = [3][5]int{{0, 0, 1, 2, 4}, {0, 0, 1, 1, 1}, {0, 2, 4, 6, 6}}
	scoreTable   = [3][5]int{{0, 100, 300, 500, 800}, {100, 200, 400, 400, 400}, {400, 800, 1200, 1600, 1600}}
	perfectScore = [5]int{0, 800, 1200, 1800, 2000}
	narrowScore  = [5]int{0, 40, 120, 300, 1200}
	comboAttack  = [12]int{0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4, 5}
)

const (
	perfectAttack          = 10
	perfectBackToBackScore = 3200
	comboScore             = 50
)

// Attack is the rows of garbage that the clear is worth.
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
	switch scoring {
	case LineScoring:
		return int64(c.Lines)
	case NarrowScoring:
		return int64(narrowScore[lines] + 1)
	}
	points := scoreTable[c.Spin][lines]
	if c.BackToBack {
		points += points / 2
	}
	points += comboScore * int(c.Combo)
	if c.Perfect && c.BackToBack && lines == 4 {
		points += perfectBackToBackScore
	} else if c.Perfect {
		points += perfectScore[lines]
	}
	return int64(points) * int64(level)
}
