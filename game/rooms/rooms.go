// Package rooms brings the rooms of game/internal to `ghostdrop serve`.
package rooms

import (
	"context"
	"crypto/rand"
	"encoding/binary"
	"fmt"
	"net/http"
	"time"

	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/room/server"
)

// Options is how a server stands in its network.
type Options struct {
	Origins []string // the other sites whose pages may connect, such as "https://example.org"
	Proxied bool     // a proxy in front adds each client's address to X-Forwarded-For
	// Home is the site's address for other devices. A visitor who came by loopback gets it for their links.
	Home string
}

// Serve adds rooms to a site. They run until ctx ends, and wait returns once their members have been told.
func Serve(ctx context.Context, site *http.ServeMux, o Options) (wait func()) {
	handler := server.NewHandler(server.NewHub(server.DefaultLimits(), time.Now, secretSeed))
	handler.Origins, handler.Proxied = o.Origins, o.Proxied
	site.Handle("GET /"+room.Path+"{name}", handler)
	site.HandleFunc("GET /"+room.ServerFile, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/plain; charset=utf-8")
		w.Header().Set("Cache-Control", "no-store")
		fmt.Fprintln(w, ".")
		if visited := (room.Link{Site: "http://" + r.Host}); !o.Proxied && visited.Reach() == room.ThisDevice {
			fmt.Fprintln(w, o.Home)
		}
	})
	done := make(chan struct{})
	go func() {
		defer close(done)
		handler.Run(ctx)
	}()
	return func() { <-done }
}

func secretSeed() uint64 {
	var seed [8]byte
	_, _ = rand.Read(seed[:]) // it never fails
	return binary.LittleEndian.Uint64(seed[:])
}
