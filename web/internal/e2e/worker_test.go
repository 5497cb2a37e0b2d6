package e2e

import (
	"encoding/json"
	"net/http"
	"testing"

	"ghostdrop/game/rules"
)

// spyOnWorkers keeps the page's workers in `workers`, and counts their answers in `answers`, of which `last` is the last.
const spyOnWorkers = `{
	const Real = Worker;
	window.workers = [];
	window.answers = 0;
	window.Worker = function (address) {
		const worker = new Real(address);
		worker.addEventListener("message", (event) => { if (event.data[0] > 0) { answers++; window.last = event.data[1]; } });
		workers.push(worker);
		return worker;
	};
}`

const watchAtMax = "?watch=tetrjs&mode=endless&seed=1&speed=max"

func TestTheWorkerThinksAndPlayOutlivesIt(t *testing.T) {
	p := newTab(t)
	p.prepare(spyOnWorkers)
	p.start(newStaticHost(t).address(watchAtMax))
	for range 2 {
		p.until("answers > 50")
		evaluate[any](p, "workers.forEach(w => w.terminate()); new Promise(r => setTimeout(r, 100)).then(() => answers = 0)")
	}
	p.until("answers > 50")
	if s := p.state(); s.Pieces < 100 || s.Over {
		t.Errorf("after two deaths: %+v", s)
	}
}

func TestWithoutAWorkerThePageThinksForItself(t *testing.T) {
	for name, script := range map[string]string{"no Worker": "delete window.Worker", "no worker.wasm": ""} {
		t.Run(name, func(t *testing.T) {
			host, p := newStaticHost(t), newTab(t)
			host.override("worker.wasm", http.NotFound)
			p.prepare(script)
			p.start(host.address(watchAtMax))
			awaitPieces(t, p, 50)
		})
	}
}

func TestTBPWorkerPlaysALegalGame(t *testing.T) {
	host, p := newStaticHost(t), newTab(t)
	host.override("frontend.html", content("text/html", `<script>
		const bot = new Worker("tbp.js"), inbox = [];
		bot.onmessage = (event) => inbox.push(event.data);
		bot.postMessage({type: "rules", randomizer: "seven_bag"}); // before it has loaded
		for (const junk of [null, 7, "text", 1n, {type: "novel"}]) bot.postMessage(junk);
		new Worker("tbp.js?bot=nobody").onerror = (event) => window.complaint = event.message;
	</script>`))
	p.visit(host.address("frontend.html"))
	p.until(`inbox.map(m => m.type).join() === "info,ready" && complaint.includes("unknown bot")`)
	post := func(message params) {
		text, err := json.Marshal(message)
		check(t, err)
		evaluate[any](p, "bot.postMessage("+string(text)+")")
	}
	game := rules.NewGame(rules.Guideline(), 1)
	position := game.Position()
	known := position.Queue.Len()
	post(params{"type": "start", "hold": nil, "queue": position.Queue[:known], "combo": 0, "back_to_back": false, "board": [rules.Rows][rules.Columns]*string{}})
	for range 25 {
		evaluate[any](p, "inbox.length = 0")
		post(params{"type": "suggest"})
		p.until("inbox.length")
		suggested := evaluate[struct {
			Location struct {
				Type        rules.Piece  `json:"type"`
				Orientation rules.Facing `json:"orientation"`
				X           int8         `json:"x"`
				Y           int8         `json:"y"`
			} `json:"location"`
			Spin rules.Spin `json:"spin"`
		}](p, "inbox[0].moves[0]")
		at := suggested.Location
		move := rules.Move{Hold: at.Type != position.Queue[0], Placement: rules.Placement{Piece: at.Type, Facing: at.Orientation, X: at.X, Y: at.Y, Spin: suggested.Spin}}
		if !position.Legal(move) {
			t.Fatalf("%+v is not legal", suggested)
		}
		dealt := 1
		if move.Hold && position.Hold == rules.NoPiece {
			dealt = 2
		}
		_, err := game.Play(move)
		check(t, err)
		post(params{"type": "play", "move": suggested})
		for _, piece := range position.Queue[known-dealt : known] {
			post(params{"type": "new_piece", "piece": piece})
		}
	}
	if game.Over() || game.Totals().Lines == 0 {
		t.Errorf("it played to %q", position.Board.Lines())
	}
}
