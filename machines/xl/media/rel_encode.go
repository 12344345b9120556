package media

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"rollcall/disasm/asm"
)

// relAlignment is all that the OS promises of a load address.
const relAlignment = 2

// EncodeRel writes a program that was assembled as relocatable. Its "code" and
// "zeropage" segments are the two that the loader places; any other needs an .org.
// The entry point is left out, because the OS fails a Type 4 load that has an
// absolute one and never jumps to it.
func EncodeRel(o *asm.Object) ([]byte, error) {
	if o.Section(asm.CodeSegment) == nil {
		return nil, errors.New(`the program has nothing in its "code" segment`)
	}
	var file []byte
	for _, s := range o.Sections {
		text, err := textType(s)
		if err != nil {
			return nil, err
		}
		fixUps, err := sectionFixUps(s)
		if err != nil {
			return nil, err
		}
		for _, r := range s.Runs {
			file = appendText(file, text, r.Addr, r.Bytes, fixUps)
		}
		if s.Relocatable && len(s.Bytes()) < int(s.Size) {
			// The format has no size field: storing the last reserved byte claims the space.
			file = appendText(file, text, s.Size-1, []byte{0}, nil)
		}
	}
	return append(file, byte(RecordEnd), 0, 0, 0), nil
}

func textType(s asm.Section) (RecordType, error) {
	switch {
	case !s.Relocatable && s.Name == asm.CodeSegment:
		return 0, errors.New(`segment "code" has a fixed address; a relocatable handler takes no .org there`)
	case !s.Relocatable:
		return RecordAbsoluteText, nil
	case s.Name == asm.CodeSegment && s.Align <= relAlignment:
		return RecordText, nil
	case s.Name == asm.ZeroPageSegment && s.Size > 0x100:
		return 0, fmt.Errorf(`segment "zeropage" has %d bytes, more than the page holds`, s.Size)
	case s.Name == asm.ZeroPageSegment && s.Align <= relAlignment:
		return RecordZeroPageText, nil
	case s.Name == asm.CodeSegment, s.Name == asm.ZeroPageSegment:
		return 0, fmt.Errorf("segment %q asks for .align %d, but the loader promises only an even address",
			s.Name, s.Align)
	}
	return 0, fmt.Errorf(`the loader places only "code" and "zeropage": move segment %q there, or give it an .org`,
		s.Name)
}

// A placedFixUp is a fix-up that has not yet been given to a text record.
type placedFixUp struct {
	kind RecordType
	low  byte
}

// sectionFixUps returns a section's fix-ups by address.
func sectionFixUps(s asm.Section) (map[uint32]placedFixUp, error) {
	fixUps := map[uint32]placedFixUp{}
	for _, r := range s.Relocations {
		code, zeroPage := r.Target == asm.CodeSegment, r.Target == asm.ZeroPageSegment
		inPage := r.Addend >= 0 && r.Addend < 0x100
		switch {
		case code && r.Shift == 0 && r.Size == 2:
			fixUps[r.Addr] = placedFixUp{kind: RecordWords}
		case code && r.Shift == 0 && r.Size == 1:
			fixUps[r.Addr] = placedFixUp{kind: RecordLowBytes}
		case code && r.Shift == 8 && r.Size == 1:
			fixUps[r.Addr] = placedFixUp{kind: RecordHighBytes, low: byte(r.Addend)}
		case zeroPage && r.Shift == 0 && (r.Size == 1 || inPage):
			fixUps[r.Addr] = placedFixUp{kind: RecordZeroPageRefs}
		case zeroPage && r.Shift >= 8 && inPage: // 0 wherever it is loaded
		default:
			return nil, asm.Error{Position: r.Position, Message: "the handler loader cannot relocate this: " +
				`it takes a word, a low byte or a high byte of an address in "code" or "zeropage"`}
		}
	}
	return fixUps, nil
}

// appendText writes data as text records, each followed by its own fix-ups.
func appendText(file []byte, text RecordType, addr uint32, data []byte, fixUps map[uint32]placedFixUp) []byte {
	for len(data) > 0 {
		n := min(len(data), relMaxPayload-relAddress)
		if fixUps[addr+uint32(n)-1].kind == RecordWords {
			n-- // a word must lie within one record
		}
		file = append(file, byte(text), byte(relAddress+n))
		file = binary.LittleEndian.AppendUint16(file, uint16(addr))
		file = append(file, data[:n]...)
		for _, kind := range []RecordType{RecordWords, RecordLowBytes, RecordHighBytes, RecordZeroPageRefs} {
			var payload []byte
			for offset := range n {
				if f := fixUps[addr+uint32(offset)]; f.kind == kind {
					payload = append(payload, []byte{byte(offset), f.low}[:kind.fixUpLength()]...)
				}
			}
			if text == RecordZeroPageText {
				kind |= inZeroPageText
			}
			for part := range slices.Chunk(payload, relMaxPayload&^1) { // even, to keep pairs whole
				file = append(append(file, byte(kind), byte(len(part))), part...)
			}
		}
		addr, data = addr+uint32(n), data[n:]
	}
	return file
}
