package firmware

import (
	"testing"

	"rollcall/machines/machinetest"
)

func TestNamesHaveTheAddressesThatTheArticleGives(t *testing.T) {
	values := machinetest.Values(Tools.Symbols("adam.inc")())
	for name, want := range map[string]uint32{
		"_EOS_START": 64560, "HD_VOL_OFFSET_TABLE": 58344, "HD_STATUS": 58360, "HD_RESET": 58363, "HD_WRITE": 58366,
		"HD_READ": 58369, "USER_HD": 58372, "_GET_HW_CLOCK": 64484, "_SET_PHYS": 64508, "NUM_FCBS": 65199,
		"EOS_60TH": 65200, "EOS_WEEKDAY": 65204, "INTERRUPT_FLAGS": 65205, "USER_BASEPORT": 65206,
		"USER_SER_STATS": 65207, "PCB": 65216, "DCBS": 65220, "RAMDISK_DCB": 65493, "HARDDISK12_DCB": 65514,
		"RESERVED_BYTE": 65535,
	} {
		if values[name] != want {
			t.Errorf("%s is %d, want %d", name, values[name], want)
		}
	}
}

func TestSymbolsForAnyROMLeaveOutThoseOfEOS8(t *testing.T) {
	values := machinetest.Values(Symbols())
	if _, has := values["HD_READ"]; has || values["CURRENT_PCB"] != 0xFD70 {
		t.Errorf("HD_READ is $%04X and CURRENT_PCB $%04X; want none and $FD70", values["HD_READ"], values["CURRENT_PCB"])
	}
}
