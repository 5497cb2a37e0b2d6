// Package schedule runs all work that must not hold up a frame, and decides who gets a core.
//
//	Task ── has a Priority, progress and a latest result; can be stopped
//	 │      its goroutine only directs, and hands what is heavy to jobs
//	 ├─ Kind.Run ─▶ queue ─▶ a worker: this goroutine or, in a page, a Web Worker
//	 └─ InSlices ─▶ queue ─▶ this goroutine; in a page, between frames
//
// A job that loses its core is paused, and goes on later. It starts afresh if its worker is needed
// too, or dies. So a job must depend on no job before it, and then no result depends on timing.
//
// A task keeps its core between its jobs, so it must not wait for a task of lower priority.
package schedule
