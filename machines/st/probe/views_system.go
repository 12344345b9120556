package probe

import (
	"fmt"
	"strings"

	"rollcall/machines"
)

// variable is a system variable that is no vector.
type variable struct {
	name       string
	addr, size uint32
	use        string
	decode     func(value uint32) string
}

func among(names ...string) func(uint32) string {
	return func(value uint32) string { return setBits(names, value) }
}

func validIf(magic uint32) func(uint32) string {
	return func(value uint32) string {
		if value == magic {
			return "yes"
		}
		return "no"
	}
}

func decimal(value uint32) string { return fmt.Sprint(value) }

var variables = []variable{
	{"memvalid", 0x420, 4, "a reset will be warm", validIf(0x752019F3)},
	{"resvalid", resvalid, 4, "a reset will call resvector", validIf(resMagic)},
	{"resvector", resvector, 4, "the reset handler", nil},
	{"phystop", phystop, 4, "the end of RAM", func(v uint32) string { return fmt.Sprint(v>>10, "K") }},
	{"_membot", 0x432, 4, "the start of GEMDOS's memory", nil},
	{"_memtop", 0x436, 4, "its end", nil},
	{"flock", 0x43E, 2, "not 0 while the DMA chip is in use", nil},
	{"seekrate", 0x440, 2, "the floppies' step", func(v uint32) string { return nth([]string{"6 ms", "12 ms", "2 ms", "3 ms"}, v) }},
	{"_timr_ms", 0x442, 2, "milliseconds between calls of etv_timer", decimal},
	{"_fverify", 0x444, 2, "not 0 to verify writes to floppies", nil},
	{"_bootdev", 0x446, 2, "the boot drive", nil},
	{"sshiftmd", 0x44C, 1, "resolution", func(v uint32) string { return nth([]string{"low", "medium", "high"}, v) }},
	{"_v_bas_ad", 0x44E, 4, "the screen that is drawn on", nil},
	{"vblsem", 0x452, 2, "1 if the vertical blank may do its work", nil},
	{"nvbls", nvbls, 2, "slots in the vertical blank's queue", decimal},
	{"_vblqueue", vblqueue, 4, "that queue", nil},
	{"_vbclock", 0x462, 4, "vertical blanks served", decimal},
	{"_frclock", 0x466, 4, "vertical blanks in all", decimal},
	{"_cmdload", 0x482, 2, "not 0 to run COMMAND.PRG", nil},
	{"conterm", 0x484, 1, "the console", among("click", "repeat", "bell", "shift keys in Bconin")},
	{"savptr", 0x4A2, 4, "where the BIOS saves registers", nil},
	{"_nflops", 0x4A6, 2, "floppy drives", decimal},
	{"_hz_200", 0x4BA, 4, "the system timer", func(v uint32) string { return fmt.Sprintf("%.3f s", float64(v)/200) }},
	{"_drvbits", 0x4C2, 4, "drives", among(strings.Split("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "")...)},
	{"_dskbufp", 0x4C6, 4, "a 1K buffer", nil},
	{"_sysbase", 0x4F2, 4, "the ROM's header", nil},
	{"_shell_p", 0x4F6, 4, "a shell's own", nil},
	{"end_os", 0x4FA, 4, "the end of the OS's variables", nil},
	{"exec_os", 0x4FE, 4, "what starts after the AUTO folder", nil},
	{"pun_ptr", 0x516, 4, "the hard disk driver's partition table", nil},
	{"_longframe", 0x59E, 2, "not 0 if exception frames have a format word", nil},
	{"_p_cookies", pCookies, 4, "the cookie jar", nil},
}

func (p *Probe) readVariables() (t machines.Table) {
	for _, v := range variables {
		value, meaning := p.mem.long(v.addr)>>(32-8*v.size), v.use
		if v.decode != nil {
			meaning += ": " + v.decode(value)
		}
		t.Add(machines.MemoryAt(v.addr), machines.Text(v.name), machines.Hex16(v.addr),
			machines.Value{Format: machines.Format(v.size), Int: int64(value)}, machines.Text(meaning))
	}
	return t
}

// setBits names the bits that are set, from the lowest.
func setBits(names []string, value uint32) string {
	var set []string
	for bit, name := range names {
		if value>>bit&1 != 0 {
			set = append(set, name)
		}
	}
	if set == nil {
		return "none"
	}
	return strings.Join(set, ", ")
}
