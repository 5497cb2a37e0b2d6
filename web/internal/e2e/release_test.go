package e2e

import (
	"net/url"
	"slices"
	"testing"
)

// What a release promised to pages that link to or embed the game. The keys that reach a scene
// may change; the parameters, scene names and fields may only be added to. The command line and
// the Go API are held by ../release.

func TestReleasedParametersStillWork(t *testing.T) {
	p, host := newTab(t), newStaticHost(t)
	p.start(host.address("?seed=7"))
	if s := p.state(); s.Scene != "play" {
		t.Errorf("?seed alone opens %q", s.Scene)
	}
	garbageOfSeed1 := []string{"####.#####", "#####.####", "######.###", "##.#######", "######.###", "####.#####", "########.#", ".#########", "#######.##"}
	p.start(host.address("?mode=dig&seed=1"))
	if s := await(t, p, "a piece", func(s state) bool { return s.Active != nil }); s.Scene != "play" || !slices.Equal(s.Board, garbageOfSeed1) {
		t.Errorf("?mode=dig&seed=1 opens %+v", s)
	}
	p.start(host.address("?mode=dig&length=10&rules=league"))
	if got := evaluate[string](p, "ghostdrop.state().rules"); got != "league" {
		t.Errorf("?rules=league plays %q", got)
	}
	p.start(host.address("?fumen=" + url.QueryEscape("v115@bhglAtAeAtS4i0JeAgH")))
	if s := p.state(); s.Scene != "editor" || len(s.Board) != 1 {
		t.Errorf("?fumen opens %+v", s)
	}
	// At the usual speed, this sprint would outlast the test's patience.
	p.start(host.address("?watch=tetrjs&mode=sprint&seed=1&speed=max"))
	awaitScene(t, p, "results")
	for _, parameter := range []string{"mode", "watch", "seed", "speed", "fumen", "rules", "mode=dig&length", "mode=versus&wins"} {
		p.visit(host.address("?" + parameter + "=nonsense"))
		awaitScene(t, p, "error")
	}
}

func TestReleasedScenesKeepTheirNames(t *testing.T) {
	const down, right, enter = "ArrowDown", "ArrowRight", "Enter"
	type step struct {
		scene string
		keys  []string // that lead to it
	}
	p, host := newTab(t), newStaticHost(t)
	for _, tour := range []struct {
		query string
		steps []step
	}{
		{"", []step{{"title", nil}, {"modes", []string{enter}}}},
		{"", []step{{"records", []string{down, right, enter}}}},
		{"", []step{{"settings", []string{right, right, enter}}}},
		{"", []step{{"lab", []string{down, right, right, enter}}, {"evolve", []string{enter}}}},
		{"?watch=tetrjs&mode=sprint&seed=1&speed=max", []step{{"results", nil}, {"review", []string{right, enter}}}},
	} {
		p.start(host.address(tour.query))
		for _, step := range tour.steps {
			p.press(step.keys...)
			awaitScene(t, p, step.scene)
		}
	}
	p.start(host.address(""))
	p.dropFile(built(t, sampleReplay))
	awaitScene(t, p, "replay")
}

func TestReleasedStateKeepsItsFields(t *testing.T) {
	// shape lists the path and type of each value. The items of a list share one path.
	const shape = `(function shape(value, path) {
		if (value === null || typeof value !== "object") return {[path]: value === null ? "null" : typeof value};
		return Object.assign({}, ...Object.entries(value).map(([key, item]) => shape(item, path + (Array.isArray(value) ? "[]" : "." + key))));
	})`
	p := openGame(t, "?watch=tetrjs&mode=dig&seed=1&speed=1")
	awaitScene(t, p, "watch")
	got := eventually(t, "a plan", func() map[string]string {
		return evaluate[map[string]string](p, "({..."+shape+`(ghostdrop.state(), "state"), ...`+shape+`(ghostdrop.timing(), "timing")})`)
	}, func(got map[string]string) bool { return got["state.plan"] != "null" && got["state.active"] != "null" })
	for path, want := range map[string]string{
		"state.scene": "string", "state.pieces": "number", "state.lines": "number", "state.score": "number",
		"state.paused": "boolean", "state.over": "boolean", "state.board[]": "string", "state.rules": "string",
		"state.active.piece": "string", "state.active.cells[][]": "number",
		"state.plan.piece": "string", "state.plan.cells[][]": "number", "state.plan.hold": "boolean",
		"timing.frames": "number", "timing.ticks": "number", "timing.update_ms": "number", "timing.draw_ms": "number",
	} {
		if got[path] != want {
			t.Errorf("%s was a %s in the release, and is now %q", path, want, got[path])
		}
	}
}
