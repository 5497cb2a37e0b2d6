//go:build !js

package tbp

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

// DefaultThink is an outside bot's time for a move when the limit sets none.
const DefaultThink = 10 * time.Millisecond

const (
	// defaultPatience is how long a bot may take over a reply, beyond its time to think.
	defaultPatience = 10 * time.Second
	pollEvery       = 20 * time.Millisecond
)

// ErrForfeit marks the error of an outside bot that hung, exited or had no legal move to offer.
var ErrForfeit = errors.New("forfeits")

// Client makes an outside bot an ai.Bot. Its program is frozen except during Choose, so
// it thinks on its own turn only, as our bots do. Close may be called from any goroutine.
type Client struct {
	process  *process
	name     string
	patience time.Duration
	plan     ai.Plan

	// started is set while the bot holds a game; asked is then the last position sent, and played its reply.
	started  bool
	asked    rules.Position
	played   move
	incoming int // the waiting garbage that it was told of
	// lag is by how much a turn usually outlasts its wait, through timers, pipes and the bot's own delay.
	lag time.Duration
}

// Launch runs a command line, with no shell, and agrees on the rules with the bot that it starts.
func Launch(command string, r rules.Ruleset) (*Client, error) {
	if usual := rules.Guideline(); r.StraightDrop || !r.Hold || r.Width != usual.Width || r.Height != usual.Height {
		return nil, errors.New("the Tetris Bot Protocol has only the guideline's field, with hold: use --rules guideline")
	}
	p, err := startProcess(command)
	if err != nil {
		return nil, fmt.Errorf("cannot run the bot %q (%w): give tbp: a program's path and its arguments", command, err)
	}
	c := &Client{process: p, name: command, patience: defaultPatience}
	if err := c.greet(r); err != nil {
		return nil, err
	}
	suspend(p.command.Process)
	return c, nil
}

func (c *Client) greet(r rules.Ruleset) error {
	line, err := c.await("info", nil)
	if err != nil {
		return err
	}
	var info infoMessage
	_ = json.Unmarshal(line, &info) // a bot can play without a name
	c.name = fmt.Sprintf("%.60s", cmp.Or(info.Name, c.name))
	c.send(encode(rulesMessage{"rules", randomizerName(r)}))
	_, err = c.await("ready", nil)
	return err
}

// Name is what the bot calls itself.
func (c *Client) Name() string { return c.name }

// Plan holds the last move. The protocol gives no scores or reasons.
func (c *Client) Plan() ai.Plan { return c.plan }

// Reset makes the next position the start of a new game.
func (c *Client) Reset() { c.asked, c.played = rules.Position{}, move{} }

// Close ends the bot's program, and any that it started.
func (c *Client) Close() error {
	c.process.quit()
	return nil
}

// Choose lets the bot run for the limit's time, then takes its first suggestion that is legal.
// Nodes cannot be limited. After an ErrForfeit the program is gone.
func (c *Client) Choose(p *rules.Position, limit ai.Limit) (rules.Move, error) {
	began, think := time.Now(), cmp.Or(limit.Time, DefaultThink)
	news := c.catchUp(p)
	c.process.resume()
	defer c.suspendBot()
	c.send(news)
	asking := began.Add(think - c.lag)
	for time.Now().Before(asking) && (limit.Interrupt == nil || !limit.Interrupt()) {
		time.Sleep(min(time.Until(asking), pollEvery))
	}
	offer, err := c.suggestion(limit.Interrupt)
	if err != nil {
		return rules.Move{}, err
	}
	// A stall of the whole machine is not the bot's doing, so only a bounded lag is charged to its later turns.
	c.lag += (min(max(time.Since(asking), 0), think/2) - c.lag) / 8

	allowed := limit.Only
	if len(allowed) == 0 {
		allowed = p.Moves()
	}
	for _, offered := range offer.Moves {
		if m, ok := match(offered.in(p), allowed); ok {
			c.played = offered
			c.plan = ai.Plan{
				Position: *p, Nodes: int(offer.Info.Nodes), Depth: int(offer.Info.Depth),
				Candidates: []ai.Candidate{{Move: m, Line: []rules.Move{m}}},
			}
			return m, nil
		}
	}
	first := offer.Moves[0]
	return rules.Move{}, c.forfeit("it suggested no legal move (the first was %+v, spin %v)", first.Location, first.Spin)
}

// match finds a move among those allowed. Games differ over what is a spin, so the cells alone will do.
func match(m rules.Move, allowed []rules.Move) (rules.Move, bool) {
	m.Placement = m.Canonical()
	for _, m.Spin = range []rules.Spin{m.Spin, rules.FullSpin, rules.MiniSpin, rules.NoSpin} {
		if slices.Contains(allowed, m) {
			return m, true
		}
	}
	return m, false
}

// catchUp writes the messages that bring the bot to a position, and tell it of the garbage that waits.
// A bot that does not know the garbage message skips it, as the protocol requires.
func (c *Client) catchUp(p *rules.Position) []byte {
	news := c.changes(described(p))
	if len(news) > 0 {
		c.incoming = 0 // a play or a start ends what the bot was told
	}
	// In a match it is sent even for no rows, which tells the bot that it has an opponent.
	if p.Garbage != c.incoming || len(news) > 0 && p.Goal.Kind == rules.WinGoal {
		c.incoming = p.Garbage
		news = append(news, waitingGarbage(p.Garbage))
	}
	return encode(news...)
}

// changes keeps the bot's search if its own move led to the position. The protocol can tell of risen
// garbage, or of any other surprise, only by starting again.
func (c *Client) changes(p rules.Position) []any {
	expected, started, played := c.asked, c.started, c.played
	c.asked, c.started, c.played = p, true, move{}
	if !started {
		return []any{startOf(&p)}
	}
	if expected == p {
		return nil
	}
	if played != (move{}) {
		expected.Advance(played.in(&expected))
		news := []any{playMessage{"play", played}}
		for _, piece := range p.Queue[min(expected.Queue.Len(), p.Queue.Len()):p.Queue.Len()] {
			expected.Reveal(piece)
			news = append(news, newPieceMessage{"new_piece", piece})
		}
		if described(&expected) == p {
			return news
		}
	}
	return []any{envelope{"stop"}, startOf(&p)}
}

// described is the part of a position that a start message holds.
func described(p *rules.Position) rules.Position {
	return rules.Position{
		Rules: p.Rules, Board: p.Board, Queue: p.Queue, Hold: p.Hold, HoldUsed: p.HoldUsed, Streak: p.Streak, Bag: p.Bag,
	}
}

// suspendBot stops the bot from thinking on its opponent's time: by freezing it or, failing that, by ending its game.
func (c *Client) suspendBot() {
	if !c.process.ended() && !suspend(c.process.command.Process) {
		c.send(encode(envelope{"stop"}))
		c.started = false
	}
}

// suggestion asks until it gets a move, as a bot may have none just after a start.
func (c *Client) suggestion(interrupt func() bool) (offer suggestionMessage, err error) {
	for deadline := time.Now().Add(c.patience / 10); ; time.Sleep(time.Millisecond) {
		late := time.Now().After(deadline)
		c.send(encode(envelope{"suggest"}))
		line, err := c.await("suggestion", interrupt)
		if err != nil {
			return offer, err
		}
		offer, err = parseSuggestion(line)
		if err != nil {
			return offer, c.forfeit("its suggestion cannot be read (%v)", err)
		}
		if len(offer.Moves) > 0 {
			return offer, nil
		}
		if late {
			return offer, c.forfeit("it has no move to suggest")
		}
	}
}

// parseSuggestion overlooks a fault in move_info, which does no harm.
func parseSuggestion(line []byte) (offer suggestionMessage, err error) {
	var parts struct {
		Moves []move          `json:"moves"`
		Info  json.RawMessage `json:"move_info"`
	}
	err = json.Unmarshal(line, &parts)
	offer.Moves = parts.Moves
	_ = json.Unmarshal(parts.Info, &offer.Info)
	return offer, err
}

// send leaves a failure for await to report. The watchdog frees it from a bot that has stopped reading.
func (c *Client) send(lines []byte) {
	watchdog := time.AfterFunc(c.patience, func() { c.process.end() })
	defer watchdog.Stop()
	_, _ = c.process.input.Write(lines)
}

// await skips all messages but the kind wanted. An interrupt ends the wait only when the bot seems stuck:
// a bot that is cut off cannot be used again, as its late answer would be taken for the next.
func (c *Client) await(kind string, interrupt func() bool) ([]byte, error) {
	check := time.NewTicker(c.patience / 10)
	defer check.Stop()
	for checks := 0; ; {
		select {
		case line, open := <-c.process.lines:
			switch got := typeOf(line); {
			case !open:
				return nil, c.forfeit("it ended (%s) before sending %q", c.process.end(), kind)
			case got == kind:
				return line, nil
			case got == "error":
				var refusal errorMessage
				_ = json.Unmarshal(line, &refusal) // the reason is optional
				return nil, c.forfeit("it reported the error %.100q", refusal.Reason)
			}
		case <-check.C:
			if interrupt != nil && interrupt() {
				c.process.end()
				return nil, context.Canceled
			}
			checks++
			if checks == 10 {
				return nil, c.forfeit("it sent no %q within %v", kind, c.patience)
			}
		}
	}
}

func (c *Client) forfeit(format string, args ...any) error {
	c.process.end()
	return fmt.Errorf("the bot %q %w: %s", c.name, ErrForfeit, fmt.Sprintf(format, args...))
}
