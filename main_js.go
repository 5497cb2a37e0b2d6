package main

import "ghostdrop/game"

func main() { game.RunPage() }
