package apptest

import (
	"context"

	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/internal/schedule"
)

func (d *Driver) inTask(work func(context.Context) error) {
	d.T.Helper()
	task := schedule.Start(schedule.Screen, func(ctx context.Context, _ func(struct{})) error { return work(ctx) })
	if _, err := task.Wait(); err != nil {
		d.T.Fatal(err)
	}
}

// AddGames puts replays in the library, with their summaries, and shows nothing.
func (d *Driver) AddGames(given ...files.File) {
	d.T.Helper()
	d.inTask(func(ctx context.Context) error {
		_, err := d.Library.Add(ctx, given)
		if err == nil {
			_, err = d.Library.Summarize(ctx, d.Library.Index().Entries)
		}
		return err
	})
}

// ReviewGames waits until all of a person's games in the library have their verdicts.
func (d *Driver) ReviewGames(who library.Person) {
	d.T.Helper()
	d.Settle()
	d.inTask(func(ctx context.Context) error {
		_, err := d.Library.Review(ctx, d.Library.Index().Entries, who, nil)
		return err
	})
}

// Settle waits until the library has done what it was asked to, and no screen shows a wait.
func (d *Driver) Settle() {
	d.T.Helper()
	d.Await("the wait to end", func() bool { return d.State().Scene != "opening" })
	d.inTask(d.Library.Settle)
	d.Wait(2)
}
