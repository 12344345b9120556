package probe

import (
	"testing"

	"rollcall/machines/machinetest"

	"rollcall/machines/xl/firmware"
)

func TestTheProbesAddressesAreThoseOfTheIncludeFile(t *testing.T) {
	ours := map[string]uint16{
		"BOOTQ": bootQ, "DOSVEC": dosvec, "DOSINI": dosini, "APPMHI": appmhi, "RTCLOK": rtclok, "ICCOMT": iccomt,
		"ICHIDZ": ichidz, "ICCOMZ": iccomz, "SAVMSC": savmsc, "RAMTOP": ramtop, "SDLSTL": sdlstl, "COLDST": coldst,
		"LOADAD": loadad, "ZLOADA": zloada, "MEMTOP": memtop, "MEMLO": memlo, "HNDLOD": hndlod, "DVSTAT": dvstat,
		"DDEVIC": ddevic, "HATABS": hatabs, "ICHID": iocb0, "CHLINK": chlink, "CIOV": ciov, "SIOV": siov,
		"WARMSV": warmsv, "COLDSV": coldsv, "PHENTV": phentv, "CARTCS": cartcs, "CARTFG": cartfg, "CARTAD": cartad,
	}
	for _, v := range vectors {
		ours[v.name] = v.addr
	}
	for _, timer := range timers {
		ours[timer.name] = timer.addr
	}
	theirs := machinetest.Values(firmware.Symbols())
	for name, addr := range ours {
		if theirs[name] != uint32(addr) {
			t.Errorf("%s is $%04X here, and $%04X in xl.inc", name, addr, theirs[name])
		}
	}
}
