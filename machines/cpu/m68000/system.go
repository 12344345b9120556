package m68000

import "rollcall/machines/cpu"

// privileged reports whether a privileged instruction may go on. If not, it has faulted.
func (c *CPU) privileged() bool {
	if c.Supervisor() {
		return true
	}
	c.refuse()
	c.fault(VectorPrivilege, c.PC)
	return false
}

// refuse begins the exception for an instruction that is not run, and so not traced.
func (c *CPU) refuse() {
	c.tracing = false
	c.idle(4)
}

func illegal(c *CPU, _ uint16) {
	c.refuse()
	c.fault(VectorIllegal, c.PC)
}

// emulatorTrap is line A or line F, which systems use as calls that return past the opcode.
func emulatorTrap(c *CPU, op uint16) {
	link := c.PC + 2
	c.refuse()
	c.exception(VectorLineA+uint8(op>>12&1), c.PC)
	c.called(cpu.Trap, link)
}

func trap(c *CPU, op uint16) {
	link := c.PC + 2
	c.idle(4)
	c.exception(VectorTrap+uint8(op&15), link)
	c.called(cpu.Trap, link)
}

func trapv(c *CPU, _ uint16) {
	if c.prefetch(); c.SR&FlagV != 0 {
		c.fault(VectorTRAPV, c.PC)
	}
}

func chk(c *CPU, op uint16) {
	bound, value := source[uint16](c, op), logical(c, uint16(c.R[rx(op)]))
	switch {
	case int16(value) > int16(bound), sign(value)&sign(bound-value) != 0:
		c.idle(8)
	case int16(value) < 0:
		c.idle(10)
	default:
		c.idle(6)
		c.prefetch()
		return
	}
	c.fault(VectorCHK, c.PC+2)
}

func moveFromSR(c *CPU, op uint16) {
	source[uint16](c, op)
	replace(c, op, c.SR, 0)
	c.idle(int(flagIf(inRegister(op), 2)))
}

func moveToCCR(c *CPU, op uint16) {
	c.setCCR(source[uint16](c, op))
	c.refetch(4)
}

func moveToSR(c *CPU, op uint16) {
	if c.privileged() {
		c.setSR(source[uint16](c, op))
		c.refetch(4)
	}
}

func logicToCCR(c *CPU, op uint16) {
	c.setCCR(c.combineStatus(op))
	c.refetch(8)
}

func logicToSR(c *CPU, op uint16) {
	if c.privileged() {
		c.setSR(c.combineStatus(op))
		c.refetch(8)
	}
}

// combineStatus is ORI, ANDI or EORI on the status register.
func (c *CPU) combineStatus(op uint16) uint16 {
	const opORI, opANDI = 0, 1
	switch rx(op) {
	case opORI:
		return c.SR | c.next()
	case opANDI:
		return c.SR & c.next()
	}
	return c.SR ^ c.next()
}

// refetch fills the queue anew, since the mode may have changed.
func (c *CPU) refetch(idle int) {
	c.idle(idle)
	c.jump(c.PC + 2)
}

func moveUSP(c *CPU, op uint16) {
	const fromUSP = 8
	if !c.privileged() {
		return
	}
	if an := &c.R[A0+ry(op)]; op&fromUSP != 0 {
		*an = c.OtherSP
	} else {
		c.OtherSP = *an
	}
	c.prefetch()
}

func reset(c *CPU, _ uint16) {
	if c.privileged() {
		c.bus.ResetDevices()
		c.idle(128)
		c.prefetch()
	}
}

const (
	opcodeSTOP = 0x4E72
	// longestWait keeps a step short on a bus that has no alarm set.
	longestWait = 1024
)

// stop leaves its opcode in IR, and so is run again for as long as the CPU waits.
func stop(c *CPU, _ uint16) {
	switch {
	case c.Waiting:
		wait := min(max(c.alarm-c.Cycles, 1), longestWait)
		c.Cycles += (wait + BusCycle - 1) &^ (BusCycle - 1)
	case c.privileged():
		c.setSR(c.IRC)
		c.idle(4)
		c.PC, c.Waiting = c.PC+4, true
	}
}
