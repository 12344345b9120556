package m68000

func flagIf(condition bool, flag uint16) uint16 {
	if condition {
		return flag
	}
	return 0
}

func nz[T size](value T) uint16 { return sign(value)*FlagN | flagIf(value == 0, FlagZ) }

// logical sets the flags as a move or a logical operation does, and passes the result on.
func logical[T size](c *CPU, result T) T {
	c.SR = c.SR&^(FlagN|FlagZ|FlagV|FlagC) | nz(result)
	return result
}

func (c *CPU) x() uint16 { return c.SR / FlagX & 1 }

func add[T size](c *CPU, a, b T) T {
	sum := a + b
	c.SR = c.SR&^conditionCodes | nz(sum) | sign((a^sum)&(b^sum))*FlagV | flagIf(sum < a, FlagX|FlagC)
	return sum
}

func subtract[T size](c *CPU, a, b T) T {
	rest := a - b
	c.SR = c.SR&^conditionCodes | nz(rest) | sign((a^b)&(a^rest))*FlagV | flagIf(b > a, FlagX|FlagC)
	return rest
}

func compare[T size](c *CPU, a, b T) {
	rest := a - b
	c.SR = c.SR&^(FlagN|FlagZ|FlagV|FlagC) | nz(rest) | sign((a^b)&(a^rest))*FlagV | flagIf(b > a, FlagC)
}

// extended sets the flags for one part of a long number: Z can only be cleared.
func extended[T size](c *CPU, result T, overflow, carry uint16) T {
	c.setCCR(nz(result)&(c.SR|FlagN) | overflow*FlagV | carry*(FlagX|FlagC))
	return result
}

func addExtended[T size](c *CPU, a, b T) T {
	sum := a + b + T(c.x())
	return extended(c, sum, sign((a^sum)&(b^sum)), sign(a&b|(a|b)&^sum))
}

func subtractExtended[T size](c *CPU, a, b T) T {
	rest := a - b - T(c.x())
	return extended(c, rest, sign((a^b)&(a^rest)), sign(b&rest|(b|rest)&^a))
}

// The decimal operations work in binary, and then correct by 6 each digit that
// carried. V, which the manual leaves undefined, is the overflow of the correction.
const digitCarries = 0x88

func correction(carries uint8) uint8 { return carries - carries>>2 }

func addDecimal(c *CPU, a, b uint8) uint8 {
	sum := a + b + uint8(c.x())
	binary := (a&b | (a|b)&^sum) & digitCarries
	decimal := uint8(((uint16(sum)+0x66)^uint16(sum))>>1) & digitCarries
	result := sum + correction(binary|decimal)
	return extended(c, result, sign(result&^sum), sign(binary|sum&^result))
}

func subtractDecimal(c *CPU, a, b uint8) uint8 {
	rest := a - b - uint8(c.x())
	borrows := (b&rest | (b|rest)&^a) & digitCarries
	result := rest - correction(borrows)
	return extended(c, result, sign(rest&^result), sign(borrows|result&^rest))
}

// conditions has, for each condition, a bit for each value of N, Z, V and C that meets it.
var conditions = func() (table [16]uint16) {
	for flags := range 16 {
		n, z, v, c := flags&FlagN != 0, flags&FlagZ != 0, flags&FlagV != 0, flags&FlagC != 0
		// T, HI, CC, NE, VC, PL, GE and GT; the opposite of each follows it.
		for i, met := range [...]bool{true, !c && !z, !c, !z, !v, !n, n == v, n == v && !z} {
			table[2*i+int(flagIf(!met, 1))] |= 1 << flags
		}
	}
	return table
}()

// holds tests the condition in an opcode.
func (c *CPU) holds(op uint16) bool { return conditions[op>>8&15]>>(c.SR&15)&1 != 0 }
