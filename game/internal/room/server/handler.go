package server

import (
	"context"
	"net"
	"net/http"
	"net/netip"
	"path"
	"strings"
	"time"

	"github.com/coder/websocket"

	"ghostdrop/game/internal/room"
)

// mostRefusing bounds the connections that are opened only to say why they are refused. A page
// cannot read that from an HTTP status.
const mostRefusing = 64

// Handler serves a hub's rooms, each at a path that ends with its name.
type Handler struct {
	Hub *Hub
	// Origins is the sites whose pages may connect, besides the server's own: "https://example.org".
	Origins []string
	// Proxied takes a client's address from the X-Forwarded-For that a proxy has added.
	Proxied bool

	refusing chan struct{}
}

// NewHandler serves nothing until Run is called.
func NewHandler(hub *Hub) *Handler {
	return &Handler{Hub: hub, refusing: make(chan struct{}, mostRefusing)}
}

// Run keeps the rooms' time until ctx ends, and then gives their members a moment to hear of that.
func (h *Handler) Run(ctx context.Context) {
	ticker := time.NewTicker(StepTime)
	defer ticker.Stop()
	for ctx.Err() == nil {
		select {
		case <-ticker.C:
			h.Hub.Step()
		case <-ctx.Done():
		}
	}
	h.Hub.Stop()
	for waited := time.Duration(0); h.Hub.connected() && waited < time.Second; waited += StepTime {
		<-ticker.C
	}
}

func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// Only in its plain form, so that a proxy that routes by name sends a room to one server.
	name := path.Base(r.URL.Path)
	if plain, err := room.ParseName(name); err != nil || plain != name {
		http.NotFound(w, r)
		return
	}
	session, reason := h.Hub.Admit(h.addressOf(r), name)
	if session == nil {
		h.turnAway(w, r, reason)
		return
	}
	defer session.End()
	if conn := h.accept(w, r); conn != nil {
		serve(conn, session)
	}
}

// accept checks the origin. A program that is no browser sends none, and could send any.
func (h *Handler) accept(w http.ResponseWriter, r *http.Request) *websocket.Conn {
	conn, err := websocket.Accept(meteredWriter{w}, r, &websocket.AcceptOptions{OriginPatterns: h.Origins})
	if err != nil { // it has answered
		return nil
	}
	conn.SetReadLimit(room.MaxFromClient)
	return conn
}

func (h *Handler) turnAway(w http.ResponseWriter, r *http.Request, reason room.Reason) {
	select {
	case h.refusing <- struct{}{}:
		defer func() { <-h.refusing }()
	default:
		http.Error(w, string(reason), http.StatusTooManyRequests)
		return
	}
	conn := h.accept(w, r)
	if conn == nil {
		return
	}
	defer conn.CloseNow() //nolint:errcheck // nobody is left to tell
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	_, _, _ = conn.Read(ctx) // closing with its hello unread would reset the connection, and lose the answer
	_ = conn.Write(ctx, websocket.MessageBinary, room.Encode(&room.Refusal{Version: room.Version, Reason: reason}))
}

// addressOf names a client's network: its IPv4 address, or the 64 bits of IPv6 that one home has.
func (h *Handler) addressOf(r *http.Request) string {
	text, _, _ := net.SplitHostPort(r.RemoteAddr)
	// A client can write any entries but the last, which is the proxy's.
	if forwarded := strings.Join(r.Header.Values("X-Forwarded-For"), ","); h.Proxied && forwarded != "" {
		text = strings.TrimSpace(forwarded[strings.LastIndex(forwarded, ",")+1:])
	}
	ip, _ := netip.ParseAddr(text) // all that have none share one count
	if ip = ip.Unmap(); ip.Is6() {
		return netip.PrefixFrom(ip, 64).Masked().String()
	}
	return ip.String()
}
