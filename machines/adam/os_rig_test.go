package adam_test

import (
	"bytes"
	"fmt"
	"testing"

	"rollcall/machines"
	"rollcall/machines/adam"
	"rollcall/machines/machinetest"
)

// Memory that the tests of the built-in EOS keep for themselves.
const (
	nameAt    = 0x9000
	otherName = 0x9010
	routineAt = 0x9100 // a test's own code
	bufferAt  = 0xA000
	otherAt   = 0xB000
	bootAt    = 0xC800
)

const bootTime = 3000 // frames within which any start-up is over

type regs = machinetest.Registers

// coleco is an ADAM, seen as a program sees it: by EOS's documented names.
type coleco struct {
	*machinetest.Rig
	t *testing.T
}

// source assembles a program, which may use the names in adam.inc.
func source(t *testing.T, format, text string) machines.File {
	t.Helper()
	return machinetest.Assemble(t, adam.Model.Assemble, "test.s", format, " .include \"adam.inc\"\n"+text+"\n")
}

// equipped makes a configuration from devices as --device takes them. The value of in= is the text itself.
func equipped(t *testing.T, devices ...string) (config machines.Config) {
	t.Helper()
	for _, text := range devices {
		config.Devices = append(config.Devices, machinetest.Device(t, adam.DeviceKinds, text, func(text string) machines.File {
			return machines.File{Name: "in.txt", Data: []byte(text)}
		}))
	}
	return config
}

func switchedOn(t *testing.T, config machines.Config) *coleco {
	t.Helper()
	return &coleco{machinetest.Build(t, adam.Model, config), t}
}

// idling returns a machine that has booted, from disk 1, a program that does nothing.
func idling(t *testing.T, config machines.Config) *coleco {
	t.Helper()
	config.Files = append(config.Files, source(t, "dsk", " .org BOOT_BLOCK\n ld sp,BOOT_BLOCK\n jr *"))
	c := switchedOn(t, config)
	c.Until("boot", bootTime, func() bool { return c.Register("pc") == bootAt+3 })
	return c
}

func idlingWith(t *testing.T, devices ...string) *coleco {
	t.Helper()
	return idling(t, equipped(t, devices...))
}

func (c *coleco) board() *adam.Board { return c.Machine.(*adam.Machine).Board }

// outcome is what a call left in A, Z and carry.
type outcome struct {
	a        uint32
	z, carry bool
}

func (c *coleco) call(name string, in regs) outcome {
	c.t.Helper()
	c.Call(c.Symbol(name), in)
	flags := c.Register("f")
	return outcome{c.Register("a"), flags&0x40 != 0, flags&0x01 != 0}
}

// ok makes a call that must succeed, and returns A.
func (c *coleco) ok(name string, in regs) uint32 {
	c.t.Helper()
	got := c.call(name, in)
	if !got.z {
		c.t.Fatalf("%s with %X fails with %d ($%02[3]X)", name, in, got.a)
	}
	return got.a
}

// fails makes a call that must give an error.
func (c *coleco) fails(want uint32, name string, in regs) {
	c.t.Helper()
	if got := c.call(name, in); got.z || got.a != want {
		c.t.Errorf("%s with %X gives A = %d and Z %v; want error %d", name, in, got.a, got.z, want)
	}
}

// seconds measures emulated time.
func (c *coleco) seconds(do func()) float64 {
	start := c.Tap().Now()
	do()
	return float64(c.Tap().Now()-start) / float64(c.Clock().Rate)
}

func (c *coleco) poke(addr uint32, data ...byte) { c.Do(machines.Poke{Addr: addr, Bytes: data}) }
func (c *coleco) set(name string, data ...byte)  { c.poke(c.Symbol(name), data...) }
func (c *coleco) byteAt(name string) int         { return int(c.Peek(c.Symbol(name))) }
func (c *coleco) press(key string)               { c.Do(machines.Keys{machines.ParseKey(key)}) }

// text stores a name or a text with its ETX, and returns its address.
func (c *coleco) text(addr uint32, text string) uint32 {
	c.poke(addr, []byte(text+"\x03")...)
	return addr
}

// install assembles code into memory.
func (c *coleco) install(addr uint32, code string) {
	c.t.Helper()
	c.poke(addr, source(c.t, "bin", fmt.Sprintf(" .org %d\n%s", addr, code)).Data...)
}

func (c *coleco) fault(device string, kind machines.FaultKind) {
	c.Do(machines.Lasting(device, kind))
}

func (c *coleco) vram() []byte {
	vdp, _, _ := c.board().Chips()
	return vdp.VRAM.Bytes
}

// expect compares a result with what is documented for it.
func expect[T comparable](c *coleco, what string, got, want T) {
	c.t.Helper()
	if got != want {
		c.t.Errorf("%s is %#v, want %#v", what, got, want)
	}
}

func (c *coleco) expectMemory(addr uint32, want ...byte) {
	c.t.Helper()
	if got := c.Bytes(addr, len(want)); !bytes.Equal(got, want) {
		c.t.Errorf("$%04X holds\n% X, want\n% X", addr, got, want)
	}
}

// expectOutput checks all that has been sent to an output file, once it has had time to arrive.
func (c *coleco) expectOutput(name, want string) {
	c.t.Helper()
	c.Frames(30)
	expect(c, name, string(c.Outputs[name]), want)
}

// pattern is data in which no block is like another.
func pattern(size int, seed byte) []byte {
	data := make([]byte, size)
	for i := range data {
		data[i] = seed + byte(i) + byte(i>>8)*7
	}
	return data
}

func (c *coleco) setRegister(name string, value uint32) {
	c.Do(machines.SetRegister{Name: name, Value: value})
}
