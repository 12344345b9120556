package adam_test

import (
	"fmt"
	"testing"

	"rollcall/machines"
)

func eachBasePort(t *testing.T, test func(t *testing.T, port uint32, card string)) {
	for _, port := range []uint32{68, 76, 84, 92, 24, 16} {
		t.Run(fmt.Sprint(port), func(t *testing.T) { test(t, port, fmt.Sprintf("serial,port=%d", port)) })
	}
}

func (c *coleco) expectTenSeconds(do func()) {
	c.t.Helper()
	if took := c.seconds(do); took < 9.5 || took > 10.5 {
		c.t.Errorf("the time-out took %.1f s, want about 10", took)
	}
}

func TestTheSerialDriversSupportAllSixPortsAndPreserveC(t *testing.T) {
	eachBasePort(t, func(t *testing.T, port uint32, card string) {
		c := idlingWith(t, card+",in=hi,out=line")
		expect(c, "USER_BASEPORT", c.byteAt("USER_BASEPORT"), int(port))
		for _, char := range "hi" {
			expect(c, "the character read", c.ok("_READ_SER", regs{"c": port, "de": 1, "hl": 2}), uint32(char))
			expect(c, "the character sent", c.ok("_WRITE_SER", regs{"a": uint32(char) - 32}), uint32(char)-32)
			expect(c, "C, DE and HL", [3]uint32{c.Register("c"), c.Register("de"), c.Register("hl")}, [3]uint32{port, 1, 2})
		}
		c.expectOutput("line", "HI")
	})
}

func TestAPortThatDoesNotExistGivesError26(t *testing.T) {
	c := idlingWith(t, "ide")
	for _, port := range []uint32{68, 16, 0} {
		for _, call := range []string{"_READ_SER", "_WRITE_SER", "_INIT_SER"} {
			c.fails(26, call, regs{"c": port})
			expect(c, "C", c.Register("c"), port)
		}
	}
	c.fails(26, "_WRITE_PAR", nil)
	expect(c, "USER_BASEPORT", c.byteAt("USER_BASEPORT"), 0)
}

func TestASerialReadTimesOutAfterTenSecondsWithError25(t *testing.T) {
	c := idlingWith(t, "serial")
	c.expectTenSeconds(func() { c.fails(25, "_READ_SER", regs{"c": 68}) })
	expect(c, "C", c.Register("c"), 68)
}

func TestASerialWriteTimesOutOnAPortThatCannotSend(t *testing.T) {
	c := idlingWith(t)
	c.Do(machines.Attach{Device: equipped(t, "serial,port=24").Devices[0]}) // too late to be set up
	c.expectTenSeconds(func() { c.fails(25, "_WRITE_SER", regs{"c": 24}) })
}

func TestSerialErrorsGive27UntilThePortIsInitialisedAgain(t *testing.T) {
	for _, port := range []uint32{68, 16} {
		for _, kind := range []machines.FaultKind{machines.FaultOverrun, machines.FaultParity, machines.FaultFraming} {
			c := switchedOn(t, equipped(t, fmt.Sprintf("serial,port=%d,in=abcdefgh", port)))
			c.fault(fmt.Sprint("serial", port), kind)
			c.Await("READY", bootTime)
			c.fails(27, "_READ_SER", regs{"c": port})
			c.Do(machines.Mend{})
			c.fails(27, "_WRITE_SER", regs{"c": port})
			c.ok("_SOFT_RES_DEV", regs{"a": 14})
			c.ok("_WRITE_SER", regs{"c": port})
		}
	}
}

func TestInitSerSetsTheRateAndTheFormat(t *testing.T) {
	eachBasePort(t, func(t *testing.T, port uint32, card string) {
		c := idlingWith(t, card)
		for _, line := range []struct{ rate, baud, data, parity, stop, bits uint32 }{
			{5, 300, 8, 0, 1, 10}, {7, 1200, 7, 2, 2, 11}, {8, 1800, 5, 1, 1, 8}, {10, 2400, 8, 1, 2, 12},
		} {
			c.ok("_INIT_SER", regs{"c": port, "b": line.rate, "d": line.data, "e": line.parity, "a": line.stop})
			c.expectMemory(c.Symbol("USER_SER_STATS"), byte(line.parity), byte(line.data), byte(line.stop), byte(line.rate))
			send := func() {
				for range 20 {
					c.ok("_WRITE_SER", regs{"c": port})
				}
			}
			send() // to fill the transmitter
			if bits := c.seconds(send) / 20 * float64(line.baud); bits < float64(line.bits)-0.2 || bits > float64(line.bits)+0.5 {
				t.Errorf("%+v: a character takes %.2f bits' time", line, bits)
			}
		}
		for _, bad := range []regs{{"b": 16}, {"d": 4}, {"d": 9}, {"e": 3}, {"a": 0}, {"a": 3}} {
			c.Call(c.Symbol("_READ_EOS"), regs{"c": port, "b": 5, "d": 8, "e": 0, "a": 1})
			c.fails(17, "_INIT_SER", bad)
		}
	})
}

func TestInitSerChoosesOddOrEvenParity(t *testing.T) {
	for _, port := range []uint32{68, 24} {
		for parity, name := range map[uint32]string{1: "odd", 2: "even"} {
			c := idlingWith(t)
			c.Do(machines.Attach{Device: equipped(t, fmt.Sprintf("serial,port=%d,in=abcdefgh,parity=%s", port, name)).Devices[0]})
			c.ok("_INIT_SER", regs{"c": port, "b": 14, "d": 8, "e": parity, "a": 1})
			expect(c, "the character", c.ok("_READ_SER", regs{"c": port}), 'a')
			c.ok("_INIT_SER", regs{"c": port, "b": 14, "d": 8, "e": 3 - parity, "a": 1})
			c.fails(27, "_READ_SER", regs{"c": port})
		}
	}
}

func TestDevice14IsTheSerialPortWhoseNumberIsPokedInto65206(t *testing.T) {
	c := idlingWith(t, "serial,port=68,out=first", "serial,port=16,in=xyz,out=second")
	c.ok("_WR_CH_DEV", regs{"a": 14, "hl": c.text(bufferAt, "one"), "bc": 3})
	c.poke(65206, 16)
	c.ok("_REQUEST_STATUS", regs{"a": 14})
	expect(c, "pending and ok to send", c.ok("_RD_DEV_DEP_STAT", regs{"a": 14}), 3)
	c.ok("_START_RD_CH_DEV", regs{"a": 14, "de": otherAt, "bc": 3})
	c.expectMemory(otherAt, 'x', 'y', 'z')
	expect(c, "ok to send", c.ok("_RD_DEV_DEP_STAT", regs{"a": 14}), 2)
	c.ok("_WR_CH_DEV", regs{"a": 14, "hl": c.text(bufferAt, "two"), "bc": 3})
	c.expectOutput("first", "one")
	c.expectOutput("second", "two")
}

func TestWriteParSendsACharacterAndKeepsIt(t *testing.T) {
	c := idlingWith(t, "parallel,out=parallel")
	expect(c, "A", c.ok("_WRITE_PAR", regs{"a": 'p', "bc": 0x1234}), 'p')
	expect(c, "BC", c.Register("bc"), 0x1234)
	c.expectOutput("parallel", "p")
}

func TestWriteParGives28ForAPrinterOffLineAnd25ForABusyOne(t *testing.T) {
	for code, kind := range map[uint32]machines.FaultKind{28: machines.FaultOffline, 25: machines.FaultSilence} {
		c := idlingWith(t, "parallel")
		c.fault("parallel", kind)
		c.expectTenSeconds(func() { c.fails(code, "_WRITE_PAR", nil) })
		c.fails(0x9B, "_PR_CH", nil)
		c.expectMemory(c.Symbol("PARALLEL_DCB")+c.Symbol("D_ERROR"), byte(code))
	}
}
