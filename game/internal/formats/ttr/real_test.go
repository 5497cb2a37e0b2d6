package ttr

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// Real games are other people's, so they lie beside the checkout and not in it.
const realFolder = "../../../../../shared/replays"

func readBytes(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.HasPrefix(data, []byte{0x1F, 0x8B}) {
		return data
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(unpacked)
	}
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func noPause() error { return nil }

func read(data []byte) (*imported.File, error) { return Read(bytes.NewReader(data), noPause) }

func mustRead(t testing.TB, data []byte) *imported.File {
	t.Helper()
	f, err := read(data)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func realFiles(t *testing.T, folder string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(folder, "*.ttr*"))
	if len(paths) == 0 {
		t.Skipf("no real replays in %s", folder)
	}
	return paths
}

// checkLandings holds the generator to what people really played.
func checkLandings(t *testing.T, name string, g *imported.Game) (count int) {
	t.Helper()
	for i, p := range g.Turns() {
		count++
		if legal := p.Position.Legal(p.Move); !legal && p.Rose {
			t.Logf("%s, piece %d: garbage rose under the piece and closed its way", name, i+1)
		} else if !legal {
			t.Errorf("%s, piece %d: %v %v is not among the landings on\n%s", name, i+1, p.Move.Piece, p.Move.Placement, strings.Join(p.Position.Board.Lines(), "\n"))
		}
	}
	return count
}

func TestRealRoundsMatch(t *testing.T) {
	refused := map[string]string{
		"custom-large-board.ttr.gz":   "it has a board of another size: the setting boardheight = 50 is not modelled",
		"custom-timed-garbage.ttr.gz": `it has a survival mode: the setting survivalmode = "timer" is not modelled`,
	}
	games, pieces := 0, 0
	for _, path := range realFiles(t, realFolder) {
		for r, round := range mustRead(t, readBytes(t, path)).Rounds {
			for _, g := range round {
				name := fmt.Sprintf("%s, round %d, %s", filepath.Base(path), r+1, g.Player)
				if want := refused[filepath.Base(path)]; g.Reason != want ||
					(want != "") != (g.Verdict == imported.Refused) {
					t.Errorf("%s: verdict %d, %q; want %q", name, g.Verdict, g.Reason, want)
				} else if want == "" {
					if g.Counted.Score != g.Stated.Score { // which tests the row of every drop
						t.Errorf("%s: %d points, and %d in the file", name, g.Counted.Score, g.Stated.Score)
					}
					games, pieces = games+1, pieces+checkLandings(t, name, g)
				}
			}
		}
	}
	t.Logf("%d players' rounds match, with %d placements", games, pieces)
}

// TestFolderMatches checks any collection of real files: set GHOSTDROP_REPLAYS to its folder.
func TestFolderMatches(t *testing.T) {
	folder := os.Getenv("GHOSTDROP_REPLAYS")
	if folder == "" {
		t.Skip("set GHOSTDROP_REPLAYS to a folder of .ttr and .ttrm files")
	}
	var verdicts [imported.Refused + 1]int
	pieces := 0
	for _, path := range realFiles(t, folder) {
		for r, round := range mustRead(t, readBytes(t, path)).Rounds {
			for _, g := range round {
				name := fmt.Sprintf("%s, round %d, %s", filepath.Base(path), r+1, g.Player)
				verdicts[g.Verdict]++
				if g.Verdict == imported.Matches {
					pieces += checkLandings(t, name, g)
				} else {
					t.Logf("%s: %s", name, g.Reason)
				}
			}
		}
	}
	match, differ, refused := verdicts[imported.Matches], verdicts[imported.Differs], verdicts[imported.Refused]
	t.Logf("%d players' rounds match, with %d placements; %d differ; %d are refused", match, pieces, differ, refused)
	if match*100 < (match+differ+refused)*99 {
		t.Error("fewer than 99% match")
	}
}

// TestPlacementsAgreeWithAnotherEngine compares with what halp1/triangle makes of the same files.
func TestPlacementsAgreeWithAnotherEngine(t *testing.T) {
	realFiles(t, realFolder)
	type line struct {
		File, Piece, Cells, Spin string
		Round, Player, N, Lines  int
		Attack, Sent, Risen      []int
		B2B, Combo               int
	}
	sum := func(numbers []int) (total int) {
		for _, n := range numbers {
			total += n
		}
		return total
	}
	files, compared := map[string]*imported.File{}, 0
	var ours []imported.Turn
	for text := range bytes.Lines(readBytes(t, filepath.Join(realFolder, "placements.jsonl.gz"))) {
		var want line
		if err := json.Unmarshal(text, &want); err != nil {
			t.Fatal(err)
		}
		if files[want.File] == nil {
			files[want.File] = mustRead(t, readBytes(t, filepath.Join(realFolder, want.File+".gz")))
		}
		if want.N == 1 {
			ours = files[want.File].Rounds[want.Round][want.Player].Turns()
		}
		if want.N > len(ours) {
			t.Fatalf("%+v: we have only %d placements", want, len(ours))
		}
		p, o := &ours[want.N-1], &ours[want.N-1].Outcome
		streak := p.Position.Streak
		p.Position.Rules.Extend(&streak, int(o.Lines), o.Spin, o.Perfect, int(o.Dug))
		words := strings.Fields(p.Move.String())
		risen, sent := []int{}, []int{}
		for i := range o.Risen {
			risen = append(risen, o.Hole(i))
		}
		for _, rows := range o.Packets {
			if rows > 0 {
				sent = append(sent, int(rows))
			}
		}
		got := fmt.Sprint(p.Move.Piece, slices.Sorted(slices.Values(words[:4])), words[4], o.Lines, o.Attack(), sent, risen, int(streak.Chain)-1, int(streak.Combo)-1)
		spin := strings.Replace(want.Spin, "normal", "full", 1)
		wanted := fmt.Sprint(pieceOf(want.Piece), slices.Sorted(strings.FieldsSeq(want.Cells)), spin, want.Lines, sum(want.Attack), want.Sent, want.Risen, want.B2B, want.Combo)
		compared++
		if got != wanted {
			t.Errorf("%s, round %d, player %d, piece %d:\n got %s\nwant %s", want.File, want.Round, want.Player, want.N, got, wanted)
		}
	}
	t.Logf("%d placements agree", compared)
}

func pieceOf(letter string) (p rules.Piece) {
	_ = p.UnmarshalText([]byte(letter))
	return p
}
