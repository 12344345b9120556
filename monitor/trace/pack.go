package trace

import (
	"encoding/binary"

	"rollcall/machines"
)

// names numbers the kinds and field names, of which a machine has a few dozen.
type names struct {
	list    []string
	numbers map[string]uint16
}

func newNames() names { return names{[]string{hidden: ""}, map[string]uint16{}} }

func (n *names) number(name string) uint16 {
	number, known := n.numbers[name]
	if !known {
		number = uint16(len(n.list))
		n.list, n.numbers[name] = append(n.list, name), number
	}
	return number
}

func (n *names) pack(packed []byte, fields machines.Fields) []byte {
	packed = binary.AppendUvarint(packed, uint64(len(fields)))
	for _, field := range fields {
		packed = append(binary.AppendUvarint(packed, uint64(n.number(field.Name))), byte(field.Value.Format))
		if field.Value.IsText() {
			packed = packBytes(packed, field.Value.Text)
		} else {
			packed = binary.AppendUvarint(packed, uint64(field.Value.Int))
		}
	}
	return packed
}

func (n *names) unpack(fields machines.Fields, packed []byte) (_ machines.Fields, rest []byte) {
	count, packed := unpackNumber(packed)
	for range count {
		var name, number uint64
		var text []byte
		name, packed = unpackNumber(packed)
		format := machines.Format(packed[0])
		if format == machines.FormatText {
			text, packed = unpackBytes(packed[1:])
		} else {
			number, packed = unpackNumber(packed[1:])
		}
		fields = append(fields, machines.Value{Format: format, Int: int64(number), Text: string(text)}.As(n.list[name]))
	}
	return fields, packed
}

func packBytes[T string | []byte](packed []byte, content T) []byte {
	return append(binary.AppendUvarint(packed, uint64(len(content))), content...)
}

func unpackBytes(packed []byte) (content, rest []byte) {
	length, packed := unpackNumber(packed)
	return packed[:length], packed[length:]
}

func unpackNumber(packed []byte) (number uint64, rest []byte) {
	number, size := binary.Uvarint(packed)
	return number, packed[size:]
}
