//go:build js

package sound

import (
	"syscall/js"
	"time"
	"unsafe"
)

// webAudio hands whole sounds to the browser, which mixes them off the page's thread.
type webAudio struct {
	context, limiter, musicVolume js.Value // undefined until the first gesture
	effects                       [effectCount]js.Value
	music                         js.Value
	musicGain                     float64
	musicStarted                  bool
}

func openOutput() output {
	window := js.Global()
	if !window.Get("AudioContext").Truthy() {
		return nil
	}
	w := &webAudio{}
	wake := js.FuncOf(func(js.Value, []js.Value) any {
		w.wake()
		return nil
	})
	for _, gesture := range []string{"keydown", "mousedown", "touchend"} {
		window.Call("addEventListener", gesture, wake, true)
	}
	window.Call("addEventListener", "visibilitychange", js.FuncOf(func(js.Value, []js.Value) any {
		if w.context.Truthy() && window.Get("document").Get("hidden").Bool() {
			w.context.Call("suspend")
		} else if w.context.Truthy() {
			w.wake()
		}
		return nil
	}), true)
	return w
}

// wake starts the audio, which browsers allow only after a gesture.
func (w *webAudio) wake() {
	if !w.context.Truthy() {
		w.context = js.Global().Get("AudioContext").New()
		w.limiter = w.context.Call("createDynamicsCompressor")
		w.limiter.Get("threshold").Set("value", -6)
		w.limiter.Get("knee").Set("value", 6)
		w.limiter.Call("connect", w.context.Get("destination"))
		w.musicVolume = w.newVolume(0)
		w.setMusicGain(w.musicGain)
	}
	if !w.running() {
		w.context.Call("resume")
	}
}

func (w *webAudio) running() bool {
	return w.context.Truthy() && w.context.Get("state").String() == "running"
}

func (w *webAudio) newVolume(gain float64) js.Value {
	node := w.context.Call("createGain")
	node.Get("gain").Set("value", gain)
	node.Call("connect", w.limiter)
	return node
}

func (w *webAudio) newSource(buffer, volume js.Value) js.Value {
	source := w.context.Call("createBufferSource")
	source.Set("buffer", buffer)
	source.Call("connect", volume)
	return source
}

func newBuffer(samples []float32) js.Value {
	buffer := js.Global().Get("AudioBuffer").New(map[string]any{"length": len(samples), "sampleRate": sampleRate})
	bytes := js.Global().Get("Uint8Array").New(4 * len(samples))
	js.CopyBytesToJS(bytes, unsafe.Slice((*byte)(unsafe.Pointer(&samples[0])), 4*len(samples)))
	buffer.Call("copyToChannel", js.Global().Get("Float32Array").New(bytes.Get("buffer")), 0)
	return buffer
}

func (w *webAudio) loadEffect(e Effect, samples []float32) { w.effects[e] = newBuffer(samples) }

func (w *webAudio) loadMusic(samples []float32) {
	w.music = newBuffer(samples)
	w.setMusicGain(w.musicGain)
}

func (w *webAudio) play(e Effect, gain, speed float64) {
	// A resting context would save the effects up, and play them all at once.
	if !w.running() || !w.effects[e].Truthy() {
		return
	}
	source := w.newSource(w.effects[e], w.newVolume(gain))
	source.Get("playbackRate").Set("value", speed)
	source.Call("start")
}

func (w *webAudio) setMusicGain(gain float64) {
	w.musicGain = gain
	if !w.context.Truthy() || !w.music.Truthy() {
		return
	}
	if !w.musicStarted && gain > 0 {
		w.musicStarted = true
		source := w.newSource(w.music, w.musicVolume)
		source.Set("loop", true)
		source.Call("start")
	}
	w.musicVolume.Get("gain").Call("setTargetAtTime", gain, w.context.Get("currentTime"), 0.1)
}

// newYielder returns a function that gives the page its one thread back every few milliseconds.
func newYielder() func() {
	const slice = 2 * time.Millisecond
	woke := time.Now()
	return func() {
		if time.Since(woke) >= slice {
			time.Sleep(2 * slice)
			woke = time.Now()
		}
	}
}
