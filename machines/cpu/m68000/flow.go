package m68000

import "rollcall/machines/cpu"

// branchTarget reads the displacement in the opcode, or else the one in IRC.
func (c *CPU) branchTarget(op uint16) (target, after uint32) {
	if uint8(op) == 0 {
		return c.PC + 2 + extend(c.IRC), c.PC + 4
	}
	return c.PC + 2 + uint32(int8(op)), c.PC + 2
}

func bcc(c *CPU, op uint16) {
	if c.holds(op) {
		target, _ := c.branchTarget(op)
		c.idle(2)
		c.jump(target)
		return
	}
	if c.idle(4); uint8(op) == 0 {
		c.next()
	}
	c.prefetch()
}

func bsr(c *CPU, op uint16) {
	target, link := c.branchTarget(op)
	c.idle(2)
	c.push(link)
	c.PC = target - 2
	c.jump(target)
	c.called(cpu.Subroutine, link)
}

// dbcc starts to branch before it knows that the count has run out.
func dbcc(c *CPU, op uint16) {
	if c.holds(op) {
		c.idle(4)
		c.next()
		c.prefetch()
		return
	}
	after, count := c.PC+4, uint16(c.R[ry(op)])
	c.idle(2)
	c.skew = 2
	c.aim(c.PC + 2 + extend(c.IRC))
	if setData(c, op, count-1); count == 0 {
		c.aim(after)
	}
	c.prefetch()
}

// jumpTarget is the address for JMP and JSR. They do not refill the queue behind
// their last extension word, since they are about to empty it.
func (c *CPU) jumpTarget(op uint16) (target, after uint32) {
	base := c.R[A0+ry(op)]
	switch field(op) {
	case fieldLong:
		target = c.longFromQueue()
		return target, c.PC + 4
	case fieldShort:
		base = 0
	case fieldPCDisplacement, fieldPCIndex:
		base = c.PC + 2
	}
	switch {
	case mode(op) == modeIndirect:
		return base, c.PC + 2
	case isIndexed(op):
		c.idle(6)
		return c.indexed(base, c.IRC), c.PC + 4
	}
	c.idle(2)
	return base + extend(c.IRC), c.PC + 4
}

func jmp(c *CPU, op uint16) {
	target, _ := c.jumpTarget(op)
	c.PC = c.start
	c.jump(target)
}

func jsr(c *CPU, op uint16) {
	target, link := c.jumpTarget(op)
	c.PC = link - 2
	c.aim(target)
	c.push(link)
	c.prefetch()
	c.called(cpu.Subroutine, link)
}

func rts(c *CPU, _ uint16) {
	c.jump(c.pop())
	c.track.Returned(c.NextPC(), c.Stack())
}

func rtr(c *CPU, _ uint16) {
	status, target := c.popFrame()
	c.setCCR(status)
	c.jump(target)
	c.track.Returned(c.NextPC(), c.Stack())
}

func rte(c *CPU, _ uint16) {
	if c.privileged() {
		status, target := c.popFrame()
		stack := c.Stack()
		c.setSR(status)
		c.jump(target)
		c.track.Returned(c.NextPC(), stack)
	}
}

func (c *CPU) popFrame() (status uint16, pc uint32) {
	status, pc = read[uint16](c, c.R[SP]), read[uint32](c, c.R[SP]+2)
	c.R[SP] += 6
	return status, pc
}

func nop(c *CPU, _ uint16) { c.prefetch() }
