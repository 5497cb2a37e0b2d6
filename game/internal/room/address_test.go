package room_test

import (
	"crypto/rand"
	"errors"
	"strings"
	"testing"

	"ghostdrop/game/internal/room"
)

func TestLinksAreReadAsPeoplePasteThem(t *testing.T) {
	for text, want := range map[string]string{
		"http://192.168.1.5:8080/?room=abc":            "http://192.168.1.5:8080/?room=abc",
		" <HTTPS://Example.org/play?x=1&room=A-b#y>\n": "https://example.org/play/?room=a-b",
		"192.168.1.5:8080":                             "http://192.168.1.5:8080/?room=",
		"https://me:secret@example.org/index.html":     "https://example.org/index.html?room=",
		"file:///etc/passwd":                           "",
		"http://example.org/?room=../x":                "",
		"two words":                                    "",
		"":                                             "",
	} {
		link, err := room.ParseLink(text)
		if (err != nil) != (want == "") || err == nil && link.String() != want {
			t.Errorf("%q gives %q, %v; want %q", text, link, err, want)
		}
	}
}

func TestReach(t *testing.T) {
	for host, want := range map[string]room.Reach{
		"localhost:80": room.ThisDevice, "127.0.0.2": room.ThisDevice,
		"[::1]:80": room.ThisDevice, "0.0.0.0": room.ThisDevice,
		"192.168.1.5": room.ThisNetwork, "[fd00::1]": room.ThisNetwork,
		"attic.local": room.ThisNetwork, "attic": room.ThisNetwork,
		"example.org": room.Anywhere, "203.0.113.7": room.Anywhere, "[2001:db8::1]": room.Anywhere,
	} {
		if got := (room.Link{Site: "http://" + host + "/"}).Reach(); got != want {
			t.Errorf("%s has reach %d, want %d", host, got, want)
		}
	}
}

func TestASiteNamesItsServer(t *testing.T) {
	link := room.Link{Site: "https://example.org/play/index.html", Name: "abc"}
	for file, want := range map[string]string{
		".\n": "wss://example.org/play/rooms/abc",
		"\ufeff# ours\r\n\r\n  HTTPS://Rooms.example.org \r\n": "wss://rooms.example.org/rooms/abc",
		"\xff\xfe.\x00\r\x00\n\x00":                            "wss://example.org/play/rooms/abc",
		"wss://example.net/game":                               "wss://example.net/game/rooms/abc",
		"rooms.example.org":                                    "wss://rooms.example.org/rooms/abc",
		"http://rooms.example.org":                             "https",
		"ftp://example.org":                                    "needs an address",
	} {
		socket, shared, err := link.Locate([]byte(file))
		if shared != link || socket != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%q gives %q, %v; want %q", file, socket, err, want)
		}
	}
	for _, file := range []string{"", "# none\n", "<!doctype html>", strings.Repeat(".\n", room.MaxServerFile)} {
		if _, _, err := link.Locate([]byte(file)); !errors.Is(err, room.ErrNoServer) {
			t.Errorf("%.20q gives %v", file, err)
		}
	}
	link.Site = "http://localhost:80/"
	socket, shared, _ := link.Locate([]byte(".\nhttp://192.168.1.5:80/"))
	if socket != "ws://localhost:80/rooms/abc" || shared.String() != "http://192.168.1.5:80/?room=abc" {
		t.Errorf("with an address for links: %q, %q", socket, shared)
	}
}

func TestSecretsAreNamesThatUseEveryLetter(t *testing.T) {
	letters := map[rune]bool{}
	for range 200 {
		secret := room.Secret(func(into []byte) { _, _ = rand.Read(into) })
		if name, err := room.ParseName(secret); err != nil || name != secret || len(secret) != 16 {
			t.Fatalf("%q: %v", secret, err)
		}
		for _, letter := range secret {
			letters[letter] = true
		}
	}
	if len(letters) != 32 {
		t.Errorf("%d letters are in use", len(letters))
	}
}
