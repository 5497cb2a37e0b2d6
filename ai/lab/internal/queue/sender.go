package queue

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/semaphore"
)

const (
	// mostInFlight bounds the games that are on their way to the server, so that none waits long behind the others.
	mostInFlight = 32
	// mostResultBytes bounds the results on their way back.
	mostResultBytes = 2 * maxMessage
	// mostUploads is how often one game may find that its bot has gone from the server.
	mostUploads = 3
	// runPrefix marks the runs that keep a consumer of their name for as long as they live.
	runPrefix = "run-"
)

// Sender hands games to workers. It is safe for many goroutines.
type Sender struct {
	*link
	run           string
	sent, done    atomic.Int64
	waiting       sync.Map // job ID → *job
	shared        sync.Map // name → *sharedFile
	inFlight      *semaphore.Weighted
	reading       jetstream.ConsumeContext
	workers       census
	explainUpload sync.Once

	// alive ends, with the reason as its cause, when the run cannot go on.
	alive    context.Context
	fail     context.CancelCauseFunc
	watching sync.WaitGroup
}

// job is a game that has no result yet.
type job struct {
	answer   chan result
	answered func()
	// stored is set while the server should have the game. A signal on lost has it sent again.
	stored atomic.Bool
	lost   chan struct{}
}

// Open connects as the sender of one run.
func (s Server) Open(ctx context.Context) (*Sender, error) {
	l, err := s.connect(ctx)
	if err != nil {
		return nil, err
	}
	sender := &Sender{link: l, run: runPrefix + rand.Text(), inFlight: semaphore.NewWeighted(mostInFlight)}
	_, err = l.conn.Subscribe(presentSubject, sender.noteWorker)
	if err == nil {
		err = sender.readResults(ctx)
	}
	if err != nil {
		l.close()
		return nil, fmt.Errorf("cannot read results from NATS (%w): check this user's permissions", err)
	}
	sender.alive, sender.fail = context.WithCancelCause(ctx)
	sender.watching.Go(func() { sender.fail(sender.watch(sender.alive)) })
	return sender, nil
}

// readResults makes the run's consumer. The server removes it soon after the sender dies, which is how others can tell.
func (s *Sender) readResults(ctx context.Context) error {
	consumer, err := s.results.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
		Name: s.run, FilterSubject: resultSubject + s.run, AckPolicy: jetstream.AckNonePolicy, InactiveThreshold: 2 * s.Lease,
	})
	if err != nil {
		return err
	}
	reading, err := consumer.Consume(s.receive, jetstream.PullMaxBytes(mostResultBytes), jetstream.PullExpiry(max(s.Lease, time.Second)))
	if err != nil {
		return err
	}
	if s.reading != nil {
		s.reading.Stop()
	}
	s.reading = reading
	return nil
}

func (s *Sender) gameSubject() string { return gameSubject + s.Build + "." + s.run }

// runOf takes the subject of a game.
func runOf(subject string) string { return subject[strings.LastIndexByte(subject, '.')+1:] }

// Do queues one game and waits for its result.
func (s *Sender) Do(ctx context.Context, game []byte) ([]byte, error) {
	r, err := s.send(ctx, game)
	for uploads := 0; err == nil && r.Missing && uploads < mostUploads; uploads++ {
		err = s.uploadAll(ctx)
		if err == nil {
			r, err = s.send(ctx, game)
		}
	}
	if err == nil && r.Error != "" {
		err = fmt.Errorf("a worker could not play a game: %.300q", r.Error)
	}
	return r.Data, err
}

// send returns the first result of any copy of the game, even one that comes before the server has confirmed the game.
func (s *Sender) send(ctx context.Context, game []byte) (result, error) {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	defer context.AfterFunc(s.alive, func() { end(context.Cause(s.alive)) })()

	id := fmt.Sprintf("%s-%d", s.run, s.sent.Add(1))
	j := &job{answer: make(chan result, 1), answered: func() { end(nil) }, lost: make(chan struct{}, 1)}
	s.waiting.Store(id, j)
	defer s.waiting.Delete(id)
	for copies := 0; s.inFlight.Acquire(ctx, 1) == nil; copies++ {
		// Each copy has its own ID, or the server would drop it as one that it has seen.
		err := s.publish(ctx, s.gameSubject(), fmt.Sprintf("%s/%d", id, copies), game)
		s.inFlight.Release(1)
		if err != nil {
			end(err)
		}
		j.stored.Store(true)
		select {
		case <-ctx.Done():
		case <-j.lost:
		}
	}
	select {
	case r := <-j.answer:
		return r, nil
	default:
		return result{}, context.Cause(ctx)
	}
}

func (s *Sender) receive(message jetstream.Msg) {
	var r result
	if json.Unmarshal(message.Data(), &r) != nil {
		return
	}
	id, _, _ := strings.Cut(r.ID, "/")
	if j, first := s.waiting.LoadAndDelete(id); first {
		s.done.Add(1)
		j.(*job).answer <- r
		j.(*job).answered()
	}
}

// Close withdraws the games that are still queued. If that fails, a worker drops them later.
func (s *Sender) Close() {
	s.fail(nil)
	s.watching.Wait()
	s.reading.Stop()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	_ = s.results.DeleteConsumer(ctx, s.run)
	s.dropRun(ctx, s.gameSubject())
	s.shared.Range(func(name, _ any) bool {
		s.Unshare(ctx, name.(string))
		return true
	})
	s.close()
}

// dropRun takes the subject of a run's games.
func (l *link) dropRun(ctx context.Context, subject string) {
	_ = l.games.Purge(ctx, jetstream.WithPurgeSubject(subject))
	_ = l.results.Purge(ctx, jetstream.WithPurgeSubject(resultSubject+runOf(subject)))
}

// dropAbandoned drops the games of senders that have died. If it fails, they are played or expire.
func (l *link) dropAbandoned(ctx context.Context) {
	ctx, cancel := l.attempt(ctx, l.beat())
	defer cancel()
	subjects, _ := l.queued(ctx, gameSubject+">")
	for subject := range subjects {
		if !strings.HasPrefix(runOf(subject), runPrefix) {
			continue
		}
		if _, err := l.results.Consumer(ctx, runOf(subject)); isGone(err) {
			l.dropRun(ctx, subject)
		}
	}
}
