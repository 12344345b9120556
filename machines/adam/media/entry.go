package media

import (
	"bytes"
	"encoding/binary"
	"strings"

	"rollcall/machines"
)

const (
	entrySize       = 26
	entriesPerBlock = BlockSize / entrySize
	longestStem     = 10 // then the type, and ETX
	etx             = 0x03
)

// The places in a directory entry. The volume's own has its signature for a
// first block, and its size in the two counts of blocks.
const (
	atAttributes = 12
	atFirstBlock = 13
	atAllocated  = 17
	atUsed       = 19
	atLastBytes  = 21
)

// The attributes, from bit 0.
const (
	attributeHole = 1 << iota // not a file: the end of the directory
	_
	attributeDeleted
	attributeSystem
	attributeUser
	attributeReadProtected
	attributeWriteProtected
	attributePermanent
)

var attributeNames = [8]string{"", "execute-protected", "", "system", "", "read-protected", "write-protected", "permanent"}

const volumeSignature = 0xFF00AA55

// entry is the bytes of a directory entry.
type entry []byte

func (e entry) word(at int) uint32     { return uint32(binary.LittleEndian.Uint16(e[at:])) }
func (e entry) first() uint32          { return binary.LittleEndian.Uint32(e[atFirstBlock:]) }
func (e entry) has(attribute int) bool { return int(e[atAttributes])&attribute != 0 }
func (e entry) isVolume() bool         { return e.first() == volumeSignature }

func (e entry) size() int {
	return max(int(e.word(atUsed))-1, 0)*BlockSize + int(min(e.word(atLastBytes), BlockSize, e.word(atUsed)*BlockSize))
}

func (e entry) set(name string, attributes byte, first, allocated uint32, size int) {
	clear(e[:entrySize])
	copy(e, name+string(rune(etx)))
	e[atAttributes] = attributes
	binary.LittleEndian.PutUint32(e[atFirstBlock:], first)
	binary.LittleEndian.PutUint16(e[atAllocated:], uint16(allocated))
	e.setSize(size)
}

func (e entry) setSize(size int) {
	used := blocksFor(size)
	binary.LittleEndian.PutUint16(e[atUsed:], uint16(used))
	binary.LittleEndian.PutUint16(e[atLastBytes:], uint16(size-max(int(used)-1, 0)*BlockSize))
}

// fileTypes are what a name ends in: text, binary, CP/M's, their backups in lower case, and a program.
const fileTypes = "AHCahc\x02"

// name returns the name as EOS has it, with its type.
func (e entry) name() []byte {
	name, _, _ := bytes.Cut(e[:atAttributes], []byte{etx})
	return name
}

// parts returns the name and the type, fit to show. A program's type is "2".
func (e entry) parts() (stem, fileType string) {
	name := e.name()
	if last := len(name) - 1; last > 0 && strings.IndexByte(fileTypes, name[last]) >= 0 {
		return machines.GuestText(name[:last]), strings.ReplaceAll(string(name[last:]), "\x02", "2")
	}
	return machines.GuestText(name), ""
}

func (e entry) note() string {
	var words []string
	if _, fileType := e.parts(); fileType != "" {
		words = append(words, "type "+fileType)
	}
	for bit, name := range attributeNames {
		if name != "" && e.has(1<<bit) {
			words = append(words, name)
		}
	}
	return strings.Join(words, ", ")
}

// splitType takes the type off a name such as HELLO.A.
func splitType(name string) (stem, fileType string) {
	if n := len(name); n > 2 && name[n-2] == '.' {
		if fileType = strings.ReplaceAll(name[n-1:], "2", "\x02"); strings.Contains(fileTypes, fileType) {
			return name[:n-2], fileType
		}
	}
	return name, ""
}
