package check

import (
	_ "embed" // for host.s
	"slices"
	"time"

	"rollcall/disasm/asm"
	"rollcall/machines"
	"rollcall/machines/toolchain"
	"rollcall/machines/xl/firmware"
	"rollcall/machines/xl/media"
)

//go:embed host/host.s
var hostSource string

const (
	memlo  = 0x02E7
	critic = 0x0042

	usualAddress = 0x0700
	freeSlots    = 7 // of HATABS, after the resident handlers

	// startLimit allows for a handler of 256 blocks.
	startLimit = 45 * time.Second
	// A call has time to try an absent peripheral thrice, and more for each byte.
	callLimit = 4 * time.Second
	byteLimit = 40 * time.Millisecond
	// longLimit allows for a slow device's backlog, and for SIO's time-outs on one that breaks off.
	longLimit = 40 * time.Second
)

// scene is what the handler finds when it comes.
type scene struct {
	memlo    uint16
	taken    int  // slots of HATABS
	takenBy  byte // their letter
	onDemand bool // it answers the Type 4 poll, not the Type 3
}

// rig is a handler on the bench.
type rig struct {
	machines.Bench
	size     int           // of its image
	letter   string        // once it is known
	idle     uint32        // the host's loop
	patience time.Duration // for a call
}

// start powers on, and waits until the host has the machine.
func (r *rig) start(s scene) {
	r.patience = callLimit
	peripheral := machines.Options{"file": {File: r.Driver()}}
	if s.onDemand {
		peripheral["name"] = machines.Setting{Text: r.letter}
	}
	r.Start(machines.Config{Devices: []machines.Device{
		{Kind: "disk", Options: machines.Options{"file": {File: r.hostDisk(s)}, "unit": {Number: 1}}},
		{Kind: "handler", Options: peripheral},
	}})
	r.awaitHost("the cold start to end")
}

func (r *rig) hostDisk(s scene) machines.File {
	object, err := firmware.Tools.Assemble("host.s", asm.Options{
		Defines:  map[string]int64{"FREE": int64(s.memlo), "FILL": int64(s.taken), "LETTER": int64(s.takenBy)},
		ReadFile: toolchain.Text("host.s", hostSource),
	})
	r.Must(err)
	r.idle, _ = object.Program.Value("idle")
	sector, _, err := object.Raw()
	r.Must(err)
	disk, err := media.BootDisk(sector)
	r.Must(err)
	return machines.File{Name: "host.atr", Data: disk.Image.Bytes()}
}

// awaitHost also settles for BASIC's prompt, which takes the host's place if the user has that ROM.
func (r *rig) awaitHost(what string) {
	m := r.Machine()
	r.Await(what, startLimit, func() bool {
		return m.CPU().NextPC() == r.idle || m.Bank(0xA000) == "basic" && m.Text().Shows("READY")
	})
}

func (r *rig) pressReset() {
	r.Do(machines.Reset{})
	r.Wait(time.Second / 2)
	r.awaitHost("the warm start to end")
}

func (r *rig) word(addr uint32) uint32 {
	return uint32(r.Machine().Peek(addr)) | uint32(r.Machine().Peek(addr+1))<<8
}

// count counts the rows of a view that bear the handler's letter.
func (r *rig) count(view string) int {
	return len(slices.DeleteFunc(r.View(view), func(row machines.Fields) bool { return row.Text("name") != r.letter }))
}

// inits returns the calls of the handler's initialisation in this check.
func (r *rig) inits() []machines.Event {
	return slices.DeleteFunc(r.Events("handler.call"), func(e machines.Event) bool {
		return e.Args.Text("entry") != "init" || r.letter != "" && e.Args.Text("name") != r.letter
	})
}
