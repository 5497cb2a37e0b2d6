package journal

import (
	"maps"
	"os"
	"testing"
	"time"

	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/storage/store"
)

func TestTheFirstPracticeOfEachHabitIsKeptThroughNotesAndBackups(t *testing.T) {
	sample, err := os.ReadFile("testdata/habits-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	day := func(month time.Month, day int) time.Time { return time.Date(2026, month, day, 12, 0, 0, 0, time.UTC) }
	j := In(store.Memory())
	j.Note(insight.Misdrops, day(time.March, 5))
	j.Note(insight.Misdrops, day(time.March, 9))
	j.Note(insight.CoversWell, day(time.March, 9))
	if err := j.Merge(store.File{Name: fileName, Data: sample}); err != nil {
		t.Fatal(err)
	}
	if j.Merge(store.File{Name: fileName, Data: []byte(`{"version":2}`)}) == nil {
		t.Error("a later version was merged")
	}
	want := map[insight.Habit]time.Time{insight.Misdrops: day(time.March, 5), insight.CoversWell: day(time.March, 1)}
	if got := j.Practised(); !maps.EqualFunc(got, want, time.Time.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
