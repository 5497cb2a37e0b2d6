package web

import (
	"net"
	"slices"
	"strings"
	"testing"
)

func TestOriginsAreWrittenAsBrowsersSendThem(t *testing.T) {
	got, err := (&serveCommand{Origin: "https://example.org:443/play/, http://[::1]:8000"}).origins()
	if want := []string{"https://example.org", `http://\[::1]:8000`}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
	for _, c := range []serveCommand{
		{Origin: "*"}, {Origin: "https://*"}, {Origin: "example.org"}, {Origin: "https://example.org", NoRooms: true},
	} {
		if _, err := c.origins(); err == nil || !strings.Contains(err.Error(), "--origin") {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestOnlyAListenerForEveryAddressOffersTheHomeNetworks(t *testing.T) {
	var machine []net.IP
	for _, text := range []string{"127.0.0.1", "fd00::1", "172.17.0.1", "192.168.1.5"} {
		machine = append(machine, net.ParseIP(text))
	}
	everywhere := &net.TCPAddr{IP: net.IPv6unspecified, Port: 80}
	for _, c := range []struct {
		listener *net.TCPAddr
		machine  []net.IP
		want     string
	}{
		{everywhere, machine, "http://192.168.1.5:80/"}, {everywhere, machine[:3], "http://172.17.0.1:80/"},
		{everywhere, machine[:2], ""}, {&net.TCPAddr{IP: machine[0], Port: 80}, machine, ""},
	} {
		if got := homeAddress(c.listener, c.machine); got != c.want {
			t.Errorf("%v on %v: %q, want %q", c.listener, c.machine, got, c.want)
		}
	}
	if got := localAddress(everywhere); got != "127.0.0.1:80" {
		t.Errorf("this machine is sent to %s", got)
	}
}
