package m68000

// The two-operand instructions come in three forms: into a data register, from
// one into the effective address, and from an immediate into it. The forms are
// spelt out for each operation, so that running one costs no second dispatch.

// intoRegister ends the first form.
func intoRegister[T size](c *CPU, op uint16, result T) {
	setData(c, rx(op), result)
	if c.prefetch(); isLong[T]() {
		c.idle(2 + int(flagIf(needsNoRead(op), 2)))
	}
}

func addToRegister[T size](c *CPU, op uint16) {
	intoRegister(c, op, add(c, T(c.R[rx(op)]), source[T](c, op)))
}

func subFromRegister[T size](c *CPU, op uint16) {
	intoRegister(c, op, subtract(c, T(c.R[rx(op)]), source[T](c, op)))
}

func andToRegister[T size](c *CPU, op uint16) {
	intoRegister(c, op, logical(c, T(c.R[rx(op)])&source[T](c, op)))
}

func orToRegister[T size](c *CPU, op uint16) {
	intoRegister(c, op, logical(c, T(c.R[rx(op)])|source[T](c, op)))
}

func addTo[T size](c *CPU, op uint16, operand T) {
	replace(c, op, add(c, source[T](c, op), operand), 4)
}

func subFrom[T size](c *CPU, op uint16, operand T) {
	replace(c, op, subtract(c, source[T](c, op), operand), 4)
}

func andTo[T size](c *CPU, op uint16, operand T) {
	replace(c, op, logical(c, source[T](c, op)&operand), 4)
}

func orTo[T size](c *CPU, op uint16, operand T) {
	replace(c, op, logical(c, source[T](c, op)|operand), 4)
}

func eorTo[T size](c *CPU, op uint16, operand T) {
	replace(c, op, logical(c, source[T](c, op)^operand), 4)
}

func addToMemory[T size](c *CPU, op uint16)   { addTo(c, op, T(c.R[rx(op)])) }
func subFromMemory[T size](c *CPU, op uint16) { subFrom(c, op, T(c.R[rx(op)])) }
func andToMemory[T size](c *CPU, op uint16)   { andTo(c, op, T(c.R[rx(op)])) }
func orToMemory[T size](c *CPU, op uint16)    { orTo(c, op, T(c.R[rx(op)])) }
func eor[T size](c *CPU, op uint16)           { eorTo(c, op, T(c.R[rx(op)])) }

func addi[T size](c *CPU, op uint16) { addTo(c, op, immediate[T](c)) }
func subi[T size](c *CPU, op uint16) { subFrom(c, op, immediate[T](c)) }
func andi[T size](c *CPU, op uint16) { andTo(c, op, immediate[T](c)) }
func ori[T size](c *CPU, op uint16)  { orTo(c, op, immediate[T](c)) }
func eori[T size](c *CPU, op uint16) { eorTo(c, op, immediate[T](c)) }

// quick is the number from 1 to 8 in an opcode.
func quick(op uint16) uint32 { return uint32(rx(op)-1)&7 + 1 }

func addq[T size](c *CPU, op uint16) { addTo(c, op, T(quick(op))) }
func subq[T size](c *CPU, op uint16) { subFrom(c, op, T(quick(op))) }

func addqAddress(c *CPU, op uint16) { c.moveAddressBy(ry(op), quick(op), 4) }
func subqAddress(c *CPU, op uint16) { c.moveAddressBy(ry(op), -quick(op), 4) }

func adda[T size](c *CPU, op uint16) {
	c.moveAddressBy(rx(op), uint32(signed(source[T](c, op))), addressIdle[T](op))
}

func suba[T size](c *CPU, op uint16) {
	c.moveAddressBy(rx(op), -uint32(signed(source[T](c, op))), addressIdle[T](op))
}

func addressIdle[T size](op uint16) int {
	if isLong[T]() && !needsNoRead(op) {
		return 2
	}
	return 4
}

func (c *CPU) moveAddressBy(n uint16, distance uint32, idle int) {
	c.R[A0+n&7] += distance
	c.prefetch()
	c.idle(idle)
}

func cmp[T size](c *CPU, op uint16) {
	compare(c, T(c.R[rx(op)]), source[T](c, op))
	if c.prefetch(); isLong[T]() {
		c.idle(2)
	}
}

func cmpa[T size](c *CPU, op uint16) {
	operand := uint32(signed(source[T](c, op)))
	compare(c, c.R[A0+rx(op)], operand)
	c.prefetch()
	c.idle(2)
}

func cmpi[T size](c *CPU, op uint16) {
	operand := immediate[T](c)
	compare(c, source[T](c, op), operand)
	if c.prefetch(); isLong[T]() && inRegister(op) {
		c.idle(2)
	}
}

func cmpm[T size](c *CPU, op uint16) {
	c.skew = 2
	ay, ax := &c.R[A0+ry(op)], &c.R[A0+rx(op)]
	addr, early := *ay, min(stride[T](ry(op)), 2) // a long's register moves a word at a time
	*ay += early
	operand := read[T](c, addr)
	*ay += stride[T](ry(op)) - early
	value := read[T](c, *ax)
	*ax += stride[T](rx(op))
	compare(c, value, operand)
	c.prefetch()
}

func tst[T size](c *CPU, op uint16) {
	logical(c, source[T](c, op))
	c.prefetch()
}

// clr reads its operand first, as all of its family do.
func clr[T size](c *CPU, op uint16) {
	source[T](c, op)
	replace(c, op, logical[T](c, 0), 2)
}

func neg[T size](c *CPU, op uint16) {
	replace(c, op, subtract(c, 0, source[T](c, op)), 2)
}

func negx[T size](c *CPU, op uint16) {
	replace(c, op, subtractExtended(c, 0, source[T](c, op)), 2)
}

func not[T size](c *CPU, op uint16) {
	replace(c, op, logical(c, ^source[T](c, op)), 2)
}

func nbcd(c *CPU, op uint16) {
	value := source[uint8](c, op)
	if replace(c, op, subtractDecimal(c, 0, value), 0); inRegister(op) {
		c.idle(2)
	}
}

func addx[T size](c *CPU, op uint16) { multiprecision(c, op, addExtended[T], 0) }
func subx[T size](c *CPU, op uint16) { multiprecision(c, op, subtractExtended[T], 0) }
func abcd(c *CPU, op uint16)         { multiprecision(c, op, addDecimal, 2) }
func sbcd(c *CPU, op uint16)         { multiprecision(c, op, subtractDecimal, 2) }

// multiprecision works on two data registers, or downwards through two numbers in memory.
func multiprecision[T size](c *CPU, op uint16, operate func(c *CPU, a, b T) T, registerIdle int) {
	if mode(op)&1 == modeData {
		replace(c, rx(op), operate(c, T(c.R[rx(op)]), T(c.R[ry(op)])), 4)
		c.idle(registerIdle)
		return
	}
	c.idle(2)
	c.skew = 2
	operand := readDown[T](c, ry(op))
	result := operate(c, readDown[T](c, rx(op)), operand)
	addr := c.R[A0+rx(op)]
	if isLong[T]() {
		write(c, addr+2, uint16(result))
		c.prefetch()
		write(c, addr, uint16(uint32(result)>>16))
	} else {
		c.prefetch()
		write(c, addr, result)
	}
}

func readDown[T size](c *CPU, n uint16) T {
	an := &c.R[A0+n]
	if isLong[T]() {
		low := read[uint16](c, *an-2)
		*an -= 4
		return T(uint32(read[uint16](c, *an))<<16 | uint32(low))
	}
	*an -= stride[T](n)
	return read[T](c, *an)
}

func extWord(c *CPU, op uint16) {
	setData(c, op, logical(c, uint16(int8(c.R[ry(op)]))))
	c.prefetch()
}

func extLong(c *CPU, op uint16) {
	setData(c, op, logical(c, extend(uint16(c.R[ry(op)]))))
	c.prefetch()
}
