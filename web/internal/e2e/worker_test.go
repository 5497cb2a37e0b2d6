package e2e

import (
	"net/http"
	"testing"
)

// spyOnWorkers keeps the page's workers in `workers`, and counts their answers in `answers`.
const spyOnWorkers = `{
	const Real = Worker;
	window.workers = [];
	window.answers = 0;
	window.Worker = function (address) {
		const worker = new Real(address);
		worker.addEventListener("message", (event) => { if (event.data[0] > 0) answers++; });
		workers.push(worker);
		return worker;
	};
}`

// spyOnPauses follows spyOnWorkers, on a machine with one core to spare. It counts the jobs that
// are answered after a pause in `resumed`, and the workers that are ended in `ended`.
const spyOnPauses = `{
	Object.defineProperty(navigator, "hardwareConcurrency", {value: 2});
	const Spied = Worker, resumeOrder = 2;
	window.resumed = window.ended = 0;
	window.Worker = function (address) {
		const worker = new Spied(address), post = worker.postMessage.bind(worker);
		let job = -1;
		worker.postMessage = (message) => {
			if (message[1][0] === resumeOrder) job = message[0];
			post(message);
		};
		worker.terminate = () => ended++;
		worker.addEventListener("message", ({data}) => { if (data[0] === job && data[1].length) resumed++; });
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
			host.override("worker-simd.wasm", http.NotFound)
			p.prepare(script)
			p.start(host.address(watchAtMax))
			awaitPieces(t, p, 50)
		})
	}
}
