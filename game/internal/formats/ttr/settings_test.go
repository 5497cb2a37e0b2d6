package ttr

import (
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

func settingsOf(g *imported.Game) settings { return g.Recording.(*game).settings }

func TestEverySpellingOfOffIsOff(t *testing.T) {
	want := settingsOf(mustRead(t, sample(t, "match.ttrm.gz")).Rounds[0][0])
	off := slices.Concat(mustBeOff,
		[]string{"zenith", "no_szo", "levels", "b2bchaining", "messiness_inner", "objective"})
	for _, value := range []any{false, 0, nil, "", "0"} {
		g := mustRead(t, edited(t, func(_, game object) {
			options := dig(game, "options")
			for _, name := range off {
				options[name] = value
			}
			options["allow180"], options["allclear_b2b"] = 1, true
			options["openerphase"], options["boardwidth"] = "14", nil
		})).Rounds[0][0]
		if g.Verdict != imported.Matches || settingsOf(g) != want {
			t.Errorf("with %#v for off: %s", value, g.Reason)
		}
	}
	// An option that is on by default is off only if it says so.
	for value, on := range map[any]bool{nil: true, false: false, 0: false, 1: true} {
		g := mustRead(t, edited(t, func(_, game object) { dig(game, "options")["clutch"] = value })).Rounds[0][0]
		if settingsOf(g).rules.Clutch != on {
			t.Errorf("clutch = %v is taken as %v", value, !on)
		}
	}
}

func TestTheDateGivesTheRulesOfAnEra(t *testing.T) {
	short := recipe{engine: 19, players: []string{"a", "b"}, rounds: 1, seed: 1}.make() // it matches in any era
	for date, want := range map[string]era{
		"2025-02-15T23:59:00Z": {shortOpener: true},
		"2025-02-16T00:01:00Z": {},
		"2025-05-06T19:01:00Z": {cancelDraws: true},
		"":                     {cancelDraws: true},
	} {
		s := settingsOf(mustRead(t, rewritten(t, short, func(file object) { file["ts"] = date })).Rounds[0][0])
		if opener := s.rules.Garbage.Opener; (opener == 13) != want.shortOpener || s.cancelDraws != want.cancelDraws {
			t.Errorf("on %q the opener phase has %d pieces, and cancelling draws: %v", date, opener, s.cancelDraws)
		}
	}
}

func TestAWrongDateDoesNotSpoilAMatch(t *testing.T) {
	old := recipe{engine: 19, year: 2024, players: []string{"a", "b"}, rounds: 1, turns: 80, seed: 19}.make()
	f := mustRead(t, rewritten(t, old, func(file object) { file["ts"] = "2026-01-01T00:00:00Z" }))
	mustMatch(t, "saved later", f)
	if settingsOf(f.Rounds[0][0]).cancelDraws && settingsOf(f.Rounds[0][1]).cancelDraws {
		t.Error("the match does not tell the eras apart")
	}
}

// solo is the sample sprint with other options.
func solo(t *testing.T, options object, edit func(file object)) *imported.Game {
	t.Helper()
	return mustRead(t, rewritten(t, sample(t, "sprint.ttr.gz"), func(file object) {
		for name, value := range options {
			dig(file, "replay", "options")[name] = value
		}
		edit(file)
	})).Rounds[0][0]
}

func TestACustomGameHasItsStatedGoal(t *testing.T) {
	timed := object{"type": "timed", "time": 120000}
	for _, c := range []struct {
		options object
		top     string
		want    rules.Goal
		mode    engine.Mode
	}{
		{object{}, "", rules.Goal{Kind: rules.LinesGoal, Rows: 40}, engine.Sprint},
		{object{"x_resulttype": "time"}, "", rules.Goal{Kind: rules.LinesGoal, Rows: 40}, engine.Sprint},
		{object{"x_resulttype": "score"}, "", rules.Goal{Kind: rules.PointsGoal, Rows: 40}, engine.Endless},
		{object{"objective_result": "score"}, "", rules.Goal{Kind: rules.PointsGoal, Rows: 40}, engine.Endless},
		{object{}, "score", rules.Goal{Kind: rules.PointsGoal, Rows: 40}, engine.Endless},
		{object{"objective": timed}, "", rules.Goal{Kind: rules.PointsGoal, Pieces: 120}, engine.Ultra},
		{object{"objective": timed}, "lines", rules.Goal{Kind: rules.LinesGoal, Pieces: 120}, engine.Ultra},
		{object{"objective": nil}, "score", rules.Goal{Kind: rules.PointsGoal}, engine.Endless},
		{object{"objective": nil, "hasgarbage": true}, "", rules.Goal{}, engine.Zen},
	} {
		g := solo(t, c.options, func(file object) { file["customtype"] = c.top })
		p := g.Turns()[0].Position
		blitz := p.Rules.Scoring == rules.BlitzScoring
		if p.Goal != c.want || g.Play().Config().Mode != c.mode || blitz != (c.want.Kind == rules.PointsGoal) {
			t.Errorf("%v, %q: %+v in %v, with scoring %d", c.options, c.top,
				p.Goal, g.Play().Config().Mode, p.Rules.Scoring)
		}
	}
}

func TestAGameForPointsIsCheckedByThem(t *testing.T) {
	// The levels leave gravity about as it was, so the same keys make the same game.
	options := object{"objective_result": "score", "levels": true,
		"levelspeed": 0.42, "levelgbase": 1, "levelgspeed": 0}
	g := solo(t, options, func(object) {})
	var clears, drops int64
	lines, level, needed := 0, 1, []int{3, 8, 15, 24, 35, 48}
	for _, turn := range g.Turns() {
		for lines += int(turn.Outcome.Lines); lines >= needed[level-1]; {
			level++
		}
		if turn.Level != level || turn.Outcome.Score != turn.Position.Rules.Points(turn.Outcome.Clear, level) {
			t.Fatalf("after %d lines, %d points at level %d; want level %d",
				lines, turn.Outcome.Score, turn.Level, level)
		}
		clears, drops = clears+turn.Outcome.Score, drops+int64(21-turn.Move.Y)
	}
	score := g.Counted.Score
	if g.Verdict != imported.Matches || score < clears+drops/2 || score > clears+2*drops {
		t.Fatalf("%d points, of which %d for clears, after drops of %d rows: %s", score, clears, drops, g.Reason)
	}
	stating := func(options object, score int64) *imported.Game {
		return solo(t, options, func(file object) { dig(file, "replay", "results", "stats")["score"] = score })
	}
	if right := stating(options, score); right.Verdict != imported.Matches {
		t.Error(right.Reason)
	}
	if wrong := stating(options, score+1); wrong.Verdict != imported.Differs ||
		!strings.HasPrefix(wrong.Reason, "score: ") {
		t.Errorf("a wrong score gives %q", wrong.Reason)
	}
	if sprint := stating(nil, 1); sprint.Verdict != imported.Matches {
		t.Errorf("a sprint is checked by its score: %s", sprint.Reason)
	}
}

func TestAnAnswerOfTheAPIOpens(t *testing.T) {
	for _, name := range []string{"match.ttrm.gz", "old-match.ttrm.gz", "sprint.ttr.gz"} {
		want := mustRead(t, sample(t, name))
		for _, key := range []string{"game", "data"} {
			got := mustRead(t,
				slices.Concat([]byte(`{"success":true,"`+key+`":`), sample(t, name), []byte(`,"cache":{}}`)))
			if !slices.Equal(results(got), results(want)) || got.Mode != want.Mode || !got.Played.Equal(want.Played) {
				t.Errorf("%s under %q: %q", name, key, results(got))
			}
		}
	}
}
