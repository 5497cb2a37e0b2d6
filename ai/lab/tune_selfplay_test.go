package lab

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nats-io/nats-server/v2/server"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/network"
	"ghostdrop/ai/lab/internal/queue/queuetest"
)

const briefSelfPlay = "tune --bot ghost-2 --method selfplay --games 10 --pieces 16 --nodes 100 "

func TestSelfPlayGivesOneBotOnAnyThreadsOnWorkersAndAfterAnInterruption(t *testing.T) {
	t.Chdir(t.TempDir())
	const line = briefSelfPlay + "--rules league --generations 5 "
	run(t, line+"--threads 1 --out local.json --report run.html")
	bot, err := ai.Load("local.json")
	if err != nil || bot.Matchup.BySituation[network.AllSpins] == nil || bot.Matchup.BySituation[network.Plain] != nil {
		t.Fatalf("it did not train the league's matchup alone: %v", err)
	}

	nats := " --nats " + queuetest.Start(t, server.Options{MaxPayload: 65536}).ClientURL()
	spawn(t, "worker --threads 2"+nats)
	run(t, line+"--out shared.json"+nats)

	ctx, interrupt := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() {
		_, err := try(ctx, line+"--threads 1 --out resumed.json --checkpoint run.json")
		ended <- err
	}()
	eventually(t, "a checkpoint", func() bool { _, err := os.Stat("run.json"); return err == nil })
	interrupt()
	if err := <-ended; err != nil && !strings.Contains(err.Error(), "run the same command") {
		t.Fatal(err)
	}
	log := runLogged(t, line+"--threads 3 --out resumed.json --checkpoint run.json")
	if !strings.Contains(log, "resuming") {
		t.Errorf("it did not resume: %s", log)
	}
	for _, other := range []string{"shared.json", "resumed.json"} {
		if read(t, other) != read(t, "local.json") {
			t.Errorf("%s is another bot", other)
		}
	}
}

func TestSelfPlayCheckpointsOfVersion1Open(t *testing.T) {
	stored := readGzip(t, "testdata/selfplay-checkpoint-v1.json.gz")
	checkpoint, out := copyOf(t, stored), filepath.Join(t.TempDir(), "bot.json")
	log := runLogged(t, briefSelfPlay+"--generations 2", "--checkpoint", checkpoint, "--out", out)
	if !strings.Contains(log, "resuming from generation 2 of 2") {
		t.Errorf("it did not resume: %s", log)
	}
	bot, err := ai.Load(out)
	if err != nil {
		t.Fatal(err)
	}
	if text, _ := bot.Matchup.MarshalText(); !strings.Contains(stored, string(text)) {
		t.Error("the bot's matchup is not the checkpoint's")
	}
	_, err = try(t.Context(), briefSelfPlay+"--generations 3", "--checkpoint", checkpoint, "--out", out)
	if err == nil {
		t.Error("it resumed with other settings")
	}
}

func TestSelfPlayRefusesWhatItCannotUse(t *testing.T) {
	for flags, want := range map[string]string{
		"--bot tetrjs": "start from ghost", "--bot ghost-dig": "start from ghost", "--think 1ms": "drop --think",
		"--fitness wins": "drop --fitness", "--opponent tbp:bot": "one of ours",
		"--games 3": "out of range", "--pieces 0": "out of range",
	} {
		_, err := try(t.Context(), briefSelfPlay+flags, "--out", filepath.Join(t.TempDir(), "out.json"))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", flags, err, want)
		}
	}
}
