//go:build !js

package room_test

import (
	"context"
	"net/http"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coder/websocket"

	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/room/server"
)

// site is a handler on pipes and a simulated clock.
type site struct {
	*server.Handler
	t    *testing.T
	wire wire
	stop func()
}

func withSite(t *testing.T, prepare func(*server.Handler), test func(*site)) {
	synctest.Test(t, func(t *testing.T) {
		s := &site{Handler: server.NewHandler(newHub()), t: t, wire: newPipes()}
		if prepare != nil {
			prepare(s.Handler)
		}
		s.stop = serveOn(t, s.wire, s.Handler)
		test(s)
		s.stop()
		time.Sleep(time.Minute) // for the last connections to end
	})
}

// open connects with a header, if one is named, and returns the status of the answer.
func (s *site) open(name, header, value string) (*websocket.Conn, int) {
	options := &websocket.DialOptions{HTTPClient: clientOver(s.wire.dial), HTTPHeader: http.Header{}}
	if header != "" {
		options.HTTPHeader.Set(header, value)
	}
	//nolint:bodyclose // the library closes it
	conn, response, err := websocket.Dial(s.t.Context(), "ws://127.0.0.1:8080/rooms/"+name, options)
	if response == nil {
		s.t.Fatal(err)
	}
	if conn != nil {
		s.t.Cleanup(func() { _ = conn.CloseNow() })
	}
	return conn, response.StatusCode
}

func (s *site) greet(conn *websocket.Conn, name string) room.Message {
	_ = conn.Write(s.t.Context(), websocket.MessageBinary, room.Encode(new(helloOf(name)))) // the read says how it went
	_, data, _ := conn.Read(s.t.Context())
	m, _ := room.Decode(data)
	return m
}

// closesAfter is how long the server keeps a connection open.
func (s *site) closesAfter(conn *websocket.Conn) time.Duration {
	began := time.Now()
	ctx, cancel := context.WithTimeout(s.t.Context(), time.Minute)
	defer cancel()
	for err := error(nil); err == nil; {
		_, _, err = conn.Read(ctx)
	}
	return time.Since(began)
}

func TestOnlyTheServersOwnPagesAndNamedSitesConnect(t *testing.T) {
	withSite(t, func(h *server.Handler) { h.Origins = []string{"https://friend.example"} }, func(s *site) {
		for origin, allowed := range map[string]bool{
			"": true, "http://127.0.0.1:8080": true, "https://friend.example": true,
			"http://friend.example": false, "https://friend.example.evil.example": false,
			"http://127.0.0.1:8081": false, "https://evil.example": false, "null": false,
		} {
			conn, status := s.open("abc", "Origin", origin)
			if (conn != nil) != allowed || !allowed && status != http.StatusForbidden {
				t.Errorf("the origin %q gets %d", origin, status)
			}
		}
		if _, status := s.open("ABC", "", ""); status != http.StatusNotFound {
			t.Errorf("a name in capitals gets %d", status)
		}
	})
}

func TestAddressesAreCountedByTheProxysEntryOnlyBehindOne(t *testing.T) {
	for _, proxied := range []bool{false, true} {
		prepare := func(h *server.Handler) { h.Proxied, h.Hub.Limits.ConnectionsPerAddress = proxied, 1 }
		withSite(t, prepare, func(s *site) {
			for i, c := range []struct {
				forwarded string
				fresh     bool
			}{
				{"192.0.2.1", true}, {"192.0.2.9, 192.0.2.1", false}, {"192.0.2.1, 192.0.2.2", true},
				{"2001:db8::1", true}, {"2001:db8::2", false}, {"2001:db8:0:1::1", true},
			} {
				conn, _ := s.open("abc", "X-Forwarded-For", c.forwarded)
				refusal, refused := s.greet(conn, c.forwarded).(*room.Refusal)
				admit := i == 0 || proxied && c.fresh
				if refused == admit || refused && refusal.Reason != room.TooMany {
					t.Errorf("proxied %v, from %q: refusal %#v", proxied, c.forwarded, refusal)
				}
			}
		})
	}
}

func TestASilentOrOversizedConnectionIsClosed(t *testing.T) {
	withSite(t, nil, func(s *site) {
		silent, _ := s.open("abc", "", "")
		if after := s.closesAfter(silent); after != 5*time.Second {
			t.Errorf("with no hello it is closed after %v", after)
		}
		large, _ := s.open("abc", "", "")
		s.greet(large, "Ann")
		go large.Write(s.t.Context(), websocket.MessageBinary, make([]byte, 1<<20)) //nolint:errcheck // it must fail
		if after := s.closesAfter(large); after > 0 {
			t.Errorf("a large message is refused after %v", after)
		}
		hidden, _ := s.open("abc", "", "")
		s.greet(hidden, "Bob")
		if after := s.closesAfter(hidden); after < time.Minute {
			t.Errorf("one that only answers pings is closed after %v", after)
		}
	})
}

func TestAWatcherWhoReadsNothingHoldsNobodyUp(t *testing.T) {
	withSite(t, nil, func(s *site) {
		var players [2]*robot
		until, done := time.Now().Add(55*time.Second), make(chan bool)
		for i, name := range []string{"Ann", "Bob"} {
			r := &robot{speed: 1, frame: 20 * time.Millisecond, settings: room.Settings{Rules: room.Guideline, Wins: 1}}
			r.Client, players[i] = room.NewClient(helloOf(name), socketsOver(s.wire.dial, "abc")), r
			go func() {
				r.run(func() bool { return time.Now().Before(until) })
				done <- true
			}()
		}
		time.Sleep(time.Second)
		deaf, _ := s.open("abc", "", "")
		s.greet(deaf, "Cy")
		<-done
		<-done
		ann := players[0]
		lag := ann.Round.Game(0).Ticks() - ann.Round.Game(1).Ticks()
		if !ann.Playing() || ann.Round.Overruled > 0 || lag > 24 {
			t.Errorf("the other field is %d ticks behind", lag)
		}
		if len(ann.Status.Members) != 2 {
			t.Errorf("the watcher is still there: %+v", ann.Status)
		}
		s.stop()
		if ann.Update(0); ann.Err == nil || ann.Err.Reason != room.Stopping {
			t.Errorf("a server that stops says %v", ann.Err)
		}
		players[1].Leave()
	})
}

func TestAFloodOfPingsIsCutOff(t *testing.T) {
	withSite(t, nil, func(s *site) {
		conn, _ := s.open("abc", "", "")
		s.greet(conn, "Eve")
		go s.closesAfter(conn) // which reads the answers
		ctx, cancel := context.WithTimeout(s.t.Context(), time.Second)
		defer cancel()
		for pings := 0; conn.Ping(ctx) == nil; pings++ {
			if pings > 10_000 {
				s.t.Fatal("they are all answered")
			}
		}
	})
}
