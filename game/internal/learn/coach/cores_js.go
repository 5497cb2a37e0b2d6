package coach

import "syscall/js"

func cores() int {
	if navigator := js.Global().Get("navigator"); navigator.Truthy() && navigator.Get("hardwareConcurrency").Truthy() {
		return navigator.Get("hardwareConcurrency").Int()
	}
	return 1
}
