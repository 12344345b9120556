package firmware

import (
	"fmt"

	"rollcall/disasm/asm"
	"rollcall/machines"
	"rollcall/machines/adam/media"
	"rollcall/machines/toolchain"
)

// The formats that source can be assembled to.
const (
	formatDisk      = "dsk"
	formatTape      = "ddp"
	formatCartridge = "col"
	FormatOverlay   = "ovl"
)

// Assemble builds a source file for the ADAM. With no format, a cartridge or an
// expansion ROM is told by its first bytes and an overlay by its address; other code
// above the boot block stays raw, and the rest makes a boot disk.
func Assemble(path, format string, read machines.ReadFile) (machines.File, error) {
	if err := Tools.Takes(format); err != nil {
		return machines.File{}, err
	}
	object, err := Tools.Assemble(path, asm.Options{ReadFile: read})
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
	case format == formatCartridge && file.Addr != media.SlotAddress:
		err = fmt.Errorf("a cartridge starts at $%04X, and this starts at $%04X", media.SlotAddress, file.Addr)
	case format == FormatOverlay && file.Addr != OverlayBase:
		err = fmt.Errorf("a hard-disk overlay starts at $%04X, and this starts at $%04X", OverlayBase, file.Addr)
	case format == FormatOverlay && chosen: // otherwise it is judged by whatever loads or checks it
		_, err = WithOverlay(EOS().Image, file.Data)
	}
	return file, machines.File{Name: path}.Blame(err)
}

func usualFormat(file machines.File) string {
	switch kind, _ := media.Identify(file); {
	case file.Addr == media.SlotAddress && (kind == media.KindCartridge || kind == media.KindExpansionROM):
		return formatCartridge
	case file.Addr == OverlayBase:
		return FormatOverlay
	case file.Addr > media.BootAddress:
		return toolchain.Raw
	}
	return formatDisk
}
