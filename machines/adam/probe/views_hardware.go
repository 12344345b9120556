package probe

import (
	"fmt"
	"strings"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
	"rollcall/machines/cpu/z80"
)

func (p *Probe) readBus() (t machines.Table) {
	for _, s := range p.board.Peripherals() {
		address := dec(int(s.Address))
		if s.Card {
			address = hex8(s.Address)
		}
		t.Add(machines.Link{}, text(s.Name), text(s.Kind), address, text(s.File), text(s.Detail))
	}
	return t
}

func (p *Probe) readBanks() (t machines.Table) {
	bankMap, control, expansion := p.board.Latches()
	for addr := uint32(0); addr <= 0xFFFF; addr += z80.PageSize {
		bank, reason := p.board.Bank(addr), fmt.Sprintf("port $7F bits 1-0 are %d", bankMap&3)
		if addr >= 0x8000 {
			reason = fmt.Sprintf("port $7F bits 3-2 are %d", bankMap>>2&3)
		}
		switch bank {
		case "eos":
			reason += fmt.Sprintf(", and port $3F is $%02X", control)
		case "xram":
			reason += fmt.Sprintf(", and port $42 is %d", expansion)
		}
		t.Add(machines.MemoryAt(addr), hex16(uint16(addr)), text(bank), text(reason))
	}
	return t
}

func (p *Probe) readSerial() (t machines.Table) {
	cards := p.board.Cards()
	for line, port := range devices.SerialPorts {
		if !cards.Serial[line].Fitted {
			continue
		}
		uart, format := cards.Channel(line)
		var errors []string
		for bit, name := range [...]string{"overrun", "parity", "framing"} {
			if uart.Errors>>bit&1 != 0 {
				errors = append(errors, name)
			}
		}
		t.Add(machines.Link{}, dec(int(port)), text(devices.SerialChip(line)), text(format.String()),
			machines.Bool(uart.Receiving), machines.Bool(uart.Transmitting), dec(int(uart.Count)), text(strings.Join(errors, ", ")))
	}
	return t
}

func (p *Probe) readChips() (t machines.Table) {
	vdp, sound, _ := p.board.Chips()
	add := func(chip, name string, value machines.Value) { t.Add(machines.Link{}, text(chip), text(name), value) }
	for i, use := range [...]string{"mode", "control", "names", "colours", "patterns", "sprites", "sprite patterns", "text and backdrop"} {
		add("VDP", fmt.Sprint("R", i, " ", use), hex8(vdp.Registers[i]))
	}
	add("VDP", "status", hex8(vdp.Status))
	add("VDP", "address", hex16(vdp.Address))
	for i, channel := range [...]string{"tone 1", "tone 2", "tone 3", "noise"} {
		add("sound", channel, hex16(sound.Periods[i]))
		add("sound", channel+" attenuation", hex8(sound.Attenuations[i]))
	}
	return t
}
