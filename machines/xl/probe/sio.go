package probe

import (
	"rollcall/machines"
	"rollcall/machines/xl/devices"
)

// dcb is the device control block: SIO's arguments.
type dcb struct {
	device, unit, command, stats byte
	buffer                       uint16
	timeout                      byte
	length                       uint16
	aux1, aux2                   byte
}

func (m memory) dcb() dcb {
	return dcb{
		device: m.byte(ddevic), unit: m.byte(ddevic + 1), command: m.byte(ddevic + 2), stats: m.byte(ddevic + 3),
		buffer: m.word(ddevic + 4), timeout: m.byte(ddevic + 6), length: m.word(ddevic + 8),
		aux1: m.byte(ddevic + 10), aux2: m.byte(ddevic + 11),
	}
}

// frame is the command that SIO makes of the DCB.
func (d dcb) frame() devices.Command {
	return devices.Command{Device: d.device + d.unit - 1, Code: d.command, Aux1: d.aux1, Aux2: d.aux2}
}

// memoTries counts, in an sio.call's memo, the frames that it has sent.
const memoTries = 0

func (p *Probe) enterSIO() {
	d := p.mem.dcb()
	poll := p.pollTypeOf(d.frame())
	p.followLoad(d)
	e := machines.Event{Kind: kindSIOCall, Class: classOf(poll, d.command, machines.ClassCall), Args: machines.Fields{
		machines.Hex8(d.device).As("dev"), machines.Dec(d.unit).As("unit"), machines.Hex8(d.command).As("cmd"),
		machines.Hex8(d.stats).As("direction"), machines.Hex16(d.buffer).As("buffer"), machines.Dec(d.timeout).As("timeout"),
		machines.Dec(d.length).As("length"), machines.Hex8(d.aux1).As("aux1"), machines.Hex8(d.aux2).As("aux2"),
		machines.Text(string(poll)).As("type"),
	}}
	if d.stats&sioWrite != 0 {
		e.Data = p.mem.bytes(d.buffer, min(int(d.length), keptData))
	}
	p.enter(e, machines.Memo{})
}

func (p *Probe) finishSIO(call *machines.OpenEvent) {
	call.Result = machines.Fields{machines.Dec(p.cpu.Y).As("status"), machines.Dec(call.Memo[memoTries]).As("tries")}
	if p.cpu.Y >= firstError {
		return
	}
	if call.Args.Int("direction")&sioRead != 0 {
		call.Data = p.mem.bytes(uint16(call.Args.Int("buffer")), int(min(uint16(call.Args.Int("length")), keptData)))
	}
	switch poll := pollType(call.Args.Text("type")); {
	case poll == pollType3 || poll == pollType4:
		p.readOffer(call, poll)
	case call.Class == machines.ClassLoad:
		p.received(call)
	}
}

// Exchanged implements devices.Listener. It sees frames that bypass SIOV too.
func (p *Probe) Exchanged(x *devices.Exchange) {
	try := uint32(1)
	if call := p.within(kindSIOCall); call != nil {
		call.Memo[memoTries]++
		try = call.Memo[memoTries]
	}
	poll, result := p.pollTypeOf(x.Command), x.Result.String()
	if x.Garbled {
		result = "garbled"
	}
	p.tap.Emit(machines.Event{
		Kind: kindSIOCommand, Class: classOf(poll, x.Code, machines.ClassBus),
		Args: machines.Fields{
			machines.Hex8(x.Device).As("dev"), machines.Hex8(x.Code).As("cmd"),
			machines.Hex8(x.Aux1).As("aux1"), machines.Hex8(x.Aux2).As("aux2"),
			machines.Text(string(poll)).As("type"),
		},
		Result: machines.Fields{
			machines.Text(x.Reply.String()).As("reply"), machines.Text(x.By).As("by"), machines.Text(result).As("result"),
		},
		Data: x.Data[:min(len(x.Data), keptData)],
	})
	p.checkExchange(x, poll, try)
}
