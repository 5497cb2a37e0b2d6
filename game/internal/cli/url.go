package cli

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"ghostdrop/ai"
	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/storage/positionfile"
)

var urlParameters = []string{
	"mode", "rules", "watch", "seed", "speed", "fumen", "position", "length", "wins", "opener", "puzzle",
}

// roomParameter is not among them, as words such as "zoom" and "root" would then count as misspellings.
const roomParameter = "room"

func parameterName(name string) string { return fmt.Sprintf("URL parameter %q", name) }

// OptionsFromQuery reads a page's URL parameters. Any one of them skips the title screen.
func OptionsFromQuery(query string) (app.Options, error) {
	values, err := splitQuery(query)
	if err != nil {
		return app.Options{}, err
	}
	bot, watch := values["watch"]
	position := values["fumen"]
	opener, hasOpener := values["opener"]
	watch = watch || values["speed"] != ""
	l := launch{mode: values["mode"], rules: values["rules"], seed: values["seed"], speed: values["speed"], watch: watch}
	l.length, l.wins = values["length"], values["wins"]
	l.play = !watch && position == "" && !hasOpener && l.seed+l.rules+l.length+l.wins != ""
	options, err := l.options(parameterName)
	if err != nil {
		return app.Options{}, err
	}
	// Only a built-in name: a link must never name a file or a command.
	if bot != "" {
		spec, err := ai.Builtin(bot)
		if err != nil {
			return app.Options{}, fmt.Errorf("%s: %w", parameterName("watch"), err)
		}
		options.Bot.Name = spec.Name
	}
	if hasOpener { // in a name, as in a form's field, a + is a space
		options.Opener = cmp.Or(strings.TrimSpace(strings.ReplaceAll(opener, "+", " ")), setup.AnyOpener)
	}
	if named, has := values["puzzle"]; has {
		if options.Puzzle, err = puzzle.ParseRequest(named); err != nil {
			return app.Options{}, fmt.Errorf("%s: %w", parameterName("puzzle"), err)
		}
	}
	if name, has := values[roomParameter]; has {
		options.Room = &room.Link{} // with no site: a URL must never name a server
		if name != "" {
			if options.Room.Name, err = room.ParseName(name); err != nil {
				return app.Options{}, fmt.Errorf("%s: %w", parameterName(roomParameter), err)
			}
		}
	}
	options.Fumen, err = positionOf(values)
	return options, err
}

// positionOf is the fumen, with what a link of ours adds to it.
func positionOf(values map[string]string) (string, error) {
	text := values["fumen"]
	if text == "" {
		return "", nil
	}
	if _, err := fumen.Decode(text); err != nil {
		return "", fmt.Errorf("%s: %w", parameterName("fumen"), err)
	}
	state, has := values["position"]
	if !has {
		return text, nil
	}
	if _, err := positionfile.ParseText(state); err != nil {
		return "", fmt.Errorf("%s: %w", parameterName("position"), err)
	}
	return setup.WithPosition(text, state), nil
}

// splitQuery differs from url.ParseQuery in keeping +, which is a digit of a fumen. It
// passes over the parameters that sites add to links, but not a misspelling of ours.
func splitQuery(query string) (map[string]string, error) {
	values := map[string]string{}
	for pair := range strings.SplitSeq(query, "&") {
		name, value, _ := strings.Cut(pair, "=")
		name = strings.ToLower(name)
		if !slices.Contains(urlParameters, name) && name != roomParameter {
			if meant, ok := datafile.Misspelt(name, urlParameters); ok {
				return nil, fmt.Errorf("%s is unknown: use %q", parameterName(name), meant)
			}
			continue
		}
		value, err := url.PathUnescape(value)
		if err != nil {
			return nil, fmt.Errorf("%s: %w: copy the link again", parameterName(name), err)
		}
		values[name] = value
	}
	return values, nil
}
