// Package queue spreads games over machines through NATS JetStream.
//
// Games wait on a work-queue stream, under the name of the build that sent them, and only workers of that
// build take them. A worker stores its result before it acknowledges the game, so a game may be played twice
// but is never lost; the sender keeps the first result of each. What many games need, such as a bot,
// travels once, through an object store.
//
// Nothing on the server is precious. Either end makes the streams again if they are gone, and a sender
// queues again the games that the server has lost. So anyone may drop the games of a sender that seems dead.
package queue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	gameStream    = "GHOSTDROP_GAMES"
	resultStream  = "GHOSTDROP_RESULTS"
	fileBucket    = "GHOSTDROP_FILES"
	gameSubject   = "ghostdrop.games."   // + build.run
	resultSubject = "ghostdrop.results." // + run
	// A sender that is kept waiting names its build on the first, and each worker answers with its own on the second.
	waitingSubject = "ghostdrop.waiting"
	presentSubject = "ghostdrop.present"

	maxMessage   = 256 << 10 // four times the largest result
	leastPayload = 1024      // holds the requests that make the streams
	fileChunk    = 64 << 10
	maxFile      = 8 << 20 // twice the largest bot
	gameLife     = time.Hour
	resultLife   = 24 * time.Hour // of a file too
	defaultLease = 15 * time.Second

	// streamBytes is each stream's limit, which some accounts require: about twice a run's 1,024
	// largest results. It is not round, so that one stream never takes exactly all of a small store.
	streamBytes = 127 << 20
	// mostWaiting is how many workers' threads may ask for a game at once. The default is only 512.
	mostWaiting = 1 << 16
)

// Server says how to reach NATS. The URL may carry user:password or a token.
type Server struct {
	URL, Creds, NKey, CA, Cert, Key string
	// Build names the program's behaviour, in letters and digits.
	Build string
	// Log takes notices for the user.
	Log func(format string, args ...any)
	// Lease is how long a silent worker keeps its game; a live one renews it, however long the game takes.
	// Every other wait is in proportion to it. Zero means 15 seconds.
	Lease time.Duration
}

type result struct {
	ID      string `json:"id"`
	Data    []byte `json:"data,omitempty"`
	Missing bool   `json:"missing,omitempty"` // the job names a file that the server has lost
	Error   string `json:"error,omitempty"`
}

type link struct {
	Server
	conn           *nats.Conn
	js             jetstream.JetStream
	games, results jetstream.Stream
	files          jetstream.ObjectStore
	session        atomic.Pointer[session]
	stopPinging    func()
}

// session ends when the connection is made anew: answers that were due on the old one will never come.
type session struct {
	context.Context
	end func()
}

func (l *link) startSession() {
	ctx, end := context.WithCancel(context.Background())
	if old := l.session.Swap(&session{ctx, end}); old != nil {
		old.end()
	}
}

func (l *link) options() ([]nats.Option, error) {
	options := []nats.Option{
		nats.Name("ghostdrop"), nats.MaxReconnects(-1), nats.ReconnectWait(2 * l.pause()), nats.Timeout(l.Lease),
		nats.ReconnectBufSize(-1), // retries would pile up in it
		nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}), // what matters makes a request fail, and is told there
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) {
			if err != nil {
				l.Log("lost the NATS server (%v); trying again", err)
			}
		}),
		nats.ReconnectHandler(func(*nats.Conn) {
			l.startSession()
			l.Log("the NATS server is back")
		}),
	}
	if l.Creds != "" {
		options = append(options, nats.UserCredentials(l.Creds))
	}
	if l.CA != "" {
		options = append(options, nats.RootCAs(l.CA))
	}
	if l.Cert != "" || l.Key != "" {
		options = append(options, nats.ClientCert(l.Cert, l.Key))
	}
	if l.NKey == "" {
		return options, nil
	}
	nkey, err := nats.NkeyOptionFromSeed(l.NKey)
	return append(options, nkey), err
}

func (s Server) connect(ctx context.Context) (*link, error) {
	s.Lease = cmp.Or(s.Lease, defaultLease)
	l := &link{Server: s}
	l.startSession()
	options, err := l.options()
	if err == nil {
		l.waitAloud(func() { l.conn, err = nats.Connect(s.URL, options...) })
	}
	if err != nil {
		return nil, fmt.Errorf("cannot connect to NATS at %s (%s): check the address and credentials, or start a server with `nats-server -js`",
			withoutSecrets(s.URL), withoutSecrets(err.Error()))
	}
	l.js, err = jetstream.New(l.conn)
	if err == nil {
		l.games, l.results, l.files, err = l.openStreams(ctx)
	}
	if err == nil && l.conn.MaxPayload() >= leastPayload {
		l.startPinging()
		return l, nil
	}
	defer l.conn.Close()
	switch {
	case l.conn.MaxPayload() < leastPayload:
		return nil, fmt.Errorf("the NATS server's max_payload is %d bytes: raise it to 65536 or more", l.conn.MaxPayload())
	case l.forbidden() != nil:
		return nil, l.forbidden()
	case errors.Is(err, errNoRoom):
		return nil, fmt.Errorf("%w: give JetStream %d MiB of storage", errNoRoom, 3*streamBytes>>20)
	}
	return nil, fmt.Errorf("cannot open the queue at %s (%w): the server needs JetStream (`nats-server -js`)", withoutSecrets(s.URL), err)
}

// openStreams makes those that are missing. The handles go by name, so they outlive a stream that is lost and made again.
func (l *link) openStreams(ctx context.Context) (games, results jetstream.Stream, files jetstream.ObjectStore, err error) {
	games, err = l.open(ctx, jetstream.StreamConfig{
		Name: gameStream, Subjects: []string{gameSubject + ">"}, Retention: jetstream.WorkQueuePolicy, MaxAge: gameLife, MaxMsgSize: maxMessage,
	})
	if err != nil {
		return nil, nil, nil, err
	}
	results, err = l.open(ctx, jetstream.StreamConfig{
		Name: resultStream, Subjects: []string{resultSubject + ">"}, MaxAge: resultLife, MaxMsgSize: maxMessage,
	})
	if err != nil {
		return nil, nil, nil, err
	}
	files, err = l.js.ObjectStore(ctx, fileBucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		files, err = createWithRoom(func(maxBytes int64) (jetstream.ObjectStore, error) {
			config := jetstream.ObjectStoreConfig{Bucket: fileBucket, TTL: resultLife, MaxBytes: maxBytes}
			return l.js.CreateObjectStore(ctx, config)
		})
	}
	return games, results, files, err
}

// restoreStreams is for a server that has lost its store.
func (l *link) restoreStreams(ctx context.Context) error {
	_, _, _, err := l.openStreams(ctx)
	return err
}

// open leaves a stream that exists as it is: its owner may have given it replicas or limits.
func (l *link) open(ctx context.Context, config jetstream.StreamConfig) (jetstream.Stream, error) {
	stream, err := l.js.Stream(ctx, config.Name)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return createWithRoom(func(maxBytes int64) (jetstream.Stream, error) {
			config.MaxBytes = maxBytes
			return l.js.CreateStream(ctx, config)
		})
	}
	return stream, err
}

// createWithRoom asks for less if it must, since a server sets a stream's whole limit aside.
func createWithRoom[Stream any](create func(maxBytes int64) (Stream, error)) (stream Stream, err error) {
	noRoom := []jetstream.ErrorCode{
		10047, // the server's or the account's storage
		10122, // the account's limit for one stream
		10113, // the account requires a limit
	}
	const noLimit = -1
	for _, maxBytes := range []int64{streamBytes, streamBytes / 4, streamBytes / 16, noLimit} {
		stream, err = create(maxBytes)
		if refusal, ok := errors.AsType[*jetstream.APIError](err); !ok || !slices.Contains(noRoom, refusal.ErrorCode) {
			return stream, err
		}
	}
	return stream, errNoRoom
}

var errNoRoom = errors.New("the NATS server has no room for a stream")

// queued counts the games under each subject that matches a filter, those in play included.
func (l *link) queued(ctx context.Context, filter string) (map[string]uint64, error) {
	// Info changes its handle, so each call has its own.
	stream, err := l.js.Stream(ctx, gameStream)
	if err != nil {
		return nil, err
	}
	info, err := stream.Info(ctx, jetstream.WithSubjectFilter(filter))
	if err != nil {
		return nil, err
	}
	return info.State.Subjects, nil
}

func withoutSecrets(text string) string {
	return regexp.MustCompile(`(\w+://)?[^\s,"]*@`).ReplaceAllString(text, "$1")
}
