package profile

import (
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/engine"
)

func TestVersion2FilesOpenWhole(t *testing.T) {
	p := openSample(t, "testdata/version2-league")
	records := p.Records()
	guideline, league := records.BestOf(Category{Mode: engine.Sprint, Rules: Guideline}), records.BestOf(Category{Mode: engine.Sprint, Rules: League})
	if p.Rules != League || guideline == nil || league == nil || guideline.Replay == league.Replay {
		t.Fatalf("rules %q, records %+v", p.Rules, records)
	}
	for _, g := range records.Best {
		r, ok := p.Replay(g.Replay)
		if !ok || summarize(r, g.Bytes, "") != g {
			t.Errorf("%+v does not agree with its replay", g)
		}
	}
	if r := p.Unfinished(); r == nil || RulesOf(&r.Config) != League {
		t.Error("the unfinished league game is lost")
	}
}

func TestALeagueGameLeavesOlderRecordsAlone(t *testing.T) {
	league := openSample(t, "testdata/version2-league")
	game, _ := league.Replay(league.Records().Best[1].Replay)
	p := openSample(t, regular)
	before := p.Records().Best
	best := p.Keep(game, "")
	after := p.Records().Best
	if !best || !slices.Equal(after[:len(after)-1], before) || after[len(after)-1].Rules != League {
		t.Errorf("the bests were %+v, and are %+v", before, after)
	}
	for _, g := range before {
		if g.Rules != Guideline {
			t.Errorf("a record of version 1 has the rules %q", g.Rules)
		}
	}
}

func TestFilesStayVersion1UntilLeagueIsPlayed(t *testing.T) {
	for folder, want := range map[string]string{regular: `"version": 1`, "testdata/version2-league": `"version": 2`} {
		p := openSample(t, folder)
		p.SaveSettings()
		newest, _ := p.Replay(p.Records().Recent[0].Replay)
		p.Keep(newest, "")
		for _, name := range []string{settingsFile, recordsFile} {
			if data, _ := p.store.Read(name); !strings.Contains(string(data), want) {
				t.Errorf("%s/%s is written without %s", folder, name, want)
			}
		}
	}
}

func TestRulesAsTypedByHand(t *testing.T) {
	if p := Open(holding(settingsFile, `{"rules": " League "}`)); p.Rules != League {
		t.Errorf("got %q", p.Rules)
	}
	s := holding(settingsFile, `{"rules": "classic"}`)
	if p, notices := Open(s), strings.Join(s.Notices(), ""); p.Rules != Guideline || !strings.Contains(notices, "guideline, league") {
		t.Errorf("got %q, with the notice %q", p.Rules, notices)
	}
}
