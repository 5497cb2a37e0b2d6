package assets

import _ "embed" // for the book

//go:embed openers.txt
var openers string

// Openers is the built-in book of openers, as its file has it.
func Openers() []byte { return []byte(openers) }
