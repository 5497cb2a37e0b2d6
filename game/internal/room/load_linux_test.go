package room_test

import (
	"bufio"
	"context"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"slices"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/coder/websocket"

	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/room/server"
)

const serverVariable = "GHOSTDROP_TEST_ROOM_SERVER"

var loadRooms = flag.Int("rooms", 500, "how many rooms BenchmarkPlayingRooms fills")

// BenchmarkPlayingRooms runs its server as a second process on one thread, so that its time and
// memory are its own. The delay is from one player's Inputs to the other's Progress, so it also has
// the time for which the bots keep each other waiting.
func BenchmarkPlayingRooms(b *testing.B) {
	if os.Getenv(serverVariable) != "" {
		w := newLoopback(b)
		serveOn(b, w, server.NewHandler(newHub()))
		fmt.Println("at", w.Addr())
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(0)
	}
	rooms := *loadRooms
	const warmUp, measured = 20 * time.Second, 60 * time.Second
	for b.Loop() {
		began := time.Now()
		load := &load{from: began.Add(warmUp), to: began.Add(warmUp + measured)}
		stop := load.startServer(b)
		var players sync.WaitGroup
		for i := range rooms {
			time.Sleep(10 * time.Millisecond)
			sent := new(sync.Map)
			for side := range 2 {
				players.Go(func() { load.play(b, i, side, sent) })
			}
		}
		players.Wait()
		usage := stop()
		slices.Sort(load.delays)
		percentile := func(p int) float64 { return load.delays[(len(load.delays)-1)*p/100].Seconds() * 1000 }
		playerSeconds := 2 * float64(rooms) * measured.Seconds()
		busy := time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
		b.ReportMetric(percentile(50), "p50-ms")
		b.ReportMetric(percentile(99), "p99-ms")
		b.ReportMetric(float64(usage.Maxrss)/1024, "peak-MB")
		b.ReportMetric(100*busy.Seconds()/time.Since(began).Seconds(), "%-of-a-core")
		b.ReportMetric(float64(load.bytes.Load())/playerSeconds, "B/s/player")
		b.ReportMetric(float64(load.packets.Load())/playerSeconds, "messages/s/player")
		b.ReportMetric(100*float64(load.playing.Load())/float64(load.frames.Load()), "%-in-a-round")
	}
}

type load struct {
	address  string
	from, to time.Time // between which it measures

	bytes, packets, frames, playing atomic.Int64 // the first two in both directions
	mu                              sync.Mutex
	delays                          []time.Duration
}

func (l *load) measures() bool { return time.Now().After(l.from) && time.Now().Before(l.to) }

func (l *load) startServer(b *testing.B) (stop func() *syscall.Rusage) {
	c := exec.CommandContext(b.Context(), os.Args[0], "-test.run=^$", "-test.bench=^"+b.Name()+"$")
	c.Env = append(os.Environ(), serverVariable+"=1", "GOMAXPROCS=1", "GOGC=100")
	in, _ := c.StdinPipe()   // it fails only after the start
	out, _ := c.StdoutPipe() // the same
	if err := c.Start(); err != nil {
		b.Fatal(err)
	}
	for lines := bufio.NewScanner(out); l.address == "" && lines.Scan(); {
		_, _ = fmt.Sscanf(lines.Text(), "at %s", &l.address)
	}
	return func() *syscall.Rusage {
		in.Close()
		if err := c.Wait(); err != nil {
			b.Fatal(err)
		}
		return c.ProcessState.SysUsage().(*syscall.Rusage)
	}
}

func (l *load) play(b *testing.B, table, side int, sent *sync.Map) {
	r := &robot{speed: 2, frame: 50 * time.Millisecond, settings: room.Settings{Rules: room.League, Wins: room.MaxWins}}
	dial := func() room.Conn { return l.dial(b, table, side, sent) }
	r.Client = room.NewClient(helloOf(fmt.Sprint("Bot", side)), dial)
	r.run(func() bool {
		if l.measures() {
			l.frames.Add(1)
			if r.Playing() {
				l.playing.Add(1)
			}
		}
		return time.Now().Before(l.to)
	})
	if r.Err != nil {
		b.Errorf("room %d: %s", table, r.Err.Reason)
	}
	r.Leave()
}

// timedConn notes when each run of inputs leaves, and when the other player has it.
type timedConn struct {
	*load
	conn  *websocket.Conn
	side  int
	sent  *sync.Map // of its room: for each side, a channel of the departures that have not arrived
	inbox chan []byte
}

type departure struct {
	log  string
	time time.Time
}

func (l *load) dial(b *testing.B, table, side int, sent *sync.Map) room.Conn {
	client := clientOver(func() (net.Conn, error) {
		conn, err := net.Dial("tcp", l.address)
		return countedConn{conn, l}, err
	})
	address := fmt.Sprint("ws://", l.address, "/", room.Path, table)
	//nolint:bodyclose // the library closes it
	conn, _, err := websocket.Dial(b.Context(), address, &websocket.DialOptions{HTTPClient: client})
	if err != nil {
		b.Fatal(err)
	}
	conn.SetReadLimit(room.MaxFromServer)
	c := &timedConn{l, conn, side, sent, make(chan []byte, 256)}
	mine := make(chan departure, 1024)
	sent.Store(side, mine)
	go c.read()
	return c
}

func (c *timedConn) departures(side int) chan departure {
	found, _ := c.sent.Load(side)
	departures, _ := found.(chan departure)
	return departures
}

func (c *timedConn) Send(data []byte) {
	m, _ := room.Decode(data)
	if inputs, ok := m.(*room.Inputs); ok {
		select {
		case c.departures(c.side) <- departure{string(inputs.Log), time.Now()}:
		default:
		}
	}
	_ = c.conn.Write(context.Background(), websocket.MessageBinary, data) // the client notices the silence
}

func (c *timedConn) read() {
	for {
		_, data, err := c.conn.Read(context.Background())
		if err != nil {
			return
		}
		m, _ := room.Decode(data)
		theirs := c.departures(1 - c.side)
		switch m := m.(type) {
		case *room.Progress: // which come in the order of the inputs
			if len(theirs) > 0 {
				c.note(<-theirs, m)
			}
		case *room.Snapshot: // a round begins or ends, and inputs that were on their way are void
			for len(theirs) > 0 {
				<-theirs
			}
		}
		c.inbox <- data
	}
}

func (c *timedConn) note(d departure, m *room.Progress) {
	if delay := time.Since(d.time); d.log == string(m.Log) && c.measures() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.delays = append(c.delays, delay)
	}
}

func (c *timedConn) Receive() ([]byte, error) {
	if len(c.inbox) == 0 {
		return nil, nil
	}
	return <-c.inbox, nil
}

func (c *timedConn) Close() { _ = c.conn.CloseNow() }

type countedConn struct {
	net.Conn
	load *load
}

func (c countedConn) count(n int, err error) (int, error) {
	if c.load.measures() {
		c.load.bytes.Add(int64(n))
		c.load.packets.Add(1)
	}
	return n, err
}

func (c countedConn) Read(p []byte) (int, error)  { return c.count(c.Conn.Read(p)) }
func (c countedConn) Write(p []byte) (int, error) { return c.count(c.Conn.Write(p)) }
