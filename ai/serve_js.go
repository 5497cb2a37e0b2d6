package ai

import "ghostdrop/internal/schedule"

// ServePlanner does a page's searches and other jobs. It is the main function of a Web Worker,
// and never returns. It calls yield, during a search, to let messages in.
func ServePlanner(yield func()) { schedule.Serve(yield) }
