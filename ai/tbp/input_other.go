//go:build !unix

package tbp

import "io"

func pollable(io.Reader) input { return nil }
