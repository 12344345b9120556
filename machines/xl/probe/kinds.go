package probe

import "rollcall/machines"

const (
	kindSIOCommand  = "sio.command"
	kindSIOCall     = "sio.call"
	kindCIOCall     = "cio.call"
	kindHandlerCall = "handler.call"
	kindHandlerLoad = "handler.load"
)

var kinds = []machines.EventKind{
	{
		Name: kindSIOCommand, Help: "a command frame on the serial bus; each retry is another",
		Args:    []string{"dev", "cmd", "aux1", "aux2", "type"},
		Results: []string{"reply", "by", "result"},
	},
	{
		Name: kindSIOCall, Help: "a call of SIO with the DCB; it holds the frames that it sends",
		Args:    []string{"dev", "unit", "cmd", "direction", "buffer", "timeout", "length", "aux1", "aux2", "type"},
		Results: []string{"status", "tries", "size", "from", "revision"},
	},
	{
		Name: kindCIOCall, Help: "a call of CIO with an IOCB",
		Args:    []string{"iocb", "cmd", "name", "file", "buffer", "length", "aux1", "aux2"},
		Results: []string{"status", "transferred", "provisional"},
	},
	{
		Name: kindHandlerCall, Help: "a call of a handler's routine, or of a loaded handler's initialisation",
		Args:    []string{"name", "entry", "table", "char"},
		Results: []string{"status", "char"},
	},
	{
		Name: kindHandlerLoad, Help: "a handler on its way from a peripheral into memory and the chain",
		Args:    []string{"dev", "address", "file"},
		Results: []string{"linked", "blocks", "size"},
	},
}

// Kinds implements machines.Probe.
func (p *Probe) Kinds() []machines.EventKind { return kinds }

// keptData is how much of a transfer an event keeps.
const keptData = 128
