package queue

import (
	"context"
	"strings"
	"testing"

	"github.com/nats-io/nats-server/v2/server"

	"ghostdrop/ai/lab/internal/queue/queuetest"
)

func TestBothEndsSaySoonThatTheServerIsFrozen(t *testing.T) {
	t.Parallel()
	relay := queuetest.StartRelay(t, queuetest.Start(t, server.Options{}).Addr(), 1<<20)
	forSender, forWorker := testServer(t, relay.URL), testServer(t, relay.URL)
	senderHeard, workerHeard := listen(&forSender), listen(&forWorker)
	sender := openSender(t, forSender)
	startWorker(t, forWorker, echo)
	expect(t, sender, 1)

	relay.Stuck.Store(true)
	want := "has not answered for " + sender.beat().String()
	eventually(t, "the sender's notice", senderHeard(want))
	eventually(t, "the worker's notice", workerHeard(want))
	relay.Stuck.Store(false)
	eventually(t, "the sender's relief", senderHeard("answers again"))
	eventually(t, "the worker's relief", workerHeard("answers again"))
	expect(t, sender, 2)
}

func TestTheQueueFitsAnAccountsLimits(t *testing.T) {
	t.Parallel()
	for name, limits := range map[string]server.JetStreamAccountLimits{
		"a limit is required": {MaxStore: -1, MaxBytesRequired: true},
		"small streams":       {MaxStore: -1, MaxBytesRequired: true, StoreMaxStreamBytes: 10 << 20},
		"little storage":      {MaxStore: 32 << 20},
		"just one full size":  {MaxStore: 128 << 20},
		"too little":          {MaxStore: 1 << 20, MaxBytesRequired: true},
	} {
		t.Run(name, func(t *testing.T) {
			nats := queuetest.Start(t, server.Options{})
			limits.MaxStreams, limits.MaxConsumers, limits.MaxAckPending = -1, -1, -1
			tiers := map[string]server.JetStreamAccountLimits{"": limits}
			if err := nats.GlobalAccount().UpdateJetStreamLimits(tiers); err != nil {
				t.Fatal(err)
			}
			s := testServer(t, nats.ClientURL())
			if name == "too little" {
				if _, err := s.Open(t.Context()); err == nil || !strings.Contains(err.Error(), "no room for a stream") {
					t.Errorf("got %v", err)
				}
				return
			}
			sender := openSender(t, s)
			startWorker(t, s, echo)
			expect(t, sender, 1)
		})
	}
}

func TestManyThreadsMayWaitForAGame(t *testing.T) {
	t.Parallel()
	sender := openSender(t, testServer(t, queuetest.Start(t, server.Options{}).ClientURL()))
	consumer, err := sender.join(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	config := consumer.CachedInfo().Config
	if config.MaxWaiting < 1024 {
		t.Errorf("only %d threads may wait, and one worker can have 1,024", config.MaxWaiting)
	}

	config.MaxWaiting = 512 // as an older program made it
	if err := sender.games.DeleteConsumer(t.Context(), config.Name); err != nil {
		t.Fatal(err)
	}
	if _, err := sender.games.CreateConsumer(t.Context(), config); err != nil {
		t.Fatal(err)
	}
	if _, err := sender.join(t.Context()); err != nil {
		t.Error(err)
	}
}

func TestAWorkerRefusesALargeFileByItsSize(t *testing.T) {
	t.Parallel()
	s := testServer(t, queuetest.Start(t, server.Options{}).ClientURL())
	sender := openSender(t, s)
	name, err := sender.Share(t.Context(), make([]byte, maxFile+1))
	if err != nil {
		t.Fatal(err)
	}
	startWorker(t, s, func(ctx context.Context, _ []byte, fetch Fetch) ([]byte, error) { return fetch(ctx, name) })
	wantFailure(t, sender, "the limit is 8 MiB")
}
