package check

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
	"rollcall/machines/adam/firmware"
)

// An entry is one of the overlay's jumps, by its place in the header.
type entry int

// The header.
const (
	hdStatus entry = 17 + 3*iota
	hdReset
	hdWrite
	hdRead

	userHD     = 29
	headerSize = 30
)

var entries = []entry{hdStatus, hdReset, hdWrite, hdRead}

func (e entry) String() string {
	return [...]string{"HD_STATUS", "HD_RESET", "HD_WRITE", "HD_READ"}[(e-hdStatus)/3]
}

const (
	driveGood    = 0
	driveNoBlock = 2
	driveAbsent  = 4

	firstIDE, secondIDE = 5, 6

	blockSize  = 1024
	offsetUnit = 256    // blocks
	buffer     = 0xA0FF // across pages and at an odd address, which a careless loop minds
	// patience is longer than the ten seconds after which EOS-8's own drivers give up.
	patience = 15 * time.Second
)

// rig is a bench with an overlay on it.
type rig struct {
	machines.Bench
	overlay []byte
	ends    []byte // of its volumes
}

func (r *rig) blocks(volume int) uint32 {
	first := append([]byte{0}, r.ends...)[volume]
	return uint32(r.ends[volume]-first) * offsetUnit
}

// start gives the drive a little more than the volumes need, so that it is the overlay that must refuse a block past them.
func (r *rig) start(withDrive bool) {
	config := machines.Config{Files: []machines.File{r.Driver()}}
	if withDrive {
		size := (int64(r.ends[len(r.ends)-1]) + 1) * offsetUnit * blockSize
		config.Devices = []machines.Device{{Kind: "ide", Options: machines.Options{"size": {Number: size}}}}
	}
	r.Start(config)
	r.awaitPrompt()
	// Without the NMI, nothing but the overlay runs during a call.
	r.OS("WRITE_REGISTER", machines.Dec(1).As("register"), machines.Hex8(0xC0).As("value"))
}

// keyboardDCB is the first, since the keyboard is node 1.
const keyboardDCB = devices.FirstPCB + devices.PCBSize

// awaitPrompt waits until a key is asked for.
func (r *rig) awaitPrompt() {
	r.Await("EOS to start", 4*patience, func() bool {
		return r.Machine().Peek(keyboardDCB) == devices.CommandRead
	})
}

func (r *rig) drive() *devices.IDE {
	return &r.Machine().(interface{ Cards() *devices.Cards }).Cards().IDE
}

func (r *rig) image() []byte { return r.drive().Image.Bytes() }

func covers(ranges []machines.Range, addr uint32) bool {
	return slices.ContainsFunc(ranges, func(r machines.Range) bool { return r.Has(addr) })
}

func (r *rig) choose(volume int) {
	r.Do(machines.Poke{Addr: firmware.OverlayBase, Bytes: []byte{byte(volume)}})
}

func (r *rig) fill(data []byte) { r.Do(machines.Poke{Addr: buffer, Bytes: data}) }

// call returns the routine's code. The probe sees to the registers that it must keep.
func (r *rig) call(e entry, block uint32) byte {
	r.Do(machines.SetRegister{Name: "bc", Value: block >> 16}, machines.SetRegister{Name: "de", Value: block & 0xFFFF},
		machines.SetRegister{Name: "hl", Value: buffer}, machines.SetRegister{Name: "a", Value: 0xA5})
	r.Call(firmware.OverlayBase+uint32(e), patience)
	return byte(r.Register("a"))
}

func (r *rig) expect(e entry, block uint32, want byte) {
	what := e.String()
	if e >= hdWrite {
		what += fmt.Sprintf(" of block %d in volume %d", block, r.Machine().Peek(firmware.OverlayBase))
	}
	if code := r.call(e, block); code != want {
		r.Failf("%s gives %d, not %d", what, code, want)
	}
}

// pattern is different for each block.
func pattern(volume int, block uint32) []byte {
	data := make([]byte, blockSize)
	_, _ = rand.NewChaCha8([32]byte{byte(volume), byte(block), byte(block >> 8)}).Read(data) // which never fails
	return data
}

func (r *rig) write(volume int, block uint32) {
	r.choose(volume)
	r.fill(pattern(volume, block))
	r.expect(hdWrite, block, driveGood)
}

func (r *rig) verify(volume int, block uint32) {
	r.choose(volume)
	r.fill(make([]byte, blockSize))
	r.expect(hdRead, block, driveGood)
	got, want := r.Bytes(buffer, blockSize), pattern(volume, block)
	if !bytes.Equal(got, want) {
		at := 0
		for got[at] == want[at] {
			at++
		}
		r.Failf("block %d of volume %d is not what was written: byte %d is $%02X, not $%02X", block, volume, at, got[at], want[at])
	}
}

// os makes a call of EOS that must succeed.
func (r *rig) os(name string, args ...machines.Field) (machines.Fields, []byte) {
	results, data := r.OS(name, args...)
	if status := results.Int("status"); status != 0 {
		r.Failf("%s gives error %d", name, status)
	}
	return results, data
}
