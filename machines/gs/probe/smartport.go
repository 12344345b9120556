package probe

import (
	"fmt"

	"rollcall/machines"
)

// A slot's ROM says what it is by these bytes (Appendix C).
const (
	slotCount     = 8
	slotROMs      = 0xC000
	signatureMore = 0x07 // 0 in a SmartPort's
	entryOffset   = 0xFF // of the ProDOS entry; 0 and $FF are a Disk II's, which has none
	smartPortSkip = 3    // from the ProDOS entry to the SmartPort's

	extendedCommand = 0x40
)

// A ProDOS block driver takes its parameters on page zero.
const (
	prodosCommand = 0x42
	prodosUnit    = 0x43
	prodosBuffer  = 0x44
	prodosBlock   = 0x46
)

// The commands, of which ProDOS has the first four.
const (
	slotStatus = iota
	slotReadBlock
	slotWriteBlock
	slotFormat
	slotControl
)

var slotCommands = []string{"STATUS", "READ BLOCK", "WRITE BLOCK", "FORMAT", "CONTROL", "INIT", "OPEN", "CLOSE", "READ", "WRITE"}

func slotROM(slot int) uint32 { return slotROMs | uint32(slot)<<8 }

func (p *Probe) isDisk(slot int) bool {
	rom, peek := slotROM(slot), p.board.Peek
	return peek(rom+1) == 0x20 && peek(rom+3) == 0x00 && peek(rom+5) == 0x03
}

// blockEntry is a slot's ProDOS entry, or 0.
func (p *Probe) blockEntry(slot int) uint16 {
	rom := slotROM(slot)
	if offset := p.board.Peek(rom + entryOffset); p.isDisk(slot) && offset != 0 && offset != 0xFF {
		return uint16(rom) | uint16(offset)
	}
	return 0
}

func (p *Probe) hookBootCode() {
	var starts []uint32
	for slot := 1; slot < slotCount; slot++ {
		starts = append(starts, slotROM(slot))
	}
	p.tap.SetHooks(groupBoot, machines.HooksAt(starts...)...)
}

// reachBootCode sees a disk begin to boot, which ends whatever system there was.
func (p *Probe) reachBootCode(pc uint32) {
	if p.isDisk(int(pc>>8) % slotCount) {
		p.forgetSystem()
		p.findSlotEntries()
	}
}

// findSlotEntries hooks the entries that it has not seen before. A slot that is
// switched out for a while keeps its hooks.
func (p *Probe) findSlotEntries() {
	before := p.known.Slots
	for slot := 1; slot < slotCount; slot++ {
		if entry := p.blockEntry(slot); entry != 0 {
			p.known.Slots[slot] = entry
		}
	}
	if p.known.Slots == before {
		return
	}
	var entries []uint32
	for _, entry := range p.known.Slots {
		if entry != 0 {
			entries = append(entries, uint32(entry), uint32(entry)+smartPortSkip)
		}
	}
	p.tap.SetHooks(groupSlots, machines.HooksAt(entries...)...)
}

func (p *Probe) reachSlot(pc uint32) {
	slot := int(pc>>8) % slotCount
	entry := uint32(p.blockEntry(slot))
	if outer := p.tap.InnermostCall(); outer != nil && outer.Kind == kindSmartPort && outer.Return.Stack == p.nearReturn(0).Stack {
		return // one entry runs on into the other
	}
	switch {
	case pc == entry:
		page := uint32(p.cpu.D)
		command := uint32(p.mem.byte(page + prodosCommand))
		e := p.slotEvent(slot, "prodos", command, uint32(p.mem.byte(page+prodosUnit))>>7+1)
		if command == slotReadBlock || command == slotWriteBlock {
			e.Args = append(e.Args,
				machines.Hex24(p.mem.word(page+prodosBuffer)).As("buffer"), machines.Dec(p.mem.word(page+prodosBlock)).As("block"))
		}
		p.tap.Enter(e, p.nearReturn(0), machines.Memo{})
	case entry != 0 && pc == entry+smartPortSkip && p.board.Peek(slotROM(slot)+signatureMore) == 0:
		p.enterSmartPort(slot)
	}
}

// enterSmartPort reads the command and the list's address, which follow the JSR.
// An extended command has long addresses where a standard one has words.
func (p *Probe) enterSmartPort(slot int) {
	inline := p.nearReturn(0).PC
	command := uint32(p.mem.byte(inline))
	protocol, width, address, block := "smartport", uint32(2), p.mem.word, p.mem.pointer
	if command&extendedCommand != 0 {
		protocol, width, address, block = "extended", 4, p.mem.pointer, p.mem.long
	}
	list := address(inline + 1)
	e := p.slotEvent(slot, protocol, command, uint32(p.mem.byte(list+1)))
	buffer, last := machines.Hex24(address(list+2)).As("buffer"), list+2+width
	switch command &^ extendedCommand {
	case slotStatus, slotControl:
		e.Args = append(e.Args, buffer, machines.Hex8(p.mem.byte(last)).As("code"))
	case slotReadBlock, slotWriteBlock:
		e.Args = append(e.Args, buffer, machines.Dec(block(last)).As("block"))
	}
	p.tap.Enter(e, p.nearReturn(1+width), machines.Memo{})
}

func (p *Probe) slotEvent(slot int, protocol string, command, unit uint32) machines.Event {
	name, class := fmt.Sprintf("$%02X", command), machines.ClassBus
	if i := int(command &^ extendedCommand); i < len(slotCommands) {
		name = slotCommands[i]
	}
	if command&^extendedCommand == slotStatus && p.tap.InnermostCall() == nil {
		class = machines.ClassPoll
	}
	return machines.Event{Kind: kindSmartPort, Class: p.class(class), Args: machines.Fields{
		machines.Dec(slot).As("slot"), machines.Dec(unit).As("unit"), machines.Hex8(command).As("cmd"),
		machines.Text(name).As("name"), machines.Text(protocol).As("protocol"),
	}}
}

func (p *Probe) finishSlotCall(call *machines.OpenEvent) {
	call.Result = machines.Fields{machines.Hex8(byte(p.failure())).As("error")}
}
