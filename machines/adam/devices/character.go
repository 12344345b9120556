package devices

import (
	"cmp"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

// The typist's pace. A program is likely to be busy after a Return, and to throw keys away meanwhile.
const (
	keyTime    = 50 * chips.Millisecond
	returnTime = 300 * chips.Millisecond
)

// Keyboard is node 1, with a typist who presses a key only when the last has been read.
type Keyboard struct {
	Fitted  bool
	Queue   []byte
	ReadyAt machines.Cycle
}

func (k *Keyboard) reset() {}

func (k *Keyboard) hear(w *Wire, t Type, _ []byte) (Type, []byte) {
	now := w.Master.Due
	switch pressed := len(k.Queue) > 0 && now >= k.ReadyAt; {
	case t == MasterStatus:
		return w.status(1, typeCharacter, 0)
	case t == MasterReady, t == MasterReceive && pressed:
		return NodeACK, nil
	case t == MasterClear && pressed:
		key := k.Queue[0]
		if k.Queue, k.ReadyAt = k.Queue[1:], now+keyTime; key == '\r' {
			k.ReadyAt = now + returnTime
		}
		return NodeSend, append(w.answer[:0], key)
	}
	return NodeNAK, nil
}

const (
	printerBuffer = 16
	// PrinterSpeed is in characters a second. The real daisy wheel manages 10.
	PrinterSpeed = 120
)

// Printer is node 2. It takes a message whenever it has printed the last.
type Printer struct {
	Fitted  bool
	Out     string
	Speed   int `json:",omitempty"` // 0 for PrinterSpeed
	Printed int
	ReadyAt machines.Cycle
}

func (p *Printer) reset() { p.ReadyAt = 0 }

func (p *Printer) hear(w *Wire, t Type, data []byte) (Type, []byte) {
	switch now := w.Master.Due; {
	case t == MasterStatus:
		return w.status(printerBuffer, typeCharacter, 0)
	case t == MasterReady:
		return NodeACK, nil
	case t == MasterSend && now >= p.ReadyAt && w.Master.Fault != machines.FaultOffline.Name:
		p.ReadyAt = now + machines.Cycle(len(data))*chips.Rate/machines.Cycle(cmp.Or(p.Speed, PrinterSpeed))
		if p.Printed += len(data); p.Out != "" {
			w.Host.Output(p.Out, data...)
		}
		return NodeACK, nil
	}
	return NodeNAK, nil
}
