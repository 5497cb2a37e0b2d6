package ttr

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/internal/formats/imported"
)

// rewritten is a file with some change to its JSON.
func rewritten(t *testing.T, data []byte, edit func(file object)) []byte {
	t.Helper()
	var file object
	if err := json.Unmarshal(data, &file); err != nil {
		t.Fatal(err)
	}
	edit(file)
	data, err := json.Marshal(file)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func each(list any, do func(i int, element object)) {
	for i, element := range list.([]any) {
		do(i, element.(object))
	}
}

// results is who placed how many pieces in each round, and who won it.
func results(f *imported.File) (rounds []string) {
	for _, round := range f.Rounds {
		var games []string
		for _, g := range round {
			games = append(games, fmt.Sprint(g.Player, g.Counted, g.Won, g.Verdict))
		}
		slices.Sort(games)
		rounds = append(rounds, strings.Join(games, " "))
	}
	return rounds
}

func TestOldFieldsGoToTheirOwnPlayers(t *testing.T) {
	made := recipe{engine: 18, players: []string{"ada", "bo"}, rounds: 2, turns: 20, seed: 4}
	data := made.make()
	f := mustRead(t, data)
	// The maker swaps the fields in each round, and has the second one give up.
	for r, winner := range made.players {
		if g := f.Rounds[r][0]; g.Player != winner || !g.Won || f.Rounds[r][1].Won || g.Verdict != imported.Matches {
			t.Fatalf("round %d: %s", r+1, results(f)[r])
		}
	}
	optionsOf := func(game object) object { return dig(eventOf(game, 0), "data", "options") }
	unnamed := func(round object) {
		each(round["replays"], func(_ int, game object) { delete(optionsOf(game), "username") })
	}
	noEndings := func(round object) {
		each(round["replays"],
			func(_ int, game object) { delete(dig(eventOf(game, -1), "data", "export"), "gameoverreason") })
	}
	for name, edit := range map[string]func(round object){
		"the list reversed": func(round object) { slices.Reverse(round["board"].([]any)) },
		"no list":           func(round object) { delete(round, "board") },
		"by name alone":     noEndings,
		"by result alone":   unnamed,
		"by id alone, as the players were renamed": func(round object) {
			noEndings(round)
			each(round["board"], func(_ int, e object) {
				name := dig(e, "user")["username"].(string)
				e["id"], e["username"], e["user"] = "id-"+name, name, nil
			})
			each(round["replays"], func(i int, game object) {
				o := optionsOf(game)
				o["gameid"], o["username"] = fmt.Sprint("id-", o["username"], 374144), fmt.Sprint("former", i)
			})
		},
	} {
		got := mustRead(t,
			rewritten(t, data, func(file object) { each(file["data"], func(_ int, round object) { edit(round) }) }))
		if !slices.Equal(results(got), results(f)) {
			t.Errorf("%s:\n got %q\nwant %q", name, results(got), results(f))
		}
	}
	for reason, edit := range map[string]func(round object){
		"whose field is whose": func(round object) { unnamed(round); noEndings(round) },
		"names bo as the winner, but ada won": func(round object) {
			each(round["board"], func(_ int, e object) { e["success"] = e["success"] == false })
		},
		"both fields are ada's": func(round object) {
			each(round["replays"], func(_ int, game object) { optionsOf(game)["username"] = "ada" })
		},
	} {
		got := mustRead(t, rewritten(t, data, func(file object) { edit(file["data"].([]any)[0].(object)) }))
		bothDiffer(t, got.Rounds[0], reason)
	}
}

func bothDiffer(t *testing.T, round imported.Round, reason string) {
	t.Helper()
	for _, g := range round {
		if g.Verdict != imported.Differs || !strings.Contains(g.Reason, reason) {
			t.Errorf("%s has the verdict %d, %q; want %q", g.Player, g.Verdict, g.Reason, reason)
		}
	}
}

func TestNewFieldsMustBeTheirPlayers(t *testing.T) {
	data := recipe{engine: 19, players: []string{"ada", "bo"}, rounds: 1, turns: 10, seed: 4}.make()
	edit := func(change func(file, a, b object)) *imported.File {
		return mustRead(t, rewritten(t, data, func(file object) {
			round := dig(file, "replay")["rounds"].([]any)[0].([]any)
			change(file, round[0].(object), round[1].(object))
		}))
	}
	bothDiffer(t, edit(func(_, a, b object) { a["replay"], b["replay"] = b["replay"], a["replay"] }).Rounds[0],
		"each other's names")
	bothDiffer(t, edit(func(_, a, b object) { a["alive"], b["alive"] = false, true }).Rounds[0],
		"names bo as the winner")
	for name, change := range map[string]func(file, a, b object){
		"renamed since":      func(_, a, _ object) { dig(a, "replay", "options")["username"] = "former" },
		"named by its field": func(_, a, _ object) { delete(a, "username") },
		"named by an id": func(file, a, _ object) {
			a["username"], a["id"], dig(a, "replay", "options")["username"] = nil, "1", nil
			file["users"] = []object{{"id": "2", "username": "bo"}, {"id": "1", "username": "ada"}}
		},
	} {
		if got, want := results(edit(change)), results(mustRead(t, data)); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
