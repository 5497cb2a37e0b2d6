package play

import (
	"ghostdrop/ai"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/pilot"
)

// spinsBot attacks as most people do.
const spinsBot = "ghost-1"

// offersStyle is true of the modes that are played for attack. The others have a bot of their own.
func (p *Screen) offersStyle() bool {
	return pilot.BotFor(p.Game.Setup.Config.Mode.Goal().Kind) == ai.DefaultBot
}

// drawStyle draws the choice of style: a plain way to the two bots that a newcomer would want.
// In a match between bots it is for both.
func (p *Screen) drawStyle(r paint.Rect) {
	u := p.UI
	for i, style := range []struct{ label, bot, about string }{
		{"T-spins", spinsBot, "The AI attacks with T-spins and quads, as most people do."},
		{"Anything goes", ai.DefaultBot, "The AI does whatever wins, such as long combos down a narrow well."},
	} {
		place := r.Column(i, 2, ui.Gap)
		u.Explain(place, style.about)
		if !u.Option(place, style.label, p.Bots.Chosen == style.bot) {
			continue
		}
		p.Bots.Choose(style.bot)
		if p.Game.Versus() && p.Game.Setup.Watch {
			p.Game.Setup.Rival = p.Bots.Rival(style.bot)
		}
		p.assignBots(p.Game.Watching())
	}
}
