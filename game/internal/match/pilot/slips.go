package pilot

import (
	"math/rand/v2"
	"slices"

	"ghostdrop/game/engine"
)

// slip spoils the route of a share of the pieces, the same ones whenever the game is repeated.
func (p *Pilot) slip(g *engine.Engine) {
	random := rand.New(rand.NewPCG(g.Config().Seed, ^uint64(p.spawn)))
	if random.Float64() < p.SlipRate {
		routes := slipsOf(p.route)
		p.route = routes[random.IntN(len(routes))]
	}
}

// slipsOf lists the ways for a route to go wrong: a press too few, a press too many, or a shift
// that runs on to the wall.
func slipsOf(route []engine.Button) (routes [][]engine.Button) {
	replace := func(i int, by ...engine.Button) { routes = append(routes, slices.Concat(route[:i], by, route[i+1:])) }
	for i, b := range route {
		switch b {
		case engine.Left:
			replace(i, engine.SlideLeft)
		case engine.Right:
			replace(i, engine.SlideRight)
		case engine.Clockwise, engine.Counterclockwise, engine.HalfTurn:
		default:
			continue
		}
		replace(i)
		replace(i, b, b)
	}
	if routes == nil { // it has no tap to get wrong, so it gains one, away from any wall that it slid to
		stray := engine.Left
		if slices.Contains(route, engine.SlideLeft) {
			stray = engine.Right
		}
		replace(len(route)-1, stray, engine.HardDrop)
	}
	return routes
}
