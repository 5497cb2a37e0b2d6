//go:build amd64 || arm64

package sound

import "github.com/ebitengine/purego"

// hushDrivers stops ALSA from printing a page of errors where there is no sound card.
func hushDrivers() {
	library, err := purego.Dlopen("libasound.so.2", purego.RTLD_LAZY)
	if err != nil {
		return
	}
	if setHandler, err := purego.Dlsym(library, "snd_lib_error_set_handler"); err == nil {
		purego.SyscallN(setHandler, purego.NewCallback(func() {}))
	}
}
