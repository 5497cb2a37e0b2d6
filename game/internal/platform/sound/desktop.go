//go:build !js

package sound

import (
	"runtime"
	"time"

	"github.com/ebitengine/oto/v3"
)

// latency is the length of the device's buffer. The player's holds two of those, so that it never runs dry.
const latency = 20 * time.Millisecond

// openOutput goes to oto, the library under Ebitengine's audio package,
// because that package ends the game when there is no device.
func openOutput() output {
	hushDrivers()
	device, ready, err := oto.NewContext(&oto.NewContextOptions{
		SampleRate: sampleRate, ChannelCount: 1, Format: oto.FormatFloat32LE,
		BufferSize: latency, ApplicationName: "Ghostdrop",
	})
	if err != nil {
		return nil
	}
	m := &mixer{}
	go func() {
		<-ready
		if device.Err() != nil {
			return
		}
		player := device.NewPlayer(m)
		player.SetBufferSize(4 * int(sampleRate*2*latency/time.Second))
		player.Play()
		m.mu.Lock()
		defer m.mu.Unlock()
		m.player = player
	}()
	return m
}

// newYielder has little to do: here the sounds are made on another thread.
func newYielder() func() { return runtime.Gosched }
