package setup

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
)

// NewPlayback plays one of our replays in the same way as an imported game.
func NewPlayback(r *engine.Replay) (imported.Playback, error) {
	p, err := engine.NewPlayback(r)
	if err != nil {
		return nil, err
	}
	return playback{p, p.Game(), r.Result.Ticks}, nil
}

type playback struct {
	*engine.Playback
	imported.Shown
	length int64
}

func (p playback) Listen(listener func(engine.Event)) { p.Game().OnEvent = listener }
func (p playback) Length() int64                      { return p.length }
func (p playback) Start() *engine.Start               { return Snapshot(p.Game()) }
