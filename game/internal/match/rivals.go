package match

import "ghostdrop/ai"

// Rival is a level of versus.
type Rival struct {
	Name  string
	Bot   string
	Speed float64 // pieces a second
}

// Rivals lists the levels, weakest first.
func Rivals() []Rival {
	return []Rival{
		{"Wisp", "dellacherie", 0.4},
		{"Shade", "tetrjs", 1},
		{"Spook", ai.DefaultBot, 0.6},
		{"Wraith", ai.DefaultBot, 1.1},
		{"Phantom", ai.DefaultBot, 2},
		{"Ghost", ai.DefaultBot, 4},
	}
}
