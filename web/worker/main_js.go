// Command worker is the small program that runs in the page's Web Workers.
package main

import "ghostdrop/ai"

func main() { ai.ServePlanner() }
