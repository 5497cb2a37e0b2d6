//go:build js && without_density

package host

// followDensity leaves the canvas at the density with which the page loaded.
func followDensity() {}
