package lab

import (
	"strings"

	"ghostdrop/ai/lab/internal/arena"
)

// filesOfBots lists the paths that bot arguments may read: a bot file, or the words of an outside bot's command.
func filesOfBots(arguments ...string) (paths []string) {
	for _, argument := range arguments {
		if command, outside := strings.CutPrefix(argument, "tbp:"); outside {
			for _, separators := range []string{`"'`, `"' =`} { // a quoted path may have spaces
				paths = append(paths, strings.FieldsFunc(command, func(r rune) bool { return strings.ContainsRune(separators, r) })...)
			}
		} else if !arena.IsBuiltIn(argument) {
			paths = append(paths, argument)
		}
	}
	return paths
}
