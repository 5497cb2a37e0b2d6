package formats

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ghostdrop/game/internal/platform/files"
)

// Real games are other people's, so they lie beside the checkout and not in it.
const realFolder = "../../../../shared/faults"

func TestRealFilesThatOnceFailed(t *testing.T) {
	if _, err := os.Stat(realFolder); err != nil {
		t.Skipf("no real files in %s", realFolder)
	}
	for name, want := range map[string]string{
		"league-2023.ttrm.gz":         "player1 184 true player2 186 true player2 119 true player1 103 true",
		"league-2024.ttrm.gz":         "player2 24 true player1 31 true",
		"api-wrapper.ttrm":            "player-a 0 true player-b 0 true",
		"no-rounds.ttrm":              "the match has no rounds",
		"match.ttrm.zip":              "player-a 54 true player-b 29 true",
		"own.replay.json.gz":          "ours",
		"quickplay.ttr":               "Quick Play",
		"big-board.ttrm.gz":           "limit of 400 rows",
		"blitz-perfect-clear.ttr.gz":  "Blitz player-a 218 true",
		"score-game-as-sprint.ttr.gz": "Solo game player-a 12 true",
	} {
		if got := summary(readAll(files.OfPath(filepath.Join(realFolder, name)))[0]); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
