package drill

import (
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats/imported"
)

// Source is the game that a drill comes from. What is not known is zero.
type Source struct {
	// Mode is the name of an engine.Mode, or one from ImportedMode.
	Mode   string
	Player string // "" for the person who plays here
	Round  int    // of a match, from 1
	Piece  int    // from 1
	// Note is words that somebody typed into the file, in place of all that.
	Note string
}

// importedModes is stored, so a name never changes.
var importedModes = map[imported.Mode]string{
	imported.Custom: "solo", imported.League: "league", imported.Room: "room",
	imported.FortyLines: "40l", imported.Blitz: "blitz", imported.QuickPlay: "quickplay",
	imported.Sprint: "sprint", imported.CheeseRace: "cheese", imported.Ultra: "ultra",
}

// ImportedMode is the Mode of a Source that is an imported game.
func ImportedMode(m imported.Mode) string { return importedModes[m] }

// String is the source in words, such as "Sprint · piece 12".
func (s Source) String() string {
	parts := []string{s.Note, modeWords(s.Mode), s.Player}
	if s.Round > 0 {
		parts = append(parts, fmt.Sprint("round ", s.Round))
	}
	if s.Piece > 0 {
		parts = append(parts, fmt.Sprint("piece ", s.Piece))
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

func modeWords(name string) string {
	for mode, stored := range importedModes {
		if stored == name {
			return (&imported.File{Mode: mode}).Kind()
		}
	}
	return wording.Capital(name)
}
