package ttr

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// The maker writes our test files. It chooses placements, plays them turn by turn with no clock,
// and only then works out keys for them. It shares no code with the simulation, which has to find
// its way back from those keys to the maker's counts and board.

type object = map[string]any

// recipe describes a file to make.
type recipe struct {
	engine  int // 19 has the new shape; 15 and 18 have the old one
	players []string
	rounds  int
	turns   int // after which the last player gives up
	seed    int64
	// year picks among the rules that an engine had: 2021, 2022 or 2023 for engine 15, and 2024 or
	// 2026 for engine 19. It is 2022 or 2026 if left out.
	year int
}

func (r recipe) crosses() bool { return r.engine > 15 || r.year == 2023 }

func (r recipe) date() string {
	return fmt.Sprint(cmp.Or(r.year, map[int]int{15: 2022, 18: 2024, 19: 2026}[r.engine]), "-01-02T03:04:05.678Z")
}

const (
	turnFrames = 48
	lockFrame  = 36 // within the turn
	makerDAS   = 4
)

type madePacket struct{ rows, due, hole int }

// side is one player of a round that is being made.
type side struct {
	recipe
	name        string
	position    rules.Position
	tiles       engine.Tiles
	bag         []rules.Piece
	deal, holes int64 // the two generators
	hole        int   // -1 before the first
	waiting     []madePacket
	packets     int // sent
	events      []object
	stats       map[string]int
	clears      map[string]int
	noise       *rand.Rand
	lost        bool
}

func lehmer(state *int64, n int) int {
	*state = *state * 16807 % 2147483647
	return int((*state - 1) * int64(n) / 2147483646)
}

func (r recipe) options(seed int64) (object, rules.Ruleset) {
	ruleset := rules.League()
	options := object{
		"version": r.engine, "seed": seed, "allow180": true, "nolockout": true, "locktime": 2 * turnFrames, "hasgarbage": len(r.players) > 1,
		"gmargin": 7200, "gincrease": 0.0035, "garbagemargin": 10800, "garbageincrease": 0.008,
		"handling": object{"arr": 0, "das": makerDAS, "dcd": 0, "sdf": 41, "safelock": true, "cancel": false},
	}
	if r.engine == 19 {
		for name, value := range (object{
			"spinbonuses": "all-mini+", "b2bcharging": true, "b2bcharge_base": 3, "allclear_garbage": 5, "allclear_b2b": 1,
			"garbagespecialbonus": true, "openerphase": 14,
		}) {
			options[name] = value
		}
		if r.year == 2024 {
			ruleset.Garbage.Opener = 13
		}
	} else {
		if r.crosses() {
			options["passthrough"] = "zero"
		}
		ruleset.Clutch = false
		options["b2bchaining"] = true
		ruleset.Spins, ruleset.Garbage.Opener = rules.TSpins, 0
		ruleset.Attacks = rules.AttackRules{Table: rules.MultiplierAttack, Chaining: true, AllClear: 10}
	}
	if len(r.players) == 1 {
		options["objective"] = object{"type": "lines", "count": 40}
	}
	return options, ruleset
}

func (s *side) reveal() {
	for s.position.Queue.Len() <= s.position.Rules.Previews {
		if len(s.bag) == 0 {
			s.bag, _ = rules.ParsePieces("ZLOSIJT")
			for i := 6; i > 0; i-- {
				j := lehmer(&s.deal, i+1)
				s.bag[i], s.bag[j] = s.bag[j], s.bag[i]
			}
		}
		s.position.Reveal(s.bag[0])
		s.bag = s.bag[1:]
	}
	if _, fits := s.position.Spawn(s.position.Queue[0]); !fits {
		s.lost = true
	}
}

// route is a placement with the keys that lead to it. A key with "+" is held to the wall.
type route struct {
	at      rules.Placement
	keys    []string
	dropped bool
}

// routes walks from the spawn. Once dropped, a piece stays on the floor, so gravity changes nothing.
func (s *side) routes(piece rules.Piece) (landed []route) {
	p, b := &s.position, &s.position.Board
	spawn, _ := p.Spawn(piece)
	open, seen := []route{{at: spawn}}, map[rules.Placement]bool{spawn: true}
	for ; len(open) > 0; open = open[1:] {
		from := open[0]
		landed = append(landed, route{at: b.Drop(from.at), keys: from.keys})
		for _, key := range []string{"moveLeft", "moveRight", "moveLeft+", "moveRight+", "rotateCW", "rotate180", "rotateCCW", "softDrop"} {
			at, dx := from.at, map[byte]int{'L': -1, 'R': 1}[key[4]]
			switch {
			case len(from.keys) >= 5, from.dropped && strings.HasSuffix(key, "+"), from.dropped && b.Drop(at) != at && key != "softDrop":
			case key == "softDrop":
				at = b.Drop(at)
			case dx == 0:
				at, _ = p.Rules.Turn(b, at, rules.Turn(slices.Index([]string{"", "rotateCW", "rotate180", "rotateCCW"}, key)))
			default:
				for again := true; again; again = again && strings.HasSuffix(key, "+") {
					at, again = b.Shift(at, dx, 0)
				}
			}
			if !seen[at] {
				seen[at] = true
				open = append(open, route{at, append(slices.Clone(from.keys), key), from.dropped || key == "softDrop"})
			}
		}
	}
	return landed
}

// choose is a small greedy bot that likes spins and attack, and keeps the right column open.
func (s *side) choose() (best route, hold bool) {
	most := -1e9
	for i, piece := range []rules.Piece{s.position.Queue[0], s.position.Alternative()} {
		for _, r := range s.routes(piece) {
			p := s.position
			o := p.Lock(rules.Move{Placement: r.at, Hold: i == 1})
			score := float64(6*o.Attack()+4*int(o.Spin)-int(r.at.Y)) + s.noise.Float64()
			for x, column := range p.Board {
				height := bits.Len64(column)
				score -= float64(7 * (height - bits.OnesCount64(column)))
				if x > 0 && (x < 9 || p.Board.Top() > 9) {
					score -= float64(max(height, bits.Len64(p.Board[x-1])) - min(height, bits.Len64(p.Board[x-1])))
				} else if x == 9 {
					score -= float64(2 * height)
				}
			}
			if score > most {
				most, best, hold = score, r, i == 1
			}
		}
	}
	return best, hold
}

func (s *side) key(frame int, key string, frames int) {
	subframe := float64(s.noise.IntN(10)) / 10
	s.events = append(s.events,
		object{"frame": frame, "type": "keydown", "data": object{"key": key, "subframe": subframe}},
		object{"frame": frame + frames, "type": "keyup", "data": object{"key": key, "subframe": subframe}})
}

// play makes the turn that starts at a frame, and returns the packets that it sends.
func (s *side) play(frame int, giveUp bool) (sent []int) {
	p := &s.position
	spawn, _ := p.Spawn(p.Queue[0])
	r, hold := route{at: p.Board.Drop(spawn)}, false
	if !giveUp && p.Board.Top() < 17 { // higher up, gravity would spoil the routes
		r, hold = s.choose()
	}
	if hold {
		r.keys = append([]string{"hold"}, r.keys...)
	}
	now := frame + lockFrame - 1
	for _, key := range slices.Backward(r.keys) {
		frames := 1
		if strings.HasSuffix(key, "+") {
			frames += makerDAS
		}
		now -= frames + 1
		s.key(now, strings.TrimSuffix(key, "+"), frames)
	}
	s.key(frame+lockFrame, "hardDrop", 1)
	p.Garbage, p.Travelling = 0, 0
	for _, w := range s.waiting {
		if s.year == 2021 && w.due > frame+lockFrame {
			break // it could not be cancelled on its way
		}
		p.Garbage += w.rows
		if w.due > frame+lockFrame || p.Travelling > 0 {
			p.Travelling += w.rows
		}
	}
	o := p.Lock(rules.Move{Placement: r.at, Hold: hold})
	s.tiles.Lock(r.at, &o, rules.Columns)
	s.settle(&o)
	s.count(&o)
	s.reveal()
	for _, rows := range o.Packets {
		if rows > 0 && len(s.players) > 1 {
			sent = append(sent, int(rows))
		}
	}
	return sent
}

func (s *side) settle(o *rules.Outcome) {
	take := func(draws bool) {
		s.waiting[0].rows--
		if s.waiting[0].rows == 0 {
			s.waiting = s.waiting[1:]
			if draws {
				lehmer(&s.holes, 1)
				s.hole = lehmer(&s.holes, 10)
			}
		}
	}
	for range o.Cancelled {
		take(s.engine == 19 && s.year != 2024)
	}
	for range s.position.Rules.Rising(s.position.Garbage, s.position.Travelling) {
		if o.Lines > 0 {
			return
		}
		pick := lehmer(&s.holes, 10)
		if s.hole < 0 {
			s.hole = pick
		}
		hole := s.hole
		if s.engine == 15 {
			hole = s.waiting[0].hole
		}
		s.position.Raise(hole)
		s.tiles.Raise(hole, rules.Columns)
		take(true)
	}
}

func (s *side) count(o *rules.Outcome) {
	s.stats["piecesplaced"]++
	s.stats["lines"] += int(o.Lines)
	s.stats["cleared"] += int(o.Dug)
	s.stats["topcombo"] = max(s.stats["topcombo"], int(s.position.Combo))
	s.stats["topbtb"] = max(s.stats["topbtb"], int(s.position.Chain))
	if len(s.players) > 1 {
		s.stats["attack"] += o.Attack()
		s.stats["sent"] += o.Sent
	}
	if o.Lines > 0 {
		s.clears[[]string{"", "minitspin", "tspin"}[o.Spin]+[]string{"", "singles", "doubles", "triples", "quads"}[o.Lines]]++
	}
}

// receive records a packet that was sent with so many rows, of which some are left after crossing.
func (s *side) receive(frame, id, seen, rows, left int) {
	confirmed, hole := frame+2+25*s.noise.IntN(2), s.noise.IntN(10)
	if s.year == 2021 {
		confirmed += 20 // so that some are on their way at the next lock
		attack := object{"type": "attack", "lines": rows, "column": hole}
		s.events = append(s.events,
			object{"frame": confirmed, "type": "ige", "data": object{"type": "ige", "data": attack}})
		s.waiting = append(s.waiting, madePacket{rows, confirmed + 20, hole})
		slices.SortStableFunc(s.waiting, func(a, b madePacket) int { return a.due - b.due })
		return
	}
	for _, e := range []struct {
		frame int
		kind  string
	}{{frame, "interaction"}, {confirmed, "interaction_confirm"}} {
		garbage := object{"type": "garbage", "amt": rows, "x": s.noise.IntN(10), "y": 30}
		message := object{"type": e.kind, "data": garbage}
		if s.engine == 15 {
			message["cid"], garbage["column"] = id, hole
		}
		if s.crosses() {
			garbage["iid"], garbage["ackiid"] = id, seen
		}
		if s.engine < 19 {
			message = object{"type": "ige", "data": message}
		}
		s.events = append(s.events, object{"frame": e.frame, "type": "ige", "data": message})
	}
	if left > 0 {
		s.waiting = append(s.waiting, madePacket{left, confirmed + 20, hole})
	}
}

// trade delivers the packets of one turn, which cross on their way.
func trade(frame int, sides []*side, sent [2][]int) {
	for from, packets := range sent {
		crossing, to := 0, sides[1-from]
		for _, rows := range sent[1-from] {
			if to.crosses() {
				crossing += rows
			}
		}
		for i, rows := range packets {
			to.receive(frame, sides[from].packets+i+1, to.packets, rows, rows-crossing)
			crossing = max(crossing-rows, 0)
		}
	}
	for i, s := range sides {
		s.packets += len(sent[i])
	}
}

// record is a player's round as the file has it.
func (s *side) record(options object, end int) object {
	board := make([][]any, rules.Rows)
	for y, row := range s.tiles {
		for _, tile := range row {
			cell := any(strings.ToLower(tile.Piece.String()))
			switch tile.Piece {
			case engine.Garbage:
				cell = "gb"
			case rules.NoPiece:
				cell = nil
			}
			board[rules.Rows-1-y] = append(board[rules.Rows-1-y], cell)
		}
	}
	stats := object{
		"piecesplaced": s.stats["piecesplaced"], "lines": s.stats["lines"], "topcombo": s.stats["topcombo"], "topbtb": s.stats["topbtb"], "clears": s.clears,
		"garbage": object{"attack": s.stats["attack"], "sent": s.stats["sent"], "cleared": s.stats["cleared"]},
	}
	final := object{"stats": stats, "game": object{"board": board}, "gameoverreason": map[bool]string{true: "topout", false: "winner"}[s.lost]}
	slices.SortStableFunc(s.events, func(a, b object) int { return a["frame"].(int) - b["frame"].(int) })
	events := slices.DeleteFunc(s.events, func(e object) bool { return e["frame"].(int) > end })
	if s.engine == 19 {
		events = append(events, object{"frame": end, "type": "end", "data": final})
		return object{"frames": end, "events": events, "options": options, "results": object{"stats": stats}}
	}
	full := object{"frame": 0, "type": "full", "data": object{"options": options, "game": object{"handling": options["handling"]}}}
	return object{"frames": end + 1, "events": slices.Concat([]object{full}, events, []object{{"frame": end, "type": "end", "data": object{"export": final}}})}
}

func (r recipe) round(number int) (players, boards, replays []object) {
	seed := r.seed*1000003 + int64(number)*7919
	options, ruleset := r.options(seed)
	var sides []*side
	for i := range r.players {
		s := &side{
			recipe: r, name: r.players[(i+number)%len(r.players)], position: rules.NewPosition(ruleset), deal: seed, holes: seed, hole: -1,
			stats: map[string]int{}, clears: map[string]int{}, noise: rand.New(rand.NewPCG(uint64(seed), uint64(i))),
		}
		s.reveal()
		sides = append(sides, s)
	}
	frame := 0
	for ; !slices.ContainsFunc(sides, func(s *side) bool { return s.lost || len(sides) == 1 && s.stats["lines"] >= 40 }); frame += turnFrames {
		var sent [2][]int
		for i, s := range sides {
			sent[i] = s.play(frame, i == len(sides)-1 && frame >= r.turns*turnFrames)
		}
		if len(sides) == 2 {
			trade(frame+lockFrame+3, sides, sent)
		}
	}
	for _, s := range sides {
		options := maps.Clone(options)
		options["username"] = s.name
		record := s.record(options, frame-turnFrames+lockFrame)
		players = append(players, object{"username": s.name, "alive": !s.lost, "replay": record})
		boards, replays = append(boards, object{"user": object{"username": s.name}, "success": !s.lost}), append(replays, record)
	}
	// As in real files, the list keeps one order while the fields change theirs.
	slices.SortFunc(boards, func(a, b object) int {
		return strings.Compare(a["user"].(object)["username"].(string), b["user"].(object)["username"].(string))
	})
	return players, boards, replays
}

func (r recipe) make() []byte {
	var rounds, oldRounds []any
	var solo object
	for number := range r.rounds {
		players, boards, replays := r.round(number)
		rounds, oldRounds, solo = append(rounds, players), append(oldRounds, object{"board": boards, "replays": replays}), replays[0]
	}
	mode, body, oldBody := "league", any(object{"rounds": rounds}), any(oldRounds)
	if len(r.players) == 1 {
		mode, body, oldBody = "40l", solo, solo
	}
	file := object{"version": 1, "gamemode": mode, "ts": r.date(),
		"users": []object{{"username": r.players[0]}}, "replay": body}
	if r.engine < 19 {
		file = object{"gametype": mode, "ts": r.date(), "user": object{"username": r.players[0]}, "data": oldBody}
	}
	data, err := json.Marshal(file)
	if err != nil {
		panic(err)
	}
	return data
}
