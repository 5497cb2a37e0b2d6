package view

import (
	"strconv"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

// countsChain reports whether the rules count the length of a back-to-back chain.
func countsChain(r *rules.Ruleset) bool { return r.Attacks.Table != rules.GuidelineAttack }

// ChainText writes a chain of difficult clears as players count it, from the second. It is "" for a shorter one.
func ChainText(chain int) string {
	if chain < 2 {
		return ""
	}
	return "B2B ×" + strconv.Itoa(chain-1)
}

// rulesText names a rule set other than the default, with the factor on attacks once that has grown.
// In a narrow place, the factor replaces the name.
func rulesText(p *rules.Position, narrow bool) string {
	if !countsChain(&p.Rules) {
		return ""
	}
	name := strings.ToUpper(p.Rules.Name)
	if narrow && len(name) > len("LEAGUE") { // "IMPORTED" does not fit
		name = ""
	}
	if p.Multiplier < 1.005 {
		return name
	}
	factor := "×" + strconv.FormatFloat(p.Multiplier, 'f', 2, 64)
	if narrow {
		return factor
	}
	return name + " " + factor
}

// drawRulesAndChain paints the rule set's name, the chain, and the Surge that breaking the chain would send.
func (s *Stage) drawRulesAndChain(p *rules.Position) {
	chain := ChainText(int(p.Chain))
	if !s.hasChainBadge() {
		chain = ""
	}
	if chain == "" || s.form == Full { // a compact stage has one place for both
		s.DrawLabel(rulesText(p, s.rules.W < 80), s.rules, ui.Violet)
		if countsChain(&p.Rules) {
			s.c.Explain(s.rules, rulesMeaning)
		}
	}
	if chain == "" {
		return
	}
	style := paint.Style{Size: s.chain.H * 0.38, Color: ui.Gold, Bold: true, Spacing: 0.03, Align: paint.Center}
	surge, radius := p.Rules.Surge(p.Chain, p.Multiplier), s.Cell*0.4
	s.c.Explain(s.chain, ui.Pick(p.Rules.Attacks.SurgeAt > 0, surgeMeaning, chainMeaning))
	if surge == 0 {
		s.c.Outline(s.chain, radius, 1, ui.Gold.Fade(0.45))
		s.c.Text(chain, s.chain.Inset(s.chain.W*0.1, 0), style)
		return
	}
	s.c.Halo(s.chain, s.Cell*0.5, ui.Gold.Light(min(0.4+0.05*float32(surge), 1)))
	s.c.RoundGradient(s.chain, radius, ui.Gold.Mix(ui.White, 0.25), ui.Gold.Mix(ui.Alarm, 0.25))
	lines := s.chain.Inset(3, s.chain.H*0.08)
	s.c.Text(chain, lines.Row(0, 2, 0), style.In(ui.Night))
	s.c.Text("SURGE "+strconv.Itoa(surge), lines.Row(1, 2, 0), style.In(ui.Night).Sized(s.chain.H*0.28))
}

// hasChainBadge reports whether there is room beside the field for a badge that can be read.
func (s *Stage) hasChainBadge() bool { return s.chain.W >= 48 }

// drawChainInField is for a stage that has no badge, such as one of two on a phone.
func (s *Stage) drawChainInField(p *rules.Position) {
	room, style := s.Inset(1, 3), paint.Style{Size: 11, Color: ui.Gold, Bold: true, Align: paint.Center}
	if ChainText(int(p.Chain)) != "" {
		s.c.Explain(paint.Rect{X: room.X, Y: room.Y, W: room.W, H: 26}, surgeMeaning)
	}
	s.c.Text(ChainText(int(p.Chain)), room.CutTop(13, 0), style)
	if surge := p.Rules.Surge(p.Chain, p.Multiplier); surge > 0 {
		s.c.Text("SURGE "+strconv.Itoa(surge), room.CutTop(13, 0), style)
	}
}

// DrawLabel paints a caption above a side panel. One that would have to be cut short is left out.
func (s *Stage) DrawLabel(text string, r paint.Rect, col paint.Color) {
	style := ui.Caption.At(paint.Center).Sized(min(13, max(s.Cell*0.45, 10))).In(col)
	if s.c.Width(text, style) > r.W {
		style.Spacing, r = 0, r.Inset(-s.Cell*0.2, 0)
	}
	if s.c.Width(text, style.Sized(8.5)) <= r.W {
		s.c.Text(text, r, style)
	}
}
