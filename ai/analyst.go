package ai

import (
	"context"

	"ghostdrop/game/rules"
)

// Analyst searches positions for a goroutine that can wait; in a browser, in a Web Worker.
// Several goroutines may use it at once.
type Analyst struct{ bot []byte }

// NewAnalyst makes an analyst.
func NewAnalyst(spec Spec) (*Analyst, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	file, err := new(specWriter).write(spec)
	if err != nil {
		return nil, err
	}
	return &Analyst{file}, nil
}

// Search returns a plan that has only the candidates with lines. It keeps no work from earlier
// searches, so a limit in nodes always gives the same plan. A move in the limit's Only need not be
// legal, so long as it fits: a player can slip past garbage that has since risen. Its Interrupt is not used.
func (a *Analyst) Search(ctx context.Context, position rules.Position, limit Limit) (Plan, error) {
	j := searchJob(position, limit)
	j.Fresh, j.Analysis = true, true
	r, err := withErrNoMove(botJobs.Run(ctx, a.bot, j))
	return r.Plan, err
}

// Close does nothing: analysts share their workers, which are freed once they are idle.
func (a *Analyst) Close() {}
