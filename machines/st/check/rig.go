package check

import (
	_ "embed" // for host.s
	"encoding/binary"
	"slices"
	"strings"
	"time"

	"rollcall/machines"
	"rollcall/machines/st/firmware"
	"rollcall/machines/st/media"
	"rollcall/machines/toolchain"
)

//go:embed host/host.s
var hostSource string

const (
	hz200    = 0x4BA
	frclock  = 0x466
	drvbits  = 0x4C2
	pCookies = 0x5A0

	cookieSize = 8
	sectorSize = media.SectorSize

	// startLimit allows for TOS 2.06's memory test, and its wait for a hard disk.
	startLimit   = 120 * time.Second
	installLimit = 20 * time.Second
	callLimit    = 5 * time.Second
)

// rig is a TSR on the bench.
type rig struct {
	machines.Bench
	host machines.File
	idle uint32 // the offset of the host's loop
	size uint32 // of the TSR's text, data and BSS

	// What the first check has found out.
	stays, addsDrive bool
	needsJar         bool // it will not install without one, so it is lent one
	hooked           []string

	// What the latest install found, and left.
	vectors        []machines.Fields
	drives         uint32
	address, kept  uint32
	lent, resident bool
}

func (r *rig) buildHost() (err error) {
	const name = "~host.s"
	if r.host, err = firmware.Assemble(name, "", toolchain.Text(name, hostSource)); err == nil {
		r.idle, _ = r.host.Program.Value("idle")
	}
	return err
}

// start powers on, and waits until the host has the machine.
func (r *rig) start() {
	r.Start(machines.Config{Files: []machines.File{r.host}})
	r.Do(machines.Insert{Drive: "b", File: r.Driver()})
	r.awaitHost("the cold start to end")
}

func (r *rig) awaitHost(what string) {
	r.Await(what, startLimit, func() bool {
		return slices.ContainsFunc(r.Machine().Tap().Placements(), func(p machines.Placement) bool {
			return p.Program == r.host.Stem() && p.Section == media.SectionText && r.Machine().CPU().NextPC() == p.Addr+r.idle
		})
	})
	if r.lent = r.needsJar && r.long(pCookies) == 0; r.lent {
		r.newJar(8)
	}
}

// guestPath is where Pexec finds a program whose disk is in a drive.
func guestPath(drive string, program machines.File) machines.Field {
	return machines.Text(drive + `:\` + strings.ReplaceAll(media.ProgramPath(program), "/", `\`)).As("path")
}

// install runs the TSR.
func (r *rig) install() {
	r.vectors, r.drives = r.View("vectors"), r.long(drvbits)
	r.Allow(installLimit)
	if results, _ := r.OS("Pexec", number("mode", 0), guestPath("B", r.Driver())); int16(results.Int("value")) < 0 {
		r.Failf("Pexec returns %d %s", int16(results.Int("value")), results.Text("meaning"))
	}
	ends := r.Events("program.end")
	if len(ends) == 0 {
		r.Failf("Pexec has not run it")
	}
	const basepageSize = 256
	end := ends[len(ends)-1].Args
	r.address, r.kept = uint32(end.Int("basepage"))+basepageSize, uint32(end.Int("kept"))
	r.resident = r.kept != 0
}

// installed starts afresh, for a check that is only about a TSR that stays.
func (r *rig) installed() {
	if !r.stays {
		r.Skipf("it does not stay resident on this machine")
	}
	r.start()
	r.install()
}

func number(name string, value uint32) machines.Field { return machines.Dec(value).As(name) }

// call makes a call of the OS, with its arguments in order.
func (r *rig) call(name string, args ...int64) (value int64, data []byte) {
	fields := make([]machines.Field, len(args))
	for i, arg := range args {
		fields[i].Value = machines.Dec(arg)
	}
	return r.callWith(name, fields...)
}

func (r *rig) callWith(name string, args ...machines.Field) (value int64, data []byte) {
	r.Allow(callLimit)
	results, data := r.OS(name, args...)
	return results.Int("value"), data
}

func (r *rig) allocate(size int64) uint32 {
	addr, _ := r.call("Malloc", size)
	if addr <= 0 {
		r.Failf("Malloc cannot find %d bytes", size)
	}
	return uint32(addr)
}

// newJar moves the cookies to a jar with so many free slots.
func (r *rig) newJar(free int) {
	var jar []byte
	add := func(name string, value int64) {
		jar = binary.BigEndian.AppendUint32(append(jar, name...), uint32(value))
	}
	for _, c := range r.View("cookies") {
		add((c.Text("name") + "    ")[:4], c.Int("value"))
	}
	if jar == nil {
		add("HOST", 1)
	}
	slots := len(jar)/cookieSize + 1 + free
	add("\x00\x00\x00\x00", int64(slots))
	addr := r.allocate(int64(slots+1) * cookieSize) // with a slot in which an overrun can be seen
	r.Do(machines.Poke{Addr: addr, Bytes: jar}, pokeLong(pCookies, addr))
}

func pokeLong(addr, value uint32) machines.Poke {
	return machines.Poke{Addr: addr, Bytes: binary.BigEndian.AppendUint32(nil, value)}
}

func (r *rig) word(addr uint32) uint32 {
	return uint32(r.Machine().Peek(addr))<<8 | uint32(r.Machine().Peek(addr+1))
}

func (r *rig) long(addr uint32) uint32 { return r.word(addr)<<16 | r.word(addr+2) }

// hooks are the rows of the vectors view that the latest install has added.
func (r *rig) hooks() []machines.Fields {
	return slices.DeleteFunc(r.View("vectors"), func(row machines.Fields) bool {
		return slices.ContainsFunc(r.vectors, func(old machines.Fields) bool { return sameLink(old, row) })
	})
}

func sameVector(a, b machines.Fields) bool {
	return a.Text("vector") == b.Text("vector") && a.Int("slot") == b.Int("slot")
}

func sameLink(a, b machines.Fields) bool {
	return sameVector(a, b) && a.Int("address") == b.Int("address")
}
