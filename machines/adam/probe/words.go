package probe

import (
	"cmp"
	"fmt"

	"rollcall/machines/adam/devices"
)

var deviceNames = map[byte]string{
	1: "keyboard", 2: "printer", 4: "disk 1", 5: "disk 2", 6: "disk 3", 7: "disk 4", 8: "tape 1", 24: "tape 2", 9: "tape 3", 25: "tape 4",
	13: "Centronics", 14: "RS-232", 15: "gateway",
	deviceParallel: "parallel port", deviceSerial: "serial port", deviceRAMDisk: "RAM disk", deviceHardDisk: "hard disk",
}

func deviceName(device byte) string {
	return cmp.Or(deviceNames[device], fmt.Sprint("device ", device))
}

// numbered names a device with its number: "4 (disk 1)".
func numbered(device byte) string {
	if name := deviceNames[device]; name != "" {
		return fmt.Sprintf("%d (%s)", device, name)
	}
	return fmt.Sprint(device)
}

func nameIn(names []string, n byte, otherwise string) string {
	if int(n) < len(names) && names[n] != "" {
		return names[n]
	}
	return fmt.Sprintf("%s $%02X", otherwise, n)
}

func commandName(command byte) string {
	return nameIn([]string{"idle", "status", "reset", "write", "read"}, command, "command")
}

func controlName(command byte) string {
	return nameIn([]string{"idle", "first sync", "second sync", "move the PCB", "reset all nodes", "wait"}, command&^devices.Finished, "command")
}

func driveCodeName(code byte) string {
	return nameIn([]string{"good", "bad block", "no such block", "no medium", "no drive"}, code, "code")
}

// statusName says what the first byte of a DCB means.
func statusName(status byte) string {
	switch status {
	case devices.Finished:
		return "good"
	case devices.ResultBusy:
		return "busy"
	case devices.ResultNothing:
		return "nothing to read"
	case devices.ResultTimeout:
		return "timeout"
	}
	if isCommand(status) {
		return commandName(status) + " under way"
	}
	return nameIn([]string{"idle"}, status, "status")
}

const errorNoPort = 26

var errorNames = []string{
	"ok", "no DCB", "DCB busy", "DCB idle", "no date", "no such file", "file exists", "no free FCB", "no match", "bad file number",
	"end of file", "too big", "directory full", "medium full", "bad name", "cannot rename", "cannot delete", "out of range",
	"no first sync", "no second sync", "printer error", "no tape status", "device error", "no such routine", "no directory",
	"timed out", "no such port", "overrun, framing or parity", "printer off line",
}

// errorName says what a call's status means: an error of EOS, or a DCB's result.
func errorName(status byte) string {
	switch {
	case status == 0:
		return errorNames[0]
	case status >= devices.Finished:
		return fmt.Sprintf("$%02X %s", status, statusName(status))
	}
	return fmt.Sprintf("error %d, %s", status, nameIn(errorNames, status, "error"))
}

// portName names a card's port by the register that is there.
func portName(port byte, write bool) string {
	either := func(read, written string) string {
		if write {
			return written
		}
		return read
	}
	for line, base := range devices.SerialPorts {
		registers := [...]string{"data", "status", "mode", "command"}
		if base < devices.SerialPorts[0] {
			registers = [...]string{"mode", either("status", "clock"), "command", "data"}
		}
		if port&^3 == base {
			return devices.SerialName(line) + " " + registers[port&3]
		}
	}
	switch {
	case port&^0x0F == devices.PortDUART:
		return "2681 control"
	case port == devices.PortParallel:
		return "parallel " + either("status", "data")
	case port >= devices.PortClock && port <= devices.PortClock+2:
		return "clock " + [...]string{"register", "digit", "hold"}[port-devices.PortClock]
	case port >= devices.PortIDE && port <= 7:
		return "IDE " + [...]string{1: either("error", "features"), "count", "sector", "cylinder low", "cylinder high", "drive", either("status", "command")}[port]
	case port >= devices.PortIDEData && port <= devices.PortIDEData+2:
		return "IDE " + [...]string{"data", "data", either("status", "control")}[port-devices.PortIDEData]
	}
	return "port"
}
