package probe

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/media/omf"
)

// scan is what has been seen of GS/OS's search of SYSTEM/DRIVERS. The system says
// nothing of a file that it leaves out, but the reason shows in what it does next.
type scan struct {
	Folder  uint32   // the reference number, while it is open
	Listed  listing  // the latest entry read from it
	Skipped []string // the folder is read more than once
	Trial   trial
}

type listing struct {
	Name string
	Aux  uint32
}

// trial is a driver that has been loaded, until it is clear whether it stays.
type trial struct {
	Name              string
	Code              segment
	Offered, Accepted int
	Error             uint32 // of the latest start-up call
}

// A driver file's auxiliary type.
const (
	auxInactive = 0x8000
	auxClass    = 0x7FC0
)

func (p *Probe) followScan(call *machines.OpenEvent, number uint32) {
	s := &p.known.Scan
	switch ours := s.Folder != 0 && call.Args.Int("ref") == int64(s.Folder); {
	case call.Result.Int("error") != 0:
	case number == callOpen && strings.EqualFold(leaf(strings.TrimRight(call.Args.Text("path"), ":/")), "DRIVERS") && bySystem(call):
		s.Folder = uint32(call.Result.Int("ref"))
	case number == callClose && ours:
		s.Folder = 0
	case number == callGetDirEntry && ours:
		if aux, has := call.Result.Lookup("aux"); has && call.Args.Int("displacement") != 0 { // 0 only counts the entries
			p.noteListed(call.Result.Text("file"), uint32(call.Result.Int("type")), uint32(aux.Int))
		}
	}
}

// bySystem tells GS/OS's own calls from those of a program such as the Finder,
// which the loader never puts in ROM or in these banks.
func bySystem(call *machines.OpenEvent) bool {
	bank := call.Return.PC >> 16
	return bank <= 0x01 || bank >= 0xE0
}

func (p *Probe) noteListed(name string, fileType, aux uint32) {
	const typeFolder, typeText = 0x0F, 0x04
	p.known.Scan.Listed = listing{name, aux}
	switch class := aux & auxClass; {
	case fileType == typeFolder || fileType == typeText:
	case fileType != omf.TypeDriver:
		p.skip(name, "foreign", fmt.Sprintf("its file type is $%02X, and a driver's is $BB", fileType))
	case class != omf.AuxDeviceDriver && class != omf.AuxSupervisor:
		p.skip(name, "foreign", fmt.Sprintf("its auxiliary type is $%04X, and a GS/OS driver's is $0101 to $0140", aux))
	case aux&auxInactive != 0:
		p.skip(name, "inactive", fmt.Sprintf("bit 15 of its auxiliary type, $%04X, marks it inactive", aux))
	}
}

func (p *Probe) skip(name, reason, detail string) {
	s := &p.known.Scan
	if slices.Contains(s.Skipped, name) || len(s.Skipped) >= maxFiles {
		return
	}
	s.Skipped = append(s.Skipped, name)
	p.tap.Emit(machines.Event{Kind: kindDriverSkipped, Class: machines.ClassLoad, Parent: machines.NoParent, Args: machines.Fields{
		machines.Text(name).As("file"), machines.Text(reason).As("reason"), machines.Text(detail).As("detail"),
	}})
}

func (p *Probe) isListed(name string) bool {
	return p.known.Scan.Folder != 0 && strings.EqualFold(name, p.known.Scan.Listed.Name)
}

func (p *Probe) noteUnloadable(name string, failure uint32) {
	if p.isListed(name) {
		p.skip(name, "damaged", "the System Loader refuses it: "+errorText(int64(failure)))
	}
}

func (p *Probe) noteLoaded(name string, main segment) {
	if !p.isListed(name) {
		return
	}
	p.known.Scan.Trial = trial{Name: name, Code: main}
	if aux := p.known.Scan.Listed.Aux; aux&auxClass == omf.AuxSupervisor {
		p.checkSIB(name, main)
	} else {
		p.checkHeader(name, main, aux&maxDIBs)
	}
}

func (p *Probe) noteStartup(block, failure uint32) {
	if t := &p.known.Scan.Trial; t.Name != "" && (t.Code.has(block) || t.Offered > 0) {
		if t.Offered++; p.carryClear() {
			t.Accepted++
		}
		t.Error = failure
	}
}

// settleDriver is called when the system has gone on from a driver to something else.
func (p *Probe) settleDriver() {
	t := p.known.Scan.Trial
	if t.Name == "" || p.running() != nil {
		return
	}
	switch p.known.Scan.Trial = (trial{}); {
	case t.Accepted > 0:
		return
	case t.Offered > 0:
		p.skip(t.Name, "refused", "it refuses to start: "+errorText(int64(t.Error)))
	case p.takenName(t.Code) != "":
		p.skip(t.Name, "duplicate", "the system has a device ."+p.takenName(t.Code)+" already")
	default:
		p.skip(t.Name, "damaged", "it was loaded, but the system finds nothing in it to start")
	}
	p.checkUnbound(t.Code, t.Name+" has refused to start")
}

// takenName returns the name of a driver's first device, if another device has it.
func (p *Probe) takenName(code segment) string {
	if dibs := p.mem.chain(code); len(dibs) > 0 {
		if name := p.mem.deviceName(dibs[0]); slices.ContainsFunc(p.known.Devices, func(d device) bool { return d.Name == name }) {
			return name
		}
	}
	return ""
}
