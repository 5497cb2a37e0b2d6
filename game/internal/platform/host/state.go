package host

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// State is what embedding pages and tests can see of the game.
type State struct {
	Scene  string   `json:"scene"`
	Pieces int64    `json:"pieces"`
	Lines  int64    `json:"lines"`
	Score  int64    `json:"score"`
	Paused bool     `json:"paused"`
	Over   bool     `json:"over"`
	Board  []string `json:"board"`
	Active *Piece   `json:"active"`
	Plan   *Plan    `json:"plan"`
	Rules  string   `json:"rules"` // of the game or position on show, if there is one
	Review *Review  `json:"review"`
	Room   *Room    `json:"room,omitzero"`
}

// Room is the room that is on show.
type Room struct {
	Link    string    `json:"link"` // "" until its server has answered
	Seat    int       `json:"seat"` // 0 or 1, or else -1
	Ready   bool      `json:"ready"`
	Players [2]string `json:"players"`
	Score   [2]int    `json:"score"`
	Notice  string    `json:"notice"` // the trouble that the screen tells of
}

// Review is how many moves of the game on the analysis board have their verdicts.
type Review struct {
	Judged int `json:"judged"`
	Total  int `json:"total"`
}

// Piece is the piece in play.
type Piece struct {
	Piece string   `json:"piece"`
	Cells [][2]int `json:"cells"`
}

// Plan is the landing that the overlay shows.
type Plan struct {
	Piece string   `json:"piece"`
	Cells [][2]int `json:"cells"`
	Hold  bool     `json:"hold"`
}

// Expose sets the source of State. It is called only when somebody asks.
func (h *Host) Expose(state func() State) { h.state = state }

func (h *Host) snapshot() State {
	state := State{Scene: "loading"}
	if h.state != nil && h.timing.Frames > 0 {
		state = h.state()
	}
	if state.Board == nil {
		state.Board = []string{}
	}
	return state
}

// timing totals the time spent in the game's Update and Draw.
type timing struct {
	Frames int64   `json:"frames"`
	Ticks  int64   `json:"ticks"`
	Update float64 `json:"update_ms"`
	Draw   float64 `json:"draw_ms"`
}

// Wrap returns the game to hand to ebiten.RunGame. It times the game's frames
// and tells the host when each is drawn.
func (h *Host) Wrap(game ebiten.Game) ebiten.Game {
	return &timedGame{Game: game, host: h}
}

type timedGame struct {
	ebiten.Game
	host *Host
}

func (g *timedGame) Update() error {
	start := time.Now()
	err := g.Game.Update()
	g.host.timing.Update += millisecondsSince(start)
	g.host.timing.Ticks++
	return err
}

func (g *timedGame) Draw(screen *ebiten.Image) {
	start := time.Now()
	g.Game.Draw(screen)
	g.host.timing.Draw += millisecondsSince(start)
	g.host.timing.Frames++
	g.host.size = screen.Bounds().Size()
	g.host.frameDrawn()
}

// LayoutF forwards a method that embedding would hide.
func (g *timedGame) LayoutF(width, height float64) (screenWidth, screenHeight float64) {
	if game, ok := g.Game.(ebiten.LayoutFer); ok {
		return game.LayoutF(width, height)
	}
	w, h := g.Layout(max(int(width), 1), max(int(height), 1))
	return float64(w), float64(h)
}

func millisecondsSince(start time.Time) float64 {
	return float64(time.Since(start)) / float64(time.Millisecond)
}
