package probe

import "rollcall/machines"

const (
	iocbCount  = 8
	iocbLength = 16

	// Offsets in an IOCB.
	iccom = 2
	icsta = 3
	icbal = 4
	icbll = 8
	icax1 = 10
	icax2 = 11
	icax3 = 12

	// What ICHID holds when it is no offset into HATABS.
	iocbProvisional = 0x7F
	iocbClosed      = 0xFF
)

// iocb is an input/output control block: CIO's arguments, and an open channel.
type iocb struct {
	addr                uint16
	id, command, status byte
	buffer, length      uint16
	aux1, aux2          byte
	letter              byte // ICAX3, while it is provisional
}

// iocb reads the block at an offset from the first, as programs pass it in X.
func (m memory) iocb(offset byte) iocb {
	at := iocb0 + uint16(offset)
	return iocb{
		addr: at, id: m.byte(at), command: m.byte(at + iccom), status: m.byte(at + icsta),
		buffer: m.word(at + icbal), length: m.word(at + icbll),
		aux1: m.byte(at + icax1), aux2: m.byte(at + icax2), letter: m.byte(at + icax3),
	}
}

// letterOf is the device that an IOCB is open to, or 0.
func (m memory) letterOf(b iocb) byte {
	switch {
	case b.id == iocbProvisional:
		return b.letter
	case b.id < slotCount*slotLength && b.id%slotLength == 0:
		return m.byte(hatabs + uint16(b.id))
	}
	return 0
}

// memoOffset is where a cio.call's memo keeps X, the IOCB's offset.
const memoOffset = 0

func (p *Probe) enterCIO() {
	b := p.mem.iocb(p.cpu.X)
	e := machines.Event{Kind: kindCIOCall}
	letter, file := p.mem.letterOf(b), ""
	switch routine := entryFor(b.command); {
	case b.command == cioOpen, b.id == iocbClosed && routine >= entryStatus:
		letter, file = p.mem.byte(b.buffer), p.mem.fileName(b.buffer)
	case routine == entryPut && b.length == 0:
		e.Data = []byte{p.cpu.A}
	case routine == entryPut:
		e.Data = p.mem.bytes(b.buffer, min(int(b.length), keptData))
	}
	e.Args = machines.Fields{
		machines.Dec(p.cpu.X / iocbLength).As("iocb"), machines.Hex8(b.command).As("cmd"),
		machines.Text(letterName(letter)).As("name"), machines.Text(file).As("file"),
		machines.Hex16(b.buffer).As("buffer"), machines.Dec(b.length).As("length"),
		machines.Hex8(b.aux1).As("aux1"), machines.Hex8(b.aux2).As("aux2"),
	}
	p.enter(e, machines.Memo{memoOffset: uint32(p.cpu.X)})
	if b.id == iocbProvisional && b.command > cioOpen && b.command != cioClose {
		p.checkDeferredLoad(b)
	}
}

func (p *Probe) finishCIO(call *machines.OpenEvent) {
	p.endLoad(nil)
	b, routine := p.mem.iocb(byte(call.Memo[memoOffset])), entryFor(byte(call.Args.Int("cmd")))
	call.Result = machines.Fields{
		machines.Dec(p.cpu.Y).As("status"), machines.Bool(b.id == iocbProvisional).As("provisional"),
	}
	if routine != entryGet && routine != entryPut {
		return
	}
	moved, single := int(b.length), call.Args.Int("length") == 0
	switch {
	case b.id == iocbProvisional || b.id == iocbClosed || single && p.cpu.Y >= firstError:
		moved = 0
	case single:
		moved = 1
	}
	call.Result = append(call.Result, machines.Dec(moved).As("transferred"))
	switch {
	case routine == entryPut:
	case single:
		call.Data = []byte{p.cpu.A}[:moved]
	default:
		call.Data = p.mem.bytes(uint16(call.Args.Int("buffer")), min(moved, keptData))
	}
}
