// Package assets holds the files that are built into the program.
package assets

import (
	"bytes"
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
	// In this folder a "network" of "@NAME" stands for that bot's, so that the program holds it once.
	before, network, after := cutNetwork(data)
	if owner, shared := bytes.CutPrefix(network, []byte("@")); shared {
		_, network, _ = cutNetwork(Bot(string(owner)))
		return slices.Concat(before, network, after)
	}
	return data
}

// cutNetwork splits a bot's file around the text of its network, which is empty if it has none.
func cutNetwork(file []byte) (before, network, after []byte) {
	const key = `"network": "`
	at := bytes.Index(file, []byte(key))
	if at < 0 {
		return file, nil, nil
	}
	start := at + len(key)
	end := start + bytes.IndexByte(file[start:], '"')
	return file[:start], file[start:end], file[end:]
}
