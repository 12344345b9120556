package adam

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
	"rollcall/machines/adam/devices"
)

// The PCB, its first DCB, and the commands, from the technical manual.
const (
	hwPCB, hwDCB, hwBuffer                = 0xFEC0, 0xFEC4, 0x9000
	hwStatus, hwReset, hwWrite, hwRead    = 1, 2, 3, 4
	hwGood, hwBusy, hwNoKey, hwTimeout    = 0x80, 0x86, 0x8C, 0x9B
	hwNodeStatus, hwDisk1, hwTape1, hwAny = hwDCB + 20, 4, 8, machines.Any
)

// hwWire records the first bytes of each packet.
type hwWire struct {
	devices.Unheard
	packets []string
}

func (w *hwWire) Sent(p *devices.Packet) {
	wire := p.Bytes()
	w.packets = append(w.packets, fmt.Sprintf("%X", wire[:min(len(wire), 9)]))
}

// hwNumbered is an image in tape order, each of whose halves of a block is full of its own number.
func hwNumbered(blocks int) (image []byte) {
	for half := range 2 * blocks {
		image = append(image, bytes.Repeat([]byte{byte(half)}, 512)...)
	}
	return image
}

// hwSynchronised has a disk and a tape, and one DCB.
func hwSynchronised(t *testing.T, inputs ...machines.Input) (hwRig, *hwWire) {
	r, wire := hwStart(t, "halt", append(inputs, hwLoad("a.dsk", hwNumbered(160)), hwLoad("a.ddp", hwNumbered(256)))...), &hwWire{}
	r.board.Connect(nil, wire)
	r.out(0x3F, 1, 0)
	r.poke(hwPCB, make([]byte, 0x140)...)
	r.expect("the first sync", r.await(hwPCB, 1), 0x81)
	r.expect("the second sync", r.await(hwPCB, 2), 0x82)
	r.poke(hwPCB+3, 1)
	return r, wire
}

// await gives a command, and returns its result.
func (r hwRig) await(addr uint32, command byte) byte {
	r.t.Helper()
	r.poke(addr, command)
	r.Until("result", 60, func() bool { return r.Peek(addr) >= 0x80 })
	return r.Peek(addr)
}

func (r hwRig) command(device, command byte, block, length uint16) byte {
	r.t.Helper()
	r.poke(hwDCB+1, 0, hwBuffer>>8, byte(length), byte(length>>8), byte(block), byte(block>>8), 0, 0, device>>4)
	r.poke(hwDCB+16, device&0x0F, 0, 0, min(device/4, 1))
	return r.await(hwDCB, command)
}

// readTwice reads as EOS does: the first try only starts the drive.
func (r hwRig) readTwice(device byte, block uint16) byte {
	r.command(device, hwRead, block, 1024)
	return r.command(device, hwRead, block, 1024)
}

func (r hwRig) nodeStatus(device byte) byte {
	r.t.Helper()
	r.expect("the result of a status", r.command(device, hwStatus, 0, 0), hwGood)
	return r.Peek(hwNodeStatus)
}

func (w *hwWire) expect(t *testing.T, want string) {
	t.Helper()
	if got := strings.Join(w.packets, " "); got != want {
		t.Errorf("the wire had %s\nwant %s", got, want)
	}
	w.packets = nil
}

func TestNodesAnswerTheRollCallAndAbsentOnesTimeOut(t *testing.T) {
	r, wire := hwSynchronised(t)
	r.nodeStatus(hwDisk1)
	wire.expect(t, "14 840004014045 24")
	r.expect("node 3", r.command(3, hwStatus, 0, 0), hwTimeout)
	wire.expect(t, "13 13 13")
	for device, want := range map[byte]string{1: "\x01\x00\x00\x00", 2: "\x10\x00\x00\x00", 5: "\x00\x04\x01\x43", 8: "\x00\x04\x01\x30"} {
		if r.nodeStatus(device); string(r.Bytes(hwDCB+17, 4)) != want {
			t.Errorf("device %d: % X", device, r.Bytes(hwDCB+17, 4))
		}
		r.expect("a soft reset", r.command(device, hwReset, 0, 0), hwGood)
	}
}

func TestAFirstReadOnlyStartsTheDriveAndASecondBringsTheBlock(t *testing.T) {
	r, wire := hwSynchronised(t)
	r.expect("the first read", r.command(hwDisk1, hwRead, 1, 1024), hwTimeout)
	wire.expect(t, "640005010000000001 94 44 44 44")
	r.expect("the buffer after it", r.Peek(hwBuffer), 0)
	r.pass(100)
	start := r.Tap().Now()
	r.expect("the second read", r.command(hwDisk1, hwRead, 1, 1024), hwGood)
	wire.expect(t, "640005010000000001 94 44 94 34 B40400020202020202 24")
	if ms := (r.Tap().Now() - start) / chips.Millisecond; ms < 164 || ms > 190 { // 160 microseconds a byte
		t.Errorf("it took %d ms", ms)
	}
	if got := r.Bytes(hwBuffer+511, 2); got[0] != 2 || got[1] != 7 {
		t.Errorf("block 1 is sectors %v", got)
	}
	r.expect("a tape's read", r.readTwice(hwTape1, 1), hwGood)
	r.expect("its second half", r.Peek(hwBuffer+512), 3)
}

func TestAWriteReachesTheImageInItsOwnOrder(t *testing.T) {
	r, _ := hwSynchronised(t)
	r.poke(hwBuffer, append(bytes.Repeat([]byte{'a'}, 512), bytes.Repeat([]byte{'b'}, 512)...)...)
	r.expect("the write", r.command(hwDisk1, hwWrite, 6, 1024), hwGood)
	if image, _ := r.board.Medium("disk1"); image[6*1024] != 'a' || image[(6*1024+512)^2048] != 'b' || !r.board.Drives()[0].Changed {
		t.Error("the image is not as it should be")
	}
	r.expect("formatting", r.command(hwDisk1, hwWrite, 0xFACE, 1024), hwGood)
	if image, _ := r.board.Medium("disk1"); bytes.Count(image, []byte{0xE5}) != 160<<10 {
		t.Error("the disk is not blank")
	}
}

func TestADriveSaysInItsNibbleWhyItFailed(t *testing.T) {
	r, _ := hwSynchronised(t)
	r.expect("a read past the end", r.readTwice(hwDisk1, 160), hwTimeout)
	r.expect("its status", r.nodeStatus(hwDisk1), 0x42)
	r.expect("a read of an empty tape 2", r.readTwice(0x18, 0), hwTimeout)
	r.Do(machines.Detach{Name: "tape2"}, machines.Eject{Drive: "tape1"})
	r.expect("the tapes' status", r.nodeStatus(hwTape1), 0x43)
}

func TestTheKeyboardAndThePrinterRefuseWhenTheyHaveNothingOrAreBusy(t *testing.T) {
	r, _ := hwSynchronised(t, hwDevice(t, "printer,out=paper,cps=10"))
	r.expect("a read with no key", r.command(1, hwRead, 0, 1), hwNoKey)
	r.Do(machines.Keys{{Rune: 'a'}, {Rune: 'c', Ctrl: true}, {Name: "f6", Shift: true}, {Name: "tab", Shift: true}, {Name: "left"}})
	for _, want := range []byte{'a', 0x03, 0x8E, 0xB9, 0xA3} {
		r.pass(60)
		r.expect("a read", r.command(1, hwRead, 0, 1), hwGood)
		r.expect("the key", r.Peek(hwBuffer), want)
	}
	r.poke(hwBuffer, 'h', 'i')
	r.expect("a print", r.command(2, hwWrite, 0, 2), hwGood)
	r.expect("a print straight after", r.command(2, hwWrite, 0, 2), hwBusy)
	r.pass(200)
	if r.command(2, hwWrite, 0, 1); string(r.Outputs["paper"]) != "hih" {
		t.Errorf("the paper has %q", r.Outputs["paper"])
	}
}

func TestTheMasterFollowsThePCBAndReachesRAMThatIsBankedOut(t *testing.T) {
	r, _ := hwSynchronised(t, machines.KeysFor("k"))
	r.poke(0xA000, append([]byte{0, 0, 0, 1, hwRead, 0x00, 0x10, 1}, make([]byte, 17)...)...)
	r.poke(0xA004+16, 1)
	r.poke(hwPCB+1, 0x00, 0xA0)
	r.expect("the move", r.await(hwPCB, 3), 0x83)
	r.pass(10)
	r.expect("the key, under the ROM", r.board.PeekRAM(0x1000), 'k')
	r.out(0x3F, 1)
	r.poke(hwPCB, 1)
	r.pass(10)
	r.expect("the PCB while the net is held in reset", r.Peek(hwPCB), 1)
	r.out(0x3F, 0)
	r.expect("the first PCB after the reset", r.await(hwPCB, 1), 0x81)
}

func TestTheMasterSurvivesAnyPCB(t *testing.T) {
	r, _ := hwSynchronised(t)
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		junk := make([]byte, 0x140)
		for i := range junk {
			junk[i] = byte(random.IntN(256)) >> random.IntN(8)
		}
		r.poke(hwPCB, junk...)
		r.board.net.Master.PCB, r.board.net.Master.Serving = hwPCB+uint16(random.IntN(0x140)), true
		if r.Frames(3); !r.board.net.Valid(r.Tap().Now()) {
			t.Fatalf("the master is at %+v", r.board.net.Master)
		}
	}
}

func hwFault(device, kind string, block int64, count int) machines.Fault {
	return machines.Fault{Occasion: machines.Occasion{Device: device, Command: hwAny, Block: block}, Kind: kind, Count: count, Until: machines.Never}
}

func TestEachFaultOfADriveShowsInTheDCBUntilItIsMended(t *testing.T) {
	for kind, nibble := range map[string]byte{
		"silence": 0, "nak": 0, "checksum": 0, "short": 0, "late": 0, "bad-block": 1, "protect": 1, "pulled": 3, "switched": 3,
	} {
		t.Run(kind, func(t *testing.T) {
			r, _ := hwSynchronised(t)
			r.readTwice(hwDisk1, 5)
			r.Do(hwFault("disk1", kind, 5, 0))
			r.poke(hwBuffer, 'x')
			if kind != "protect" {
				r.expect("the read", r.command(hwDisk1, hwRead, 5, 1024), hwTimeout)
				r.expect("the buffer", r.Peek(hwBuffer), 'x')
			}
			r.expect("the write", r.command(hwDisk1, hwWrite, 5, 1024), hwTimeout)
			r.expect("the status", r.nodeStatus(hwDisk1), 0x40|nibble)
			r.expect("another block", r.readTwice(hwDisk1, 6), hwGood)
			r.Do(machines.Mend{})
			r.expect("the read once it is mended", r.readTwice(hwDisk1, 5), hwGood)
			r.expect("the block", r.Peek(hwBuffer), 10)
		})
	}
}

func TestAPrinterThatIsOffLineStaysBusy(t *testing.T) {
	r, _ := hwSynchronised(t, hwFault("printer", "offline", hwAny, 2))
	for _, want := range []byte{hwBusy, hwBusy, hwGood} {
		r.expect("the print", r.command(2, hwWrite, 0, 1), want)
	}
}
