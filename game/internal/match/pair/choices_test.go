package pair

import (
	"os"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func sample(t *testing.T) (store.File, Choices) {
	t.Helper()
	data, err := os.ReadFile("testdata/friend-version1.json")
	if err != nil {
		t.Fatal(err)
	}
	want := Choices{"Ana", engine.Handling{ShiftDelay: 120, ShiftRepeat: 10, SoftDrop: 5}, DefaultKeys(), "Cy", "abcdefghijkmnpqr"}
	want.Halves[0][7], want.Halves[1][0] = input.Key(ebiten.KeyShiftLeft), input.Key(ebiten.KeyNumpad4)
	return store.File{Name: fileName, Data: data}, want
}

func TestVersion1OpensAndABackupFillsInOnlyDefaults(t *testing.T) {
	file, want := sample(t)
	s := store.Memory()
	s.Write(fileName, file.Data)
	if got := MemoryIn(s).Load(); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	m, own := MemoryIn(store.Memory()), defaults()
	own.Name, want.Name = "Bo", "Bo"
	m.Save(own)
	if err := m.Merge(file); err != nil || m.Load() != want {
		t.Errorf("got %v (%v), want %v", m.Load(), err, want)
	}
}

func TestAFileThatCannotBeUsedIsSetAside(t *testing.T) {
	file, _ := sample(t)
	for from, to := range map[string]string{`"Numpad4"`: `"A"`, `"Numpad4",`: "", `"ShiftLeft"`: `"PadA"`, "120": "-1"} {
		s := store.Memory()
		s.Write(fileName, []byte(strings.Replace(string(file.Data), from, to, 1)))
		if got := MemoryIn(s).Load(); got != defaults() || len(s.Notices()) != 1 {
			t.Errorf("with %s for %s, it gives %v, or no notice", to, from, got)
		}
	}
}
