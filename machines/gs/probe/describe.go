package probe

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/media/gsos"
)

const needsOriginal = "needs the original system"

// Describe puts an event into words.
func Describe(e *machines.Event) (what, outcome string) {
	number := func(name string) uint32 { return uint32(e.Args.Int(name)) }
	switch e.Kind {
	case kindOSCall, kindProDOSCall:
		what, outcome = describeOSCall(e)
	case kindToolCall:
		what = words(e.Args.Text("name"), e.Args.Text("path"))
		if address, has := e.Result.Lookup("address"); has {
			outcome = "at " + address.String()
		}
	case kindDispatcherCall:
		what = fmt.Sprintf("dispatch %s to device %d", nameIn(driverCalls, 0, number("call"), "call $%04X"), number("device"))
		if number("device") == 0 {
			what = fmt.Sprintf("dispatcher's own call %d", number("call"))
		}
	case kindDriverCall:
		what, outcome = describeDriverCall(e)
	case kindSupervisorCall:
		what = e.Args.Text("name") + " " + nameIn([]string{"Startup", "Shutdown"}, 0, number("call"), "call %d")
	case kindServiceCall:
		what, outcome = describeService(e)
	case kindSmartPort:
		what = words(fmt.Sprintf("slot %d unit %d %s %s", number("slot"), number("unit"), protocolTitles[e.Args.Text("protocol")],
			e.Args.Text("name")), valueOf(e.Args, "block"), valueOf(e.Args, "code"))
	case kindSCSI:
		return describeSCSI(e)
	case kindTrack:
		return describeTrack(e), ""
	case kindInterruptCall:
		if outcome = "not its own"; e.Result.Int("claimed") != 0 {
			outcome = "claimed"
		}
		return fmt.Sprintf("%s interrupt, handler at $%06X", e.Args.Text("name"), number("handler")), outcome
	case kindSignalCall:
		return fmt.Sprintf("signal of priority $%04X, handler at $%06X", number("priority"), number("handler")), ""
	case kindSegmentLoad:
		return words("segment", prefixed("of ", e.Args.Text("file")), "at", valueOf(e.Args, "address")), plural(int(number("size")), "byte")
	case kindDriverSkipped:
		return e.Args.Text("file") + " is skipped: " + e.Args.Text("detail"), e.Args.Text("reason")
	default:
		return e.Kind, ""
	}
	switch failure := e.Result.Int("error"); {
	case e.Result.Int("missing") != 0:
		return what, fmt.Sprintf("error $%02X, %s", failure, needsOriginal)
	case e.Kind == kindToolCall && (failure == errBadSystemCall || failure == errNoFunction):
		return what, fmt.Sprintf("error $%04X, no such tool", failure)
	case failure != 0:
		return what, errorText(failure)
	case outcome == "" && e.Result != nil:
		return what, "ok"
	}
	return what, outcome
}

var protocolTitles = map[string]string{"prodos": "ProDOS", "smartport": "SmartPort", "extended": "extended SmartPort", "packet": "packet"}

// words joins those of its arguments that are not empty.
func words(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " ")
}

func prefixed(prefix, text string) string {
	if text == "" {
		return ""
	}
	return prefix + text
}

func valueOf(fields machines.Fields, name string) string {
	if value, has := fields.Lookup(name); has {
		return value.String()
	}
	return ""
}

// spell writes the fields that are not hidden: a text as it is, and a number after its name.
func spell(fields machines.Fields, hidden ...string) string {
	var parts []string
	for _, f := range fields {
		switch {
		case slices.Contains(hidden, f.Name):
		case f.Value.IsText():
			parts = append(parts, f.Value.Text)
		default:
			parts = append(parts, f.Name+"="+f.Value.String())
		}
	}
	return words(parts...)
}

func describeOSCall(e *machines.Event) (what, outcome string) {
	what, outcome = e.Args.Text("name"), spell(e.Result, "error")
	device := prefixed(".", e.Args.Text("target"))
	if device == "" {
		device = prefixed("device ", valueOf(e.Args, "device"))
	}
	if _, moves := e.Result.Lookup("transferred"); moves {
		outcome = plural(int(e.Result.Int("transferred")), "byte")
	}
	switch number := e.Args.Int("fn"); {
	case number == callDStatus:
		return words(what, device, e.Args.Text("what")), outcome
	case number == callDControl:
		return words(what, device, e.Args.Text("what")), ""
	case number == callDInfo:
		if word, has := e.Result.Lookup("characteristics"); has {
			return words(what, device), characteristicsText(uint32(word.Int))
		}
		return words(what, device), ""
	case number|gsosClass == callGetDirEntry:
		outcome = spell(e.Result, "error", "index", "eof")
	}
	return words(what, device, spell(e.Args, "fn", "name", "params", "device", "target", "buffer", "blocksize")), outcome
}

func describeDriverCall(e *machines.Event) (what, outcome string) {
	call, transferred := e.Args.Int("call"), int(e.Result.Int("transferred"))
	what = words("."+e.Args.Text("name"), e.Args.Text("what"), prefixed("block ", valueOf(e.Args, "block")))
	switch {
	case call == driverStatus && e.Args.Int("code") == getDeviceStatus && len(e.Data) >= 2:
		outcome = statusText(uint32(e.Data[0])|uint32(e.Data[1])<<8, e.Args.Int("characteristics")&gsos.OfBlocks != 0)
	case transferred > 0 || call == driverRead || call == driverWrite:
		outcome = plural(transferred, "byte")
	}
	return what, outcome
}

func describeService(e *machines.Event) (what, outcome string) {
	what = words(e.Args.Text("name"), spell(e.Args, "entry", "name", "command"))
	switch cached, has := e.Result.Lookup("cached"); {
	case cached.True():
		outcome = "at " + valueOf(e.Result, "address")
	case has:
		outcome = "not in the cache"
	}
	return what, outcome
}
