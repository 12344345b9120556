package probe

import (
	"fmt"
	"strings"

	"rollcall/machines/gs/media/gsos"
)

// errorTexts are those of Appendix E, and then the tool sets' that concern drivers.
var errorTexts = map[int64]string{
	0x01: "bad call number", 0x04: "bad parameter count", 0x07: "GS/OS is busy", 0x10: "device not found",
	0x11: "invalid device number", 0x20: "invalid request", 0x21: "invalid code", 0x22: "invalid parameter",
	0x23: "not open", 0x24: "already open", 0x25: "interrupt table full", 0x26: "resources not available",
	0x27: "I/O error", 0x28: "no device", 0x29: "driver busy", 0x2B: "write-protected", 0x2C: "invalid byte count",
	0x2D: "invalid block", 0x2E: "disk switched", 0x2F: "off line", 0x40: "bad pathname", 0x42: "too many files open",
	0x43: "invalid reference number", 0x44: "folder not found", 0x45: "volume not found", 0x46: "file not found",
	0x47: "duplicate pathname", 0x48: "volume full", 0x49: "directory full", 0x4A: "incompatible file format",
	0x4B: "unsupported storage type", 0x4C: "end of file", 0x4D: "position out of range", 0x4E: "access not allowed",
	0x4F: "buffer too small", 0x50: "file is open", 0x51: "damaged directory", 0x52: "unknown volume type",
	0x53: "parameter out of range", 0x54: "out of memory", 0x57: "duplicate volume", 0x58: "not a block device",
	0x59: "invalid level", 0x5A: "damaged bit map", 0x5B: "bad pathnames", 0x5C: "not an executable file",
	0x5F: "too many applications", 0x60: "data unavailable", 0x61: "end of directory", 0x62: "invalid class",
	0x63: "no such fork",

	0x0201: "no memory for the block", 0x0202: "empty handle", 0x0203: "handle not empty", 0x0204: "block is locked",
	0x0205: "block cannot be purged", 0x0206: "invalid handle", 0x0207: "invalid user ID", 0x0208: "invalid attributes",
	0x1101: "entry not found", 0x1102: "wrong OMF version", 0x1103: "pathname error", 0x1104: "not a load file",
	0x1105: "loader is busy", 0x1107: "wrong file version", 0x1108: "user ID error", 0x1109: "segment out of sequence",
	0x110A: "illegal load record", 0x110B: "foreign segment",
}

func errorText(code int64) string {
	number := fmt.Sprintf("error $%02X", code)
	if code > 0xFF {
		number = fmt.Sprintf("error $%04X", code)
	}
	if text, known := errorTexts[code]; known {
		return number + ", " + text
	}
	return number
}

// nameIn looks a number up in a list that starts at some number.
func nameIn(names []string, first, number uint32, otherwise string) string {
	if i := number - first; i < uint32(len(names)) && names[i] != "" {
		return names[i]
	}
	return fmt.Sprintf(otherwise, number)
}

const (
	getDeviceStatus = 0
	deviceSpecific  = 0x8000

	idConsole = 0x0A
)

var (
	driverCalls  = strings.Fields("Startup Open Read Write Close Status Control Flush Shutdown")
	statusCodes  = strings.Fields("GetDeviceStatus GetConfigParameters GetWaitStatus GetFormatOptions GetPartitionMap")
	controlCodes = strings.Fields(`ResetDevice FormatDevice EjectMedium SetConfigParameters SetWaitStatus SetFormatOptions
		AssignPartitionOwner ArmSignal DisarmSignal SetPartitionMap`)
	consoleStatus  = strings.Fields("GetTextPort GetInputPort GetTerminators SaveTextPort GetScreenChar GetReadMode GetDefaultString")
	consoleControl = strings.Fields("SetInputPort SetTerminators RestoreTextPort SetReadMode SetDefaultString AbortInput")
)

// requestName names a driver call, or its subcall if it has one. id is the kind of device.
func requestName(call, code, id uint32) string {
	own := id == idConsole && code >= deviceSpecific
	switch {
	case scsiSubcall(code, id) != "":
		return scsiSubcall(code, id)
	case call == driverStatus && own:
		return nameIn(consoleStatus, deviceSpecific, code, "Status $%04X")
	case call == driverStatus:
		return nameIn(statusCodes, 0, code, "Status $%04X")
	case call == driverControl && own:
		return nameIn(consoleControl, deviceSpecific, code, "Control $%04X")
	case call == driverControl:
		return nameIn(controlCodes, 0, code, "Control $%04X")
	}
	return nameIn(driverCalls, 0, call, "call $%04X")
}

// deviceKinds is Table 8-1.
var deviceKinds = []string{
	"5.25 drive", "5 MB ProFile", "10 MB ProFile", "3.5 drive", "SCSI device", "SCSI hard disk", "SCSI tape", "SCSI CD-ROM",
	"SCSI printer", "modem", "console", "printer", "serial LaserWriter", "AppleTalk LaserWriter", "RAM disk", "ROM disk",
	"file server", "", "desktop bus", "hard disk", "floppy disk", "tape drive", "character device", "MFM drive",
	"AppleTalk network", "sequential device", "SCSI scanner", "scanner", "LaserWriter SC", "AppleTalk main driver",
	"AppleTalk file service", "AppleTalk RPM",
}

// sources is Table 10-1.
var sources = []string{
	"AppleTalk", "serial", "scan line", "sound", "VBL", "mouse", "quarter-second", "keyboard", "ADB response", "ADB SRQ",
	"Desk Manager", "keyboard flush", "keyboard abort", "one-second", "external", "other",
}

func sourceName(vrn uint32) string {
	const firstVRN = 8
	if vrn == 0 {
		return "ProDOS 16"
	}
	return nameIn(sources, firstVRN, vrn, "VRN $%02X")
}

func supervisorName(id uint32) string {
	return nameIn([]string{"AppleTalk supervisor", "SCSI supervisor"}, 1, id, "supervisor $%04X")
}

// bitName is what a bit means when it is set.
type bitName struct {
	bit  uint32
	name string
}

func bitWords(value uint32, names []bitName) (words []string) {
	for _, n := range names {
		if value&n.bit != 0 {
			words = append(words, n.name)
		}
	}
	return words
}

var characteristicBits = []bitName{
	{gsos.Readable, "read"}, {gsos.Writable, "write"}, {gsos.Formattable, "format"}, {gsos.Removable, "removable"}, {gsos.Linked, "linked"},
	{gsos.InMemory, "in-memory"}, {gsos.Restartable, "restartable"}, {gsos.FixedName, "fixed-name"}, {gsos.Busy, "busy"},
}

var speedGroups = []string{"1-MHz", "2.8-MHz", "accelerated", "any-speed"}

func characteristicsText(word uint32) string {
	kind := "character"
	if word&gsos.OfBlocks != 0 {
		kind = "block"
	}
	return strings.Join(append(append([]string{kind}, bitWords(word, characteristicBits)...), speedGroups[word>>gsos.SpeedShift&3]), " ")
}

func slotText(word uint32) string {
	switch {
	case word&slotNone != 0:
		return "no slot"
	case word&slotCard != 0:
		return fmt.Sprintf("card %d", word&slotNumber)
	}
	return fmt.Sprintf("port %d", word&slotNumber)
}

func versionText(word uint32) string {
	phase := ""
	if word&0xF != 0 {
		phase = fmt.Sprintf("%x", word&0xF)
	}
	return fmt.Sprintf("%X.%02X%s", word>>12, word>>4&0xFF, phase)
}

const statusSwitched = 1

// statusBits leaves bit 0, which is "switched" in a block device and "open" in a character device.
var statusBits = []bitName{
	{1 << 4, "on line"}, {1 << 2, "write-protected"}, {1 << 1, "interrupting"}, {1 << 5, "no-wait"}, {1 << 14, "linked"},
}

func statusText(word uint32, ofBlocks bool) string {
	first := bitName{statusSwitched, "open"}
	if ofBlocks {
		first.name = "switched"
	}
	return words(fmt.Sprintf("$%04X", word), strings.Join(bitWords(word, append([]bitName{first}, statusBits...)), ", "))
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
