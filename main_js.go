// Ghostdrop, for a browser page. It has no command line: the address says how it starts.
package main

import "ghostdrop/game"

func main() { game.RunPage() }
