//go:build unix

package tbp

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

// TestMain lets the test binary stand in for an outside bot.
func TestMain(m *testing.M) {
	if len(os.Args) == 4 && os.Args[1] == "bot" {
		actAsBot(os.Args[2], os.Args[3])
		return
	}
	if len(os.Args) == 3 && os.Args[1] == "frontend" {
		actAsFrontend(os.Args[2])
		return
	}
	os.Exit(m.Run())
}

// actAsFrontend seats a bot, says so, and waits to be killed.
func actAsFrontend(logPath string) {
	c, err := Launch(fmt.Sprintf(`"%s" bot hangs "%s"`, os.Args[0], logPath), rules.Guideline())
	if err == nil {
		defer c.Close()
		c.process.resume() // the system itself hangs up on a frozen group that has lost its parent
		fmt.Println("seated")
		time.Sleep(time.Minute)
	}
}

func actAsBot(manner, logPath string) {
	log, _ := os.OpenFile(logPath, os.O_CREATE|os.O_APPEND|os.O_WRONLY, 0o600)
	if manner == "honest" {
		spec, _ := ai.Builtin("tetrjs")
		_ = Server{Bot: spec}.Serve(io.TeeReader(os.Stdin, log), os.Stdout)
		return
	}
	// A child that outlives its parent unless the whole group is ended. It holds the log open as a sign of life.
	child := exec.Command("sleep", "60")
	child.Stdout = log
	_ = child.Start()
	fmt.Println("warming up\n" + `{"type":"info","name":"Fake"}`)
	const drop = `{"type":"suggestion","moves":[{"location":{"type":"T","orientation":"north","x":4,"y":%d},"spin":"full"}]}` + "\n"
	for in, asked := bufio.NewScanner(os.Stdin), 0; in.Scan(); {
		switch kind := typeOf(in.Bytes()); {
		case kind == "rules":
			fmt.Println(`{"type":"ready"}`)
		case kind != "suggest", manner == "hangs":
		case manner == "exits":
			fmt.Fprintln(os.Stderr, "out of cheese")
			os.Exit(3)
		case manner == "floats":
			fmt.Printf(drop, 9)
		case manner == "babbles":
			fmt.Println(`{"type":"suggestion","moves":[7]}`)
		case manner == "slow to start" && asked == 2:
			fmt.Printf(drop, 0)
		default:
			asked++
			fmt.Println(`{"type":"suggestion","moves":[]}`)
		}
	}
}

func seat(t *testing.T, manner, log string) *Client {
	t.Helper()
	c, err := Launch(fmt.Sprintf(`"%s" bot '%s' "%s"`, os.Args[0], manner, log), rules.Guideline())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = c.Close() })
	return c
}

func positionOfT() *rules.Position {
	p := rules.NewPosition(rules.Guideline())
	p.Reveal(rules.T)
	return &p
}

func TestAnOutsideBotKeepsItsGameUntilGarbageRises(t *testing.T) {
	log := filepath.Join(t.TempDir(), "log")
	c, game := seat(t, "honest", log), rules.NewGame(rules.Guideline(), 3)
	for piece := range 40 {
		move, err := c.Choose(game.Position(), ai.Limit{Time: time.Millisecond})
		if err != nil || !game.Position().Legal(move) || c.Plan().Candidates[0].Move != move {
			t.Fatalf("piece %d: %v, %v", piece, move, err)
		}
		if _, err := game.Play(move); err != nil {
			t.Fatal(err)
		}
		if piece == 20 {
			game.Receive(3)
		}
	}
	_ = c.Close()
	sent, _ := os.ReadFile(log)
	for kind, want := range map[string]int{"start": 2, "stop": 1, "play": 38, "quit": 1} {
		if got := bytes.Count(sent, []byte(`"type":"`+kind+`"`)); got != want {
			t.Errorf("%d %s messages, want %d", got, kind, want)
		}
	}
}

func TestAnOutsideBotIsToldOfWaitingGarbageAndKeepsItsGame(t *testing.T) {
	c, game := &Client{}, rules.NewGame(rules.League(), 3)
	server := &session{}
	expect := func(want string) {
		t.Helper()
		var kinds []string
		for line := range bytes.Lines(c.catchUp(game.Position())) {
			kinds = append(kinds, typeOf(line))
			if _, err := server.handle(requestOf(line, true)); err != nil {
				t.Fatal(err)
			}
		}
		told, actual := &server.game.position, game.Position()
		if got := strings.Join(kinds, " "); got != want || told.Garbage != actual.Garbage || told.Goal != actual.Goal {
			t.Fatalf("sent %q, want %q; the bot knows of %d rows of %d, and the goal %v", got, want, told.Garbage, actual.Garbage, told.Goal)
		}
	}
	play := func() {
		t.Helper()
		m := game.Position().Moves()[0]
		c.played = moveOf(m.Placement)
		if _, err := game.Play(m); err != nil {
			t.Fatal(err)
		}
	}
	expect("start")
	play()
	expect("play new_piece")
	game.Position().Goal.Kind = rules.WinGoal
	play()
	expect("play new_piece garbage")
	game.Receive(3)
	game.Position().Opponent.Height = 7
	expect("garbage")
	expect("")
	play()
	expect("play new_piece garbage")
	game.Wait(rules.TurnTicks)
	play()
	expect("stop start garbage")
}

func TestAnOutsideBotIsFrozenBetweenItsTurns(t *testing.T) {
	c := seat(t, "honest", os.DevNull)
	if _, err := c.Choose(positionOfT(), ai.Limit{}); err != nil {
		t.Fatal(err)
	}
	answers := func() bool {
		c.send(encode(envelope{"suggest"}))
		select {
		case <-c.process.lines:
			return true
		case <-time.After(300 * time.Millisecond):
			return false
		}
	}
	// The signal takes a moment to reach every thread.
	deadline := time.Now().Add(5 * time.Second)
	for answers() {
		if time.Now().After(deadline) {
			t.Fatal("it goes on answering off its turn")
		}
	}
	c.process.resume()
	if _, err := c.await("suggestion", nil); err != nil {
		t.Error(err)
	}
}

func TestNoMovesAtFirstIsNoForfeitAndTheRulesDecideTheSpin(t *testing.T) {
	move, err := seat(t, "slow to start", os.DevNull).Choose(positionOfT(), ai.Limit{})
	if want := (rules.Placement{Piece: rules.T, X: 4}); err != nil || move.Placement != want {
		t.Errorf("got %v, %v", move, err)
	}
}

func TestAFaultyBotForfeitsAndLeavesNothingBehind(t *testing.T) {
	for manner, want := range map[string]string{
		"hangs": `sent no "suggestion"`, "exits": `exit status 3, after writing "out of cheese"`,
		"floats": "no legal move", "babbles": "cannot be read", "passes": "no move to suggest",
	} {
		t.Run(manner, func(t *testing.T) {
			t.Parallel()
			pipe, wantGone := signOfLife(t)
			c := seat(t, manner, pipe)
			c.patience = 2 * time.Second
			_, err := c.Choose(positionOfT(), ai.Limit{})
			if !errors.Is(err, ErrForfeit) || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
			wantGone()
		})
	}
}

// signOfLife makes a named pipe. Reading it ends only when a bot and its child have both let go of it.
func signOfLife(t *testing.T) (pipe string, wantGone func()) {
	pipe = filepath.Join(t.TempDir(), "pipe")
	if err := exec.Command("mkfifo", pipe).Run(); err != nil {
		t.Fatal(err)
	}
	gone := make(chan error, 1)
	go func() { _, err := os.ReadFile(pipe); gone <- err }()
	return pipe, func() {
		select {
		case err := <-gone:
			if err != nil {
				t.Error(err)
			}
		case <-time.After(20 * time.Second):
			t.Error("a process is left")
		}
	}
}

func TestABotsChildEndsWithTheFrontendHoweverThatEnds(t *testing.T) {
	for _, ending := range []syscall.Signal{syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGTERM, syscall.SIGKILL} {
		t.Run(ending.String(), func(t *testing.T) {
			t.Parallel()
			if signal.Ignored(ending) {
				t.Skip("the frontend would ignore it, as under nohup")
			}
			pipe, wantGone := signOfLife(t)
			frontend := exec.Command(os.Args[0], "frontend", pipe)
			said, _ := frontend.StdoutPipe()
			if err := frontend.Start(); err != nil {
				t.Fatal(err)
			}
			if !bufio.NewScanner(said).Scan() {
				t.Error("the bot was not seated")
			}
			_, _ = frontend.Process.Signal(ending), frontend.Wait()
			wantGone()
		})
	}
}

func TestLaunchExplainsWhatItCannotDo(t *testing.T) {
	classic, _ := rules.RulesetNamed("classic")
	if _, err := Launch("true", classic); err == nil || !strings.Contains(err.Error(), "guideline") {
		t.Errorf("got %v", err)
	}
	for command, want := range map[string]string{"./no-such-bot": "cannot run", `bot "open`: "quote", "true": `before sending "info"`} {
		if _, err := Launch(command, rules.Guideline()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", command, err, want)
		}
	}
}

func TestSplitCommandUsesNoShell(t *testing.T) {
	got, err := splitCommand(` "C:\My Bots\a.exe" --name='x y' "" $HOME; * `)
	if want := []string{`C:\My Bots\a.exe`, "--name=x y", "", "$HOME;", "*"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzSuggestion(f *testing.F) {
	f.Add([]byte(`{"moves":[{"location":{"type":"T","orientation":"west","x":9,"y":1},"spin":"mini"}],"move_info":{"nodes":"x"}}`))
	p := positionOfT()
	f.Fuzz(func(t *testing.T, line []byte) {
		offer, _ := parseSuggestion(line)
		for _, offered := range offer.Moves {
			if m, ok := match(offered.in(p), p.Moves()); ok && !p.Legal(m) {
				t.Errorf("%+v was accepted", offered)
			}
		}
	})
}
