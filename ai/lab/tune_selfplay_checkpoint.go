package lab

import (
	"encoding/json"

	"ghostdrop/ai/internal/learn"
	"ghostdrop/ai/internal/matchup"
	"ghostdrop/ai/lab/internal/tuner"
)

const selfPlayStateVersion = 1

// selfPlayStateV1 and its parts are frozen.
type selfPlayStateV1 struct {
	// Versions has the weights of each earlier generation in the pool, as a model's first.
	Versions []*matchup.Model   `json:"versions"`
	Records  []byte             `json:"records"`
	History  []selfPlayReportV1 `json:"history"`
}

type selfPlayReportV1 struct {
	NoMatchup  float64 `json:"against_no_matchup"`
	OtherStyle float64 `json:"against_other_style"`
	Brier      float64 `json:"brier"`
}

func (t *selfPlay) snapshot() tuner.Snapshot {
	settings := settingsOf(t.start, t.flags())
	settings["--opponent"] = fingerprint(t.otherStyle.Name, t.otherStyle)
	return tuner.Snapshot{Path: t.Checkpoint, Settings: settings, Newest: selfPlayStateVersion}
}

func (t *selfPlay) save() error {
	if t.Checkpoint == "" {
		return nil
	}
	state := selfPlayStateV1{Records: t.trainer.Records.Encode()}
	for _, w := range t.trainer.Versions {
		model := new(matchup.Model)
		model.BySituation[0] = w
		state.Versions = append(state.Versions, model)
	}
	for _, r := range t.history {
		state.History = append(state.History, selfPlayReportV1(r))
	}
	return t.snapshot().Save(selfPlayStateVersion, state)
}

// restore puts a checkpoint's state into a run that was planned with the same settings.
func (t *selfPlay) restore(_ int, data []byte) error {
	var state selfPlayStateV1
	if json.Unmarshal(data, &state) != nil || len(state.Versions) == 0 || len(state.History) > t.generations {
		return tuner.ErrDamaged
	}
	records, err := learn.DecodeRecords(state.Records)
	if err != nil {
		return tuner.ErrDamaged
	}
	t.trainer.Generation, t.trainer.Records, t.trainer.Versions = len(state.History), records, nil
	for _, model := range state.Versions {
		if model == nil || model.BySituation[0] == nil {
			return tuner.ErrDamaged
		}
		t.trainer.Versions = append(t.trainer.Versions, model.BySituation[0])
	}
	for _, r := range state.History {
		t.history = append(t.history, selfPlayReport(r))
	}
	return nil
}
