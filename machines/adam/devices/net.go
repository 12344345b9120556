package devices

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

// The nodes' addresses.
const (
	NodeKeyboard = 1
	NodePrinter  = 2
	NodeDisk1    = 4
	NodeTape     = 8 // both tape drives
)

// The names of the character devices.
const (
	KeyboardName = "keyboard"
	PrinterName  = "printer"
)

// DriveNames has the name of each of Net.Drives.
var DriveNames = [...]string{"disk1", "disk2", "disk3", "disk4", "tape1", "tape2"}

// FirstTape is the index of tape1.
const FirstTape = 4

// The device types in a status.
const (
	typeCharacter = 0
	typeBlock     = 1
)

// Net is the master and all that can be plugged into it.
type Net struct {
	Master   Master
	Keyboard Keyboard
	Printer  Printer
	Drives   [len(DriveNames)]Drive
}

// NewNet returns a net with the keyboard, the printer, two disk drives and two tape drives.
func NewNet() Net {
	n := Net{Keyboard: Keyboard{Fitted: true}, Printer: Printer{Fitted: true}}
	for _, i := range [...]int{0, 1, FirstTape, FirstTape + 1} {
		n.Drives[i].Fitted = true
	}
	return n
}

// A node answers the master.
type node interface {
	hear(w *Wire, t Type, data []byte) (answer Type, reply []byte)
	reset()
}

func (n *Net) node(address byte) node {
	tapes := (*tapeController)(n.Drives[FirstTape:])
	switch {
	case address == NodeKeyboard && n.Keyboard.Fitted:
		return &n.Keyboard
	case address == NodePrinter && n.Printer.Fitted:
		return &n.Printer
	case address == NodeTape && (tapes[0].Fitted || tapes[1].Fitted):
		return tapes
	case address != NodeTape && n.driveAt(address, 0) != nil && n.driveAt(address, 0).Fitted:
		return (*diskController)(n.Drives[address-NodeDisk1:])
	}
	return nil
}

// driveIndex returns the place in Drives of a unit at a node, or -1.
func driveIndex(address, unit byte) int {
	switch {
	case address == NodeTape:
		return FirstTape + int(unit&1)
	case address >= NodeDisk1 && address < NodeTape:
		return int(address - NodeDisk1)
	}
	return -1
}

func (n *Net) driveAt(address, unit byte) *Drive {
	if i := driveIndex(address, unit); i >= 0 {
		return &n.Drives[i]
	}
	return nil
}

func (n *Net) nameOf(r *Request) string {
	if i := driveIndex(r.Node, r.Unit); i >= 0 {
		return DriveNames[i]
	}
	return [16]string{NodeKeyboard: KeyboardName, NodePrinter: PrinterName}[r.Node]
}

func (n *Net) resetNodes() {
	for address := range byte(16) {
		if found := n.node(address); found != nil {
			found.reset()
		}
	}
}

// status builds the answer to a status packet.
func (w *Wire) status(largest uint16, deviceType, own byte) (Type, []byte) {
	return NodeStatus, append(w.answer[:0], byte(largest), byte(largest>>8), deviceType, own)
}

// Detach unplugs a node or a drive, and reports whether there was one of that name.
func (n *Net) Detach(name string) (found bool) {
	switch name {
	case KeyboardName:
		found, n.Keyboard = n.Keyboard.Fitted, Keyboard{}
	case PrinterName:
		found, n.Printer = n.Printer.Fitted, Printer{}
	}
	for i := range n.Drives {
		if DriveNames[i] == name {
			found, n.Drives[i] = n.Drives[i].Fitted, Drive{}
		}
	}
	return found
}

// Peripherals describes what is plugged in.
func (n *Net) Peripherals() (list []Status) {
	if k := &n.Keyboard; k.Fitted {
		list = append(list, Status{Name: KeyboardName, Kind: "keyboard", Address: NodeKeyboard, Faults: nodeFaults})
	}
	if p := &n.Printer; p.Fitted {
		list = append(list, Status{
			Name: PrinterName, Kind: "printer", Address: NodePrinter, File: p.Out, Faults: printerFaults,
			Detail: fmt.Sprintf("%d bytes printed", p.Printed),
		})
	}
	for i, d := range n.Drives {
		status := Status{Name: DriveNames[i], Kind: "disk", Address: NodeDisk1 + byte(i), File: d.File, Detail: "empty", Faults: driveFaults}
		if i >= FirstTape {
			status.Kind, status.Address = "tape", NodeTape|byte(i-FirstTape)<<4
		}
		if d.Loaded() {
			status.Detail = fmt.Sprintf("%d blocks in %s order", d.Medium.Blocks(), d.Medium.Order)
		}
		if d.Fitted {
			list = append(list, status)
		}
	}
	return list
}

// Valid reports whether the master could be in this state.
func (n *Net) Valid(now machines.Cycle) bool {
	m := &n.Master
	r := &m.Request
	return m.Due > now-chips.Millisecond && r.Node < 16 && r.Command <= CommandRead &&
		(r.Command == 0 || r.Status != 0 || int(m.Step) < len(r.conversation()))
}
