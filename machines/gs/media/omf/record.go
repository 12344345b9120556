package omf

import (
	"fmt"

	"rollcall/machines"
)

// Op is a record's operation code (Table B-3). $01 to $DF are all CONST.
type Op byte

// The operation codes.
const (
	OpEnd       Op = 0x00
	OpAlign     Op = 0xE0
	OpOrg       Op = 0xE1
	OpReloc     Op = 0xE2
	OpInterseg  Op = 0xE3
	OpUsing     Op = 0xE4
	OpStrong    Op = 0xE5
	OpGlobal    Op = 0xE6
	OpGEqu      Op = 0xE7
	OpMem       Op = 0xE8
	OpExpr      Op = 0xEB
	OpZExpr     Op = 0xEC
	OpBExpr     Op = 0xED
	OpRelExpr   Op = 0xEE
	OpLocal     Op = 0xEF
	OpEqu       Op = 0xF0
	OpDS        Op = 0xF1
	OpLConst    Op = 0xF2
	OpLExpr     Op = 0xF3
	OpEntry     Op = 0xF4
	OpCReloc    Op = 0xF5
	OpCInterseg Op = 0xF6
	OpSuper     Op = 0xF7
	OpGeneral   Op = 0xFB // and $FC to $FF are experimental, in the same form
)

var opNames = map[Op]string{
	OpEnd: "END", OpAlign: "ALIGN", OpOrg: "ORG", OpReloc: "RELOC", OpInterseg: "INTERSEG", OpUsing: "USING",
	OpStrong: "STRONG", OpGlobal: "GLOBAL", OpGEqu: "GEQU", OpMem: "MEM", OpExpr: "EXPR", OpZExpr: "ZEXPR",
	OpBExpr: "BEXPR", OpRelExpr: "RELEXPR", OpLocal: "LOCAL", OpEqu: "EQU", OpDS: "DS", OpLConst: "LCONST",
	OpLExpr: "LEXPR", OpEntry: "ENTRY", OpCReloc: "cRELOC", OpCInterseg: "cINTERSEG", OpSuper: "SUPER", OpGeneral: "GENERAL",
}

func (op Op) isConst() bool { return op > OpEnd && op < OpAlign }

// forLinker reports whether only an object segment can have the record.
func (op Op) forLinker() bool {
	switch op {
	case OpEnd, OpLConst, OpDS, OpReloc, OpInterseg, OpCReloc, OpCInterseg, OpSuper, OpEntry:
		return false
	}
	return op < OpGeneral
}

func (op Op) String() string {
	switch {
	case op.isConst():
		return "CONST"
	case op > OpGeneral:
		return "EXPERIMENTAL"
	case opNames[op] == "":
		return fmt.Sprintf("$%02X", byte(op))
	}
	return opNames[op]
}

// Record is one record of a segment's body.
type Record struct {
	Op     Op
	Offset int    // in the file
	PC     uint32 // the location counter before it
	Size   uint32 // how far it moves the location counter on
	Data   []byte
	Name   string
	Expr   Expr
	// Numbers are its other fields, in the order of the file.
	Numbers []uint32
	detail  string // of a relocation record
}

func (r Record) title(index int) string {
	return fmt.Sprintf("record %d (%s at byte %d)", index+1, r.Op, r.Offset)
}

func (s *Segment) readBody(c *cursor) error {
	var pc uint32
	for {
		if !c.more() {
			return fmt.Errorf("it stops after %d records, with no END", len(s.Records))
		}
		r := Record{Offset: s.Offset + c.at, PC: pc}
		r.Op = Op(c.byte())
		s.readRecord(c, &r)
		// An ORG record moves backwards by wrapping round.
		end := int64(pc) + int64(r.Size)
		if r.Op == OpOrg {
			end = int64(pc) + int64(int32(r.Size))
		}
		switch {
		case s.Kind.Type() == LibraryDictionary: // which is never loaded, and so has no LENGTH
			end = 0
		case end < 0 || end > int64(s.Length):
			c.fail("it reaches offset %d of a segment whose LENGTH is %d", end, s.Length)
		case r.Size > 0 && len(r.Data) > 0:
			s.Image = append(s.Image, make([]byte, max(int(end)-len(s.Image), 0))...)
			copy(s.Image[pc:], r.Data)
		}
		if c.err != nil {
			return fmt.Errorf("%s: %w", r.title(len(s.Records)), c.err)
		}
		if s.Records, pc = append(s.Records, r), uint32(end); r.Op == OpEnd {
			return nil
		}
	}
}

func (s *Segment) readRecord(c *cursor, r *Record) {
	switch r.Op {
	case OpEnd:
	case OpLConst:
		r.Size = c.long()
		r.Data = c.bytes(r.Size)
	case OpDS, OpOrg:
		r.Size = c.long()
	case OpAlign:
		if r.Numbers = []uint32{c.long()}; r.Numbers[0] != 0 {
			r.Size = (r.Numbers[0] - r.PC%r.Numbers[0]) % r.Numbers[0]
		}
	case OpReloc, OpCReloc, OpInterseg, OpCInterseg:
		s.readRelocation(c, r)
	case OpSuper:
		s.readSuper(c, r)
	case OpUsing, OpStrong:
		r.Name = c.label()
	case OpGlobal, OpLocal, OpGEqu, OpEqu:
		// The length attribute grew from a byte to a word in version 2.
		r.Name, r.Numbers = c.label(), []uint32{c.number(uint32(s.Version)), c.number(1), c.number(1)}
		if r.Op == OpGEqu || r.Op == OpEqu {
			r.Expr = readExpr(c)
		}
	case OpMem:
		r.Numbers = []uint32{c.long(), c.long()}
	case OpExpr, OpZExpr, OpBExpr, OpLExpr:
		r.Size, r.Expr = c.number(1), readExpr(c)
	case OpRelExpr:
		r.Size, r.Numbers, r.Expr = c.number(1), []uint32{c.long()}, readExpr(c)
	case OpEntry:
		r.Numbers, r.Name = []uint32{c.number(2), c.long()}, c.label()
	default:
		switch {
		case r.Op.isConst():
			r.Size, r.Data = uint32(r.Op), c.bytes(uint32(r.Op))
		case r.Op >= OpGeneral:
			r.Data = c.bytes(c.long())
		default:
			c.fail("there is no such kind of record")
		}
	}
}

// String gives the record's fields in words.
func (r Record) String() string {
	name := machines.GuestText([]byte(r.Name))
	switch r.Op {
	case OpEnd, OpUsing, OpStrong:
		return name
	case OpReloc, OpCReloc, OpInterseg, OpCInterseg, OpSuper:
		return r.detail
	case OpDS:
		return fmt.Sprintf("%d zeros", r.Size)
	case OpOrg:
		return fmt.Sprintf("*%+d", int32(r.Size))
	case OpAlign:
		return fmt.Sprintf("to a multiple of %d", r.Numbers[0])
	case OpGlobal, OpLocal, OpGEqu, OpEqu:
		if r.Expr != nil {
			name += " = " + r.Expr.String()
		}
		name += fmt.Sprintf(", length %d, type %s", r.Numbers[0], machines.GuestText([]byte{byte(r.Numbers[1])}))
		if r.Numbers[2] != 0 {
			name += ", private"
		}
		return name
	case OpMem:
		return fmt.Sprintf("reserve $%06X to $%06X", r.Numbers[0], r.Numbers[1])
	case OpExpr, OpZExpr, OpBExpr, OpLExpr:
		return fmt.Sprintf("%d bytes of %s", r.Size, r.Expr)
	case OpRelExpr:
		return fmt.Sprintf("%d bytes of the distance from *%+d to %s", r.Size, int32(r.Numbers[0]), r.Expr)
	case OpEntry:
		return fmt.Sprintf("%s is segment %d + $%04X", name, r.Numbers[0], r.Numbers[1])
	}
	return fmt.Sprintf("%d bytes", len(r.Data))
}
