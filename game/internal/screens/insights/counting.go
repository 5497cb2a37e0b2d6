package insights

import (
	"slices"
	"time"

	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/library"
	"ghostdrop/internal/schedule"
)

// counting keeps the report in step with the library and with the player's choices.
type counting struct {
	*counted // nil until the first count has ended

	mode   insight.Mode
	chosen bool // the mode is the player's choice, and not just the most played
	span   int
	stale  bool // the report must be made again at once

	task         *schedule.Task[*counted]
	began, ended float64 // the last count, in the frame's seconds

	seen               *library.Index
	reviewed, toReview int // rounds, as of seen
}

// counted is what one count gives.
type counted struct {
	index   *library.Index
	matches []insight.Match
	modes   []insight.Mode
	report  *insight.Report // nil if there is no game
	charts  map[*insight.Trend]*insight.Chart
}

func (c *counting) choose(mode insight.Mode, span int) {
	c.mode, c.chosen, c.span, c.stale = mode, true, span, true
}

func (c *counting) stopCounting() {
	if c.task != nil {
		c.task.Stop()
		c.task = nil
	}
}

func (s *Screen) upToDate() bool {
	return s.counted != nil && s.task == nil && !s.stale && s.index == s.Library.Index()
}

func (s *Screen) keepCounting() {
	index := s.Library.Index()
	if index != s.seen {
		s.seen = index
		s.reviewed, s.toReview = index.Progress(s.who)
	}
	if s.stale {
		s.stopCounting()
	}
	if s.task == nil {
		if index.Loaded && (s.counted == nil || s.stale || index != s.index && s.mayRefresh()) {
			s.startCounting(index)
		}
		return
	}
	if result, done, _ := s.task.Latest(); done { // it fails only if it is stopped
		s.counted, s.task, s.ended = result, nil, s.Seconds
		if s.report != nil {
			s.mode = s.report.Mode
		}
	}
}

// mayRefresh leaves nearly all the time to the reviews, and keeps examples still while they are chosen from.
func (s *Screen) mayRefresh() bool {
	const leastRest, restFactor = 2, 20
	choosing := s.tab == habitsTab && s.report != nil && len(s.report.Habits) > 0
	return !choosing && s.Seconds-s.ended >= max(leastRest, restFactor*(s.ended-s.began))
}

func (s *Screen) startCounting(index *library.Index) {
	var practised map[insight.Habit]time.Time
	if s.isMe() {
		practised = s.Journal.Practised()
	}
	c, who, chosen := &counted{index: index}, s.who, s.chosen
	options := insight.Options{Mode: s.mode, Latest: s.span, Practised: practised}
	if s.counted != nil && s.index == index {
		c.matches = s.matches
	}
	s.stale, s.began = false, s.Seconds
	s.task = schedule.StartInSlices(schedule.Screen, func(pause func(float64) error) (_ *counted, err error) {
		if c.matches == nil {
			if c.matches, err = library.Matches(index.Entries, who, func() error { return pause(0) }); err != nil {
				return nil, err
			}
		}
		if c.modes = insight.Modes(c.matches); len(c.modes) == 0 {
			return c, nil
		}
		if !chosen || !slices.Contains(c.modes, options.Mode) {
			options.Mode = c.modes[0]
		}
		options.Pause = func() { err = pause(0) }
		c.analyse(options)
		return c, err
	})
}

func (c *counted) analyse(o insight.Options) {
	c.report, c.charts = insight.Analyse(c.matches, o), map[*insight.Trend]*insight.Chart{}
	for _, t := range c.report.Trends {
		c.charts[t] = t.Chart()
	}
	for _, h := range slices.Concat(c.report.Habits, c.report.Practised) {
		if h.Trend != nil {
			c.charts[h.Trend] = h.Trend.Chart()
		}
	}
}
