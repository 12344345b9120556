package probe

import (
	"bytes"
	"fmt"

	"rollcall/machines"
	"rollcall/machines/xl/devices"
)

var statusWords = map[int64]string{
	1: "ok", 3: "last byte",
	128: "BREAK was pressed", 129: "already open", 130: "no such device", 131: "not open for reading",
	132: "no such command", 133: "not open", 134: "no such IOCB", 135: "not open for writing",
	136: "end of file", 137: "record too long", 138: "no reply", 139: "refused", 140: "framing error",
	141: "cursor off the screen", 142: "serial overrun", 143: "bad checksum", 144: "device error",
	145: "no such graphics mode", 146: "no such function", 147: "no room for the screen",
	160: "no such drive", 161: "too many open files", 162: "disk full", 165: "bad file name",
	167: "file locked", 169: "directory full", 170: "file not found",
}

func statusText(status int64) string {
	words, known := statusWords[status]
	switch {
	case status >= firstError && known:
		return fmt.Sprintf("error %d, %s", status, words)
	case status >= firstError:
		return fmt.Sprintf("error %d", status)
	case known:
		return words
	}
	return fmt.Sprintf("ok (%d)", status)
}

var cioWords = map[byte]string{
	cioOpen: "OPEN", cioGetRecord: "GET RECORD", cioGetBytes: "GET BYTES", cioPutRecord: "PUT RECORD",
	cioPutBytes: "PUT BYTES", cioClose: "CLOSE", cioStatus: "STATUS", 0x11: "DRAW", 0x12: "FILL",
	0x20: "RENAME", 0x21: "DELETE", 0x23: "LOCK", 0x24: "UNLOCK", 0x25: "POINT", 0x26: "NOTE", 0xFE: "FORMAT",
}

func cioText(command byte) string {
	if command > cioOpen && command < cioClose {
		command |= 1
	}
	if words, known := cioWords[command]; known {
		return words
	}
	return fmt.Sprintf("command $%02X", command)
}

// openModes are ICAX1's low four bits in an OPEN.
var openModes = map[int64]string{4: "to read", 6: "to list", 8: "to write", 9: "to append", 12: "to read and write"}

var pollWords = map[pollType]string{
	pollType0: "Type 0 poll: D1: status", pollType1: "Type 1 poll", pollType3: "Type 3 poll",
	pollReset: "Poll Reset", pollNull: "Null Poll",
}

// diskCommands have a sector's number in the auxiliary bytes if they are marked so.
var diskCommands = map[byte]struct {
	words  string
	sector bool
}{
	'R': {"read sector", true}, 'W': {"write and verify sector", true}, 'P': {"write sector", true},
	'S': {"status", false}, '!': {"format", false}, '"': {"format enhanced density", false},
	'N': {"read configuration", false}, 'O': {"write configuration", false}, '?': {"high-speed query", false},
}

var otherCommands = map[byte]string{'R': "read", 'W': "write", 'P': "write", 'S': "status", '!': "send loader"}

// commandText says what a command frame asks for.
func commandText(c devices.Command, poll pollType) string {
	switch disk, known := diskCommands[c.Code]; {
	case poll == pollType4:
		return fmt.Sprintf("Type 4 poll for %s%d:", letterName(c.Aux1), c.Aux2&0x0F)
	case poll != notAPoll:
		return pollWords[poll]
	case c.Code == commandLoad:
		return fmt.Sprintf("block %d from $%02X", c.Aux1, c.Device)
	case c.Device >= busDisk1 && c.Device <= busDisk8 && known && disk.sector:
		return fmt.Sprintf("%s %s %d", deviceText(c.Device), disk.words, c.Aux())
	case c.Device >= busDisk1 && c.Device <= busDisk8 && known:
		return deviceText(c.Device) + " " + disk.words
	case otherCommands[c.Code] != "":
		return deviceText(c.Device) + " " + otherCommands[c.Code]
	}
	return fmt.Sprintf("%s command $%02X", deviceText(c.Device), c.Code)
}

func deviceText(address byte) string {
	switch {
	case address >= busDisk1 && address <= busDisk8:
		return fmt.Sprintf("D%d:", address-busDisk1+1)
	case address >= busPrinter1 && address <= busPrinter8:
		return fmt.Sprintf("P%d:", address-busPrinter1+1)
	case address == busCassette || address == busCassette-1: // the OS gives the recorder unit 0
		return "C:"
	}
	return fmt.Sprintf("device $%02X", address)
}

func frameBytes(c devices.Command) string {
	return fmt.Sprintf("% X", []byte{c.Device, c.Code, c.Aux1, c.Aux2})
}

// quoted shows the start of some data, up to an end of line.
func quoted(data []byte) string {
	const longest = 24
	if len(data) == 1 {
		return charText(int64(data[0]))
	}
	line, _, _ := bytes.Cut(data, []byte{eol})
	if len(line) > longest {
		return `"` + machines.GuestText(line[:longest]) + `"...`
	}
	return `"` + machines.GuestText(line) + `"`
}

func charText(char int64) string {
	switch {
	case char == eol:
		return "EOL"
	case char >= ' ' && char <= '|':
		return fmt.Sprintf("'%c'", rune(char))
	}
	return fmt.Sprintf("$%02X", char)
}

// counted is "1 byte" or "2 bytes".
func counted(n int64, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
