//go:build !js

package cli

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/insight/insighttest"
	"ghostdrop/game/internal/library/librarytest"
	"ghostdrop/game/rules"
)

const hostileName = `<img src=x onerror="alert(1)">`

// insightsFolder has a hostile name's matches with two others, a copy of one, and two files that are no games.
func insightsFolder(t *testing.T) string {
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	folder := t.TempDir()
	match := func(winner, loser string, day int) []byte {
		return librarytest.Match(t, winner, loser, librarytest.Day(day)).Data
	}
	for name, data := range map[string][]byte{
		"1.ttrm": match(hostileName, "</td><script>", 1), "2.ttrm": match("bo", hostileName, 2),
		"3.ttrm": match("cy", "di", 3), "copy.ttrm": match("bo", hostileName, 2),
		"notes.txt": []byte("hello"), "cut.ttrm": match("ed", "flo", 4)[:999],
	} {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func runInsights(t *testing.T, c insightsCommand) (string, error) {
	t.Helper()
	out, err := os.Create(filepath.Join(t.TempDir(), "out"))
	if err != nil {
		t.Fatal(err)
	}
	defer out.Close()
	stdout := os.Stdout
	os.Stdout = out
	failure := c.Run()
	os.Stdout = stdout
	printed, err := io.ReadAll(io.NewSectionReader(out, 0, 1<<30))
	if err != nil {
		t.Fatal(err)
	}
	return string(printed), failure
}

type printedInsights struct {
	Player                        string
	Matches, Duplicates, Reviewed int
	Skipped                       []unread
	Trends, Deaths                []struct{ Kind, Text string }
	Habits                        []struct {
		Kind, Text string
		Cost       float64
	}
}

func insightsJSON(t *testing.T, c insightsCommand) (r printedInsights) {
	t.Helper()
	c.JSON = true
	printed, err := runInsights(t, c)
	if err == nil {
		err = json.Unmarshal([]byte(printed), &r)
	}
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestInsightsAccountForEveryFileAndKeepNamesAsText(t *testing.T) {
	c := insightsCommand{Path: insightsFolder(t), NoReview: true, Report: filepath.Join(t.TempDir(), "r.html")}
	r := insightsJSON(t, c)
	if r.Player != hostileName || r.Matches != 2 || r.Duplicates != 1 || len(r.Skipped) != 2 {
		t.Errorf("got %+v", r)
	}
	if len(r.Trends) == 0 || len(r.Deaths) == 0 || r.Habits == nil || len(r.Habits) > 0 {
		t.Errorf("with no review: %+v", r)
	}
	page, err := os.ReadFile(c.Report)
	if err != nil {
		t.Fatal(err)
	}
	outside := regexp.MustCompile(`<img|<script|<link|href=|url\(|ZgotmplZ|` + regexp.QuoteMeta(c.Path))
	if found := outside.Find(page); found != nil || !strings.Contains(string(page), "&lt;/td&gt;&lt;script&gt;") {
		t.Errorf("the report has %q, or lacks an opponent's name", found)
	}
	if c.Player = " BO "; insightsJSON(t, c).Matches != 1 {
		t.Error("--player does not choose bo")
	}
}

func TestInsightsFindAHabitAndKeepTheirVerdicts(t *testing.T) {
	insightsFolder(t)
	c := insightsCommand{Path: t.TempDir(), Report: filepath.Join(t.TempDir(), "r.html")}
	for day := range 3 {
		player := insighttest.Player{Habit: insight.SkipsClear, Rate: 0.5}
		r := player.Play(engine.Config{Mode: engine.Zen, Seed: uint64(day), Rules: rules.League()}, 70)
		r.Time = insighttest.Day(day).Unix()
		if err := os.WriteFile(filepath.Join(c.Path, string(rune('a'+day))+".json"), r.Marshal(), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	first := insightsJSON(t, c)
	if first.Reviewed != 3 || len(first.Habits) == 0 || first.Habits[0].Kind != "habit_skips_clears" {
		t.Fatalf("got %+v", first)
	}
	if page, _ := os.ReadFile(c.Report); !regexp.MustCompile(`(?s)class="board".*<polyline`).Match(page) {
		t.Error("the report lacks boards or charts")
	}
	c.NoReview = true
	if text, err := runInsights(t, c); err != nil || !strings.Contains(text, "Habit 1: Passing up a ready quad") {
		t.Errorf("a run with no search gives %v and:\n%s", err, text)
	}
}

func TestInsightsRefuseWhatCannotWork(t *testing.T) {
	folder := insightsFolder(t)
	in := func(name string) string { return filepath.Join(folder, name) }
	for want, c := range map[string]insightsCommand{
		"check the path":         {Path: folder, More: &morePaths{[]string{in("missing")}}},
		"there is no file in it": {Path: t.TempDir()},
		"not a replay":           {Path: in("notes.txt")},
		`nearest name is "cy"`:   {Path: folder, Player: "cyy"},
		"its folder exists":      {Path: folder, Report: in("no/r.html")},
		"would destroy it":       {Path: folder, Report: in("copy.ttrm")},
	} {
		c.NoReview = true
		if printed, err := runInsights(t, c); err == nil || !strings.Contains(err.Error(), want) || printed != "" {
			t.Errorf("got %v and %q, want %q", err, printed, want)
		}
	}
}
