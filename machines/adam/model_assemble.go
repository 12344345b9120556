package adam

import (
	"fmt"

	"rollcall/disasm/asm"
	"rollcall/disasm/isaz80"
	"rollcall/machines"
	"rollcall/machines/adam/firmware"
	"rollcall/machines/adam/media"
)

// The formats that source can be assembled to.
const (
	formatDisk      = "dsk"
	formatTape      = "ddp"
	formatCartridge = "col"
	formatOverlay   = "ovl"
	formatRaw       = "bin"
)

const slotAddress = 0x8000

// assemble builds a source file. With no format, a cartridge or an expansion ROM
// is told by its first bytes and an overlay by its address; other code above the boot block
// stays raw, and the rest makes a boot disk.
func assemble(path, format string, read machines.ReadFile) (machines.File, error) {
	object, err := asm.Assemble(isaz80.CPU, path, asm.Options{ReadFile: machines.WithIncludes(read, firmware.Include)})
	if err != nil {
		return machines.File{}, err
	}
	file := machines.File{Program: object.Program}
	if file.Data, file.Addr, err = object.Raw(); err != nil {
		return file, fmt.Errorf("%s: %w", path, err)
	}
	entry := file.Addr
	if object.Entry != nil {
		entry, file.Entry = object.Entry.Addr, &object.Entry.Addr
	}
	chosen := format != ""
	if !chosen {
		format = usualFormat(file)
	}
	file.Name = object.Program.Name + "." + format
	switch kind, bootable := map[string]media.Kind{formatDisk: media.KindDisk, formatTape: media.KindTape}[format]; {
	case bootable:
		var medium media.Medium
		medium, err = media.Bootable(kind, file.Data, file.Addr, entry)
		file.Data = medium.Image.Bytes()
	case format == formatCartridge && file.Addr != slotAddress:
		err = fmt.Errorf("a cartridge starts at $%04X, and this starts at $%04X", slotAddress, file.Addr)
	case format == formatOverlay && file.Addr != firmware.OverlayBase:
		err = fmt.Errorf("a hard-disk overlay starts at $%04X, and this starts at $%04X", firmware.OverlayBase, file.Addr)
	case format == formatOverlay && chosen: // otherwise it is judged by whatever loads or checks it
		_, err = inspectOverlay(file.Data)
	case format != formatCartridge && format != formatRaw && format != formatOverlay:
		return file, fmt.Errorf("the ADAM has no format %q; it takes %s, %s, %s, %s or %s",
			format, formatDisk, formatTape, formatCartridge, formatOverlay, formatRaw)
	}
	return file, machines.File{Name: path}.Blame(err)
}

func usualFormat(file machines.File) string {
	switch kind, _ := media.Identify(file); {
	case file.Addr == slotAddress && (kind == media.KindCartridge || kind == media.KindExpansionROM):
		return formatCartridge
	case file.Addr == firmware.OverlayBase:
		return formatOverlay
	case file.Addr > media.BootAddress:
		return formatRaw
	}
	return formatDisk
}
