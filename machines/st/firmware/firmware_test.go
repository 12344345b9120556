package firmware_test

import (
	"testing"

	"rollcall/machines/machinetest"

	"rollcall/machines/st/firmware"
)

// The include file lays the variables out by size, so one slip would move all that follow.
func TestTheSystemVariablesAreAtTheirDocumentedAddresses(t *testing.T) {
	values := machinetest.Values(firmware.Symbols())
	for name, want := range map[string]uint32{
		"vec_line_f": 0x2C, "vec_timer_c": 0x114, "proc_stk": 0x3CC, "resvalid": 0x426, "memval2": 0x43A, "nvbls": 0x454,
		"hdv_init": 0x46A, "hdv_mediach": 0x47E, "conterm": 0x484, "_hz_200": 0x4BA, "_drvbits": 0x4C2, "_vbl_list": 0x4CE,
		"pun_ptr": 0x516, "xconout": 0x57E, "_p_cookies": 0x5A0, "bell_hook": 0x5AC, "kcl_hook": 0x5B0,
		"BLIT_CONTROL": 0xFFFF8A3C, "BASEPAGE_SIZE": 256, "PH_SIZE": 28, "DTA_SIZE": 44, "os_run": 0x28,
	} {
		if values[name] != want {
			t.Errorf("%s is $%X, want $%X", name, values[name], want)
		}
	}
}
