package room

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"strings"

	"ghostdrop/assets/datafile"
)

// ServerFile is the file, beside a site's page, that names its server of rooms. `serve` makes it up.
// Its first line is the server's address. A second may give the site's own, for links.
const ServerFile = "rooms.txt"

// MaxServerFile is the most bytes in it.
const MaxServerFile = 4 << 10

// Path comes before a room's name in the address of its WebSocket.
const Path = "rooms/"

const nameLetters = "abcdefghijklmnopqrstuvwxyz0123456789-_"

// ParseName checks a room's name, in which letter case makes no difference.
func ParseName(text string) (string, error) {
	const longest = 64
	name := strings.ToLower(strings.TrimSpace(text))
	if name == "" || len(name) > longest || strings.Trim(name, nameLetters) != "" {
		return "", fmt.Errorf("%.40q is not a room's name: use up to %d letters, digits and hyphens", text, longest)
	}
	return name, nil
}

// Secret is 80 bits that cannot be guessed, for a room's name or a key. fill must be a secure source.
func Secret(fill func([]byte)) string {
	const letters = "abcdefghijkmnpqrstuvwxyz23456789" // none that looks like another
	text := make([]byte, 16)
	fill(text)
	for i, b := range text {
		text[i] = letters[int(b)%len(letters)]
	}
	return string(text)
}

// DeviceKey is a Hello's Device for one room, so that no room learns what would be of use in another.
func DeviceKey(secret, socket string) string {
	sum := sha256.Sum256([]byte(secret + " " + socket))
	return hex.EncodeToString(sum[:16])
}

// Link is the address that a friend opens.
type Link struct {
	Site string // the page's address, without parameters; "" on a desktop that has none yet
	Name string // "" for a room that is still to be made
}

func (l Link) String() string { return l.Site + "?room=" + l.Name }

// ParseLink reads a room's link, or the address of a site, as pasted or typed.
func ParseLink(text string) (l Link, err error) {
	address, err := parseAddress(text)
	if err != nil {
		return l, fmt.Errorf("%.60q is not a room's link: it looks like http://192.168.1.5:8080/?room=NAME", text)
	}
	if name := address.Query().Get("room"); name != "" {
		l.Name, err = ParseName(name)
	}
	l.Site = siteOf(address)
	return l, err
}

func parseAddress(text string) (*url.URL, error) {
	text = strings.Trim(text, " \t\r\n\"'<>")
	if !strings.Contains(text, "://") {
		text = "http://" + text
	}
	address, err := url.Parse(text)
	if err != nil {
		return nil, err
	}
	address.Scheme = strings.Replace(address.Scheme, "ws", "http", 1)
	if address.Scheme != "http" && address.Scheme != "https" || address.Hostname() == "" {
		return nil, errors.New("it is no web address")
	}
	return address, nil
}

// siteOf ends a folder with its slash, which people leave off.
func siteOf(address *url.URL) string {
	site := url.URL{Scheme: address.Scheme, Host: strings.ToLower(address.Host), Path: address.Path}
	if !strings.HasSuffix(site.Path, "/") && !strings.HasSuffix(site.Path, ".html") {
		site.Path += "/"
	}
	return site.String()
}

// Beside is the address of a file in the page's folder.
func (l Link) Beside(file string) string { return l.Site[:strings.LastIndex(l.Site, "/")+1] + file }

// Reach is who can open a link.
type Reach uint8

// The reaches.
const (
	ThisDevice Reach = iota
	ThisNetwork
	Anywhere
)

// Reach goes by the link's host alone.
func (l Link) Reach() Reach {
	address, err := url.Parse(l.Site)
	if err != nil {
		return ThisDevice
	}
	host := address.Hostname()
	ip, err := netip.ParseAddr(host)
	homeName := err != nil && (!strings.Contains(host, ".") || strings.HasSuffix(host, ".local"))
	switch {
	case host == "localhost" || strings.HasSuffix(host, ".localhost") || ip.IsLoopback() || ip.IsUnspecified():
		return ThisDevice
	case homeName || ip.IsPrivate() || ip.IsLinkLocalUnicast():
		return ThisNetwork
	}
	return Anywhere
}

// ErrNoServer is for a site that names no server.
var ErrNoServer = errors.New("this site names no server")

// Locate reads the ServerFile of a link's site. It returns the address of the room's WebSocket,
// and the link to hand to others.
func (l Link) Locate(serverFile []byte) (socket string, shared Link, err error) {
	text, err := datafile.Text(serverFile, MaxServerFile)
	var lines []string
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			lines = append(lines, line)
		}
	}
	// Many hosts answer for a missing file with a page.
	if err != nil || len(lines) == 0 || lines[0][0] == '<' {
		return "", l, ErrNoServer
	}
	server := l
	if lines[0] != "." {
		if scheme, _, _ := strings.Cut(l.Site, "://"); !strings.Contains(lines[0], "://") {
			lines[0] = scheme + "://" + lines[0]
		}
		address, err := parseAddress(lines[0])
		if err != nil {
			return "", l, fmt.Errorf("%s has %.60q, and needs an address such as https://rooms.example.org/",
				ServerFile, lines[0])
		}
		server.Site = siteOf(address)
	}
	if strings.HasPrefix(l.Site, "https:") && !strings.HasPrefix(server.Site, "https:") {
		return "", l, fmt.Errorf("%s must name an https address, as the site itself has one", ServerFile)
	}
	if len(lines) > 1 {
		if address, err := parseAddress(lines[1]); err == nil {
			l.Site = siteOf(address)
		}
	}
	return "ws" + strings.TrimPrefix(server.Beside(Path+l.Name), "http"), l, nil
}
