package e2e

import (
	"encoding/json"
	"strings"
	"testing"
)

const perfectClearOpener = "v115@9gD8DeF8CeG8BeH8CeC8JeAgH"

type perfectClears struct {
	Solved, Total int
	Failed        []string
	Cover         []int
	Fumen         string
	Solutions     []struct{ Board, Queues []string }
}

func solve(t *testing.T, args ...string) (r perfectClears) {
	t.Helper()
	check(t, json.Unmarshal([]byte(succeed(t, append([]string{"pc", "--json"}, args...)...)), &r))
	return r
}

func TestPCCountsQueues(t *testing.T) {
	grace := writeFile(t, "grace.txt", []byte("4\r\n"+strings.Repeat("XXXXXX____\r\n", 4)))
	patterns := writeFile(t, "patterns.txt", []byte("# with the T held\nT, *p4\n"))
	for _, c := range []struct {
		solved, total int
		args          []string
	}{
		{514, 840, []string{perfectClearOpener, "--pattern", "*p4"}},
		{744, 840, []string{grace, "--pattern", "@" + patterns}},
		{314, 840, []string{grace, "-p", "*p4", "--rules", "classic"}},
		{514, 840, []string{perfectClearOpener, "-p", "*!,*!,*!"}},
		// This fumen's page locks a Z.
		{4736, 5040, []string{"d115@9gwhIewhIewhRpBeR4CewhRpAeR4NesKJ", "-p", "*p7"}},
		{727, 5040, []string{"d115@9gwhIewhIewhRpBeR4CewhRpAeR4NesKJ", "-p", "*p7", "--no-hold"}},
	} {
		if r := solve(t, c.args...); r.Solved != c.solved || r.Total != c.total || len(r.Failed) != c.total-c.solved {
			t.Errorf("%q: %d of %d, and %d fail", c.args, r.Solved, r.Total, len(r.Failed))
		}
	}
	if text := succeed(t, "pc", perfectClearOpener, "-p", "*p4"); !strings.Contains(text, "514/840 queues: 61.19%") {
		t.Errorf("the text is %.200s", text)
	}
}

func TestPCListsSolutionsWithACoverAndAFumen(t *testing.T) {
	r, covered := solve(t, perfectClearOpener, "-p", "*p4", "--paths"), map[string]bool{}
	for _, i := range r.Cover {
		for _, queue := range r.Solutions[i].Queues {
			covered[queue] = true
		}
	}
	var decoded struct{ Pages []struct{ Board []string } }
	check(t, json.Unmarshal([]byte(succeed(t, "fumen", r.Fumen)), &decoded))
	if len(r.Solutions) != 18 || len(covered) != 514 || r.Solved != 514 || len(decoded.Pages) != 18 {
		t.Fatalf("%d solutions on %d pages cover %d queues", len(r.Solutions), len(decoded.Pages), len(covered))
	}
	if got, want := decoded.Pages[1].Board, r.Solutions[r.Cover[1]].Board; strings.Join(got, "/") != strings.Join(want, "/") {
		t.Errorf("the second page is %q, want %q", got, want)
	}
}

func TestPCNamesAMistake(t *testing.T) {
	empty := writeFile(t, "empty.txt", []byte("..........\n"))
	for _, c := range [][]string{ // the part of the message, then the arguments
		{"character 3", perfectClearOpener, "-p", "T,[SZ"},
		{"try 4 lines", perfectClearOpener, "-p", "*p7", "--lines", "5"},
		{"takes 3 pieces", perfectClearOpener, "-p", "*p2"},
		{"limit is 5000000", empty, "-p", "*,*,*,*,*,*,*,*,*,*"},
		{"at most 200000", empty, "-p", "*p7,*p4", "--paths"},
		{"missing.txt", "missing.txt", "-p", "*p4"},
	} {
		wantError(t, command(t, append([]string{"pc"}, c[1:]...)...), c[0])
	}
}
