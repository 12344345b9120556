package adam

import (
	"bytes"
	"fmt"
	"testing"

	"rollcall/machines"
)

// hwSerial is a port that has been set to 19200 baud, eight bits and even parity.
type hwSerial struct {
	hwRig
	data, status             byte
	received                 byte // the bits of the status
	overrun, parity, framing byte
}

func hwOpenSerial(t *testing.T, port byte, options string) hwSerial {
	r := hwStart(t, "halt", hwDevice(t, fmt.Sprintf("serial,port=%d,in=xyzzy!,out=sent%s", port, options)))
	if port >= 68 {
		r.out(port+2, 0x7E, 0x3F)
		r.out(port+3, 0x27)
		return hwSerial{r, port, port + 1, 0x02, 0x10, 0x08, 0x20}
	}
	r.out(port, 0x03, 0x07)
	r.out(0x14, 0x80)
	r.out(port+1, 0xCC)
	r.out(port+2, 0x05)
	return hwSerial{r, port + 3, port + 1, 0x01, 0x10, 0x20, 0x40}
}

// next waits for as long as ten characters take, and returns the status's error bits.
func (s hwSerial) next() byte {
	s.in(s.status)
	s.pass(6)
	return s.in(s.status) & (s.overrun | s.parity | s.framing)
}

func TestEverySerialPortCarriesFilesBothWays(t *testing.T) {
	for _, port := range []byte{68, 76, 84, 92, 24, 16} {
		s := hwOpenSerial(t, port, "")
		for s.next() == 0 && s.in(s.status)&s.received != 0 {
			s.out(s.data, s.in(s.data))
		}
		if string(s.Outputs["sent"]) != "xyzzy!" {
			t.Errorf("port %d echoes %q", port, s.Outputs["sent"])
		}
	}
}

func TestSerialErrorsComeOfAFaultOrOfAFarEndThatDoesNotMatch(t *testing.T) {
	for _, port := range []byte{76, 16} {
		bits := hwOpenSerial(t, port, "")
		for _, c := range []struct {
			fault, option string
			want          byte
		}{{"overrun", "flow=none", bits.overrun}, {"parity", "parity=odd", bits.parity}, {"framing", "baud=300", bits.framing}} {
			s := hwOpenSerial(t, port, "")
			s.Do(hwFault(fmt.Sprint("serial", port), c.fault, hwAny, 1))
			s.expect(c.fault, s.next(), c.want)
			s.expect(c.option, hwOpenSerial(t, port, ","+c.option).next(), c.want)
		}
		bits.Do(hwFault(fmt.Sprint("serial", port), "silence", hwAny, 0))
		bits.next()
		bits.expect("the low bits of a silent line's status", bits.in(bits.status)&0x0F, 0)
	}
}

func TestThe2681InterruptsForEachCharacter(t *testing.T) {
	r := hwStart(t, "ld sp,0 / ld hl,$9000 / ld a,$13 / out (24),a / ld a,$BB / out (25),a / ld a,5 / out (26),a / "+
		"ld a,$20 / out ($15),a / im 1 / idle: ei / halt / jr idle / org $38 / in a,(27) / ld (hl),a / inc hl / ret",
		hwDevice(t, "serial,port=24,in=hello,flow=none"))
	if r.Frames(2); string(r.Bytes(0x9000, 5)) != "hello" || r.Register("hl") != 0x9005 {
		t.Errorf("got %q", r.Bytes(0x9000, 6))
	}
}

func TestTheParallelPortIsBusyAfterAByteAndCanGoOffLine(t *testing.T) {
	r := hwStart(t, "halt", hwDevice(t, "parallel,out=paper"))
	r.out(0x40, 'a')
	r.expect("the status while it is busy", r.in(0x40), 0x40)
	r.pass(1)
	r.expect("the status", r.in(0x40), 0x41)
	r.Do(hwFault("parallel", "offline", hwAny, 0))
	r.expect("the status off line", r.in(0x40), 0x42)
	if r.out(0x40, 'b'); string(r.Outputs["paper"]) != "a" {
		t.Errorf("the paper has %q", r.Outputs["paper"])
	}
}

func TestTheClockRunsInEmulatedTime(t *testing.T) {
	r := hwStart(t, "halt", hwDevice(t, "clock,time=1999-12-31T23:59:59"))
	r.pass(2100)
	for register, want := range []byte{1, 0, 0, 0, 0, 0, 6, 1, 0, 1, 0, 0, 0} {
		r.out(0x48, byte(register))
		r.expect(fmt.Sprint("register ", register), r.in(0x49), want)
	}
}

// ata fills the task file from the count to the command, and returns the status once the drive is not busy.
func (r hwRig) ata(registers ...byte) byte {
	for i, value := range registers {
		r.out(2+byte(i), value)
	}
	r.pass(2)
	return r.in(7)
}

func (r hwRig) readSector() (data []byte) {
	for range 256 {
		data = append(data, r.in(0x58), r.in(0x59))
	}
	return data
}

func TestTheHardDiskIsAddressedByNumberOrByGeometry(t *testing.T) {
	r := hwStart(t, "halt", machines.Insert{Drive: "hd1", File: machines.File{Name: "hd", Data: hwNumbered(100)}})
	r.expect("a write", r.ata(1, 86, 0, 0, 0xE0, 0x30), 0x58)
	for i := range 256 {
		r.out(0x59, 'h')
		r.out(0x58, byte(i))
	}
	r.expect("the status while it writes", r.in(0x5A), 0x80)
	r.expect("a read of two", r.ata(2, 1, 1, 0, 0xA1, 0x20), 0x58) // (1 x 4 + 1) x 17 = 85
	first := r.readSector()
	r.expect("the status between them", r.ata(), 0x58)
	if second := r.readSector(); !bytes.Equal(first, bytes.Repeat([]byte{85}, 512)) || string(second[:4]) != "\x00h\x01h" {
		t.Errorf("read % X and % X", first[:4], second[:4])
	}
	r.expect("the status after them", r.ata(), 0x50)
	r.expect("a read past the end", r.ata(1, 200, 0, 0, 0xE0, 0x20), 0x51)
	r.expect("its error", r.in(1), 0x10)
	r.ata(0, 0, 0, 0, 0xA0, 0xEC)
	r.expect("the size in its identity", r.readSector()[2*60], 200)
	for kind, want := range map[string][2]byte{"bad-block": {0x51, 0x40}, "protect": {0x51, 0x04}, "silence": {0x80, 0}} {
		r.Do(hwFault("hd1", kind, 9, 1))
		r.expect(kind, r.ata(1, 9, 0, 0, 0xE0, 0x30), want[0])
		r.expect(kind+"'s error", r.in(1), want[1])
	}
}
