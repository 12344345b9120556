package check

import (
	"bytes"
	"encoding/binary"
	"errors"
	"time"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
	"rollcall/machines/adam/firmware"
)

// Run is the ADAM's Model.Check.
func Run(bench machines.Bench) error {
	file := bench.Driver()
	if file.Extension() != firmware.FormatOverlay && !firmware.IsOverlay(file.Data) {
		return errors.New("is no hard-disk overlay: give an .ovl file, or source that starts at HD_OVERLAY")
	}
	r := &rig{Bench: bench, overlay: file.Data}
	sound := r.Check("fits", "it is less than 400 bytes long", r.fits)
	sound = r.Check("jump-table", "it has its four jumps, each into its own code", r.hasJumps) && sound
	if !sound || !r.Check("volume-table", "its volumes follow one another, and the current one and the drive's type exist", r.hasVolumes) {
		return nil // it cannot be loaded, or no block can be named
	}
	if !r.Check("reports-no-drive", "with no card, every routine gives code 4, and EOS starts", r.reportsNoDrive) {
		return nil
	}
	drives := r.Check("finds-the-drive", "HD_STATUS gives 0 when the drive is there", r.findsDrive)
	for _, t := range trials {
		r.Check(t.name, t.claim, func() {
			if !drives {
				r.Skipf("it needs the drive to be found")
			}
			r.start(true)
			t.body(r)
		})
	}
	return nil
}

var trials = []struct {
	name, claim string
	body        func(*rig)
}{
	{"reads-what-it-wrote", "a block that is written reaches the drive, and is read back whole", (*rig).readsWhatItWrote},
	{"keeps-to-its-memory", "it writes only to itself, the stack, and the 1,024 bytes of a read's buffer", (*rig).keepsToItsMemory},
	{"keeps-blocks-apart", "no two blocks of its volumes share a place on the drive", (*rig).keepsBlocksApart},
	{"refuses-bad-blocks", "a block or a volume that does not exist gives code 2, and nothing is written", (*rig).refusesBadBlocks},
	{"parks", "HD_RESET parks the heads, and the drive works afterwards", (*rig).parks},
	{"reports-faults", "a sector that cannot be read or written, and a drive that stays busy, give a code other than 0", (*rig).reportsFaults},
	{"serves-tape-2", "EOS maps device 24 to it, and a file that is written there outlasts a reset", (*rig).servesTape2},
}

func (r *rig) fits() {
	if len(r.overlay) >= firmware.OverlayLimit {
		r.Failf("it has %d bytes", len(r.overlay))
	}
}

func (r *rig) hasJumps() {
	const jp = 0xC3
	if len(r.overlay) < headerSize {
		r.Failf("it has %d bytes, and the header alone has %d", len(r.overlay), headerSize)
	}
	for _, e := range entries {
		switch target := int(binary.LittleEndian.Uint16(r.overlay[e+1:])) - firmware.OverlayBase; {
		case r.overlay[e] != jp:
			r.Failf("%s has $%02X where its JP should be", e, r.overlay[e])
		case target < headerSize || target >= len(r.overlay):
			r.Failf("%s jumps to $%04X, outside the overlay's code", e, target+firmware.OverlayBase)
		}
	}
}

func (r *rig) hasVolumes() {
	table := r.overlay[1:hdStatus]
	r.ends = bytes.TrimRight(table, "\x00")
	for volume, end := range r.ends {
		if end == 0 || volume > 0 && end <= r.ends[volume-1] {
			r.Failf("volume %d ends at block %d, which is not past its start", volume, int(end)*offsetUnit)
		}
	}
	if current := int(r.overlay[0]); current >= len(r.ends) {
		r.Failf("the current volume is %d, and the table has %d", current, len(r.ends))
	}
	if kind := r.overlay[userHD]; kind < 1 || kind > secondIDE {
		r.Failf("USER_HD is %d; the types are 1 to %d", kind, secondIDE)
	}
}

func (r *rig) reportsNoDrive() {
	r.start(false)
	for _, e := range entries {
		r.expect(e, 0, driveAbsent)
	}
}

func (r *rig) findsDrive() {
	if kind := r.overlay[userHD]; kind != firstIDE {
		r.Skipf("USER_HD is %d, and the only drive that is emulated is a first IDE one, type %d", kind, firstIDE)
	}
	r.start(true)
	r.expect(hdStatus, 0, driveGood)
}

func (r *rig) readsWhatItWrote() {
	r.write(0, 1)
	if image := r.image(); bytes.Count(image, []byte{0}) > len(image)-blockSize/2 {
		r.Failf("it gives 0, but the block has not reached the drive")
	}
	r.verify(0, 1)
}

func (r *rig) keepsToItsMemory() {
	const stackReach = 64
	r.fill(pattern(0, 1))
	for _, e := range entries {
		before := r.Bytes(0, 0x10000)
		r.expect(e, 1, driveGood)
		own := []machines.Range{
			machines.Span(firmware.OverlayBase, firmware.OverlayLimit-1), machines.Span(r.Register("sp")-stackReach, stackReach),
			machines.Span(keyboardDCB, 1), // the master is still answering the prompt's read of the keyboard
		}
		if e == hdRead {
			own = append(own, machines.Span(buffer, blockSize))
		}
		for addr, value := range r.Bytes(0, 0x10000) {
			if value != before[addr] && !covers(own, uint32(addr)) {
				r.Failf("%s has written to $%04X; its buffer is $%04X-$%04X", e, addr, buffer, buffer+blockSize-1)
			}
		}
	}
}

// keepsBlocksApart tries the ends of each volume, and in the first the blocks at which a carry could be lost.
func (r *rig) keepsBlocksApart() {
	each := func(do func(volume int, block uint32)) {
		for volume := range r.ends {
			do(volume, 0)
			do(volume, r.blocks(volume)-1)
		}
		for block := uint32(1); block < r.blocks(0); block *= 2 {
			do(0, block)
		}
	}
	each(r.write)
	each(r.verify)
}

func (r *rig) refusesBadBlocks() {
	r.fill(pattern(0, 0))
	for _, block := range []uint32{r.blocks(0), 0xFFFF, 0x10000, 0x1000000} {
		r.choose(0)
		r.expect(hdWrite, block, driveNoBlock)
		r.expect(hdRead, block, driveNoBlock)
	}
	r.choose(len(r.ends))
	if r.expect(hdWrite, 0, driveNoBlock); r.drive().Written {
		r.Failf("it has written to the drive all the same")
	}
}

func (r *rig) parks() {
	if r.expect(hdReset, 0, driveGood); !r.drive().Parked {
		r.Failf("the drive has had no command to stand by")
	}
	r.write(0, 2)
	r.verify(0, 2)
}

func (r *rig) reportsFaults() {
	for _, c := range []struct {
		fault machines.FaultKind
		entry entry
	}{
		{machines.FaultBadBlock, hdRead}, {machines.FaultBadBlock, hdWrite}, {machines.FaultProtect, hdWrite},
		{machines.FaultSilence, hdStatus}, {machines.FaultSilence, hdRead},
	} {
		r.Do(machines.Lasting(devices.HardDiskName, c.fault))
		if r.call(c.entry, 1) == driveGood {
			r.Failf("%s gives 0 under the fault %s: %s", c.entry, c.fault.Name, c.fault.Help)
		}
		r.Do(machines.Mend{})
	}
}

func (r *rig) servesTape2() {
	const text, forReading, forWriting = "Kept on tape 2", 1, 2
	r.Allow(10 * time.Second)
	device, name := machines.Dec(24).As("device"), machines.Text("NOTEA").As("file")
	open := func(mode int) machines.Field {
		results, _ := r.os("_OPEN_FILE", device, name, machines.Dec(mode).As("mode"))
		return machines.Dec(results.Int("number")).As("number")
	}
	r.os("_INIT_TAPE_DIR", device, name, machines.Dec(r.blocks(int(r.overlay[0]))).As("size"), machines.Dec(1).As("count"))
	r.os("_MAKE_FILE", device, name, machines.Dec(len(text)).As("size"))
	number := open(forWriting)
	r.os("_WRITE_FILE", number, machines.Text(text).As("data"))
	r.os("_CLOSE_FILE", number)
	r.Do(machines.Reset{Cold: true})
	r.awaitPrompt()
	if _, data := r.os("_READ_FILE", open(forReading), machines.Dec(len(text)).As("length")); string(data) != text {
		r.Failf("the file holds %q", machines.GuestText(data))
	}
}
