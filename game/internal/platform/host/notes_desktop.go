//go:build !js

package host

// LeaveNote does nothing, as a window is never reloaded.
func (h *Host) LeaveNote(_, _ string) error { return nil }

// Note is always "".
func (h *Host) Note(string) string { return "" }
