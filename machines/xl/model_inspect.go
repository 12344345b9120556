package xl

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"

	"rollcall/disasm"
	"rollcall/disasm/asm"
	"rollcall/machines"
	"rollcall/machines/chassis"
	"rollcall/machines/xl/firmware"
	"rollcall/machines/xl/media"
)

func recognise(file machines.File) machines.Certainty {
	if file.Folder {
		return machines.NotMine // every machine can make a disk of one
	}
	kind, certainty := media.Identify(file.Name, file.Data)
	if kind == media.Unknown && isOSROM(file.Data) {
		return machines.BySize
	}
	return certainty
}

// inspectors describe each kind of file, for `rollcall info` and `rollcall dis`.
var inspectors = map[media.Kind]func([]byte) (machines.Report, error){
	media.KindRel:       inspectRel,
	media.KindXEX:       inspectXEX,
	media.KindDisk:      inspectDisk,
	media.KindCartridge: inspectCartridge,
	media.KindTape:      inspectTape,
}

func inspect(file machines.File) (report machines.Report, err error) {
	switch kind, certainty := media.Identify(file.Name, file.Data); {
	case file.Folder:
		err = errors.New("is a folder")
	case isOSROM(file.Data) && certainty < machines.ByContent:
		report = inspectOS(file.Data)
	case kind == media.Unknown:
		err = errors.New("is no XL disk, tape, cartridge, program, handler or ROM")
	default:
		report, err = inspectors[kind](file.Data)
	}
	report.Program = cmp.Or(file.Program, report.Program)
	return report, file.Blame(err)
}

const opJMP = 0x4C

// isOSROM looks for the JMPs of the jump table, which every OS has.
func isOSROM(image []byte) bool {
	const firstVector, lastVector = 0xE450, 0xE47D
	for addr := firstVector; addr <= lastVector; addr += 3 {
		if len(image) != firmware.Size || image[addr-firmware.Base] != opJMP {
			return false
		}
	}
	return true
}

func inspectOS(image []byte) machines.Report {
	return machines.Report{
		Kind:    "XL OS ROM",
		Facts:   chassis.ROMFacts(image),
		Code:    []machines.Segment{{Addr: firmware.Base, Bytes: image}},
		Program: firmware.Symbols(),
	}
}

// inspectRel shows a handler where the first is loaded on a machine with no DOS.
func inspectRel(data []byte) (machines.Report, error) {
	const base, zeroPageBase = 0x0700, 0x80
	rel, err := media.ParseRel(data)
	if err != nil {
		return machines.Report{}, err
	}
	records := machines.Listing{Title: "Records", Columns: []string{"offset", "type", "record"}}
	for _, r := range rel.Records {
		records.Add(machines.Dec(r.Offset), machines.Hex8(r.Type), machines.Text(r.String()))
	}
	blocks := (len(data) - rel.Trailing + media.BootSectorSize - 1) / media.BootSectorSize
	return machines.Report{
		Kind: "XL relocatable handler",
		Facts: machines.Fields{
			machines.Dec(rel.Size).As("size"), machines.Dec(rel.ZeroPageSize).As("zeropage"), machines.Dec(blocks).As("blocks"),
		},
		Tables:  []machines.Listing{records},
		Code:    []machines.Segment{{Name: asm.CodeSegment, Addr: base, Bytes: rel.Relocate(base, zeroPageBase)}},
		Program: entryLabels(rel.Relocate(0, zeroPageBase)),
		Layout:  []disasm.Section{{Name: asm.CodeSegment, Size: uint32(rel.Size)}},
	}, nil
}

// entryLabels names the routines of a handler that has come without symbols, from its table.
func entryLabels(image []byte) *disasm.Program {
	const initJump, tableLength = 12, 22
	if len(image) < tableLength || image[initJump] != opJMP {
		return nil
	}
	program := &disasm.Program{
		Sections: []disasm.Section{{Name: asm.CodeSegment, Relocatable: true, Size: uint32(len(image))}},
		Lines:    []disasm.Line{{Section: asm.CodeSegment, Size: tableLength, Data: true}},
	}
	label := func(name string, offset uint16) {
		if int(offset) < len(image) {
			program.Symbols = append(program.Symbols, disasm.Symbol{Name: name, Value: uint32(offset), Section: asm.CodeSegment})
		}
	}
	label("table", 0)
	for i, name := range []string{"open", "close", "get", "put", "status", "special"} {
		label(name, binary.LittleEndian.Uint16(image[2*i:])+1)
	}
	label("init", binary.LittleEndian.Uint16(image[initJump+1:]))
	return program
}

func inspectXEX(data []byte) (machines.Report, error) {
	xex, err := media.ParseXEX(data)
	if err != nil {
		return machines.Report{}, err
	}
	report := machines.Report{Kind: "XL binary load file", Facts: machines.Fields{machines.Dec(len(data)).As("size")}}
	if run, ok := xex.Run(); ok {
		report.Facts = append(report.Facts, machines.Hex16(run).As("run"))
	}
	segments := machines.Listing{Title: "Segments", Columns: []string{"offset", "first", "last", "size", "init"}}
	for _, s := range xex.Segments {
		init := machines.Text("")
		addr, inits := s.Init()
		if inits {
			init = machines.Hex16(addr)
		}
		segments.Add(machines.Dec(s.Offset), machines.Hex16(s.Addr), machines.Hex16(s.Last()), machines.Dec(len(s.Data)), init)
		if _, runs := s.Run(); len(s.Data) > 4 || !runs && !inits { // more than RUNAD and INITAD
			report.Code = append(report.Code, machines.Segment{Addr: uint32(s.Addr), Bytes: s.Data})
		}
	}
	report.Tables = []machines.Listing{segments}
	return report, nil
}

func inspectDisk(data []byte) (machines.Report, error) {
	disk, err := media.ParseDisk(data)
	if err != nil {
		return machines.Report{}, err
	}
	report := machines.Report{
		Kind:  "XL " + disk.Format + " disk image",
		Facts: machines.Fields{machines.Dec(disk.Sectors).As("sectors"), machines.Dec(disk.SectorSize).As("sector_size")},
		Code:  bootCode(disk),
	}
	system, err := media.OpenFileSystem(disk)
	if err == nil {
		var entries []machines.DirEntry
		entries, err = system.List()
		report.Tables = []machines.Listing{machines.DirectoryListing(system.Name()+" directory", entries)}
	}
	if err != nil { // a disk need have no directory to boot
		report.Facts = append(report.Facts, machines.Text(err.Error()).As("directory"))
	}
	return report, nil
}

// bootCode is what the OS would load: the first sector gives a count and an address.
func bootCode(disk *media.Disk) []machines.Segment {
	header := disk.Sector(1)
	boot := machines.Segment{Addr: uint32(binary.LittleEndian.Uint16(header[2:]))}
	for n := 1; n <= int(header[1]) && disk.Has(n); n++ {
		boot.Bytes = append(boot.Bytes, disk.Sector(n)[:media.BootSectorSize]...)
	}
	if boot.Addr == 0 || len(boot.Bytes) == 0 || int(boot.Addr)+len(boot.Bytes) > addressSpace {
		return nil
	}
	return []machines.Segment{boot}
}

func inspectCartridge(data []byte) (machines.Report, error) {
	const top, window = 0xC000, 0x2000
	cartridge, err := media.ParseCartridge(data)
	if err != nil {
		return machines.Report{}, err
	}
	code := cartridge.ROM
	if cartridge.Type.Banking != media.Plain {
		code = code[max(len(code)-window, 0):] // the bank that most types keep in place
	}
	return machines.Report{
		Kind:  "XL cartridge",
		Facts: machines.Fields{machines.Text(cartridge.Type.Name).As("type"), machines.Dec(len(cartridge.ROM)).As("size")},
		Code:  []machines.Segment{{Addr: uint32(top - len(code)), Bytes: code}},
	}, nil
}

func inspectTape(data []byte) (machines.Report, error) {
	tape, err := media.ParseTape(data)
	if err != nil {
		return machines.Report{}, err
	}
	records := machines.Listing{Title: "Records", Columns: []string{"gap", "baud", "size"}}
	for _, r := range tape.Records {
		records.Add(machines.Text(fmt.Sprint(r.Gap, " ms")), machines.Dec(r.Baud), machines.Dec(len(r.Data)))
	}
	return machines.Report{
		Kind: "XL cassette image",
		Facts: machines.Fields{
			machines.Text(machines.GuestText([]byte(tape.Title))).As("title"), machines.Bool(tape.Boots()).As("boots"),
		},
		Tables: []machines.Listing{records},
	}, nil
}
