package probe

import (
	"testing"

	"rollcall/machines/machinetest"

	"rollcall/machines/adam/firmware"
)

func TestTheProbesAddressesAreThoseOfTheIncludeFiles(t *testing.T) {
	want := map[string]uint16{
		"BOOT_BLOCK": bootBlock, "EOS_CODE": eosCode, "REV_NUM": revNum, "CURRENT_PCB": currentPCB, "FCB_HEAD_ADDR": fcbHeadAddr,
		"DEVICE_MAP": deviceMap, "HD_OVERLAY": hdOverlay, "HD_STATUS": hdStatus, "USER_HD": userHD, "NUM_FCBS": numFCBs,
		"PARALLEL_DCB": dummyDCBs[0], "SERIAL_DCB": dummyDCBs[1], "RAMDISK_DCB": dummyDCBs[2], "HARDDISK12_DCB": dummyDCBs[3],
	}
	for _, c := range calls {
		want[c.name] = c.entry
	}
	got := machinetest.Values(firmware.Tools.Symbols("adam.inc")())
	for name, addr := range want {
		if got[name] != uint32(addr) {
			t.Errorf("%s is $%04X, not $%04X", name, got[name], addr)
		}
	}
	if len(calls) != 101+10 {
		t.Errorf("%d calls", len(calls))
	}
}
