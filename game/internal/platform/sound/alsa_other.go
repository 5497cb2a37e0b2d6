//go:build !js && !(linux && (amd64 || arm64))

package sound

func hushDrivers() {}
