package devices

import (
	"bytes"
	"slices"

	"rollcall/machines"
	"rollcall/machines/gs/chips"
	"rollcall/machines/gs/media"
)

// The disk port can power four UniDisks. They come after the two 3.5 drives in slot 5.
const (
	MostUniDisks = 4
	FirstUniDisk = 3
)

// Bus is the SmartPort bus, and the UniDisk 3.5 drives on it. Each has a processor of
// its own, and takes commands as packets over the IWM's data lines. It implements chips.Head.
//
// The computer raises REQ to send a packet or to ask for one. The drive drops ACK when
// the packet is through, and raises it again once REQ has dropped.
type Bus struct {
	Drives []UniDisk `json:",omitempty"`

	Request, Done bool   // REQ is high; ACK is low
	Shift         byte   // of the nibble coming in
	In, Out       []byte // nibbles of the packet coming in, and of the one to go out
	Sent          int    // bits of Out
	Waiting       []byte // a command whose data is to follow
}

// UniDisk is a drive on the bus.
type UniDisk struct {
	Medium
	ID byte // that INIT has given it, or 0
}

// A packet's framing, and the kinds of packet.
const (
	packetBegin = 0xC3
	packetEnd   = 0xC8

	packetCommand = 0
	packetStatus  = 1
	packetData    = 2

	longestPacket = 1024
)

// packet is a header of destination, source, kind, auxiliary kind and status, and then data.
type packet struct {
	to, from, kind, status byte
	data                   []byte
}

// encode gives every byte a top bit of 1. The data goes in groups, each led by a byte
// of the top bits that were there: first whatever is over, and then sevens.
func (p packet) encode(out []byte) []byte {
	out = append(out, 0xFF, 0x3F, 0xCF, 0xF3, 0xFC, 0xFF, packetBegin)
	var sum byte
	for _, value := range [...]byte{p.to, p.from, p.kind, 0, p.status, byte(len(p.data) % 7), byte(len(p.data) / 7)} {
		out, sum = append(out, value|0x80), sum^(value|0x80)
	}
	for data := p.data; len(data) > 0; {
		size, lead := (len(data)-1)%7+1, len(out)
		out = append(out, 0x80)
		for i, value := range data[:size] {
			out[lead] |= value & 0x80 >> (i + 1)
			out, sum = append(out, value|0x80), sum^value
		}
		data = data[size:]
	}
	return append(out, sum|0xAA, sum>>1|0xAA, packetEnd)
}

// decodePacket reads the nibbles after packetBegin, and reports whether they are all there and right.
func decodePacket(in []byte) (p packet, ok bool) {
	const headerSize = 7
	if len(in) < headerSize {
		return p, false
	}
	p = packet{to: in[0] & 0x7F, from: in[1] & 0x7F, kind: in[2] & 0x7F, status: in[4] & 0x7F}
	left := int(in[5]&0x7F) + 7*int(in[6]&0x7F)
	if len(in) != headerSize+left+(left+6)/7+3 {
		return p, false
	}
	var sum byte
	for _, value := range in[:headerSize] {
		sum ^= value
	}
	for in = in[headerSize:]; left > 0; {
		size := (left-1)%7 + 1
		for i, value := range in[1:][:size] {
			value = value&0x7F | in[0]<<(i+1)&0x80
			p.data, sum = append(p.data, value), sum^value
		}
		in, left = in[1+size:], left-size
	}
	return p, in[0]&(in[1]<<1|1) == sum
}

func (b *Bus) Skip(bits int) { b.Sent += int(chips.Flag(b.sending(), 1)) * bits }

func (b *Bus) sending() bool { return b.Request && !b.Done && b.Sent >= 0 && b.Sent < 8*len(b.Out) }

func (b *Bus) ReadBits(count int) (bits uint32) {
	for range count {
		if bits <<= 1; b.sending() {
			bits |= uint32(b.Out[b.Sent/8] >> (7 - b.Sent%8) & 1)
			b.Sent++
		}
	}
	return bits
}

func (b *Bus) WriteBit(bit byte) {
	b.Out = b.Out[:0] // the computer has given up on it
	if b.Shift = b.Shift<<1 | bit; b.Shift&0x80 != 0 {
		if len(b.In) < longestPacket && (len(b.In) > 0 || b.Shift == packetBegin) {
			b.In = append(b.In, b.Shift)
		}
		b.Shift = 0
	}
}

// lines follows the phase lines. The first is REQ, and with the third alone it is the bus's reset.
func (b *Bus) lines(phases byte) {
	const request, reset = 0x01, 0x05
	if phases == reset {
		*b = Bus{Drives: b.Drives}
		for i := range b.Drives {
			b.Drives[i].ID = 0
		}
	}
	if b.Request = phases&(busEnable|request) == busEnable|request; !b.Request {
		b.Done, b.Shift, b.In, b.Sent = false, 0, b.In[:0], 0
	}
}

// acknowledge is the ACK line. A drive acts on a packet as soon as it has all of it.
func (b *Bus) acknowledge(h Host) bool {
	if len(b.Out) > 0 && b.Sent >= 8*len(b.Out) {
		b.Out, b.Done = b.Out[:0], true
	}
	if end := bytes.LastIndexByte(b.In, packetEnd); end > 0 && !b.Done {
		if p, ok := decodePacket(b.In[1 : end+1]); ok {
			b.Done, b.In = b.receive(h, p), b.In[:0]
		}
	}
	return !b.Done
}

// receive reports whether any drive has taken a packet.
func (b *Bus) receive(h Host, p packet) bool {
	const commandSize = 7
	request, data := p.data, []byte(nil)
	if p.kind == packetData {
		request, data = b.Waiting, p.data
	}
	if b.Waiting = nil; len(request) < commandSize {
		return false
	}
	code, id := request[0], p.to
	if code == CommandInit { // the first drive that has no number takes this one
		id = 0
	}
	i := slices.IndexFunc(b.Drives, func(d UniDisk) bool { return d.ID == id })
	switch {
	case i < 0 || i >= MostUniDisks:
		return false
	case p.kind == packetCommand && (code == CommandWriteBlock || code == CommandControl):
		b.Waiting = request
		return true
	}
	command := Command{Slot: Slot35, Unit: FirstUniDisk + i, OnBus: true, Code: code, Block: uint32(request[4])}
	o := machines.Occasion{Device: DriveName(Slot35, command.Unit), Command: int64(code), Block: machines.Any}
	if code == CommandReadBlock || code == CommandWriteBlock {
		command.Block |= uint32(request[5])<<8 | uint32(request[6])<<16
		o.Block = int64(command.Block)
	}
	if h.Strike(o, machines.FaultSilence).Name != "" {
		return false
	}
	reply := packet{from: p.to, kind: packetStatus}
	if reply.data, reply.status = b.Drives[i].perform(h, command, o, data); code == CommandReadBlock {
		reply.kind = packetData
	}
	command.Error, command.Count = reply.status, len(data)+len(reply.data)
	if code == CommandInit {
		const lastOnTheBus = 0x7F
		b.Drives[i].ID, reply.status = p.to, chips.Flag(i == len(b.Drives)-1, lastOnTheBus)
	}
	if b.Out, b.Sent = reply.encode(b.Out[:0]), 0; h.Strike(o, machines.FaultChecksum).Name != "" {
		b.Out[len(b.Out)-2] ^= 1
	}
	h.Commanded(command)
	return true
}

func (d *UniDisk) perform(h Host, command Command, o machines.Occasion, data []byte) (reply []byte, err byte) {
	online, block := d.online(h, o.Device), int(command.Block)
	switch code := command.Code; {
	case code == CommandInit, code == CommandControl && block == controlReset:
		return nil, 0
	case code > CommandInit:
		return nil, errBadCommand
	case code == CommandStatus:
		return d.describe(h, o, block, online)
	case code == CommandControl && block == controlEject:
		d.Ejected, d.Switched = d.Loaded(), d.Loaded()
		return nil, 0
	case code == CommandControl:
		return nil, errBadCode
	case !online:
		return nil, errOffline
	case code != CommandReadBlock && d.protected(h, o.Device):
		return nil, errNoWrite
	case code == CommandFormat:
		d.Disk.Erase()
		d.Written = true
		return nil, 0
	case block >= d.Disk.Blocks:
		return nil, errBadBlock
	case h.Strike(o, machines.FaultBadBlock).Name != "":
	case code == CommandReadBlock:
		if reply = make([]byte, media.BlockSize); d.Disk.ReadBlock(block, reply) == nil {
			return reply, 0
		}
	case len(data) == media.BlockSize && d.Disk.WriteBlock(block, data) == nil:
		d.Written = true
		return nil, 0
	}
	return nil, errIO
}

func (d *UniDisk) describe(h Host, o machines.Occasion, code int, online bool) (reply []byte, err byte) {
	const nameTypeAndVersion = "\x08DISK 3.5        \x01\x00\x00\x10"
	if code != statusPlain && code != statusDIB {
		return nil, errBadCode
	}
	status := unitAbilities | chips.Flag(online, unitOnline) | chips.Flag(d.protected(h, o.Device), unitProtected) |
		chips.Flag(d.switched(h, o), unitSwitched)
	blocks := d.Disk.Blocks * int(chips.Flag(online, 1))
	if d.Switched, reply = false, []byte{status, byte(blocks), byte(blocks >> 8), 0}; code == statusDIB {
		reply = append(reply, nameTypeAndVersion...)
	}
	return reply, 0
}

// UniDiskFaults lists the ways in which a UniDisk can fail.
func UniDiskFaults() []machines.FaultKind {
	return append(FloppyFaults(Slot35), machines.FaultSilence, machines.FaultChecksum)
}
