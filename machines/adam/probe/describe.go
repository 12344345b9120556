package probe

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
)

// Describe puts one of the probe's events into words.
func Describe(e *machines.Event) (what, outcome string) {
	arg := func(name string) byte { return byte(e.Args.Int(name)) }
	result := func(name string) byte { return byte(e.Result.Int(name)) }
	switch e.Kind {
	case kindCall:
		what, outcome = describeCall(e)
	case kindBoot:
		return "boot block of " + servedBy(e.Args), "runs at $C800"
	case kindResident:
		if arg("overwritten") == 0 {
			return "EOS is back in memory", "its calls are decoded again"
		}
		return "a program has overwritten EOS", "its calls are no longer decoded"
	case kindControl:
		return fmt.Sprintf("master: %s, PCB at $%04X", controlName(arg("cmd")), e.Args.Int("pcb")), "done"
	case kindRollCall:
		what, outcome = "roll call", fmt.Sprintf("%d nodes answer", result("found"))
	case kindCommand:
		what, outcome = describeCommand(e, arg("unit")<<4|arg("node"))
	case kindDummy:
		if what, outcome = describeCommand(e, arg("device")); result("error") > worstDriveCode {
			outcome += ": " + errorName(result("error"))
		} else if result("error") != 0 {
			outcome += ": " + driveCodeName(result("error"))
		}
	case kindPacket:
		what, outcome = describePacket(e)
	case kindOverlayCall:
		what, outcome = e.Args.Text("name")+listed(e.Args, "entry", "name"), driveCodeName(result("status"))
	case kindPort:
		what, outcome = describePort(e)
	default:
		what = e.Kind
	}
	if len(e.Result) == 0 {
		outcome = ""
	}
	return what, outcome
}

// servedBy names a device, and the one that it is mapped to.
func servedBy(args machines.Fields) string {
	device, physical := byte(args.Int("device")), byte(args.Int("physical"))
	if physical == device {
		return numbered(device)
	}
	return numbered(device) + " > " + numbered(physical)
}

// listed writes all fields but some, each after a space.
func listed(fields machines.Fields, except ...string) string {
	var text strings.Builder
	for _, field := range fields {
		switch value := field.Value; {
		case slices.Contains(except, field.Name):
		case value.IsText():
			fmt.Fprintf(&text, ` "%s"`, value.Text)
		case field.Name == "char" && value.Int >= ' ' && value.Int <= '~':
			fmt.Fprintf(&text, " '%c'", value.Int)
		default:
			fmt.Fprintf(&text, " %s=%s", field.Name, value)
		}
	}
	return text.String()
}

func describeCall(e *machines.Event) (what, outcome string) {
	if _, ok := e.Args.Lookup("device"); ok {
		what = e.Args.Text("name") + " " + servedBy(e.Args) + listed(e.Args, "entry", "name", "device", "physical")
	} else {
		what = e.Args.Text("name") + listed(e.Args, "entry", "name")
	}
	if finished, ok := e.Result.Lookup("finished"); ok && !finished.True() {
		return what, "not finished"
	}
	return what, errorName(byte(e.Result.Int("status"))) + listed(e.Result, "status", "finished")
}

func describeCommand(e *machines.Event, device byte) (what, outcome string) {
	command, status := byte(e.Args.Int("cmd")), byte(e.Result.Int("status"))
	what = commandName(command) + " " + numbered(device) + listed(e.Args, "node", "device", "cmd", "unit", "dcb")
	outcome = fmt.Sprintf("$%02X %s", status, statusName(status))
	switch {
	case e.Class == machines.ClassPoll && e.Kind == kindCommand && status == devices.ResultTimeout:
		outcome = "no answer"
	case e.Result.Int("blocks") != 0 || device >= deviceRAMDisk && command == devices.CommandStatus && e.Kind == kindDummy:
		outcome += "; drive: " + driveCodeName(byte(e.Result.Int("flags"))>>(device>>4&1*4)&0x0F)
	}
	return what, outcome
}

func describePacket(e *machines.Event) (what, outcome string) {
	withLength := func(name string, length int64) string {
		if name == "send" {
			return fmt.Sprintf("send %d", length)
		}
		return name
	}
	what = fmt.Sprintf("%s to node %d", withLength(e.Args.Text("type"), e.Args.Int("length")), e.Args.Int("node"))
	switch reply := e.Result.Text("reply"); {
	case reply == "none" && slices.Contains([]string{"ack", "nak", "reset"}, e.Args.Text("type")):
	case reply == "none":
		outcome = "no reply"
	case e.Result.Int("damaged") != 0:
		outcome = withLength(reply, e.Result.Int("received")) + ", damaged or late"
	default:
		outcome = withLength(reply, e.Result.Int("received"))
	}
	return what, outcome
}

func describePort(e *machines.Event) (what, outcome string) {
	port, write, count := byte(e.Args.Int("port")), e.Args.Int("write") != 0, e.Result.Int("count")
	if what = "in  "; write {
		what = "out "
	}
	what += fmt.Sprintf("$%02X %s", port, portName(port, write))
	value, single := e.Args.Lookup("value")
	switch {
	case !single:
		return what, fmt.Sprintf("%d bytes", count)
	case count > 1:
		outcome = fmt.Sprintf("%d times", count)
	}
	return what + ": " + value.String(), outcome
}
