package probe

import (
	"slices"

	"rollcall/machines"
)

const (
	kindGEMDOS        = "gemdos.call"
	kindBIOS          = "bios.call"
	kindXBIOS         = "xbios.call"
	kindAES           = "aes.call"
	kindVDI           = "vdi.call"
	kindVectorCall    = "vector.call"
	kindHardwareProbe = "hardware.probe"
	kindJarSearch     = "jar.search"
	kindProgramLoad   = "program.load"
	kindProgramEnd    = "program.end"
	kindFloppy        = "floppy.command"
	kindACSI          = "acsi.command"
)

var kinds = []machines.EventKind{
	gemdos.kind("a call of GEMDOS, by TRAP #1"),
	bios.kind("a call of the BIOS, by TRAP #13"),
	xbios.kind("a call of the XBIOS, by TRAP #14"),
	{
		Name: kindAES, Help: "a call of the AES, by TRAP #2",
		Args: slices.Concat([]string{"fn", "name", "text", "pointer"}, intinNames[:]), Results: []string{"value"},
	},
	{
		Name: kindVDI, Help: "a call of the VDI, by TRAP #2",
		Args: slices.Concat([]string{"fn", "name", "sub", "handle", "text"}, intinNames[:], ptsinNames[:]), Results: []string{"value"},
	},
	{
		Name: kindVectorCall, Help: "a call through a driver vector or a hook; each link of its chain is another",
		Args:    []string{"vector", "address", "owner", "device", "char", "scancode", "mode", "buffer", "count", "sector", "drive", "error"},
		Results: []string{"value"},
	},
	{
		Name: kindHardwareProbe, Help: "an address was tried, with a bus error expected if nothing is there",
		Args: []string{"address", "device"}, Results: []string{"answered"},
	},
	{
		Name: kindJarSearch, Help: "a search of the cookie jar",
		Args: []string{"jar", "program"}, Results: []string{"found", "name", "examined"},
	},
	{
		Name: kindProgramLoad, Help: "a program has been loaded and relocated",
		Args: []string{"name", "basepage", "address", "size", "relocations"},
	},
	{
		Name: kindProgramEnd, Help: "a program has ended, and may have stayed resident",
		Args: []string{"name", "basepage", "status", "kept"},
	},
	{
		Name: kindFloppy, Help: "a command to the floppy controller, as it ends",
		Args:    []string{"drive", "cmd", "name", "track", "side", "sector", "buffer"},
		Results: []string{"status", "result", "transferred"},
	},
	{
		Name: kindACSI, Help: "a command on the hard disk bus, as it ends",
		Args:    []string{"target", "cmd", "name", "block", "count", "buffer"},
		Results: []string{"status", "result"},
	},
}

// Kinds implements machines.Probe.
func (p *Probe) Kinds() []machines.EventKind { return kinds }

// keptData is how much of a transfer, or of a text, an event keeps.
const keptData = 128
