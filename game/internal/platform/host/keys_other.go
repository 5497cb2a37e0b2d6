//go:build !js && !(linux && !android && (amd64 || arm64) && !without_xkeys)

package host

import "time"

// xKeys never listens where there is no X server, or where that is turned off.
type xKeys struct{}

func (*xKeys) listening() bool { return false }

func (*xKeys) listen() {}

func (*xKeys) appendChanges(changes []keyChange, _ time.Duration) []keyChange { return changes }
