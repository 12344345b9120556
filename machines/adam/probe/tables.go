package probe

import (
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
)

// watchPCB guards the count of DCBs and each one's command, wherever the master now looks.
func (p *Probe) watchPCB() {
	guards := []machines.Guard{{Range: machines.Span(p.realDCB(0).addr-1, 1)}}
	for index := range byte(devices.MaxDCBs) {
		guards = append(guards, machines.Guard{Range: machines.Span(p.realDCB(index).addr, 1)})
	}
	p.tap.SetGuards(groupPCB, guards...)
}

func (p *Probe) pcbWritten(a machines.Access) {
	offset := uint16(a.Addr) - p.realDCB(0).addr
	slot := offset / devices.DCBSize
	switch {
	case !p.board.Net().Master.Serving:
	case slot >= devices.MaxDCBs:
		p.countWritten(a)
	case a.By == "" && isCommand(a.New) && slot < uint16(p.dcbCount()):
		p.known.Net.Issuers[slot] = p.innermostID()
		if d := p.realDCB(byte(slot)); isCommand(a.Old) {
			p.brokeOnce(ruleBusyDCB, a.PC, a.PC, "a %s is put in the DCB of %s at $%04X, whose %s has not finished",
				commandName(a.New), deviceName(d.node()), d.addr, commandName(a.Old))
		}
	}
}

func (p *Probe) countWritten(a machines.Access) {
	switch count, limit := p.dcbCount(), p.dcbLimit(); {
	case count <= limit && p.known.Net.RollCall == 0:
		p.followDCBs()
	case count > limit && p.known.EOS.Alive:
		p.brokeOnce(ruleDCBCount, 0, a.PC, "the PCB counts %d DCBs, and there is room for %d", count, limit)
	}
}

// followDCBs reports changes to the DCBs in use. As a roll call ends, the last one counted is still free.
func (p *Probe) followDCBs() {
	var rows []machines.TableRow
	for index := range min(p.dcbCount(), p.dcbLimit()) {
		if d := p.realDCB(index); d.largest() != 0 {
			rows = append(rows, machines.TableRow{Name: deviceName(d.node()), Value: machines.Hex16(d.addr)})
		}
	}
	p.tap.Table(viewDCBs, rows)
}

// checkPCBPointer is called when EOS is about to look for a DCB.
func (p *Probe) checkPCBPointer() {
	if why := p.whyWildPCB(); why != "" {
		p.brokeOnce(rulePCBPointer, 0, p.tap.From(), "%s", why)
	}
}

func (p *Probe) whyWildPCB() string {
	if pointer := p.mem.word(currentPCB); pointer != p.pcb() && p.known.EOS.Alive && p.board.Net().Master.Serving {
		return fmt.Sprintf("CURRENT_PCB points to $%04X, but the master's PCB is at $%04X", pointer, p.pcb())
	}
	return ""
}

func (p *Probe) onNet(node byte) bool {
	return slices.ContainsFunc(p.board.Peripherals(), func(s devices.Status) bool { return !s.Card && s.Address&0x0F == node })
}

// checkNode allows a status to be asked of any node, since that is how programs look for them.
func (p *Probe) checkNode(r *devices.Request) {
	if r.Status == devices.ResultTimeout && r.Command >= devices.CommandWrite && !p.onNet(r.Node) {
		p.brokeOnce(ruleUnknownNode, uint32(r.Node), p.tap.PC(), "the DCB at $%04X asks for a %s of node %d, which is not on the net",
			r.DCB, commandName(r.Command), r.Node)
	}
}

// byEOS reports whether a write is EOS's own, which the hard-disk overlay's are not.
func byEOS(a machines.Access) bool {
	return a.By == "" && a.PC >= eosCode && a.PC < jumpTable && a.PC-hdOverlay >= overlayLimit-1
}

// dummyWritten follows EOS-8 as it plays the master's part.
func (p *Probe) dummyWritten(addr uint16, a machines.Access) {
	d := dcb{p.mem, addr}
	device := deviceParallel + slices.Index(dummyDCBs[:], addr)
	switch {
	case !p.isEOS8():
	case !byEOS(a):
		if a.Old != a.New || a.By == byPoke {
			p.brokeOnce(ruleDummyOverwritten, uint32(addr), a.PC, "byte %d of the dummy DCB of %s, at $%04X, is overwritten",
				uint16(a.Addr)-addr, deviceName(byte(device)), a.Addr)
		}
	case uint16(a.Addr) != addr:
	case isCommand(a.New):
		p.beginDummyCommand(byte(device), d)
	case a.New >= devices.Finished:
		p.endDummyCommand(d, a.Old)
	}
}

func (p *Probe) beginDummyCommand(device byte, d dcb) {
	p.tap.Abandon(p.known.Dummy)
	e := machines.Event{Kind: kindDummy, Class: machines.ClassBus, Args: appendTransfer(machines.Fields{
		machines.Dec(device).As("device"), machines.Dec(d.status()).As("cmd"), machines.Hex16(d.addr).As("dcb"),
	}, d.status(), d)}
	switch call := p.innermost(); {
	case readsBootBlock(d.status(), d), call != nil && call.Class == machines.ClassLoad:
		e.Class = machines.ClassLoad
	case d.status() == devices.CommandStatus && d.unit() == 0: // nobody has called it by a number yet
		e.Class = machines.ClassPoll
	}
	if p.known.Dummy = p.tap.Open(e); device == deviceHardDisk {
		p.checkOverlayJumps()
	}
}

func (p *Probe) endDummyCommand(d dcb, command byte) {
	p.endRunsIn(p.known.Dummy)
	if open := p.tap.Find(p.known.Dummy); open != nil && command >= devices.CommandWrite {
		open.Data = p.moved(open.Args, keptData)
	}
	p.tap.Close(p.known.Dummy, machines.Hex8(d.status()).As("status"), machines.Dec(d.cause()).As("error"), machines.Hex8(d.flags()).As("flags"))
	if d.status() == devices.Finished && readsBootBlock(command, d) {
		p.expectBootBlock()
	}
}

// mapWritten follows the devices that are served by others. A program that overwrites
// EOS starts here, so a write that is neither EOS's nor the monitor's is judged only if it stands alone.
func (p *Probe) mapWritten(a machines.Access) {
	if !p.isEOS8() || !byEOS(a) && a.By != byPoke && (a.By != "" || !p.storesOneByte(a.PC)) {
		return
	}
	var rows []machines.TableRow
	for logical := range byte(logicalDevices) {
		physical := p.physical(logical)
		if physical == logical {
			continue
		}
		rows = append(rows, machines.TableRow{Name: deviceName(logical), Value: machines.Dec(physical)})
		if why := p.whyNothingAt(physical); why != "" && (a.By == byPoke || a.Addr == deviceMap+uint32(logical)) {
			p.brokeOnce(ruleMappedToNothing, uint32(logical)<<8|uint32(physical), a.PC, "device %d is mapped to %d, %s", logical, physical, why)
		}
	}
	p.tap.Table(viewMap, rows)
}

// storesOneByte tells a plain store from a block move.
func (p *Probe) storesOneByte(pc uint32) bool {
	const extendedPrefix = 0xED
	return p.board.Peek(pc) != extendedPrefix
}

// whyNothingAt says why a physical device could not serve, or is "".
func (p *Probe) whyNothingAt(physical byte) string {
	const driveAbsent = 4
	switch d, found := p.findDCB(physical); {
	case !found:
		return "which has no DCB"
	case physical >= deviceParallel && (d.cause() == errorNoPort || d.blocks() && d.flags()&0x0F == driveAbsent):
		return "whose hardware is not there"
	}
	return ""
}
