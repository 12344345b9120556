package check

import (
	"slices"
	"time"

	"rollcall/machines"
)

const (
	// startLimit allows for Apple's system on a floppy disk.
	startLimit = 90 * time.Second
	callLimit  = 8 * time.Second
	// faultLimit allows for a driver's retries.
	faultLimit  = 25 * time.Second
	formatLimit = 60 * time.Second

	flagI      = 0x04
	bootDevice = 1
)

// The bits of a status word.
const (
	statusOpen      = 1 << 0
	statusProtected = 1 << 2
	statusOnLine    = 1 << 4
	statusUncertain = 1 << 15
)

// rig is a driver on the bench.
type rig struct {
	machines.Bench
	supervisor bool
	// spoilt is set while the machine is not as a clean start leaves it.
	spoilt bool
	// vacant is set by a test that finds nothing to test, such as a drive with no disk.
	vacant bool
	// companions are installed along with it.
	companions []machines.File
	// answers is the error of each call since it was last emptied.
	answers []int64
}

// device is one of the driver's.
type device struct {
	number, characteristics int64
	name                    string
}

func (d device) is(bits int64) bool { return d.characteristics&bits == bits }

// start powers on, with some other drivers ahead of the one under test.
func (r *rig) start(ahead ...machines.File) {
	r.Start(machines.Config{Files: slices.Concat(ahead, r.companions, []machines.File{r.Driver()})})
	r.awaitSystem()
}

// awaitSystem waits until GS/OS has its drivers and has been left alone for a while.
func (r *rig) awaitSystem() {
	const quietLooks = 20 // a sixth of a second
	quiet := 0
	r.Await("GS/OS to start", startLimit, func() bool {
		if quiet++; r.busy() {
			quiet = 0
		}
		return quiet >= quietLooks && r.free() && len(r.View("dibs")) > 0
	})
}

func (r *rig) busy() bool {
	return slices.ContainsFunc(r.Machine().Tap().OpenEvents(), func(e machines.OpenEvent) bool { return e.Kind != "interrupt.call" })
}

// free reports whether a call can be made from here, with interrupts on as a driver expects.
func (r *rig) free() bool {
	return len(r.Machine().Tap().OpenEvents()) == 0 && r.Register("p")&flagI == 0 && r.Register("e") == 0
}

// segments lists where the driver has been put.
func (r *rig) segments() []machines.Placement {
	return slices.DeleteFunc(slices.Clone(r.Machine().Tap().Placements()), func(p machines.Placement) bool {
		return p.Program != r.Driver().Stem()
	})
}

// own lists the driver's rows of the device list, or of the supervisor list.
func (r *rig) own() []machines.Fields {
	list, segments := "dibs", r.segments()
	if r.supervisor {
		list = "sibs"
	}
	return slices.DeleteFunc(r.View(list), func(row machines.Fields) bool { return !holds(segments, uint32(row.Int("entry"))) })
}

func holds(segments []machines.Placement, addr uint32) bool {
	return slices.ContainsFunc(segments, func(p machines.Placement) bool { return addr-p.Addr < p.Size })
}

// each runs a test on those of the driver's devices that it applies to.
func (r *rig) each(applies func(device) bool, test func(device)) (tested int) {
	for _, row := range r.own() {
		if d := (device{row.Int("number"), row.Int("characteristics"), "." + row.Text("name")}); applies(d) {
			r.vacant = false
			if test(d); !r.vacant {
				tested++
			}
		}
	}
	return tested
}

// answer is what a call gave back.
type answer struct {
	machines.Fields
	data []byte
}

func (a answer) failure() int64 { return a.Int("error") }

// word reads the data, or 0 beyond it.
func (a answer) word(offset int) int64 {
	if offset+2 > len(a.data) {
		return 0
	}
	return int64(a.data[offset]) | int64(a.data[offset+1])<<8
}

func number[T int | int64](name string, n T) machines.Field { return machines.Dec(n).As(name) }

func data(bytes []byte) machines.Field { return machines.ByteText(bytes).As("data") }

func (r *rig) os(name string, args ...machines.Field) answer {
	results, data := r.OS(name, args...)
	r.answers = append(r.answers, results.Int("error"))
	return answer{results, data}
}

func (r *rig) call(name string, d device, args ...machines.Field) answer {
	return r.os(name, append(args, number("device", d.number))...)
}

func (r *rig) status(d device, code int, args ...machines.Field) answer {
	return r.call("DStatus", d, append(args, number("code", code))...)
}

func (r *rig) control(d device, code int, list ...byte) answer {
	return r.call("DControl", d, number("code", code), data(list))
}

func (r *rig) prepare(name string, given ...machines.Field) machines.Invocation {
	invocation, err := machines.PrepareCall(r.Machine().(machines.Callable), name, given...)
	r.Must(err)
	return invocation
}

func set(name string, value uint32) machines.Input {
	return machines.SetRegister{Name: name, Value: value}
}

func (r *rig) keepingRegisters(body func()) {
	var back []machines.Input
	for _, name := range []string{"p", "a", "x", "y", "d", "dbr"} {
		back = append(back, set(name, r.Register(name)))
	}
	body()
	r.Do(back...)
}

// dawdle lets more than a second pass, in which only interrupts are served. Apple's
// system is still starting, and if it ran on might be caught with its tools half patched.
func (r *rig) dawdle() {
	const turns = 10
	countDown := []byte{0xCA, 0xD0, 0xFD, 0x88, 0xD0, 0xFA, 0x6B} // @: dex; bne @; dey; bne @; rtl
	spare := r.prepare("Null").Entry
	r.keepingRegisters(func() {
		r.Do(machines.Poke{Addr: spare, Bytes: countDown}, set("p", 0), set("x", 0), set("y", turns))
		r.Call(spare, callLimit)
	})
}

// expect fails the check unless a call has returned one of some errors.
func (r *rig) expect(d device, what string, a answer, want ...int64) {
	if !slices.Contains(want, a.failure()) {
		r.Failf("%s: %s returns $%02X, and should return $%02X", d.name, what, a.failure(), want[0])
	}
}

// expectCount fails the check unless a call has succeeded, and moved so many bytes.
func (r *rig) expectCount(d device, what string, a answer, count int64) {
	if r.expect(d, what, a, 0); a.Int("transferred") != count {
		r.Failf("%s: %s has a transfer count of %d, and should have %d", d.name, what, a.Int("transferred"), count)
	}
}
