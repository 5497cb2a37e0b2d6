package ai_test

import (
	"fmt"
	"log"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

// A bot of three features plays a hundred pieces, then says why it made its last move.
func Example() {
	spec, err := ai.Parse([]byte(`{
		"search":  {"depth": 2, "leaves_only": true},
		"weights": {"holes": -4, "bumpiness": -1, "aggregate_height": -2}
	}`))
	if err != nil {
		log.Fatal(err)
	}
	bot, err := ai.New(spec)
	if err != nil {
		log.Fatal(err)
	}
	game := rules.NewGame(rules.Guideline(), 1)
	for !game.Over() && game.Totals().Pieces < 100 {
		move, err := bot.Choose(game.Position(), ai.Limit{})
		if err != nil {
			log.Fatal(err)
		}
		if _, err := game.Play(move); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println("lines:", game.Totals().Lines)
	for _, reason := range bot.Plan().Candidates[0].Reasons[:3] {
		fmt.Println(reason.Feature, reason.Value, reason.Score)
	}
	// Output:
	// lines: 39
	// holes 0 0
	// bumpiness 5 -5
	// aggregate_height 14 -28
}
