package arena

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"ghostdrop/ai"
	"ghostdrop/ai/lab/internal/report"
	"ghostdrop/ai/tbp"
	"ghostdrop/assets/datafile"
	"ghostdrop/game/rules"
)

// Bot is a bot as the command line names it: one of ours, or an outside program.
type Bot struct {
	Name string
	Spec ai.Spec
	// File is the path that the bot was read from, if it was.
	File    string
	command string
}

// ParseBot reads a built-in name, a bot file's path or tbp:COMMAND. Give it only the user's own
// command line: it is the one way by which a Bot comes to run a program.
func ParseBot(argument string) (Bot, error) {
	if command, outside := strings.CutPrefix(argument, "tbp:"); outside {
		if strings.TrimSpace(command) == "" {
			return Bot{}, errors.New("tbp: names no program: write tbp:COMMAND")
		}
		return Bot{Name: argument, command: command}, nil
	}
	return LoadOwn(argument)
}

// LoadOwn reads a built-in name or a bot file's path. A file that bears a built-in bot's name, as an
// edited copy does, is named after itself.
func LoadOwn(argument string) (Bot, error) {
	spec, err := ai.Load(argument)
	if err != nil || IsBuiltIn(argument) {
		return Bot{Name: spec.Name, Spec: spec}, err
	}
	base := filepath.Base(argument)
	for _, name := range []string{strings.TrimSuffix(base, filepath.Ext(base)), base, base + " (file)"} {
		if !IsBuiltIn(spec.Name) {
			break
		}
		spec.Name = cmp.Or(fmt.Sprintf("%.*s", longestName, strings.TrimSpace(report.Printable(name))), "file")
	}
	return Bot{Name: spec.Name, Spec: spec, File: argument}, nil
}

// longestName is the most that a bot file allows.
const longestName = 64

// IsBuiltIn reports whether a name stands for a built-in bot, and so never for a file.
func IsBuiltIn(name string) bool {
	_, err := datafile.Match("bot", name, ai.Names())
	return err == nil
}

// Outside reports whether the bot is another program.
func (b *Bot) Outside() bool { return b.command != "" }

// Budget is the bot's time for a move under the conditions, or 0 if no clock limits it.
func (b *Bot) Budget(c *Conditions) time.Duration {
	if c.Think > 0 || c.Nodes > 0 {
		return c.Think
	}
	return time.Duration(b.Spec.Search.ThinkMS * float64(time.Millisecond))
}

// Player is one thread's copy of a bot, for game after game.
type Player struct {
	Bot Bot
	// Timing, if set, collects decision times.
	Timing  *Timing
	running ai.Bot
	epoch   time.Time
}

// Seat makes a player of a bot that is already running.
func Seat(bot ai.Bot) *Player { return &Player{running: bot} }

// Ready gives the player a bot with no memory of earlier games. It starts an outside one that is not running.
func (p *Player) Ready(r rules.Ruleset) (err error) {
	p.epoch = time.Now()
	switch {
	case p.running != nil:
		p.running.Reset()
	case p.Bot.Outside():
		var client *tbp.Client
		client, err = tbp.Launch(p.Bot.command, r)
		if err == nil {
			p.running, p.Bot.Name = client, client.Name()
		}
	default:
		p.running, err = ai.New(p.Bot.Spec)
	}
	return err
}

// Close ends an outside bot's program.
func (p *Player) Close() {
	if client, outside := p.running.(*tbp.Client); outside {
		_ = client.Close() // it cannot fail
	}
	p.running = nil
}

func (p *Player) choose(position *rules.Position, level int, limit ai.Limit) (rules.Move, error) {
	if p.Timing == nil {
		return p.running.Choose(position, limit)
	}
	// Since reads one clock where Now reads two.
	began := time.Since(p.epoch)
	move, err := p.running.Choose(position, limit)
	p.Timing.add(level, time.Since(p.epoch)-began)
	return move, err
}

// forfeited reports whether the error is an outside bot's own fault. If so the next game starts it again.
func (p *Player) forfeited(err error) bool {
	if !errors.Is(err, tbp.ErrForfeit) {
		return false
	}
	p.Close()
	return true
}
