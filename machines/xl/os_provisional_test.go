package xl_test

import (
	"fmt"
	"testing"

	"rollcall/machines/machinetest"
	"rollcall/machines/xl/firmware"
)

// offer gives memory to a provisional handler, as 3.2.2.2 asks of an application.
func (a *atari) offer(address int) {
	a.poke(a.Symbol("DVSTAT")+2, byte(address), byte(address>>8))
	a.set("HNDLOD", 1)
}

func (a *atari) ichid(iocb int) byte { return a.Peek(a.field(iocb, "ICHID")) }

func type4Poll(v firmware.Variant, letter rune, unit int) string {
	if v == firmware.Spec {
		unit += '0'
	}
	return fmt.Sprintf("4F 40 %02X %02X", letter, unit)
}

// provisional returns a machine on which OPEN of W: has just polled.
func provisional(t *testing.T, v firmware.Variant, w witness) *atari {
	t.Helper()
	a := started(t, v, w.device(t, v, "name=W", "addr=$70"))
	want(a, "status of OPEN", a.open(1, "W:", forBoth, 0), 1)
	a.takeBus()
	return a
}

func TestOpenOfAnUnknownDevicePollsAndTheNextCallLoadsItsHandler(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v, peripheral(t, example(v), "name=Z", "addr=$70"))
		a.wantBus(noDisk, pollReset, lastPoll)

		want(a, "status of OPEN", a.open(1, "Z2:", forReading, 0), 1)
		a.wantBus(type4Poll(v, 'Z', 2))
		a.wantMemory(a.Symbol("DVSTAT"), "28 00 70")
		a.wantMemory(a.field(1, "ICHID"), "7F 02")
		a.wantMemory(a.field(1, "ICAX3"), "5A 70")

		a.offer(0x1FDF) // odd, so it is rounded up
		text, status := a.read(1, cioGetBytes, 3)
		want(a, "what was read", fmt.Sprint(text, " ", status), "ZZZ 1")
		a.wantBus("70 26 00 00")
		a.wantMemory(0x1FE0, "01 20 01 20 FE 1F 01 20 01 20 01 20 4C F6 1F D9 00 00 00 00")
		a.wantMemory(0x0329, "5A E0 1F")
		a.wantMemory(a.field(1, "ICHID"), "0F 02")
		a.wantMemory(a.field(1, "ICPTL"), "01 20")
		a.wantWords(map[string]int{"CHLINK": 0x1FE0, "MEMLO": 0x0700})
		want(a, "HNDLOD", a.byteAt("HNDLOD"), 0)
	})
}

func TestTheDeferredLoadInitialisesThenOpensThenDoesWhatWasAsked(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := provisional(t, v, witness{letter: 'W'})
		a.offer(0x2000)
		want(a, "status", a.write(1, "12"), 1)
		want(a, "the calls", a.takeJournal(), "Wo12")
	})
}

func TestThePutAddressOfAProvisionalIOCBLoadsTheHandlerToo(t *testing.T) {
	a := provisional(t, firmware.Shipped, witness{letter: 'W'})
	a.offer(0x2000)
	a.call(uint32(a.word(a.field(1, "ICPTL")))+1, machinetest.Registers{"a": '!', "x": 0x10})
	want(a, "status", a.Register("y"), 1)
	want(a, "the calls", a.takeJournal(), "Wo!")
}

func TestWithoutHNDLODAProvisionalIOCBLoadsNothing(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := provisional(t, v, witness{letter: 'W'})
		want(a, "status of a write", a.write(1, "1"), 130)
		want(a, "ICHID", a.ichid(1), 0x7F)
		a.offer(0x2000)
		want(a, "status of a second OPEN", a.open(1, "W:", forBoth, 0), 129)
		a.offer(0x2000)
		want(a, "status of CLOSE", a.close(1), 1)
		want(a, "ICHID", a.ichid(1), 0xFF)
		a.wantBus()
	})
}

func TestAFailedDeferredLoadGives130AndOnlyTheSpecClosesTheIOCB(t *testing.T) {
	for name, test := range map[string]struct {
		handler witness
		address int
	}{
		"no room":               {witness{letter: 'W'}, 0xBC00},
		"failed initialisation": {witness{letter: 'W', init: failAlways}, 0x2000},
		"another letter":        {witness{letter: 'X'}, 0x2000},
	} {
		t.Run(name, func(t *testing.T) {
			eachVariant(t, func(t *testing.T, v firmware.Variant) {
				a := provisional(t, v, test.handler)
				a.offer(test.address)
				want(a, "status", a.write(1, "1"), 130)
				want(a, "ICSTA", a.Peek(a.field(1, "ICSTA")), 130)
				want(a, "ICHID", a.ichid(1), map[firmware.Variant]byte{firmware.Shipped: 0x7F, firmware.Spec: 0xFF}[v])
			})
		})
	}
}

func TestOnlyOpenPollsAndHNDLODMakesItPollForAKnownDevice(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v)
		a.takeBus()
		want(a, "status of STATUS", a.cio(1, cioStatus, "Q:"+eol, 0), 130)
		a.setWord("DVSTAT", 0xFFFF)
		want(a, "status of OPEN of K:", a.open(2, "K:", forReading, 0), 1)
		a.wantWords(map[string]int{"DVSTAT": 0})
		a.wantBus()

		want(a, "status when nobody answers", a.open(1, "Q:", forReading, 0), 130)
		a.set("HNDLOD", 1)
		want(a, "status when nobody answers for K:", a.open(1, "K3:", forReading, 0), 130)
		a.wantBus(type4Poll(v, 'Q', 1)+" x28", type4Poll(v, 'K', 3)+" x28")
		want(a, "ICHID", a.ichid(1), 0xFF)
		want(a, "HNDLOD", a.byteAt("HNDLOD"), 0)
	})
}

func TestAnAbsoluteRunAddressDoesNotFailAType4Load(t *testing.T) {
	a := started(t, firmware.Shipped, peripheral(t, unhex(exampleText(firmware.Shipped)+"0B 01 34 12"), "name=Z"))
	a.open(1, "Z:", forReading, 0)
	a.offer(0x2000)
	want(a, "status", a.cio(1, cioGetBytes, "", 1), 1)
}
