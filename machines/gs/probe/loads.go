package probe

import (
	"cmp"
	"slices"
	"strings"

	"rollcall/machines"
)

// loadFile is a file that the System Loader has put in memory.
type loadFile struct {
	User uint32
	Name string // the last part of its pathname; one that was loaded from memory may have none
	// Program is the name of its debug information, if it is one of the user's files.
	Program string
}

// segment is a block of memory that holds part of a load file.
type segment struct {
	Addr, Size   uint32
	Handle, User uint32
}

func (s segment) has(addr uint32) bool { return addr-s.Addr < s.Size }

func segmentOf(b block) segment { return segment{b.addr, b.size, b.handle, b.user} }

// segmentAround returns the memory block that holds some code.
func (p *Probe) segmentAround(addr uint32) segment {
	b, _ := p.mem.blockAt(addr)
	return segmentOf(b)
}

// present reports whether the Memory Manager still has the segment where it was.
func (m memory) present(s segment) bool {
	b := m.block(s.Handle)
	return b.addr == s.Addr && sameUser(b.user, s.User)
}

func sameUser(a, b uint32) bool { return a&^auxiliaryID == b&^auxiliaryID }

// InitialLoad2's input types.
const (
	byPascalName = 0
	byName       = 1
)

// loaderInputs is the size of the inputs of the calls that load, above which are their results.
var loaderInputs = map[uint32]uint32{toolInitialLoad: 8, toolInitialLoad2: 10, toolRestart: 2, toolLoadSegNum: 6, toolLoadSegName: 10}

func (p *Probe) beforeLoaderCall(e *machines.Event, number, inputs uint32) {
	size, loads := loaderInputs[number]
	if !loads && number != toolUserShutDown && number != toolUnloadSeg && number != toolUnloadSegNum {
		return
	}
	p.settleDriver()
	p.forgetFreed()
	if e.Class = machines.ClassLoad; !loads {
		return
	}
	user := p.mem.word(inputs + size - 2)
	e.Args = append(e.Args, machines.Hex16(user).As("user"))
	if p.known.Older = nil; number != toolRestart && user&mainID != 0 {
		for _, b := range p.mem.blocksOf(user) {
			p.known.Older = append(p.known.Older, b.handle)
		}
	}
	switch inputType, name := p.mem.word(inputs), p.mem.pointer(inputs+size-6); {
	case number == toolInitialLoad || number == toolInitialLoad2 && inputType == byPascalName:
		e.Args = append(e.Args, machines.Text(p.mem.pascalString(name)).As("path"))
	case number == toolInitialLoad2 && inputType == byName:
		e.Args = append(e.Args, machines.Text(p.mem.gsosString(name)).As("path"))
	}
}

func (p *Probe) afterLoaderCall(call *machines.OpenEvent, number, inputs uint32) {
	const resultUser, resultStart = 0, 2
	p.forgetFreed()
	results, name := inputs+loaderInputs[number], leaf(call.Args.Text("path"))
	switch failure := p.failure(); {
	case number == toolLoadSegNum || number == toolLoadSegName:
		if b, found := p.mem.blockAt(p.mem.pointer(results)); found && failure == 0 {
			call.Result = append(call.Result, machines.Hex24(b.addr).As("address"))
			p.addSegment(b)
		}
	case number != toolInitialLoad && number != toolInitialLoad2 && number != toolRestart:
	case failure != 0:
		p.noteUnloadable(name, failure)
	default:
		user, start := p.mem.word(results+resultUser), p.mem.pointer(results+resultStart)
		call.Result = append(call.Result, machines.Hex16(user).As("owner"), machines.Hex24(start).As("address"))
		if number == toolRestart {
			name = p.formerName(user)
		}
		p.addFile(loadFile{User: user, Name: name}, start)
	}
}

// leaf is the last part of a pathname, with either separator.
func leaf(path string) string { return path[strings.LastIndexAny(path, ":/")+1:] }

const maxFiles = 256

func (p *Probe) addFile(file loadFile, start uint32) {
	own := slices.DeleteFunc(p.mem.blocksOf(file.User), func(b block) bool { return slices.Contains(p.known.Older, b.handle) })
	var main segment
	if i := slices.IndexFunc(own, func(b block) bool { return b.has(start) }); i >= 0 {
		main = segmentOf(own[i])
		file.Program = p.recognise(own[i], file.Name)
		file.Name = cmp.Or(file.Name, file.Program)
	}
	// A program that is restarted, or that loads more code under its own ID, stays what it was.
	if p.fileOf(file.User) == nil {
		if len(p.known.Files) >= maxFiles {
			p.forgetFile(p.known.Files[0].User)
		}
		p.known.Files = append(p.known.Files, file)
	}
	for _, b := range own {
		p.addSegment(b)
	}
	if entry := p.mem.pointer(start + sibEntry); main.has(entry) {
		p.hookEntry(entry) // it may be a supervisor
	}
	p.noteLoaded(file.Name, main)
}

func (p *Probe) fileOf(user uint32) *loadFile {
	if i := slices.IndexFunc(p.known.Files, func(f loadFile) bool { return sameUser(f.User, user) }); i >= 0 {
		return &p.known.Files[i]
	}
	return nil
}

func (p *Probe) addSegment(b block) {
	file := p.fileOf(b.user)
	if file == nil || slices.Contains(p.known.Segments, segmentOf(b)) {
		return
	}
	p.known.Segments = append(p.known.Segments, segmentOf(b))
	p.tap.Emit(machines.Event{Kind: kindSegmentLoad, Class: machines.ClassLoad, Args: machines.Fields{
		machines.Text(file.Name).As("file"), machines.Hex16(b.user).As("user"),
		machines.Hex24(b.addr).As("address"), machines.Dec(b.size).As("size"),
	}})
	p.place(file.Program, b)
	p.guardJumpTables()
}

// forgetFreed drops the segments that the Memory Manager has taken back, and files with none left.
func (p *Probe) forgetFreed() {
	p.known.Segments = slices.DeleteFunc(p.known.Segments, func(s segment) bool { return !p.mem.present(s) })
	for _, file := range slices.Clone(p.known.Files) {
		if !slices.ContainsFunc(p.known.Segments, func(s segment) bool { return sameUser(s.User, file.User) }) {
			p.known.Purged = append(p.known.Purged[max(len(p.known.Purged)-maxFiles, 0):], file)
			p.forgetFile(file.User)
		}
	}
	p.guardJumpTables()
}

// formerName is for Restart, which is given only a user ID, and reloads what was purged.
func (p *Probe) formerName(user uint32) string {
	for _, file := range slices.Backward(p.known.Purged) {
		if sameUser(file.User, user) {
			return file.Name
		}
	}
	return ""
}

func (p *Probe) forgetFile(user uint32) {
	if file := p.fileOf(user); file != nil && file.Program != "" {
		p.tap.Unplace(file.Program)
	}
	p.known.Files = slices.DeleteFunc(p.known.Files, func(f loadFile) bool { return sameUser(f.User, user) })
	p.known.Segments = slices.DeleteFunc(p.known.Segments, func(s segment) bool { return sameUser(s.User, user) })
}

// A jump-table segment has eight zeros and then its entries, each ending in a JSL
// to the loader. That becomes a JML once the dynamic segment is in memory.
const (
	firstJump  = 8
	jumpOffset = 6
	jumpOpcode = 10
	jumpSize   = 14
)

func (m memory) isJumpTable(s segment) bool {
	opcode := m.byte(s.Addr + firstJump + jumpOpcode)
	return s.Size >= firstJump+jumpSize && m.long(s.Addr) == 0 && m.long(s.Addr+4) == 0 && (opcode == opJSL || opcode == opJML)
}

func (p *Probe) guardJumpTables() {
	var guards []machines.Guard
	for _, s := range p.known.Segments {
		if p.mem.isJumpTable(s) {
			guards = append(guards, machines.Guard{Range: machines.Span(s.Addr, int(min(s.Size, 1<<16)))})
		}
	}
	p.tap.SetGuards(groupJumps, guards...)
}

// jumpPatched notices a dynamic segment, which is loaded without any tool call.
func (p *Probe) jumpPatched(addr uint32) {
	i := slices.IndexFunc(p.known.Segments, func(s segment) bool { return s.has(addr) })
	if i < 0 || addr < p.known.Segments[i].Addr+firstJump {
		return
	}
	jump := addr - (addr-p.known.Segments[i].Addr-firstJump)%jumpSize
	if p.mem.byte(jump+jumpOpcode) != opJML {
		return
	}
	start := p.mem.pointer(jump+jumpOpcode+1) - p.mem.long(jump+jumpOffset)
	if b, found := p.mem.blockAt(start); found && b.addr == start {
		p.addSegment(b)
	}
}
