package devices

import (
	"encoding/binary"
	"errors"
	"slices"

	"rollcall/machines/state"
	"rollcall/machines/xl/media"
)

// Module is a peripheral that brings in its handler as the 850 Interface Module
// does. It first gets a loader of its own into the computer, by one of two polls:
//
//   - Type 0: it poses as D1: and serves the loader as boot sectors. It waits until
//     the OS has nearly given up, so that a real drive wins.
//   - Type 1: a program sends '?', and is told a DCB that fetches the loader.
type Module struct {
	Name, File string
	Boots      bool // by the Type 0 poll
	Loader     state.Blob
	Frame      state.Blob // the handler, as loaders/module.s wants it

	Tries    int
	Answered bool // once for each power-on
	Loaded   bool
}

const (
	moduleAddress = 0x50
	moduleTry     = 26 // the poll that it answers, from 1
	loaderAddress = 0x0500

	commandType1  = '?'
	commandLoader = '!'
)

// NewModule makes a module of a relocatable handler.
func NewModule(file string, stream []byte, boots bool) (Module, error) {
	rel, err := media.ParseRel(stream)
	if err != nil {
		return Module{}, err
	}
	if slices.ContainsFunc(rel.Records, func(r media.Record) bool { return r.Type.IsText() && r.Type != media.RecordText }) {
		return Module{}, errors.New("the older polls load one stretch of memory, and this has zero-page or absolute text")
	}
	frame, fixUps := moduleFrame(rel)
	defines := map[string]int64{"BOOTS": 0, "SIZE": int64(rel.Size), "FIXUPS": int64(fixUps)}
	if boots {
		defines["BOOTS"] = 1
	}
	if len(frame) > MaxStream {
		return Module{}, errors.New("the handler and its fix-ups would not fit in memory")
	}
	loader, err := assembleLoader("module.s", defines)
	return Module{File: file, Boots: boots, Loader: state.NewBlob(loader), Frame: state.NewBlob(frame)}, err
}

// moduleFrame finds the fix-ups by moving the handler. A high byte changes with
// the page, and within a page it changes at the move that makes its low byte carry.
func moduleFrame(rel *media.Rel) (frame []byte, fixUps int) {
	const zeroPage, page = 0x80, 0x100
	var moved [page + 1][]byte
	for by := range moved {
		moved[by] = rel.Relocate(uint16(by), zeroPage)
	}
	frame = slices.Clone(moved[0])
	for offset, value := range moved[0] {
		first := slices.IndexFunc(moved[:], func(image []byte) bool { return image[offset] != value })
		if first < 0 {
			continue
		}
		frame, fixUps = binary.LittleEndian.AppendUint16(frame, uint16(offset)), fixUps+1
		if moved[page][offset] == value {
			frame = append(frame, 0, 0)
		} else {
			frame = append(frame, 1, byte(page-first))
		}
	}
	return frame, fixUps
}

// AddModule plugs in a module, and names it.
func (b *Bus) AddModule(m Module) {
	m.Name = b.freeName("module")
	b.Modules = append(b.Modules, m)
}

func (m *Module) name() string { return m.Name }
func (m *Module) powerOn()     { m.Tries, m.Answered, m.Loaded = 0, false, false }

func (m *Module) status() Status {
	s := Status{m.Name, "module", moduleAddress, m.File, "Type 1 poll"}
	if m.Boots {
		s.Detail = "Type 0 poll, as D1:"
	}
	if m.Answered {
		s.Detail += " (answered)"
	}
	return s
}

func (m *Module) polledBy(c Command) bool {
	if m.Boots {
		return c.Device == firstDrive && c.Code == commandStatus
	}
	return c.Code == commandType1
}

func (m *Module) hear(c Command) response {
	if m.polledBy(c) {
		return m.answerPoll()
	}
	m.Tries = 0
	posing := m.Boots && m.Answered && !m.Loaded
	switch sector := c.Aux(); {
	case posing && c.Device == firstDrive && c.Code == commandRead && sector >= 1 && sector <= media.BootSectors:
		var boot [bootSize]byte
		copy(boot[:], m.Loader.Bytes())
		return sends(boot[(sector-1)*media.BootSectorSize:][:media.BootSectorSize]...)
	case c.Device == moduleAddress && c.Code == commandLoader:
		return sends(m.Loader.Bytes()...)
	case c.Device == moduleAddress && c.Code == commandLoad:
		m.Loaded = true
		return sends(m.Frame.Bytes()...)
	}
	return silence
}

func (m *Module) answerPoll() response {
	if m.Tries++; m.Tries != moduleTry || m.Answered {
		return silence
	}
	if m.Answered = true; m.Boots {
		return sends(0, controllerIdle, formatTimeout, 0)
	}
	const unit, read, timeout = 1, 0x40, 8
	dcb := []byte{moduleAddress, unit, commandLoader, read}
	for _, word := range []int{loaderAddress, timeout, m.Loader.Len(), 0} {
		dcb = binary.LittleEndian.AppendUint16(dcb, uint16(word))
	}
	return sends(dcb...)
}
