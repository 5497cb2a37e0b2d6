// Package assets holds the files that are built into the program.
package assets

import (
	"embed"
	"slices"
	"strings"
)

//go:embed bots/*.json
var bots embed.FS

// BotNames lists the built-in bots, in alphabetical order.
func BotNames() (names []string) {
	entries, _ := bots.ReadDir("bots") // the compiler has checked that it exists
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".json"))
	}
	slices.Sort(names)
	return names
}

// Bot is a built-in bot's file, or nil if there is none of that name.
func Bot(name string) []byte {
	data, _ := bots.ReadFile("bots/" + name + ".json")
	return data
}
