//go:build !js

package tbp

import (
	"bufio"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"
)

func TestLinesAreCutAlikeHoweverTheyArrive(t *testing.T) {
	text := "\uFEFFa\r\n\n" + strings.Repeat("x", 2*maxLine) + "\nlast"
	whole, byBytes := strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))
	for _, reader := range []*lineReader{{in: whole}, {in: byBytes}} {
		var lines []string
		for !reader.ended {
			for _, line := range reader.read() {
				lines = append(lines, string(line))
			}
		}
		if want := []string{"a\r\n", "\n", "", "last"}; !slices.Equal(lines, want) {
			t.Errorf("got %.20q, want %q", lines, want)
		}
	}
}

// pipedServer runs the default bot behind the system's pipes, as a frontend does.
func pipedServer(t testing.TB) (frontend *os.File, replies *bufio.Scanner, ended <-chan error) {
	requests, frontend, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	answers, backend, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = frontend.Close(), answers.Close() })
	server, served := Server{Bot: builtin(t, "ghost")}, make(chan error, 1)
	go func() {
		served <- server.Serve(requests, backend)
		_, _ = requests.Close(), backend.Close()
	}()
	replies = bufio.NewScanner(answers)
	replies.Scan() // its info
	return frontend, replies, served
}

func TestHalfAMessageInAPipeDoesNotStopTheSearch(t *testing.T) {
	frontend, replies, ended := pipedServer(t)
	const many = 20_000 // far more than a new position gets
	for wait, nodes := 10*time.Millisecond, 0.0; nodes < many; wait *= 2 {
		if wait > 10*time.Second {
			t.Fatalf("it searched %v nodes", nodes)
		}
		_, _ = frontend.WriteString(startLine + suggestLine[:5])
		time.Sleep(wait)
		_, _ = frontend.WriteString(suggestLine[5:])
		replies.Scan()
		offer, err := parseSuggestion(replies.Bytes())
		if err != nil || len(offer.Moves) == 0 {
			t.Fatalf("got %s", replies.Bytes())
		}
		nodes = offer.Info.Nodes
	}
	if err := frontend.Close(); err != nil || <-ended != nil {
		t.Errorf("it did not end well with its input: %v", err)
	}
}
