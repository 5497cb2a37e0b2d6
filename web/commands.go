// Package web serves the browser game. The page's own files are in site/, and
// the program that runs in its Web Worker is in worker/.
package web

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"syscall"
	"time"

	"ghostdrop/game/rooms"
)

// Commands holds this package's part of the command line, for kong.
type Commands struct {
	Serve serveCommand `cmd:"" group:"Playing:" help:"Serve the game to a browser."`
}

type serveCommand struct {
	Addr string `default:"127.0.0.1:8080" placeholder:"HOST:PORT" help:"Where to listen (${default}); port 0 takes any free one."`

	NoRooms bool   `help:"Serve only the game, with no rooms for playing a friend."`
	Origin  string `placeholder:"URL,..." help:"Other sites that may use these rooms, as https://example.org."`
	Proxied bool   `help:"A proxy stands in front: count connections by its X-Forwarded-For."`
}

func (*serveCommand) Help() string {
	return `Only this machine can connect, unless --addr names another address.
To play a friend in your network, give it 0.0.0.0.

Examples:
  ghostdrop serve --addr 127.0.0.1:9000
  ghostdrop serve --addr 0.0.0.0:8080`
}

// Run serves site, the files of dist/web, until ctx ends.
func (c *serveCommand) Run(ctx context.Context, site fs.FS) error {
	if _, err := fs.Stat(site, "index.html"); err != nil {
		return errors.New("this program was built without the browser game: run `make` in its source folder, and use bin/ghostdrop")
	}
	origins, err := c.origins()
	if err != nil {
		return err
	}
	listener, err := listen(c.Addr)
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	mux, home := http.NewServeMux(), homeAddress(listener.Addr().(*net.TCPAddr), machineAddresses())
	mux.Handle("/", newSiteHandler(site))
	waitForRooms := func() {}
	if !c.NoRooms {
		waitForRooms = rooms.Serve(ctx, mux, rooms.Options{Origins: origins, Proxied: c.Proxied, Home: home})
	}
	server := &http.Server{
		Handler: mux, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: time.Minute, MaxHeaderBytes: 64 << 10,
	}
	context.AfterFunc(ctx, func() { server.Close() })
	fmt.Printf("Ghostdrop is at http://%s/  (Ctrl-C stops the server)\n", localAddress(listener.Addr().(*net.TCPAddr)))
	if home != "" {
		fmt.Printf("Other devices on this network open %s\n", home)
	}
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	waitForRooms()
	return nil
}

// origins has each --origin as a browser sends it.
func (c *serveCommand) origins() (origins []string, err error) {
	if c.NoRooms && c.Origin != "" {
		return nil, errors.New("--origin is for rooms, which --no-rooms turns off: leave one of them out")
	}
	for text := range strings.FieldsSeq(strings.ReplaceAll(c.Origin, ",", " ")) {
		site, err := url.Parse(text)
		usualPort := map[string]string{"http": ":80", "https": ":443"}
		if err != nil || usualPort[site.Scheme] == "" || site.Host == "" || strings.Contains(site.Host, "*") {
			return nil, fmt.Errorf("--origin %q is not a site's address: try --origin https://example.org", text)
		}
		// It is matched as a pattern, in which the bracket of an IPv6 address would mean something else.
		host := strings.ReplaceAll(strings.TrimSuffix(site.Host, usualPort[site.Scheme]), "[", `\[`)
		origins = append(origins, site.Scheme+"://"+host)
	}
	return origins, nil
}

// windowsAddressInUse is WSAEADDRINUSE, which package syscall does not name.
const windowsAddressInUse = syscall.Errno(10048)

// listen keeps to loopback unless addr names a host.
func listen(addr string) (net.Listener, error) {
	full := addr
	if !strings.Contains(addr, ":") {
		full = ":" + addr
	}
	host, port, err := net.SplitHostPort(full)
	if _, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil {
		return nil, fmt.Errorf("--addr %q is not HOST:PORT: try --addr 127.0.0.1:8080", addr)
	}
	if host == "" {
		host = "127.0.0.1"
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	switch {
	case errors.Is(err, syscall.EADDRINUSE), errors.Is(err, windowsAddressInUse):
		return nil, fmt.Errorf("port %s is already in use: stop the program that has it, or take any free port with --addr %s (make serve ADDR=%[2]s)",
			port, net.JoinHostPort(host, "0"))
	case err != nil:
		return nil, fmt.Errorf("--addr %s: %w: use an address of this machine and a port above 1023", addr, err)
	}
	return listener, nil
}
