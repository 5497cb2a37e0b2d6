package solver

import (
	"fmt"
	"strings"
	"testing"
)

func TestPatternsGiveTheirQueues(t *testing.T) {
	for text, want := range map[string]string{
		"I, T, S, Z":                  "[ITSZ]",
		"[SZ] , o,[jl]":               "[SOL SOJ ZOL ZOJ]",
		"[^IOTLJ]!T":                  "[SZT ZST]",
		"[^^IOTL]p2":                  "[JS JZ SJ SZ ZJ ZS]",
		"'T,[IO]; [TZ],I'":            "[TI TO ZI]",
		"\ufeff# two\r\nTI # a\nSZ\n": "[TI SZ]",
		"#Q=[I](T)OS":                 "[ITOS]",
	} {
		if got := fmt.Sprint(queuesOf(t, text)); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
	for text, want := range map[string]int{"*": 7, "*!": 5040, "L*p3": 210, "*,*": 49, "[IOSL]!, *p2": 1008} {
		if got := len(queuesOf(t, text)); got != want {
			t.Errorf("%q gives %d queues, want %d", text, got, want)
		}
	}
}

func TestABadPatternNamesItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		"T,X":          "character 3: 'X' is not a piece",
		"Tp2":          "character 2: 'p' is not a piece",
		"I,[SZ":        "character 3: this [ has no ]",
		"[SZS]":        "character 4: S is in this set twice",
		"*p8":          "character 3: p needs a number from 1 to 7",
		"[SZ]p":        "character 6: p needs a number from 1 to 2",
		"T[^IOTLJSZ]":  "character 2: this set has no pieces",
		"TI\n\nS,Z,*]": "line 3, character 6: ']' is not a piece",
		"TI;SZO":       "character 4: these queues have 3 pieces, and those before have 2",
		"# nothing":    "no pieces",
	} {
		if _, err := ParsePattern(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}

func TestAPatternPastTheLimitIsRefusedUnlessItIsCut(t *testing.T) {
	p, _ := ParsePattern("*!,*!,*!")
	if _, err := p.Queues(); err == nil || !strings.Contains(err.Error(), "limit is 5000000") {
		t.Errorf("the error is %v", err)
	}
	if queues, err := p.UpTo(8).Queues(); err != nil || len(queues) != 5040*7 {
		t.Errorf("its first 8 pieces give %d queues, %v", len(queues), err)
	}
}

func FuzzParsePattern(f *testing.F) {
	for _, seed := range []string{"T,[^T]p3;*p4", "#Q=[](Z)IL", "[SZ]!\n# c", "[", "*p99999999999999999999"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := ParsePattern(text)
		if err != nil || p.Count() > 10_000 || p.Len() > MaxQueue {
			return
		}
		queues, err := p.Queues()
		if err != nil || len(queues) == 0 || queues[len(queues)-1].Len() != p.Len() {
			t.Errorf("%q gives %v, %v", text, queues, err)
		}
	})
}
