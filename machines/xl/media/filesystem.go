package media

import (
	"errors"
	"fmt"
	"strings"

	"rollcall/machines"
)

// FileSystem is the files on a disk, which may be damaged in any way.
type FileSystem interface {
	machines.Volume
	Name() string
	// Write makes or replaces a file. After an error the disk may be half written,
	// so work on a copy.
	Write(name string, data []byte) error
}

// OpenFileSystem finds out which DOS a disk is for.
func OpenFileSystem(d *Disk) (FileSystem, error) {
	switch {
	case isSparta(d):
		return sparta{d}, nil
	case isDOS2(d):
		return dos2{d}, nil
	}
	return nil, errors.New("the disk has no DOS 2 or SpartaDOS file system")
}

// fileName is a name as both DOSes store it: eight characters and three, filled with spaces.
type fileName [stemLength + extensionLength]byte

const (
	stemLength      = 8
	extensionLength = 3
)

func (n fileName) String() string {
	part := func(raw []byte) string {
		return strings.ReplaceAll(machines.GuestText([]byte(strings.TrimRight(string(raw), " "))), "/", `\x2F`)
	}
	if extension := part(n[stemLength:]); extension != "" {
		return part(n[:stemLength]) + "." + extension
	}
	return part(n[:stemLength])
}

func (n fileName) is(name string) bool { return strings.EqualFold(n.String(), name) }

func allowedInName(r rune) bool { return r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || r == '_' }

func parseFileName(name string) (n fileName, err error) {
	stem, extension, _ := strings.Cut(strings.ToUpper(name), ".")
	if stem == "" || len(stem) > stemLength || len(extension) > extensionLength ||
		strings.ContainsFunc(stem+extension, func(r rune) bool { return !allowedInName(r) }) {
		return n, fmt.Errorf("%q is not an Atari file name: up to 8 letters or digits, then a dot and up to 3", name)
	}
	copy(n[:], fmt.Sprintf("%-*s%-*s", stemLength, stem, extensionLength, extension))
	return n, nil
}

// withoutDevice drops the "D1:" that a user may put before a name.
func withoutDevice(name string) string {
	if device, rest, ok := strings.Cut(name, ":"); ok && len(device) <= 2 && strings.HasPrefix(strings.ToUpper(device), "D") {
		return rest
	}
	return name
}

func errNoFile(name string) error { return fmt.Errorf("no file %s on the disk", name) }
func errLocked(name string) error { return fmt.Errorf("%s is locked", name) }

func errDiskFull(name string, size int) error {
	return fmt.Errorf("the disk has no room for the %d bytes of %s", size, name)
}

// bitmap has a bit for each sector, highest first, that is set while it is free.
type bitmap []byte

func (m bitmap) free(sector int) bool {
	return sector/8 < len(m) && m[sector/8]&(0x80>>(sector%8)) != 0
}

func (m bitmap) mark(sector int, free bool) {
	if sector/8 < len(m) && m.free(sector) != free {
		m[sector/8] ^= 0x80 >> (sector % 8)
	}
}

// count is the number of free sectors from one to another.
func (m bitmap) count(first, last int) (n int) {
	for sector := first; sector <= last; sector++ {
		if m.free(sector) {
			n++
		}
	}
	return n
}

// take claims the lowest free sectors of a disk, or returns nil if there are too few.
func (m bitmap) take(count int, d *Disk) (sectors []int) {
	for sector := BootSectors + 1; sector <= d.Sectors && len(sectors) < count; sector++ {
		if m.free(sector) {
			sectors = append(sectors, sector)
			m.mark(sector, false)
		}
	}
	if len(sectors) < count {
		return nil
	}
	return sectors
}

func putWord(data []byte, at, value int) { data[at], data[at+1] = byte(value), byte(value>>8) }
