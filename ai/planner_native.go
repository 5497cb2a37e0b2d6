//go:build !js

package ai

func openDesk() desk { return &localDesk{} }
