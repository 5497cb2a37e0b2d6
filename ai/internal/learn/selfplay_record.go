package learn

import (
	"encoding/binary"
	"errors"

	"ghostdrop/ai/internal/matchup"
)

// Record is one side of a match: its decisions in order, and its points, which are 1 for a win.
type Record struct {
	Samples []matchup.Sample
	Points  float32
}

// Records is stored in checkpoints, and sent by workers. Its form changes only with the matchup's layout.
type Records []Record

type recordHeader struct {
	Samples    uint32
	HalfPoints uint8
}

// Encode writes each record's header, then its samples.
func (records Records) Encode() (data []byte) {
	for _, r := range records {
		// Append fails only for a type of no fixed size.
		data, _ = binary.Append(data, binary.LittleEndian, recordHeader{uint32(len(r.Samples)), uint8(2 * r.Points)})
		data, _ = binary.Append(data, binary.LittleEndian, r.Samples)
	}
	return data
}

// DecodeRecords reads what Encode wrote.
func DecodeRecords(data []byte) (records Records, err error) {
	size := binary.Size(matchup.Sample{})
	for len(data) > 0 {
		var h recordHeader
		read, err := binary.Decode(data, binary.LittleEndian, &h)
		if err != nil || h.HalfPoints > 2 || int64(h.Samples) > int64((len(data)-read)/size) {
			return nil, errors.New("the records are damaged")
		}
		r := Record{make([]matchup.Sample, h.Samples), float32(h.HalfPoints) / 2}
		_, _ = binary.Decode(data[read:], binary.LittleEndian, r.Samples) // there is enough
		records, data = append(records, r), data[read+size*len(r.Samples):]
	}
	return records, nil
}

func (records Records) samples() (n int) {
	for _, r := range records {
		n += len(r.Samples)
	}
	return n
}
