package media

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
)

// A CAS file is chunks: four letters, a length word, a word that depends on the
// chunk, and the data.
const (
	casHeader = 8
	casTitle  = "FUJI" // comes first
	casBaud   = "baud" // the word is the rate of the records that follow
	casData   = "data" // the word is the gap before the record, in milliseconds
	casTones  = "fsk " // the same, but the data is the lengths of alternate tones

	// TapeBaud is the rate at which the OS records.
	TapeBaud = 600
)

// Tape is a cassette.
type Tape struct {
	Title   string
	Records []TapeRecord
}

// TapeRecord is a stretch of tape: a gap, and then bytes or bare tones.
type TapeRecord struct {
	Gap   int // milliseconds of the idle tone
	Baud  int
	Data  []byte
	Tones []int // tenths of a millisecond: space, mark, space...
}

// ParseTape reads a CAS file. Its records share data's memory.
func ParseTape(data []byte) (*Tape, error) {
	if !bytes.HasPrefix(data, []byte(casTitle)) {
		return nil, errors.New("byte 0: not a CAS file, which starts with FUJI")
	}
	tape, baud := &Tape{}, TapeBaud
	for at := 0; at < len(data) && !blank(data[at:min(at+casHeader, len(data))]); {
		chunk := data[at:]
		if len(chunk) < casHeader || len(chunk) < casHeader+word(chunk, 4) {
			return nil, fmt.Errorf("byte %d: the CAS file is cut short in this chunk", at)
		}
		kind, aux, body := string(chunk[:4]), word(chunk, 6), chunk[casHeader:][:word(chunk, 4)]
		switch kind {
		case casTitle:
			tape.Title += string(body)
		case casBaud:
			if baud = aux; baud == 0 {
				return nil, fmt.Errorf("byte %d: the tape's rate is 0 baud", at)
			}
		case casData:
			tape.Records = append(tape.Records, TapeRecord{Gap: aux, Baud: baud, Data: body})
		case casTones:
			tones := make([]int, len(body)/2)
			for i := range tones {
				tones[i] = word(body, 2*i)
			}
			tape.Records = append(tape.Records, TapeRecord{Gap: aux, Baud: baud, Tones: tones})
		default:
			return nil, fmt.Errorf("byte %d: a %q chunk is not for Atari's own recorder, and turbo ones are not emulated",
				at, kind)
		}
		at += casHeader + len(body)
	}
	return tape, nil
}

// Boots guesses whether the OS can boot from the tape. A record is two bytes to
// time, a control byte and 128 of data, which on a boot tape begin with a flag, a
// count of records and a load address.
func (t *Tape) Boots() bool {
	const start, lowestPage = 3, 2
	if len(t.Records) == 0 || len(t.Records[0].Data) < start+BootSectorSize {
		return false
	}
	header := t.Records[0].Data[start:]
	listing := header[0] >= '0' && header[0] <= '9'
	return header[1] != 0 && header[3] >= lowestPage && !listing
}

// NewTape returns a CAS file with nothing recorded.
func NewTape() []byte { return appendChunk(nil, casTitle, 0, nil) }

// AppendTapeRecord adds a record of bytes to a CAS file.
func AppendTapeRecord(file []byte, r TapeRecord) []byte {
	return appendChunk(appendChunk(file, casBaud, r.Baud, nil), casData, r.Gap, r.Data)
}

func appendChunk(file []byte, kind string, aux int, body []byte) []byte {
	file = binary.LittleEndian.AppendUint16(append(file, kind...), uint16(len(body)))
	file = binary.LittleEndian.AppendUint16(file, uint16(min(aux, 0xFFFF)))
	return append(file, body...)
}

func word(data []byte, at int) int { return int(binary.LittleEndian.Uint16(data[at:])) }
