package probe

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/media/gsos"
)

// eachDIB visits the entries of the device list that lead to a DIB, and says what is wrong with the others.
func (p *Probe) eachDIB(t *machines.Table, visit func(number int, entry uint32, d dib)) {
	const mostComplaints = 8
	entries, err := p.deviceList()
	if err != nil {
		t.Problemf("%v", err)
	}
	for i, entry := range entries {
		addr := p.mem.pointer(entry)
		switch flaw := p.mem.nameFlaw(addr); {
		case flaw == "":
			visit(i+1, entry, p.mem.dib(addr))
		case len(t.Problems) >= mostComplaints:
			t.Problemf("the rest of the list, from device %d to %d, is not shown", i+1, len(entries))
			return
		default:
			t.Problemf("device %d: $%06X is no DIB: %s", i+1, addr, flaw)
		}
	}
}

func (p *Probe) readDIBs(t *machines.Table) {
	p.eachDIB(t, func(number int, entry uint32, d dib) {
		// A driver that takes over the boot device may not be told its number until its next call.
		if d.number != uint32(number) && number != 1 && p.within(kindDispatcherCall) == nil {
			t.Problemf("device %d: the DIB of %s has the number %d", number, d.name, d.number)
		}
		meaning := []string{nameIn(deviceKinds, 0, d.id, "ID $%04X"), slotText(d.slot), "v" + versionText(d.version), characteristicsText(d.characteristics)}
		if p.mem.word(entry+entryState) == stateSwitched {
			meaning = append(meaning, "switched")
		}
		driver := "generated"
		if !d.is(gsos.Generated) {
			driver = words("loaded", p.ownerOf(d.entry))
		}
		t.Add(machines.MemoryAt(d.addr), machines.Dec(number), machines.Text(d.name), machines.Text(driver), machines.Hex24(d.addr),
			machines.Hex24(d.entry), machines.Hex16(d.characteristics), machines.Dec(d.blocks), machines.Hex16(d.slot), machines.Dec(d.unit),
			machines.Hex8(d.id), machines.Hex16(d.version), machines.Dec(d.head), machines.Dec(d.forward), machines.Hex24(d.link),
			machines.Hex24(d.extended), machines.Text(strings.Join(meaning, ", ")))
	})
}

func (p *Probe) readSIBs(t *machines.Table) {
	entries, err := p.supervisorList()
	if err != nil && p.mem.long(p.dp(dpSupervisorList)) != 0 {
		t.Problemf("%v", err)
	}
	for i, entry := range entries {
		s := p.mem.supervisor(p.mem.pointer(entry))
		if _, allocated := p.mem.blockAt(s.SIB); !allocated {
			t.Problemf("supervisor %d: $%06X is no SIB: it is in no memory block", i+1, s.SIB)
			return
		}
		t.Add(machines.MemoryAt(s.SIB), machines.Dec(i+1), machines.Hex16(s.ID), machines.Text(supervisorName(s.ID)),
			machines.Text(p.ownerOf(s.Entry)), machines.Hex24(s.SIB), machines.Hex24(s.Entry), machines.Hex16(p.mem.word(s.SIB+sibVersion)))
	}
}

// ownerOf names the file that some code was loaded from, or is "".
func (p *Probe) ownerOf(addr uint32) string {
	for _, s := range p.known.Segments {
		if file := p.fileOf(s.User); file != nil && s.has(addr) && p.mem.present(s) {
			return file.Name
		}
	}
	return ""
}

// readConfiguration finds a driver's header at the start of the block that holds its DIB.
func (p *Probe) readConfiguration(t *machines.Table) {
	const longest = 32
	p.eachDIB(t, func(number int, _ uint32, d dib) {
		code := p.segmentAround(d.addr)
		i := slices.Index(p.mem.chain(code), d.addr)
		field := headerLists + 2*uint32(i)
		if d.is(gsos.Generated) || i < 0 || field >= p.mem.word(code.Addr+headerFirstDIB) {
			return
		}
		offset := p.mem.word(code.Addr + field)
		if flaw := p.mem.listFlaw(code, offset); flaw != "" {
			t.Problemf("device %d: the configuration list of %s %s", number, d.name, flaw)
		} else if list := code.Addr + offset; offset != 0 {
			length := p.mem.word(list)
			dump := func(at uint32) machines.Value {
				return machines.Text(fmt.Sprintf("% X", p.mem.bytes(at, min(length, longest))))
			}
			t.Add(machines.MemoryAt(list), machines.Dec(number), machines.Text(d.name), machines.Hex24(list), machines.Dec(length),
				dump(list+2), dump(list+4+length))
		}
	})
}

// formatOptions is a device's answer to GetFormatOptions. No table points to a
// driver's own copy, so the answer is all there is to show.
type formatOptions struct {
	DIB  uint32
	List []byte
}

const getFormatOptions = 3

func (p *Probe) noteFormats(dib uint32, list []byte) {
	p.known.Formats = slices.DeleteFunc(p.known.Formats, func(f formatOptions) bool { return f.DIB == dib })
	if len(p.known.Formats) < longestList {
		p.known.Formats = append(p.known.Formats, formatOptions{dib, slices.Clone(list)})
	}
}

func (p *Probe) readFormats(t *machines.Table) {
	p.eachDIB(t, func(_ int, _ uint32, d dib) {
		if i := slices.IndexFunc(p.known.Formats, func(f formatOptions) bool { return f.DIB == d.addr }); i >= 0 {
			addFormats(t, d, p.known.Formats[i].List)
		}
	})
	if len(p.known.Formats) == 0 {
		t.Problemf("no device has been asked for its format options; `os DStatus DEVICE 3` asks")
	}
}

func addFormats(t *machines.Table, d dib, list []byte) {
	const headerSize, optionSize = 8, 16
	word := func(offset int) uint32 { return uint32(binary.LittleEndian.Uint16(list[offset:])) }
	for i, at := uint32(0), headerSize; at+optionSize <= len(list) && i < word(0); i, at = i+1, at+optionSize {
		number, flags := word(at), word(at+4)
		var notes []string
		for note, holds := range []bool{i < word(2), number == word(4), number == word(6)} {
			if holds {
				notes = append(notes, []string{"displayed", "recommended", "current"}[note])
			}
		}
		t.Add(machines.MemoryAt(d.addr), machines.Text(d.name), machines.Dec(number), machines.Dec(word(at+2)),
			machines.Dec(word(at+6)|word(at+8)<<16), machines.Dec(word(at+10)), machines.Dec(word(at+12)),
			machines.Text(fmt.Sprintf("%d %s", word(at+14), []string{"bytes", "KB", "MB", "GB"}[flags>>2&3])),
			machines.Text([]string{"universal", "Apple", "non-Apple", "reserved"}[flags&3]), machines.Text(strings.Join(notes, ", ")))
	}
}

func (p *Probe) readDirectPage(t *machines.Table) {
	add := func(name string, offset uint32, value machines.Value, meaning string) {
		t.Add(machines.MemoryAt(p.dp(offset)), machines.Text(name), machines.Hex8(offset), value, machines.Text(meaning))
	}
	word := func(name string, offset uint32, meaning string) {
		add(name, offset, machines.Hex16(p.mem.word(p.dp(offset))), meaning)
	}
	long := func(name string, offset uint32, meaning string) {
		add(name, offset, machines.Hex32(p.mem.long(p.dp(offset))), meaning)
	}
	call, code, dib := p.mem.word(p.dp(dpCall)), p.mem.word(p.dp(dpCode)), p.mem.pointer(p.dp(dpDIB))
	word("deviceNum", dpDevice, prefixed(".", p.nameOf(p.mem.word(p.dp(dpDevice)))))
	word("callNum", dpCall, nameIn(driverCalls, 0, call, "call $%04X"))
	long("bufferPtr", dpBuffer, "the buffer, or the status or control list")
	long("requestCount", dpRequest, "bytes wanted")
	long("transferCount", dpTransfer, "bytes moved so far")
	long("blockNum", dpBlock, "")
	word("blockSize", dpBlockSize, "")
	if call == driverStatus || call == driverControl {
		word("code", dpCode, requestName(call, code, p.mem.word(dib+gsos.DIBDeviceID)))
	} else {
		word("fstNum", dpCode, "the file system; bit 15 forces a read")
	}
	word("volumeID", dpVolume, "")
	word("cachePriority", dpCachePriority, "0: do not cache; bit 15: a deferred write")
	long("cachePointer", dpCachePointer, "")
	long("dibPointer", dpDIB, "")
	long("deviceList", dpDeviceList, "")
	for i, name := range []string{"driverScratch", "supervisorScratch", "sharedScratch"} {
		const size = dpSupervisorWork - dpDriverSpace
		offset := dpDriverSpace + uint32(i)*size
		add(name, offset, machines.Text(fmt.Sprintf("% X", p.mem.bytes(p.dp(offset), size))), "")
	}
	long("supervisorList", dpSupervisorList, "")
	long("sibPointer", dpSIB, "")
	long("supervisorParameters", dpSupervisorArgs, "")
}

func (p *Probe) readBindings(t *machines.Table) {
	for _, b := range p.known.Bindings {
		t.Add(machines.CodeAt(b.Handler), machines.Dec(b.Number), machines.Hex8(b.VRN), machines.Text(sourceName(b.VRN)),
			machines.Hex24(b.Handler), machines.Text(p.ownerOf(b.Handler)), machines.Dec(b.Calls), machines.Dec(b.Claims))
	}
}

func (p *Probe) readSignals(t *machines.Table) {
	for _, s := range p.known.Signals {
		t.Add(machines.CodeAt(s.Handler), machines.Hex16(s.Priority), machines.Hex24(s.Handler), machines.Text(p.ownerOf(s.Handler)),
			machines.Dec(s.Since))
	}
}
