package probe

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/media/gsos"
)

// device and supervisor are rows of the two lists, as last reported.
type (
	device struct {
		DIB, Entry uint32
		Name       string
	}
	supervisor struct{ SIB, Entry, ID uint32 }
)

func (m memory) device(dib uint32) device {
	return device{DIB: dib, Entry: m.pointer(dib + gsos.DIBEntry), Name: m.deviceName(dib)}
}

func (m memory) supervisor(sib uint32) supervisor {
	return supervisor{SIB: sib, Entry: m.pointer(sib + sibEntry), ID: m.word(sib + sibID)}
}

func (p *Probe) deviceList() ([]uint32, error) { return p.mem.list("device", p.dp(dpDeviceList)) }
func (p *Probe) supervisorList() ([]uint32, error) {
	return p.mem.list("supervisor", p.dp(dpSupervisorList))
}

// dibOf finds a device by its number, without reading the whole list.
func (p *Probe) dibOf(number uint32) (dib uint32, found bool) {
	list := p.mem.pointer(p.dp(dpDeviceList))
	if list == 0 || number == 0 || number > min(p.mem.long(list), longestList) {
		return 0, false
	}
	return p.mem.pointer(list + firstListEntry + (number-1)*listEntrySize), true
}

func (p *Probe) nameOf(number uint32) string {
	if dib, found := p.dibOf(number); found && p.hasServices() {
		return p.mem.deviceName(dib)
	}
	return ""
}

// readTables reports what has changed in the lists. It does nothing inside a call,
// when they may hold an entry on trial.
func (p *Probe) readTables() {
	if p.running() != nil || p.within(kindDispatcherCall) != nil || p.known.Down || !p.known.Started ||
		p.mem.byte(osKind) != kindGSOS || !p.hasServices() {
		return
	}
	devices, devicesErr := p.deviceList()
	supervisors, supervisorsErr := p.supervisorList()
	changed := false
	if devicesErr == nil && !slices.EqualFunc(devices, p.known.Devices, p.mem.stillLists) {
		changed, p.known.Devices = true, nil
		for _, entry := range devices {
			p.known.Devices = append(p.known.Devices, p.mem.device(p.mem.pointer(entry)))
		}
	}
	same := func(entry uint32, s supervisor) bool { return p.mem.supervisor(p.mem.pointer(entry)) == s }
	if supervisorsErr == nil && !slices.EqualFunc(supervisors, p.known.Supervisors, same) {
		changed, p.known.Supervisors = true, nil
		for _, entry := range supervisors {
			p.known.Supervisors = append(p.known.Supervisors, p.mem.supervisor(p.mem.pointer(entry)))
		}
	}
	if changed {
		p.publishTables()
	}
}

// stillLists compares without making a string, since it is asked at every call.
func (m memory) stillLists(entry uint32, d device) bool {
	if m.pointer(entry) != d.DIB || m.pointer(d.DIB+gsos.DIBEntry) != d.Entry || int(m.byte(d.DIB+gsos.DIBName)) != len(d.Name) {
		return false
	}
	for i := range len(d.Name) {
		if m.byte(d.DIB+gsos.DIBName+1+uint32(i)) != d.Name[i] {
			return false
		}
	}
	return true
}

// setDevice notes that a device has started or stopped, ahead of the list itself.
func (p *Probe) setDevice(dib uint32, present bool) {
	p.known.Devices = slices.DeleteFunc(p.known.Devices, func(d device) bool { return d.DIB == dib })
	if present && len(p.known.Devices) < longestList {
		p.known.Devices = append(p.known.Devices, p.mem.device(dib))
	}
	p.publishTables()
}

func (p *Probe) setSupervisor(sib uint32, present bool) {
	p.known.Supervisors = slices.DeleteFunc(p.known.Supervisors, func(s supervisor) bool { return s.SIB == sib })
	if present && len(p.known.Supervisors) < longestList {
		p.known.Supervisors = append(p.known.Supervisors, p.mem.supervisor(sib))
	}
	p.publishTables()
}

func (p *Probe) publishTables() {
	var dibs, sibs []machines.TableRow
	for _, d := range p.known.Devices {
		dibs = append(dibs, machines.TableRow{Name: d.Name, Value: machines.Hex24(d.DIB)})
	}
	for _, s := range p.known.Supervisors {
		sibs = append(sibs, machines.TableRow{Name: supervisorName(s.ID), Value: machines.Hex24(s.SIB)})
	}
	p.tap.Table(viewDIBs, dibs)
	p.tap.Table(viewSIBs, sibs)
	p.publishLabels()
}

// publishLabels names the entries of the devices, and of any that are about to start.
func (p *Probe) publishLabels(starting ...device) {
	var labels []machines.Label
	for _, d := range slices.Concat(p.known.Devices, starting) {
		stem := labelStem(d.Name)
		labels = append(labels, machines.Label{Name: stem + ".entry", Addr: d.Entry}, machines.Label{Name: stem + ".dib", Addr: d.DIB})
	}
	for i, s := range p.known.Supervisors {
		stem := fmt.Sprintf("supervisor%d", i+1)
		labels = append(labels, machines.Label{Name: stem + ".entry", Addr: s.Entry}, machines.Label{Name: stem + ".sib", Addr: s.SIB})
	}
	p.tap.SetLabels(groupDevices, labels...)
}

// labelStem keeps of a name what an expression can spell.
func labelStem(name string) string {
	return strings.Map(func(c rune) rune {
		if c >= '0' && c <= '9' || c >= 'A' && c <= 'Z' || c >= 'a' && c <= 'z' {
			return c
		}
		return '_'
	}, name)
}
