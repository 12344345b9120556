package chips

// The lines of a controller in joystick mode. In keypad mode the low four give a
// key's code, and Fire is the other button.
const (
	Up    = 0x01
	Right = 0x02
	Down  = 0x04
	Left  = 0x08
	Fire  = 0x40
)

// KeypadLines has the lines that each key of the keypad pulls low.
var KeypadLines = map[string]byte{
	"0": 0x5, "1": 0x2, "2": 0x8, "3": 0x3, "4": 0xD, "5": 0xC, "6": 0x1, "7": 0xA, "8": 0xE, "9": 0x4, "*": 0x6, "#": 0x9,
}

// Controllers is the two hand controllers. Each has two sets of switches, and a
// write to one of two ports chooses which set both show.
type Controllers struct {
	Stick, Keypad [2]byte // the lines that are pulled low
	KeypadMode    bool
}

// Read returns the lines of a controller, 0 or 1. Bit 7 belongs to a spinner, and stays low.
func (c *Controllers) Read(controller byte) byte {
	if c.KeypadMode {
		return 0x7F &^ c.Keypad[controller]
	}
	return 0x7F &^ c.Stick[controller]
}
