package e2e

import (
	"bufio"
	"bytes"
	"net/http"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

type roomState struct {
	Link, Notice string
	Seat         int
	Score        [2]int
	Players      [2]string
}

// serve starts a server on loopback, and returns its host and port.
func serve(t testing.TB, flags ...string) (address string, server *exec.Cmd) {
	t.Helper()
	server = command(t, append([]string{"serve", "--addr", "127.0.0.1:0"}, flags...)...)
	output, err := server.StdoutPipe()
	check(t, err)
	background(t, server)
	line, _ := bufio.NewReader(output).ReadString('\n')
	found := regexp.MustCompile(`http://(127\.0\.0\.1:\d+)/`).FindStringSubmatch(line)
	if found == nil {
		t.Fatalf("serve printed %q", line)
	}
	return found[1], server
}

// homeName stands for a computer in a home network, whose plain http a browser does not trust as it does loopback's.
const homeName = "attic.test"

func newHomeTab(t testing.TB, script string) *tab {
	return startChromium(t, script, chromedp.Flag("js-flags", "--liftoff-only"), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP "+homeName+" 127.0.0.1"))
}

func awaitRoom(t testing.TB, game running, what string, wanted func(*roomState) bool) *roomState {
	t.Helper()
	return await(t, game, what, func(s state) bool { return s.Room != nil && wanted(s.Room) }).Room
}

func awaitLink(t testing.TB, game running) string {
	t.Helper()
	return awaitRoom(t, game, "the room", func(r *roomState) bool { return r.Link != "" }).Link
}

func awaitNotice(t testing.TB, game running, part string) {
	t.Helper()
	awaitRoom(t, game, part, func(r *roomState) bool { return strings.Contains(r.Notice, part) })
}

// beginMatch readies both, and has each place a piece.
func beginMatch(t testing.TB, players ...running) {
	t.Helper()
	for _, game := range players {
		awaitRoom(t, game, "two players", func(r *roomState) bool { return r.Players[1] != "" })
		game.press("Enter")
	}
	for _, game := range players {
		awaitScene(t, game, "play")
		dropUntil(t, game, "a piece", func(s state) bool { return s.Pieces > 0 })
	}
}

func dropUntil(t testing.TB, game running, what string, wanted func(state) bool) {
	t.Helper()
	eventually(t, what, func() state {
		game.press("Space")
		awaitFrames(t, game, 2)
		return game.state()
	}, wanted)
}

// endMatch has one player top out, and checks that both land in a review and see the same score.
func endMatch(t testing.TB, winner, loser running) {
	t.Helper()
	dropUntil(t, loser, "a top-out", func(s state) bool { return s.Over || s.Scene == "review" })
	var scores [2][2]int
	for i, game := range []running{winner, loser} {
		await(t, game, "a review", func(s state) bool {
			return s.Scene == "review" && s.Review != nil && s.Review.Total > 0
		})
		game.press("Escape")
		room := awaitScene(t, game, "room").Room
		if scores[i] = room.Score; room.Score[room.Seat] != 1-i || scores[i] != scores[0] {
			t.Errorf("player %d has %+v", i, room)
		}
	}
}

func TestTwoBrowsersPlayOverPlainHTTP(t *testing.T) {
	address, server := serve(t)
	ann, bob := newHomeTab(t, dropDrawCalls), newHomeTab(t, dropDrawCalls)
	ann.start("http://" + strings.Replace(address, "127.0.0.1", homeName, 1) + "/?room=")
	if evaluate[bool](ann, "isSecureContext") {
		t.Error("the page is trusted, unlike one in a home network")
	}
	bob.start(awaitLink(t, ann))
	beginMatch(t, ann, bob)

	awaitFrames(t, bob, 20) // in which his drop reaches the server
	before := bob.state().Board
	bob.send("Page.reload", params{})
	bob.until(`performance.getEntriesByType("navigation")[0].type === "reload"`)
	if after := awaitScene(t, bob, "play"); after.Room.Seat != 1 || after.Pieces == 0 {
		t.Errorf("a reload turns %q into %+v", before, after)
	}
	endMatch(t, ann, bob)

	check(t, server.Process.Kill())
	awaitNotice(t, ann, "connection to the server is lost")
}

func TestABrowserPlaysTheDesktop(t *testing.T) {
	address, _ := serve(t)
	w := openWindow(t, "play", "--room", address)
	p := newTab(t)
	p.start(awaitLink(t, w))
	beginMatch(t, w, p)
	endMatch(t, p, w)
}

func TestTheQRCodeScansAsTheLink(t *testing.T) {
	scanner := need(t, "zbar-tools", "zbarimg")
	address, _ := serve(t)
	p := newHomeTab(t, "")
	p.send("Emulation.setDeviceMetricsOverride",
		params{"width": 900, "height": 560, "deviceScaleFactor": 1, "mobile": false})
	p.start("http://" + strings.Replace(address, "127.0.0.1", homeName, 1) + "/?room=")
	link := awaitLink(t, p)
	awaitFrames(t, p, 2)
	shot, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
	check(t, err)
	read, _ := exec.Command(scanner, "--quiet", "--raw", "--nodbus", writeFile(t, "room.png", shot)).Output()
	if got := string(bytes.TrimSpace(read)); got != link {
		t.Errorf("the code reads %q, and the link is %q", got, link)
	}
}

func TestAStaticSiteHasRoomsOnlyByItsOwnFile(t *testing.T) {
	site := newStaticHost(t)
	address, _ := serve(t, "--origin", site.URL)
	p := newTab(t)
	p.prepare(`self.sockets = [];
		WebSocket = new Proxy(WebSocket, {construct: (W, a) => (sockets.push(a[0]), new W(...a))});`)
	p.start(site.address("?room=abc&server=" + address))
	awaitNotice(t, p, "has no server")
	requests := evaluate[[]string](p, `[...sockets, ...performance.getEntriesByType("resource").map(r => r.name)]`)
	if i := slices.IndexFunc(requests, func(name string) bool { return !strings.HasPrefix(name, site.URL) }); i >= 0 {
		t.Errorf("the page asked for %s", requests[i])
	}

	site.override("rooms.txt", content("text/plain", "http://"+address+"\r\n"))
	p.start(site.address("?room=abc"))
	if link := awaitLink(t, p); link != site.address("?room=abc") {
		t.Errorf("the link is %s", link)
	}
}

func TestNoRoomsTurnsThemOff(t *testing.T) {
	for flag, want := range map[string][2]int{
		"--proxied":  {http.StatusOK, http.StatusUpgradeRequired},
		"--no-rooms": {http.StatusNotFound, http.StatusNotFound},
	} {
		address, _ := serve(t, flag)
		for i, path := range []string{"/rooms.txt", "/rooms/abc"} {
			response, err := http.Get("http://" + address + path)
			check(t, err)
			if response.Body.Close(); response.StatusCode != want[i] {
				t.Errorf("with %s, %s answers %d", flag, path, response.StatusCode)
			}
		}
	}
}
