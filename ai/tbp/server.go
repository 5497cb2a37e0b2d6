package tbp

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"time"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/search"
	"ghostdrop/game/rules"
)

const (
	// firstThought is how long a position is searched even if a suggestion is wanted at once. It lets the
	// quick bots finish, and keeps the answer within a millisecond.
	firstThought = 500 * time.Microsecond
	// longestThought ends the search of a position that the frontend has walked away from.
	longestThought = time.Minute
	// replyPause is a wait for the next message after a reply, in which a frontend on the same core can read it.
	replyPause     = time.Millisecond
	maxSuggestions = 8
)

// Server offers one of our bots to a frontend.
type Server struct {
	Bot ai.Spec
	// Threads is how many the search may use; 0 means 1.
	Threads int
	// Versus has the bot play to win from the start. Otherwise it plays as if alone until the first garbage message.
	Versus bool
	// Yield is called every few hundred nodes. Where input arrives on the search's own thread, as in a
	// Web Worker, it must let that input in now and then. Nil suits a native program.
	Yield func()
	// Ignored, if set, is told why a message was skipped: each time for a faulty one, and once
	// for each type that is unknown or out of place.
	Ignored func(kind string, why error)
}

// Serve answers messages, one a line, until a quit or the end of the input, and thinks in between.
// Each reply is one call of out.Write.
func (s Server) Serve(in io.Reader, out io.Writer) error {
	bot, err := ai.New(s.Bot)
	if err != nil {
		return err
	}
	c := &session{Server: s, bot: bot, input: pollable(in)}
	if c.input == nil {
		if s.Yield == nil && runtime.GOMAXPROCS(0) <= max(s.Threads, 1) {
			c.Yield = runtime.Gosched // with no core to spare, the reader gets no turn otherwise
		}
		lines, done := make(chan []byte, 16), make(chan struct{})
		defer close(done)
		go readLines(in, lines, done)
		c.input = lineChannel(lines)
	}
	reply := any(infoMessage{"info", "Ghostdrop " + s.Bot.Name, version(), "The Ghostdrop project", []string{"randomizer", "move_info", "garbage"}})
	for {
		if reply != nil {
			if _, err := out.Write(encode(reply)); err != nil {
				return err
			}
			c.peek(replyPause)
		}
		next := c.next()
		if next.kind == "quit" {
			return nil
		}
		reply, err = c.handle(next)
		if err != nil {
			c.tellIgnored(next.kind, err)
		}
	}
}

// A frontend may send such messages with every move, and never read what we say of them.
var (
	errUnknown = errors.New("this bot does not know that type, and will skip any more of it")
	errNoGame  = errors.New("no game is in progress: send start first")
	errNotJSON = errors.New("it is not a JSON object with a type")
)

func (c *session) tellIgnored(kind string, why error) {
	const mostRemembered = 1000
	kind = fmt.Sprintf("%.40s", cmp.Or(kind, "malformed"))
	if errors.Is(why, errUnknown) || errors.Is(why, errNoGame) || errors.Is(why, errNotJSON) {
		if slices.Contains(c.told, kind) {
			return
		}
		if len(c.told) < mostRemembered {
			c.told = append(c.told, kind)
		}
	}
	if c.Ignored != nil {
		c.Ignored(kind, why)
	}
}

func version() string {
	if build, ok := debug.ReadBuildInfo(); ok {
		return cmp.Or(build.Main.Version, "(devel)")
	}
	return "(devel)"
}

type request struct {
	kind string
	line []byte
}

func requestOf(line []byte, open bool) *request {
	if !open {
		return &request{kind: "quit"}
	}
	return &request{typeOf(line), line}
}

type session struct {
	Server
	bot     ai.Bot
	input   input
	waiting *request
	game    *frontendGame // nil outside a game
	search  searchState
	told    []string // the types that Ignored is not told of again
}

// searchState is the work on the present position.
type searchState struct {
	moves    []move
	info     moveInfo
	took     time.Duration
	longest  time.Duration
	finished bool
}

// peek is the next message, if it comes within the wait.
func (c *session) peek(wait time.Duration) *request {
	if c.waiting == nil {
		c.waiting = c.input.next(wait)
	}
	return c.waiting
}

// next thinks until there is a message to act on.
func (c *session) next() *request {
	if c.game != nil && !c.search.finished && !c.mustAnswer(c.search.took) {
		c.think()
	}
	next := c.peek(forever)
	c.waiting = nil
	return next
}

func (c *session) mustAnswer(thought time.Duration) bool {
	next := c.peek(0)
	return next != nil && (next.kind != "suggest" || thought >= firstThought)
}

func (c *session) think() {
	t, began, interrupted := &c.search, time.Now(), false
	chosen, err := c.bot.Choose(&c.game.position, ai.Limit{Time: longestThought, Threads: c.Threads, Interrupt: func() bool {
		if c.Yield != nil {
			c.Yield()
		}
		interrupted = c.mustAnswer(t.took + time.Since(began))
		return interrupted
	}})
	took := time.Since(began)
	t.took += took
	t.finished = !interrupted || err != nil
	// A search that goes on after a message starts shallow again, so a brief one must not replace a long one's answer.
	if err != nil || interrupted && took < t.longest {
		return
	}
	t.longest = took
	t.moves = append(t.moves[:0], moveOf(chosen.Placement))
	// A plan is of no use if the position is about to change, and that of an unfinished lookahead takes as long as the search did.
	if interrupted && (c.waiting.kind != "suggest" || cmp.Or(c.Bot.Search.Kind, search.Lookahead) == search.Lookahead) {
		return
	}
	plan := c.bot.Plan()
	t.info.Nodes += float64(plan.Nodes)
	t.info.Depth, t.info.Speed = float64(plan.Depth), t.info.Nodes/max(t.took.Seconds(), 1e-6)
	for _, other := range plan.Candidates[1:min(len(plan.Candidates), maxSuggestions)] {
		t.moves = append(t.moves, moveOf(other.Move.Placement))
	}
}

func (c *session) handle(r *request) (reply any, err error) {
	switch r.kind {
	case "rules":
		return envelope{"ready"}, nil
	case "suggest":
		// Outside a game the answer is no moves, so that a frontend is never left waiting.
		return suggestionMessage{"suggestion", append([]move{}, c.search.moves...), c.search.info}, nil
	case "start":
		var start startMessage
		c.game, err = nil, json.Unmarshal(r.line, &start)
		if err == nil {
			c.game, err = newFrontendGame(&start)
		}
	case "stop":
		c.game = nil
	case "play":
		var play playMessage
		if err = c.decodeInGame(r.line, &play); err == nil {
			err = c.game.play(play.Move)
		}
	case "new_piece":
		var news newPieceMessage
		if err = c.decodeInGame(r.line, &news); err == nil {
			err = c.game.reveal(news.Piece)
		}
	case "garbage":
		var changed bool
		changed, err = c.takeGarbage(r.line)
		if !changed {
			return nil, err
		}
	case "":
		return nil, whyNoMessage(r.line)
	default:
		return nil, errUnknown
	}
	if c.game != nil && c.Versus {
		c.game.position.Goal.Kind = rules.WinGoal
	}
	c.search = searchState{finished: c.game != nil && c.game.position.Queue[0] == rules.NoPiece}
	return nil, err
}

func (c *session) decodeInGame(line []byte, message any) error {
	if c.game == nil {
		return errNoGame
	}
	return json.Unmarshal(line, message)
}

// whyNoMessage is nil for a blank line.
func whyNoMessage(line []byte) error {
	switch {
	case line == nil:
		return fmt.Errorf("it is over the limit of %d MiB", maxLine>>20)
	case len(bytes.TrimSpace(line)) == 0:
		return nil
	}
	return errNotJSON
}
