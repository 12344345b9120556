package omf

import (
	"fmt"
	"strings"
)

// Kind is a segment's KIND field in version 2's layout: a type and attributes (Table B-2).
type Kind uint16

// The types.
const (
	Code              Kind = 0x00
	Data              Kind = 0x01
	JumpTable         Kind = 0x02
	Pathnames         Kind = 0x04
	LibraryDictionary Kind = 0x08
	Initialization    Kind = 0x10
	DirectPage        Kind = 0x12

	typeMask Kind = 0x1F
)

// The attributes.
const (
	BankRelative Kind = 1 << (8 + iota)
	Skip
	Reload
	AbsoluteBank
	NoSpecialMemory
	PositionIndependent
	Private
	Dynamic
)

var (
	typeNames = map[Kind]string{
		Code: "code", Data: "data", JumpTable: "jump table", Pathnames: "pathnames",
		LibraryDictionary: "library dictionary", Initialization: "init", DirectPage: "direct page",
	}
	attributeNames = [...]string{
		"bank-relative", "skip", "reload", "absolute bank", "no special memory", "position-independent", "private", "dynamic",
	}
)

// Type is the kind without its attributes.
func (k Kind) Type() Kind { return k & typeMask }

func (k Kind) String() string {
	name, known := typeNames[k.Type()]
	if !known {
		name = fmt.Sprintf("type $%02X", uint16(k.Type()))
	}
	words := []string{name}
	for bit, attribute := range attributeNames {
		if k&(BankRelative<<bit) != 0 {
			words = append(words, attribute)
		}
	}
	return strings.Join(words, ", ")
}

// kindOfVersion1 converts the one byte that version 1 has, where an absolute bank is a type.
func kindOfVersion1(b byte) Kind {
	const absoluteBankType = 0x11
	kind, attributes := Kind(b).Type(), Kind(b)&^typeMask<<8
	if kind == absoluteBankType {
		kind = AbsoluteBank
	}
	return kind | attributes
}
