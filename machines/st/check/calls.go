package check

import (
	"bytes"
	"slices"
	"time"

	"rollcall/machines"
	"rollcall/machines/st/media"
)

// Arguments of the BIOS.
const (
	driveA  = 0
	console = 2
	bell    = 7

	modeRead     = 0
	modeWrite    = 1
	mediaChanged = 2
)

// exercise uses all that a TSR may have hooked, and fails if the rest of the system suffers.
func (r *rig) exercise() {
	r.readFloppy()
	r.call("Bconout", console, bell)
	r.callWith("Cconws", machines.Text("The quick brown fox\r\n").As("text"))
	r.call("Getrez")
	r.Do(machines.KeysFor("a"))
	ticks, frames := r.long(hz200), r.long(frclock)
	if r.Wait(time.Second / 4); r.long(hz200) == ticks || r.long(frclock) == frames {
		r.Failf("the system timer or the vertical blank has stopped")
	}
	if lost := r.drives &^ r.long(drvbits); lost != 0 {
		r.Failf("_drvbits has lost the bits $%X", lost)
	}
	for _, drive := range r.newDrives() {
		r.call("Mediach", drive)
		r.call("Getbpb", drive)
		r.call("Rwabs", modeRead, 1, 0, drive)
	}
}

func (r *rig) readFloppy() {
	handle, _ := r.callWith("Fopen", guestPath("A", r.host))
	if handle < 0 {
		r.Failf("Fopen of a file on drive A returns %d", handle)
	}
	if _, data := r.call("Fread", handle, media.PRGHeaderSize); !bytes.Equal(data, r.host.Data[:media.PRGHeaderSize]) {
		r.Failf("Fread of a file on drive A gives the wrong bytes")
	}
	r.call("Fclose", handle)
	if bpb, _ := r.call("Getbpb", driveA); bpb <= 0 {
		r.Failf("Getbpb for drive A returns %d", bpb)
	}
	storage, _ := r.Machine().(machines.Storage)
	disk, _ := storage.Medium("a")
	if status, data := r.call("Rwabs", modeRead, 1, 0, driveA); status != 0 || !bytes.HasPrefix(disk, data) {
		r.Failf("Rwabs returns %d, and not the boot sector of drive A", status)
	}
}

// soundHooksKeepRegisters calls them by Supexec, which passes the host's registers on.
func (r *rig) soundHooksKeepRegisters() {
	sounds := func(vector string) bool { return vector == "bell_hook" || vector == "kcl_hook" }
	if !slices.ContainsFunc(r.hooked, sounds) {
		r.Skipf("it hooks neither")
	}
	r.installed()
	hooks := slices.DeleteFunc(r.hooks(), func(row machines.Fields) bool { return !sounds(row.Text("vector")) })
	for _, hook := range slices.Concat(hooks, hooks) { // the second call may find it busy
		r.call("Supexec", hook.Int("address"))
	}
}

func (r *rig) newDrives() (drives []int64) {
	for drive := range int64(32) {
		if r.long(drvbits)&^r.drives>>drive&1 != 0 {
			drives = append(drives, drive)
		}
	}
	return drives
}

// ownDrive installs the TSR, and returns its first drive with the size of that.
func (r *rig) ownDrive() (drive, sectors, size int64) {
	const recsiz, clsiz, clsizb, datrec, numcl = 0, 2, 4, 12, 14
	if !r.addsDrive {
		r.Skipf("it adds no drive")
	}
	r.installed()
	drives := r.newDrives()
	if len(drives) == 0 {
		r.Failf("it has added no drive this time")
	}
	bpb, _ := r.call("Getbpb", drives[0])
	field := func(offset uint32) int64 { return int64(r.word(uint32(bpb) + offset)) }
	switch size = field(recsiz); {
	case bpb <= 0:
		r.Failf("Getbpb for drive %c returns %d", 'A'+rune(drives[0]), bpb)
	case size < sectorSize || size&(size-1) != 0 || field(clsizb) != size*field(clsiz):
		r.Failf("its BPB has sectors of %d bytes, and clusters of %d sectors and %d bytes", size, field(clsiz), field(clsizb))
	}
	return drives[0], field(datrec) + field(numcl)*field(clsiz), size
}

func (r *rig) driveKeepsSectors() {
	const writeProtected = -13
	drive, sectors, size := r.ownDrive()
	if state, _ := r.call("Mediach", drive); state < 0 || state >= mediaChanged {
		r.Failf("Mediach returns %d, just after Getbpb", state)
	}
	buffer, pattern := r.allocate(size+1), make([]byte, size)
	for odd := range uint32(2) {
		transfer := func(mode uint32, bytes []byte) int64 {
			r.Do(machines.Poke{Addr: buffer + odd, Bytes: bytes})
			status, _ := r.callWith("Rwabs", number("mode", mode), number("count", 1), number("sector", uint32(sectors-1)),
				number("drive", uint32(drive)), number("buffer", buffer+odd))
			return status
		}
		for i := range pattern {
			pattern[i] = byte(i%251) + byte(odd)
		}
		written := transfer(modeWrite, pattern)
		if read := transfer(modeRead, make([]byte, size)); read != 0 || written != 0 && written != writeProtected {
			r.Failf("for its last sector, %d, Rwabs returns %d on writing and %d on reading", sectors-1, written, read)
		}
		for i, want := range pattern {
			if written == 0 && r.Machine().Peek(buffer+odd+uint32(i)) != want {
				r.Failf("byte %d of sector %d does not read back as it was written", i, sectors-1)
			}
		}
	}
}

func (r *rig) driveRefusesBadSector() {
	const farthest = 0xFFFE // $FFFF asks for a long sector number
	drive, sectors, size := r.ownDrive()
	if sectors > farthest/2 {
		r.Skipf("it may have every sector that can be asked for")
	}
	status, _ := r.callWith("Rwabs", number("mode", modeRead), number("count", 1), number("sector", uint32(2*sectors)),
		number("drive", uint32(drive)), number("buffer", r.allocate(size)))
	if status >= 0 {
		r.Failf("it has %d sectors, and Rwabs returns %d for sector %d", sectors, status, 2*sectors)
	}
}

func (r *rig) survivesFaults() {
	const faultLimit = 30 * time.Second
	if !slices.Contains(r.hooked, "hdv_rw") {
		r.Skipf("it does not hook hdv_rw")
	}
	r.installed()
	r.call("Getbpb", driveA)
	r.Do(machines.Lasting("a", machines.FaultBadBlock))
	r.Allow(faultLimit)
	results, _ := r.OS("Rwabs", number("mode", modeRead), number("count", 1), number("sector", 100), number("drive", driveA))
	if results.Int("value") >= 0 {
		r.Failf("Rwabs returns %d for a bad sector of drive A", results.Int("value"))
	}
	r.Do(machines.Mend{})
	r.exercise()
}
