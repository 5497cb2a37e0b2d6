package ai

import (
	"encoding/json"
	"slices"
)

// specWriter writes bot files for a worker. For the sake of a slider that is being dragged,
// it encodes a network, which takes longer than a frame, only when that changes.
type specWriter struct {
	network *Network
	encoded []byte
}

func (w *specWriter) write(spec Spec) (file []byte, err error) {
	if spec.Network == nil {
		return spec.Marshal()
	}
	if spec.Network != w.network {
		var text any = spec.Network
		if reference := spec.Network.Reference(); reference != "" {
			text = reference // so that only the worker fetches it
		}
		encoded, err := json.Marshal(text)
		if err != nil {
			return nil, err
		}
		w.network, w.encoded = spec.Network, encoded
	}
	spec.Network = nil
	file, err = spec.Marshal()
	if err != nil {
		return nil, err
	}
	return slices.Concat([]byte(`{"network":`), w.encoded, []byte(","), file[len("{"):]), nil
}
