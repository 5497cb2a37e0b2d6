package e2e

import (
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/coder/websocket"
)

// startNginx runs the manual's lines in front of two servers. The client trusts its certificate.
func startNginx(t *testing.T, servers [2]string) (address string, client *http.Client) {
	program := need(t, "nginx-light", "nginx", "/usr/sbin/nginx")
	lender := httptest.NewTLSServer(nil) // of a certificate for loopback, and of a free port
	lender.Close()
	address, client = lender.Listener.Addr().String(), lender.Client()
	key, err := x509.MarshalPKCS8PrivateKey(lender.TLS.Certificates[0].PrivateKey)
	check(t, err)
	asPEM := func(kind string, data []byte) string {
		return writeFile(t, "file.pem", pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: data}))
	}
	manual := regexp.MustCompile("(?s)```nginx\n(.*?)```").FindSubmatch(readFile(t, root, "docs/maintainers/rooms.md"))
	site := strings.NewReplacer(
		"127.0.0.1:8081", servers[0], "127.0.0.1:8082", servers[1], "listen 443", "listen "+address,
		"/etc/ssl/ghostdrop/fullchain.pem", asPEM("CERTIFICATE", lender.Certificate().Raw),
		"/etc/ssl/ghostdrop/privkey.pem", asPEM("PRIVATE KEY", key)).Replace(string(manual[1]))
	for _, kind := range []string{"client_body", "proxy", "fastcgi", "uwsgi", "scgi"} {
		site += kind + "_temp_path .;\n"
	}
	config := "daemon off; master_process off; pid pid; events {}\nhttp {\naccess_log off;\n" + site + "}\n"
	nginx := exec.Command(program, "-e", "stderr", "-p", t.TempDir(), "-c", writeFile(t, "nginx.conf", []byte(config)))
	nginx.Stderr = t.Output()
	background(t, nginx)
	_ = eventually(t, "nginx", func() error {
		conn, err := net.Dial("tcp", address)
		if err == nil {
			conn.Close()
		}
		return err
	}, func(err error) bool { return err == nil })
	return address, client
}

// enter joins a room as a page of that site does, and counts its members.
func enter(t *testing.T, client *http.Client, site, name, key string) int {
	t.Helper()
	options := &websocket.DialOptions{HTTPClient: client, HTTPHeader: http.Header{"Origin": {site}}}
	//nolint:bodyclose // the library closes it
	conn, _, err := websocket.Dial(t.Context(), site+"/rooms/"+name, options)
	check(t, err)
	defer conn.CloseNow() //nolint:errcheck // the member keeps their place either way
	hello := fmt.Appendf([]byte{1}, `{"version":1,"key":"%16s"}`, key)
	check(t, conn.Write(t.Context(), websocket.MessageBinary, hello))
	_, answer, err := conn.Read(t.Context())
	check(t, err)
	var status struct{ Members []any }
	check(t, json.Unmarshal(answer[1:], &status))
	return len(status.Members)
}

func TestNginxSendsEachRoomToOneOfTwoServers(t *testing.T) {
	var servers [2]string
	for i := range servers {
		servers[i], _ = serve(t, "--proxied")
	}
	address, client := startNginx(t, servers)
	page, err := client.Get("https://" + address + "/?room=abc")
	check(t, err)
	if page.Body.Close(); page.StatusCode != http.StatusOK {
		t.Errorf("the page answers %d", page.StatusCode)
	}
	// Until each server has had a room. The look at the first makes one there too, and an address may make 16.
	var rooms [2]int
	for n := 0; n < 16 && (n < 6 || min(rooms[0], rooms[1]) == 0); n++ {
		name := fmt.Sprint("room", n)
		enter(t, client, "https://"+address, name, "Ann")
		if members := enter(t, client, "https://"+address, name, "Bob"); members != 2 {
			t.Fatalf("the second player finds %d in %s", members, name)
		}
		if enter(t, http.DefaultClient, "http://"+servers[0], name, "Cy") == 3 {
			rooms[0]++
		} else {
			rooms[1]++
		}
	}
	if min(rooms[0], rooms[1]) == 0 {
		t.Errorf("the servers have %v rooms", rooms)
	}
}
