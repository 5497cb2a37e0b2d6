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
	"strconv"
	"strings"
	"syscall"
	"time"
)

// Commands holds this package's part of the command line, for kong.
type Commands struct {
	Serve serveCommand `cmd:"" group:"Playing:" help:"Serve the game to a browser."`
}

type serveCommand struct {
	Addr string `default:"127.0.0.1:8080" placeholder:"HOST:PORT" help:"Where to listen (${default}); port 0 takes any free one."`
}

func (*serveCommand) Help() string {
	return `Only this machine can connect, unless --addr names another address.

Example:
  ghostdrop serve --addr 127.0.0.1:9000`
}

// Run serves site, the files of dist/web, until ctx ends.
func (c *serveCommand) Run(ctx context.Context, site fs.FS) error {
	if _, err := fs.Stat(site, "index.html"); err != nil {
		return errors.New("this program was built without the browser game: run `make` in its source folder, and use bin/ghostdrop")
	}
	listener, err := listen(c.Addr)
	if err != nil {
		return err
	}
	server := &http.Server{Handler: newSiteHandler(site), ReadHeaderTimeout: 10 * time.Second}
	defer context.AfterFunc(ctx, func() { server.Close() })()
	fmt.Printf("Ghostdrop is at http://%s/  (Ctrl-C stops the server)\n", listener.Addr())
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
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
