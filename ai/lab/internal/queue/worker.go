package queue

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"
)

// Player plays the game that a message describes, and returns its result.
type Player func(ctx context.Context, game []byte, fetch Fetch) ([]byte, error)

// Work plays this build's games, so many at once, until the context ends.
func (s Server) Work(ctx context.Context, threads int, play Player) error {
	l, err := s.connect(ctx)
	if err != nil {
		return err
	}
	defer l.close()
	consumer, err := l.join(ctx)
	if err == nil {
		err = l.answerSenders()
	}
	if err != nil {
		return fmt.Errorf("cannot join the queue (%w): check this user's permissions", err)
	}
	s.Log("worker of build %s: ready to play games, %d at once", s.Build, threads)
	l.dropAbandoned(ctx)
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return l.stayJoined(ctx) })
	for range threads {
		group.Go(func() error { return l.serve(ctx, consumer, play) })
	}
	err = group.Wait()
	_ = l.conn.FlushTimeout(l.pause()) // games that are not handed back return when their lease ends
	return err
}

func (l *link) workersName() string { return "workers-" + l.Build }

func (l *link) join(ctx context.Context) (jetstream.Consumer, error) {
	consumer, err := l.games.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
		Durable: l.workersName(), FilterSubject: gameSubject + l.Build + ".*", InactiveThreshold: resultLife,
		AckPolicy: jetstream.AckExplicitPolicy, AckWait: l.Lease, MaxDeliver: -1, MaxAckPending: -1,
		MaxWaiting: mostWaiting,
	})
	if _, refused := errors.AsType[*jetstream.APIError](err); refused {
		// MaxWaiting cannot be changed, and an older program may have made the consumer.
		if existing, missing := l.games.Consumer(ctx, l.workersName()); missing == nil {
			return existing, nil
		}
	}
	return consumer, err
}

// stayJoined makes the queue again if the server has lost it, and clears it of abandoned games.
func (l *link) stayJoined(ctx context.Context) error {
	for wait(ctx, l.beat()) {
		if l.conn.IsClosed() {
			return l.closedError()
		}
		try, cancel := l.attempt(ctx, l.Lease)
		_, err := l.games.Consumer(try, l.workersName())
		cancel()
		if isGone(err) {
			l.Log("the NATS server has lost the queue; making it again")
			err = l.retry(ctx, "a new queue", l.beat(), func(try context.Context) error {
				_, err := l.join(try)
				return err
			})
			if err != nil && ctx.Err() == nil {
				return err
			}
		}
		l.dropAbandoned(ctx)
	}
	return nil
}

// answerSenders tells a waiting sender that this worker is here, and its own user why it takes no games.
func (l *link) answerSenders() error {
	const mostBuilds = 100
	refused := map[string]bool{}
	_, err := l.conn.Subscribe(waitingSubject, func(m *nats.Msg) {
		_ = l.conn.Publish(presentSubject, []byte(l.Build)) // the sender asks again
		if build := string(m.Data); build != l.Build && !refused[build] && len(refused) < mostBuilds {
			refused[build] = true
			l.Log("refusing the games of build %.40q, as this is build %s: run the same ghostdrop on every machine", build, l.Build)
		}
	})
	return err
}

// serve takes one game at a time, so that a worker never holds a game that another could be playing.
func (l *link) serve(ctx context.Context, consumer jetstream.Consumer, play Player) error {
	for ctx.Err() == nil {
		poll, cancel := l.attempt(ctx, l.Lease)
		message, err := consumer.Next(jetstream.FetchContext(poll))
		cancel()
		if err == nil {
			if err := l.handle(ctx, message, play); err != nil && ctx.Err() == nil {
				return err
			}
		} else if !isTimeout(err) {
			wait(ctx, l.pause())
		}
	}
	return nil
}

// handle ignores failed acknowledgements: the worst that follows is a game played twice.
func (l *link) handle(ctx context.Context, message jetstream.Msg, play Player) error {
	playing, finished := context.WithCancel(ctx)
	var renewing sync.WaitGroup
	renewing.Go(func() {
		for wait(playing, l.beat()) {
			_ = message.InProgress()
		}
	})
	r := result{ID: message.Headers().Get(jetstream.MsgIDHeader)}
	var err error
	r.Data, err = play(ctx, message.Data(), l.fetch)
	if err != nil {
		r.Data, r.Error, r.Missing = nil, err.Error(), errors.Is(err, errMissingFile)
	}
	finished()
	renewing.Wait()

	data, err := json.Marshal(r)
	if tooLarge := l.checkSize(data); tooLarge != nil {
		data, err = json.Marshal(result{ID: r.ID, Error: tooLarge.Error()})
	}
	err = errors.Join(err, ctx.Err())
	if err == nil {
		err = l.publish(ctx, resultSubject+runOf(message.Subject()), r.ID, data)
	}
	if err != nil {
		_ = message.Nak()
		return err
	}
	_ = message.Ack()
	return nil
}
