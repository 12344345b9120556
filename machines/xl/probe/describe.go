package probe

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/xl/devices"
)

// describers say what an event of each kind asked for, and what came of it.
var describers = map[string]struct{ what, outcome func(*machines.Event) string }{
	kindSIOCommand:  {describeFrame, frameOutcome},
	kindSIOCall:     {describeSIOCall, sioOutcome},
	kindCIOCall:     {describeCIOCall, cioOutcome},
	kindHandlerCall: {describeHandlerCall, handlerOutcome},
	kindHandlerLoad: {describeLoad, loadOutcome},
}

// Describe puts one of the probe's events into words.
func Describe(e *machines.Event) (what, outcome string) {
	describer, known := describers[e.Kind]
	switch {
	case !known:
		return e.Kind, ""
	case e.Status != machines.Done:
		return describer.what(e), ""
	}
	return describer.what(e), describer.outcome(e)
}

func commandOf(e *machines.Event) devices.Command {
	return devices.Command{
		Device: byte(e.Args.Int("dev")), Code: byte(e.Args.Int("cmd")), Aux1: byte(e.Args.Int("aux1")), Aux2: byte(e.Args.Int("aux2")),
	}
}

func describeFrame(e *machines.Event) string {
	return frameBytes(commandOf(e)) + "  " + commandText(commandOf(e), pollType(e.Args.Text("type")))
}

func frameOutcome(e *machines.Event) string {
	by, result := e.Result.Text("by"), e.Result.Text("result")
	switch reply := e.Result.Text("reply"); {
	case result == "garbled":
		return "garbled: nobody heard it"
	case reply == devices.NoReply.String():
		return "no reply"
	case reply == devices.Nak.String():
		return "NAK from " + by
	case result == devices.Complete.String() || result == "":
		return "ACK from " + by
	}
	return "ACK from " + by + ", then " + result
}

func describeSIOCall(e *machines.Event) string {
	c := commandOf(e)
	c.Device += byte(e.Args.Int("unit")) - 1
	if c.Code == commandLoad && e.Args.Int("length") != handlerBlockLen {
		return fmt.Sprintf("whole handler from $%02X to $%04X", c.Device, e.Args.Int("buffer"))
	}
	return commandText(c, pollType(e.Args.Text("type")))
}

func sioOutcome(e *machines.Event) string {
	status, tries := e.Result.Int("status"), e.Result.Int("tries")
	_, offered := e.Result.Lookup("size")
	switch {
	case offered:
		return fmt.Sprintf("answered on try %d: %d bytes at device $%02X", tries, e.Result.Int("size"), e.Result.Int("from"))
	case e.Class == machines.ClassPoll && status < firstError:
		return fmt.Sprintf("answered on try %d", tries)
	case e.Class == machines.ClassPoll && status == statusTimeout: // which is no error, for a poll
		return "no reply in " + counted(tries, "try", "tries")
	case status < firstError && e.Args.Int("direction")&(sioRead|sioWrite) != 0:
		return counted(e.Args.Int("length"), "byte", "bytes")
	}
	return statusText(status)
}

func describeCIOCall(e *machines.Event) string {
	command := byte(e.Args.Int("cmd"))
	text := fmt.Sprintf("CIO #%d %s", e.Args.Int("iocb"), cioText(command))
	if file := e.Args.Text("file"); file != "" {
		text += " " + file
	} else if name := e.Args.Text("name"); name != letterName(0) {
		text += " " + name + ":"
	}
	if mode := openModes[e.Args.Int("aux1")&0x0F]; command == cioOpen && mode != "" {
		text += " " + mode
	}
	if entryFor(command) == entryPut {
		text += " " + quoted(e.Data)
	}
	return text
}

func cioOutcome(e *machines.Event) string {
	status := e.Result.Int("status")
	moved, transfer := e.Result.Lookup("transferred")
	switch {
	case status >= firstError:
		return statusText(status)
	case e.Result.Int("provisional") != 0:
		return "open provisionally"
	case transfer && entryFor(byte(e.Args.Int("cmd"))) == entryGet:
		return quoted(e.Data) + ", " + counted(moved.Int, "byte", "bytes")
	case transfer:
		return counted(moved.Int, "byte", "bytes")
	}
	return statusText(status)
}

func describeHandlerCall(e *machines.Event) string {
	text := e.Args.Text("name") + ": " + e.Args.Text("entry")
	if char, written := e.Args.Lookup("char"); written {
		text += " " + charText(char.Int)
	}
	return text
}

func handlerOutcome(e *machines.Event) string {
	status := e.Result.Int("status")
	switch char, read := e.Result.Lookup("char"); {
	case status >= firstError && e.Args.Text("entry") == entryInit.String():
		return "failed: carry set"
	case status < firstError && read:
		return charText(char.Int)
	}
	return statusText(status)
}

func describeLoad(e *machines.Event) string {
	text := fmt.Sprintf("handler from $%02X to $%04X", e.Args.Int("dev"), e.Args.Int("address"))
	if file := e.Args.Text("file"); file != "" {
		text += " (" + file + ")"
	}
	return text
}

func loadOutcome(e *machines.Event) string {
	blocks := counted(e.Result.Int("blocks"), "block", "blocks")
	if e.Result.Int("linked") == 0 {
		return "given up after " + blocks
	}
	return fmt.Sprintf("%d bytes from %s", e.Result.Int("size"), blocks)
}
