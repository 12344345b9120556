package st

import (
	"rollcall/machines"
	"rollcall/machines/st/chips"
	"rollcall/machines/st/devices"
)

// cables is what is plugged into the ports.
type cables struct{ Serial, MIDI, Printer devices.Cable }

// The names of the peripherals that are not drives.
const (
	nameKeyboard = "keyboard"
	nameSerial   = "serial"
	nameMIDI     = "midi"
	namePrinter  = "printer"
)

// serveCables moves the bytes whose time has come.
func (b *Board) serveCables(now machines.Cycle) {
	keyboard, midi, c := &b.acias[keyboardACIA], &b.acias[midiACIA], &b.cables
	if value, sent := keyboard.Sent(now); sent {
		b.ikbd.Receive(now, value)
	}
	if value, sent := midi.Sent(now); sent {
		b.output(&c.MIDI, value)
	}
	if value, sent := b.mfp.Sent(now); sent {
		b.output(&c.Serial, value)
	}
	if value, arrived := b.ikbd.Arrived(now); arrived {
		devices.Deliver(nameKeyboard, value, keyboard, b.tap)
	}
	if value, arrived := c.MIDI.Arrived(now); arrived {
		devices.Deliver(nameMIDI, value, midi, b.tap)
	}
	if value, arrived := c.Serial.Arrived(now); arrived {
		devices.Deliver(nameSerial, value, &b.mfp, b.tap)
	}
}

func (b *Board) output(cable *devices.Cable, value byte) {
	if cable.Output != "" {
		b.tap.Output(cable.Output, value)
	}
}

// offerBytes lets the far ends send, once the machine has started up and while it is ready to receive.
func (b *Board) offerBytes() {
	c := &b.cables
	if c.Serial.Plugged && b.typist.Started && b.mfp.Listening() && b.psg.PortA()&chips.PortRTS == 0 {
		c.Serial.Offer(b.now(), b.mfp.ByteTime())
	}
	if midi := &b.acias[midiACIA]; c.MIDI.Plugged && b.typist.Started && midi.Listening() {
		c.MIDI.Offer(b.now(), midi.ByteTime())
	}
}

func (b *Board) printerReady() bool {
	return b.cables.Printer.Plugged && !b.tap.Armed(namePrinter, machines.FaultOffline)
}

func (b *Board) clearToSend() bool {
	return b.cables.Serial.Plugged && !b.tap.Armed(nameSerial, machines.FaultOffline)
}

// followPortA passes the PSG's port on to the drives and the printer, which takes a byte as the strobe ends.
func (b *Board) followPortA() {
	before := b.disks.Port
	if b.disks.Port = b.psg.PortA(); b.disks.Port&^before&chips.PortStrobe == 0 || !b.cables.Printer.Plugged {
		return
	}
	if b.psg.Printing && b.tap.Strike(machines.Whenever(namePrinter), machines.FaultOffline).Name == "" {
		b.output(&b.cables.Printer, b.psg.PortB())
	}
}
