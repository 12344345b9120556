package omf

import (
	"fmt"

	"rollcall/disasm/isa65816"
	"rollcall/machines"
)

var (
	dec   = machines.Dec[uint32]
	hex16 = machines.Hex16[uint32]
	text  = machines.Text
)

func guestText(s string) machines.Value { return text(machines.GuestText([]byte(s))) }

func newListing(title string, columns ...string) *machines.Listing {
	return &machines.Listing{Title: title, Columns: columns}
}

// Inspect describes a file. Its code is shown as if each segment were loaded at
// the start of a bank, from bank 2 on.
func Inspect(file machines.File) (machines.Report, error) {
	f, err := Parse(file.Data)
	if err != nil {
		return machines.Report{}, err
	}
	fileType, aux := f.FileType()
	report := machines.Report{
		Kind: f.describe(),
		Facts: machines.Fields{
			machines.Dec(len(file.Data)).As("size"), machines.Dec(f.Segments[0].Version).As("version"),
			machines.Hex8(fileType).As("file_type"), machines.Hex16(aux).As("aux_type"),
		},
		Code: f.code(), Program: file.Program, Layout: f.layout(),
	}
	if report.Program == nil {
		report.Program = f.Program(file.Stem())
	}
	listings := f.segmentListings()
	if driver := f.Driver(); driver != nil {
		report.Facts = append(report.Facts, machines.Hex16(driver.FirstDIB).As("first_dib"), machines.Dec(driver.Count).As("devices"))
		listings = append(driver.listings(), listings...)
	} else if sib := f.Supervisor(); sib != nil {
		report.Facts = append(report.Facts, machines.Hex16(sib.ID).As("supervisor_id"),
			machines.Hex16(sib.Version).As("supervisor_version"), hex16(sib.Entry).As("entry"))
	}
	for _, l := range listings {
		if len(l.Rows) > 0 {
			report.Tables = append(report.Tables, *l)
		}
	}
	return report, nil
}

func (f *File) describe() string {
	switch fileType, aux := f.FileType(); {
	case fileType == TypeLibrary:
		return "OMF library file"
	case fileType == TypeObject:
		return "OMF object file"
	case aux == AuxSupervisor:
		return "GS/OS supervisory driver"
	case fileType == TypeDriver:
		return "GS/OS device driver"
	}
	return "OMF load file"
}

func (f *File) code() (code []machines.Segment) {
	bases, next, isLoadFile := map[*Segment]uint32{}, uint32(2*bankSize), f.IsLoadFile()
	for _, s := range f.Segments {
		switch {
		case s.Org != 0 && s.Kind&(AbsoluteBank|BankRelative) == 0:
			bases[s] = s.Org
		case isLoadFile:
			bases[s], next = next, next+(s.Length+bankSize-1)&^(bankSize-1)
		default: // a linker would put them end to end
			bases[s], next = next, next+s.Length
		}
	}
	base := func(s *Segment) uint32 { return bases[s] }
	labels := f.labels(base)
	for _, s := range f.Segments {
		image := s.link(f.Relocated(s, base), base(s), labels)
		if t := s.Kind.Type(); len(image) > 0 && (t == Code || t == Initialization || s == f.Main()) {
			code = append(code, machines.Segment{Name: f.SectionName(s), Addr: base(s), Bytes: image, Mode: isa65816.FullNative})
		}
	}
	return code
}

func (f *File) segmentListings() []*machines.Listing {
	segments := newListing("Segments", "number", "name", "offset", "length", "org", "align", "entry", "kind")
	records := newListing("Records", "segment", "offset", "pc", "record", "contents")
	jumps := newListing("Jump table", "offset", "file", "segment", "target")
	paths := newListing("Run-time libraries", "file", "pathname")
	for i, s := range f.Segments {
		segments.Add(machines.Dec(s.Number), guestText(s.Name), machines.Dec(s.Offset), dec(s.Length),
			machines.Hex24(s.Org), dec(s.Align), hex16(s.Entry), text(s.Kind.String()))
		for _, r := range s.Records {
			records.Add(machines.Dec(i+1), machines.Dec(r.Offset), hex16(r.PC), text(r.Op.String()), text(r.String()))
		}
		for _, j := range s.Jumps() {
			jumps.Add(hex16(j.Offset), machines.Dec(j.File), machines.Dec(j.Segment), hex16(j.Target))
		}
		for _, p := range s.Pathnames() {
			paths.Add(machines.Dec(p.File), guestText(p.Path))
		}
	}
	express := newListing("ExpressLoad", "linked_as", "segment")
	for i, number := range f.ExpressLoad() {
		express.Add(machines.Dec(i+1), machines.Dec(number))
	}
	library := newListing("Library dictionary", "symbol", "file", "private", "offset")
	for _, s := range f.Library {
		library.Add(guestText(s.Name), guestText(s.File), machines.Bool(s.Private), dec(s.Offset))
	}
	return []*machines.Listing{segments, express, library, jumps, paths, records}
}

func (d *Driver) listings() []*machines.Listing {
	dibs := newListing("DIBs", "offset", "name", "entry", "characteristics", "blocks", "slot", "unit", "version", "id")
	for _, b := range d.DIBs {
		dibs.Add(hex16(b.Offset), text(b.Name), hex16(b.Entry), machines.Hex16(b.Characteristics), dec(b.Blocks),
			machines.Hex16(b.Slot), machines.Dec(b.Unit), machines.Hex16(b.Version), machines.Hex16(b.ID))
	}
	lists := newListing("Configuration lists", "device", "offset", "size", "current", "default")
	for _, l := range d.Lists {
		lists.Add(machines.Dec(l.Device), machines.Hex16(l.Offset), machines.Dec(len(l.Current)),
			text(fmt.Sprintf("% X", l.Current)), text(fmt.Sprintf("% X", l.Default)))
	}
	return []*machines.Listing{dibs, lists}
}
