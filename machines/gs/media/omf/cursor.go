package omf

import (
	"fmt"
	"strings"
)

// numberLength is NUMLEN, the size of a number in a record. The IIGS knows no other.
const numberLength = 4

// A cursor reads fields. After its first error it yields zeros, so a caller checks once.
type cursor struct {
	data        []byte
	at          int
	labelLength int // LABLEN; 0 where each name starts with its length
	err         error
}

func (c *cursor) fail(format string, args ...any) {
	if c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
}

func (c *cursor) more() bool { return c.err == nil && c.at < len(c.data) }

func (c *cursor) bytes(n uint32) []byte {
	if left := max(len(c.data)-c.at, 0); int64(n) > int64(left) {
		c.fail("it needs %d more bytes, and only %d are left", n, left)
	}
	if c.err != nil || n == 0 {
		return nil
	}
	c.at += int(n)
	return c.data[c.at-int(n) : c.at]
}

func (c *cursor) number(size uint32) (n uint32) {
	for i, b := range c.bytes(size) {
		n |= uint32(b) << (8 * i)
	}
	return n
}

func (c *cursor) byte() byte   { return byte(c.number(1)) }
func (c *cursor) word() uint16 { return uint16(c.number(2)) }
func (c *cursor) long() uint32 { return c.number(numberLength) }

// counted reads a Pascal string.
func (c *cursor) counted() string { return string(c.bytes(c.number(1))) }

func (c *cursor) padded(length int) string {
	return strings.TrimRight(string(c.bytes(uint32(length))), " \x00")
}

func (c *cursor) label() string {
	if c.labelLength == 0 {
		return strings.TrimRight(c.counted(), " ")
	}
	return c.padded(c.labelLength)
}

// store writes the low bytes of a number over field.
func store(field []byte, n uint32) {
	for i := range field {
		field[i] = byte(n >> (8 * i))
	}
}
