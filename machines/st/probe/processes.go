package probe

import (
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/st/media"
)

// program is a basepage that Pexec has made, and what it loaded after it.
type program struct {
	File     string // "BELL.PRG", or "" if it was given none
	Name     string // of its symbols
	Basepage uint32
	End      uint32 // of its BSS
	Resident bool
}

// process is a program that has been started, and has not ended.
type process struct {
	Basepage uint32
	// The rest is what it said as it asked to end, which it has not quite yet:
	// etv_term may still put things right.
	EndPC, Keep uint32
	Status      int16
	Stays       bool
}

// The modes of Pexec.
const (
	pexecLoadAndGo     = 0
	pexecLoad          = 3
	pexecGo            = 4 // and the parent still owns the memory
	pexecBasepage      = 5
	pexecBasepageFlags = 7
)

// memoChild is where a Pexec's memo keeps the process that it has started.
const memoChild = 0

// maxPrograms bounds what the probe keeps, of programs and of processes.
const maxPrograms = 256

func pexecLoads(args machines.Fields) bool {
	return args.Int("mode") == pexecLoadAndGo || args.Int("mode") == pexecLoad
}

func makesBasepage(args machines.Fields) bool {
	return slices.Contains([]int64{pexecLoad, pexecBasepage, pexecBasepageFlags}, args.Int("mode"))
}

// forgetPath is for the modes that ignore that argument, which may then point anywhere.
func forgetPath(args machines.Fields) {
	args[slices.IndexFunc(args, func(f machines.Field) bool { return f.Name == "path" })].Value.Text = ""
}

func (p *Probe) running() uint32 {
	if n := len(p.known.Processes); n > 0 {
		return p.known.Processes[n-1].Basepage
	}
	return 0
}

func (p *Probe) programAt(basepage uint32) *program {
	if i := slices.IndexFunc(p.known.Programs, func(g program) bool { return g.Basepage == basepage }); i >= 0 {
		return &p.known.Programs[i]
	}
	return nil
}

// nameOf names the program of a basepage. What was not loaded from a file is the OS's.
func (p *Probe) nameOf(basepage uint32) string {
	if g := p.programAt(basepage); g != nil && g.File != "" {
		return g.File
	}
	return ownerOS
}

// followProcess is called when the OS may have switched to a child or back to a parent.
func (p *Probe) followProcess() {
	k, now := &p.known, p.mem.pointer(p.mem.runPointer())
	if k.Starting || now == p.running() || !p.mem.inRAM(now) {
		return
	}
	isNow := func(q process) bool { return q.Basepage == now }
	isChild := func(q process) bool { return p.mem.pointer(q.Basepage+pParent) == now }
	if slices.ContainsFunc(k.Processes, isNow) || len(k.Processes) > 0 && isChild(k.Processes[0]) {
		for len(k.Processes) > 0 && p.running() != now {
			p.endProcess()
		}
		return
	}
	call := p.tap.InnermostCall()
	if call != nil && call.Kind == kindGEMDOS && call.Args.Int("fn") == fnPexec && call.Memo[memoChild] == 0 && len(k.Processes) < maxPrograms {
		call.Memo[memoChild] = now
		p.startProcess(now, slices.Clone(call.Args))
	}
}

func (p *Probe) startProcess(basepage uint32, pexec machines.Fields) {
	p.settle()
	p.learnBombs()
	p.checkInheritedJar()
	if pexecLoads(pexec) {
		p.loaded(basepage, pexec.Text("path"))
	}
	if b := p.blockAt(basepage); b != nil && pexec.Int("mode") != pexecGo {
		b.Owner = basepage
	}
	p.known.Processes = append(p.known.Processes, process{Basepage: basepage})
}

func (p *Probe) finishPexec(args machines.Fields, result int64) {
	if result > 0 && makesBasepage(args) {
		p.loaded(uint32(result), args.Text("path"))
	}
}

// loaded takes note of a new basepage, and moves its program's symbols to it.
func (p *Probe) loaded(basepage uint32, path string) {
	m, k := p.mem, &p.known
	p.allocated(basepage, m.pointer(basepage+pHitpa)-basepage)
	g := program{File: strings.ToUpper(path[strings.LastIndexAny(path, `\:`)+1:]), Basepage: basepage, End: basepage}
	if g.File != "" {
		g.End = m.pointer(basepage+pBbase) + m.long(basepage+pBlen)
		p.place(&g)
	}
	k.Programs = slices.DeleteFunc(k.Programs, func(old program) bool { return old.Basepage == basepage })
	if len(k.Programs) < maxPrograms {
		k.Programs = append(k.Programs, g)
	}
}

func (p *Probe) place(g *program) {
	start := p.mem.pointer(g.Basepage + pTbase)
	name, prg := p.board.FindProgram(g.File, p.mem.long(g.Basepage+pTlen))
	g.Name = name
	p.placeSymbols(*g)
	args := machines.Fields{
		machines.Text(g.File).As("name"), machines.Hex24(g.Basepage).As("basepage"),
		machines.Hex24(start).As("address"), machines.Dec(g.End - start).As("size"),
	}
	if prg != nil {
		args = append(args, machines.Dec(len(prg.Relocations)).As("relocations"))
	}
	p.tap.Emit(machines.Event{Kind: kindProgramLoad, Class: machines.ClassLoad, Args: args})
}

// placeSymbols leaves out the part of a resident program that it has given back.
func (p *Probe) placeSymbols(g program) {
	p.tap.Unplace(g.Name)
	for _, s := range []struct {
		name        string
		base, count uint32
	}{{media.SectionText, pTbase, pTlen}, {media.SectionData, pDbase, pDlen}, {media.SectionBSS, pBbase, pBlen}} {
		if addr := p.mem.pointer(g.Basepage + s.base); addr <= g.End {
			size := min(p.mem.long(g.Basepage+s.count), g.End-addr)
			p.tap.Place(machines.Placement{Program: g.Name, Section: s.name, Addr: addr, Size: size})
		}
	}
}

// unloaded forgets a program. Its symbols go back to any earlier copy that is still there.
func (p *Probe) unloaded(g program) {
	p.known.Programs = slices.DeleteFunc(p.known.Programs, func(old program) bool { return old.Basepage == g.Basepage })
	if g.File == "" {
		return
	}
	p.tap.Unplace(g.Name)
	for _, other := range p.known.Programs {
		if other.Name == g.Name {
			p.placeSymbols(other)
		}
	}
}

func (p *Probe) noteEnding(stays bool, args machines.Fields) {
	if n := len(p.known.Processes); n > 0 {
		q := &p.known.Processes[n-1]
		q.EndPC, q.Stays, q.Keep, q.Status = p.tap.PC(), stays, uint32(args.Int("keep")), int16(args.Int("status"))
	}
}

func (p *Probe) endProcess() {
	p.settle()
	p.endSearch()
	k := &p.known
	q := k.Processes[len(k.Processes)-1]
	if q.EndPC == 0 { // Control-C has ended it
		q.EndPC = p.tap.PC()
	}
	p.tap.Emit(machines.Event{Kind: kindProgramEnd, Class: machines.ClassLoad, Args: machines.Fields{
		machines.Text(p.nameOf(q.Basepage)).As("name"), machines.Hex24(q.Basepage).As("basepage"),
		machines.Dec(q.Status).As("status"), machines.Dec(q.Keep).As("kept"),
	}})
	if q.Stays {
		p.keepMemory(q)
		p.checkNewJar(q)
	} else {
		p.checkTransient(q)
		p.freeMemory(q)
		k.Jar.disown(q.Basepage)
	}
	k.Processes = k.Processes[:len(k.Processes)-1]
}

func (p *Probe) readProcesses() (t machines.Table) {
	for _, g := range p.known.Programs {
		state, at := "loaded", g.Basepage
		switch {
		case at == p.running():
			state = "running"
		case slices.ContainsFunc(p.known.Processes, func(q process) bool { return q.Basepage == at }):
			state = "waiting"
		case g.Resident:
			state = "resident"
		}
		const longestTail = 125
		tail := p.mem.bytes(at+pCmdlin+1, int(min(p.mem.byte(at+pCmdlin), longestTail)))
		t.Add(machines.MemoryAt(at), machines.Text(p.nameOf(at)), machines.Text(state), machines.Hex24(at),
			machines.Hex24(p.mem.pointer(at+pTbase)), machines.Dec(g.End-at), machines.Hex24(p.mem.pointer(at+pParent)),
			machines.Text(machines.GuestText(tail)))
	}
	return t
}
