package probe

import (
	"rollcall/disasm/asm"
	"rollcall/machines"
	"rollcall/machines/xl/media"
)

// load is a handler on its way in. The relocator has no entry point to watch,
// so a load begins when SIO is asked for block 0. It ends well when the OS calls
// the new handler's initialisation, and badly when the OS does anything else.
type load struct {
	Event           machines.EventID // 0 if there is no load
	Device          byte
	Table, ZeroPage uint16
	Stream          []byte // the blocks so far
}

// followLoad begins or gives up a load, as SIO is called.
func (p *Probe) followLoad(d dcb) {
	device := d.frame().Device
	block := d.command == commandLoad && d.length == handlerBlockLen
	if !block || device != p.known.Load.Device {
		p.endLoad(nil)
	}
	if !block || d.aux1 != 0 || p.known.Load.Event != 0 {
		return
	}
	l := load{Device: device, Table: p.mem.word(loadad), ZeroPage: p.mem.word(zloada)}
	l.Event = p.tap.Open(machines.Event{Kind: kindHandlerLoad, Class: machines.ClassLoad, Args: machines.Fields{
		machines.Hex8(device).As("dev"), machines.Hex16(l.Table).As("address"), machines.Text(p.fileAt(device)).As("file"),
	}})
	p.known.Load = l
	p.watchTables()
}

// received takes what a load command has read.
func (p *Probe) received(call *machines.OpenEvent) {
	if l := &p.known.Load; l.Event != 0 {
		if call.Args.Int("aux1")*handlerBlockLen == int64(len(l.Stream)) {
			l.Stream = append(l.Stream, call.Data...)
		}
		return
	}
	// The older polls' loaders read the whole handler to where it will run.
	for _, module := range p.board.Bus().Modules {
		if module.Loaded {
			p.place(module.File, asm.CodeSegment, uint16(call.Args.Int("buffer")), int(call.Args.Int("length")))
		}
	}
}

// endLoad closes the load in progress, if any. h is the handler that it has become, or nil.
func (p *Probe) endLoad(h *handler) {
	l := p.known.Load
	if l.Event == 0 {
		return
	}
	p.known.Load = load{}
	rel, err := media.ParseRel(l.Stream)
	if err != nil {
		rel = &media.Rel{}
	}
	if h != nil {
		h.Offer, h.Image = p.offerFrom(l.Device), uint16(min(rel.Size, 0xFFFF))
		p.place(p.fileAt(l.Device), asm.CodeSegment, l.Table, rel.Size)
		p.place(p.fileAt(l.Device), asm.ZeroPageSegment, l.ZeroPage, rel.ZeroPageSize)
	}
	if err == nil {
		p.checkImage(l, rel)
	}
	p.tap.Close(l.Event, machines.Bool(h != nil).As("linked"),
		machines.Dec(len(l.Stream)/handlerBlockLen).As("blocks"), machines.Dec(rel.Size).As("size"))
	p.watchTables()
}

// fileAt names the file that is served at an address on the bus, so that its symbols can follow it.
func (p *Probe) fileAt(device byte) string {
	for _, h := range p.board.Bus().Handlers {
		if h.Address == device {
			return h.File
		}
	}
	return ""
}

func (p *Probe) place(file, section string, addr uint16, size int) {
	if file != "" && size > 0 {
		program := machines.File{Name: file}.Stem()
		p.tap.Place(machines.Placement{Program: program, Section: section, Addr: uint32(addr), Size: uint32(size)})
	}
}
