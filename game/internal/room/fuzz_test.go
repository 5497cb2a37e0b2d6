package room_test

import (
	"bytes"
	"hash/crc32"
	"testing"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/room"
)

func samples() (all [][]byte) {
	player := room.Player{Name: "Ann", Log: []byte{0x45, tapTurn, longWait, oneRow, tapDrop}}
	round := room.Snapshot{Seed: 7, Number: 1, Rules: room.League, Garbage: []int{1, 4}}
	round.Players = [2]room.Player{player, player}
	ended := round
	ended.Result = &room.Result{Winner: 1, Ending: room.ToppedOut}
	ended.Players[0].Hash, ended.Players[1].Hash = ended.Final(0).Hash(), ended.Final(1).Hash()
	settings := room.Settings{Rules: room.League, Wins: 2, Handicap: -1, Bot: "Shade"}
	for _, m := range []room.Message{
		new(helloOf("Ann")), &room.Refusal{Version: 1, Reason: room.Idle}, &room.Pulse{},
		&room.Inputs{Epoch: 2, Log: []byte{0x45, tapTurn, oneTick, tapDrop}}, &room.Garbage{Rows: 4},
		&room.Progress{Seat: 1, Clock: time.Second, Log: player.Log},
		&room.Command{Do: room.SetSettings, Settings: settings}, &room.Command{Do: room.SetName, Name: "Bo"},
		&room.Command{Do: room.SetPlaying}, &room.Command{Do: room.Leave}, &room.Command{Do: room.SetHidden, On: true},
		&room.Status{Phase: room.Break, Settings: settings, Members: []room.Member{{Name: "Ann"}}}, &round, &ended,
	} {
		all = append(all, room.Encode(m))
	}
	return all
}

// The samples hold every kind of message, and the hashes of two played logs.
func TestAChangeToTheProtocolChangesItsVersion(t *testing.T) {
	sums := map[int]uint32{1: 0x7cf545f8}
	if got := crc32.ChecksumIEEE(bytes.Join(samples(), nil)); got != sums[room.Version] {
		t.Errorf("the messages sum to %#x: raise room.Version, and add that here", got)
	}
}

func FuzzDecode(f *testing.F) {
	for _, sample := range samples() {
		if m, err := room.Decode(sample); err != nil || !bytes.Equal(room.Encode(m), sample) {
			f.Fatalf("%q does not come back: %v", sample, err)
		}
		f.Add(sample)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := room.Decode(data)
		if err != nil {
			return
		}
		plain := room.Encode(m)
		if again, err := room.Decode(plain); err != nil || !bytes.Equal(room.Encode(again), plain) {
			t.Errorf("%q is written as %q, which does not come back: %v", data, plain, err)
		}
	})
}

func addPairs(f *testing.F) {
	all := samples()
	for i, sample := range all {
		f.Add(sample, all[(i+1)%len(all)])
	}
}

// Whatever one player sends, the other plays on and gets a round that verifies.
func FuzzServer(f *testing.F) {
	addPairs(f)
	f.Fuzz(func(t *testing.T, first, second []byte) {
		p := newParty(t)
		ann, bob := p.pair()
		for _, message := range [][]byte{first, second} {
			bob.Conn.Send(message)
			p.run(200 * time.Millisecond)
		}
		bob.Cut()
		bob.frozen, ann.play = 1, drop
		p.until("a result", func() bool { return len(ann.kept) > 0 })
		if ann.Err != nil || ann.Round.Overruled > 0 {
			t.Fatalf("Ann has %v, and was overruled %d times", ann.Err, ann.Round.Overruled)
		}
		p.wantKept(ann, p.Rounds[0])
	})
}

// script is a server that says what it likes.
type script [][]byte

func (*script) Send([]byte) {}
func (*script) Close()      {}

func (s *script) Receive() (message []byte, _ error) {
	if len(*s) > 0 {
		message, *s = (*s)[0], (*s)[1:]
	}
	return message, nil
}

// Whatever a server sends, a client stores only replays that verify.
func FuzzClient(f *testing.F) {
	addPairs(f)
	all := samples()
	f.Fuzz(func(t *testing.T, first, second []byte) {
		server := &script{all[len(all)-2], first, second}
		c := room.NewClient(helloOf("Ann"), func() room.Conn { return server })
		c.OnRound = func(_ *room.Snapshot, r *engine.Replay) {
			if err := r.Verify(); err != nil {
				t.Error(err)
			}
		}
		for range 30 {
			c.Update(engine.TickTime)
			c.Flush()
		}
		c.Leave()
	})
}
