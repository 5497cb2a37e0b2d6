package e2e

import (
	"encoding/json"
	"strings"
	"testing"
	"time"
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

// openWays has the page find the ways to a clear of six pieces from a whole new bag, which is *p7.
func openWays(t testing.TB, p *tab, address string) (took time.Duration) {
	p.start(address)
	awaitScene(t, p, "editor")
	began := time.Now()
	await(t, p, "the chance, and then the ways", func(s state) bool {
		if s.Scene == "editor" {
			p.click(chanceCard[0], chanceCard[1]) // which does nothing until the chance is there
			took = time.Since(began)
		}
		return s.Scene == "perfect-clears" && s.Over
	})
	return took
}

const fourColumns = "?fumen=v115@9gD8FeD8FeD8FeD8PeAgH"

var chanceCard = [2]float64{270, 100}

func TestThePageFindsPerfectClearsInAWorker(t *testing.T) {
	p := newTab(t)
	p.send("Emulation.setDeviceMetricsOverride", params{"width": 1280, "height": 720, "deviceScaleFactor": 1, "mobile": false})
	p.prepare(`window.solving = 0;
		const post = Worker.prototype.postMessage;
		Worker.prototype.postMessage = function (message, ...more) {
			if (new TextDecoder().decode(message[1]).includes("perfect clear")) solving++;
			post.call(this, message, ...more);
		};`)
	openWays(t, p, newStaticHost(t).address(fourColumns))
	if ways, jobs := p.state().Score, evaluate[int](p, "solving"); ways < 245 || jobs == 0 {
		t.Errorf("%d ways were found, in %d jobs for a worker", ways, jobs)
	}
}

// BenchmarkPerfectClearChance is from the editor's first frame to its figure for a 4-line *p7.
func BenchmarkPerfectClearChance(b *testing.B) {
	for b.Loop() {
		p := newOrdinaryTab(b)
		p.send("Emulation.setDeviceMetricsOverride", params{"width": 1280, "height": 720, "deviceScaleFactor": 1, "mobile": false})
		b.ReportMetric(openWays(b, p, newStaticHost(b).address(fourColumns)).Seconds(), "s/chance")
	}
}
