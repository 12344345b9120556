package probe_test

import (
	"slices"
	"testing"

	"rollcall/machines"
	"rollcall/machines/adam"
	"rollcall/machines/adam/probe"
	"rollcall/machines/machinetest"
)

const (
	readHardDisk = " / ld a,TAPE2_ID / ld bc,0 / ld de,1 / ld hl,$4000 / call _READ_BLOCK"
	// useOwnRead points HD_READ at a spare place in the overlay, where three bytes from HL and A are put.
	useOwnRead = " / ld (HD_OVERLAY+390),hl / ld (HD_OVERLAY+392),a / ld hl,HD_OVERLAY+390 / ld (HD_READ+1),hl"
	// withNMI has a handler that sets the VDP's address.
	withNMI = "ld a,$C3 / ld ($66),a / ld hl,handler / ld ($67),hl / in a,(VDP_CONTROL) / ld bc,$01E0 / call WRITE_REGISTER / jr main / " +
		"handler: push af / in a,(VDP_CONTROL) / xor a / out (VDP_CONTROL),a / out (VDP_CONTROL),a / pop af / retn / main: "
	setAddress = "ld a,$50 / out (VDP_CONTROL),a / out (VDP_CONTROL),a / "
)

// The instruction responsible is labelled "culprit", where it is the program's.
var breaches = []struct {
	rule, program string
	anyEOS        bool
}{
	{"busy-dcb", "ld a,4 / call _FIND_DCB / ld (iy+0),DCB_READ / culprit: ld (iy+0),DCB_STATUS", true},
	{"dcb-count", "ld a,16 / culprit: ld (PCB+P_NUM_DCBS),a", true},
	{"dcb-count", "ld a,13 / culprit: ld (PCB+P_NUM_DCBS),a", false},
	{"wild-pcb-pointer", "ld hl,$3000 / ld (CURRENT_PCB),hl / ld a,4 / culprit: call _FIND_DCB", true},
	{"unknown-node", "ld a,4 / call _FIND_DCB / ld (iy+D_NODE),11 / ld a,11 / ld bc,0 / ld de,0 / ld hl,$4000 / call _RD_1_BLOCK", true},
	{"dummy-dcb-overwritten", "ld hl,$1234 / culprit: ld ($FFF1),hl", false},
	{"mapping-to-nothing", "ld a,5 / ld b,7 / call _SET_PHYS", false},
	{"mapping-to-nothing", "ld a,99 / culprit: ld (DEVICE_MAP+2),a", false},
	{"overlay-too-long", "ld hl,HD_OVERLAY / ld de,$4000 / ld bc,399 / ldir / ld hl,$4000 / ld de,HD_OVERLAY / ld bc,400 / culprit: ldir", false},
	{"overlay-jump-table", "ld a,$C9 / culprit: ld (HD_RESET),a" + readHardDisk, false},
	{"overlay-registers", "ld hl,$23DD / ld a,$AF" + useOwnRead + " / ld a,$C9 / ld (HD_OVERLAY+393),a" + readHardDisk, false}, // inc ix; xor a; ret
	{"overlay-result", "ld hl,$053E / ld a,$C9" + useOwnRead + readHardDisk, false},                                            // ld a,5; ret
	{"vram-interrupted", withNMI + setAddress + "halt / culprit: out (VDP_DATA),a", true},
	{"vram-interrupted", withNMI + "out (VDP_CONTROL),a / halt / culprit: out (VDP_CONTROL),a", true},
}

func TestEachRuleCatchesAProgramThatBreaksIt(t *testing.T) {
	for _, rule := range probe.Rules {
		tested := false
		for _, c := range breaches {
			if c.rule != rule.Name {
				continue
			}
			tested = true
			t.Run(c.rule, func(t *testing.T) {
				if c.anyEOS {
					eachEOS(t, func(t *testing.T, roms []machines.ROM) { expectBreach(run(t, roms, c.program), c.rule) })
				} else {
					expectBreach(run(t, nil, c.program), c.rule)
				}
			})
		}
		if !tested {
			t.Errorf("nothing breaks %s", rule.Name)
		}
	}
}

func expectBreach(r rig, rule string) {
	if !slices.Equal(r.Broken(), []string{rule}) {
		r.t.Fatalf("the problems are %v", r.Broken())
	}
	programs := r.Programs()
	for _, symbol := range programs[len(programs)-1].Symbols {
		if pc := r.Kind("problem")[0].PC; symbol.Name == "culprit" && symbol.Value != pc {
			r.t.Errorf("it is blamed on $%04X, not $%04X", pc, symbol.Value)
		}
	}
}

func TestProgramsThatComeCloseBreakNoRule(t *testing.T) {
	for _, program := range []string{
		withNMI + "halt / " + setAddress + "out (VDP_DATA),a",
		"ld hl,$9000 / call _RELOC_PCB / ld a,4 / call _FIND_DCB",
		"ld a,4 / call _FIND_DCB / ld (iy+D_NODE),11 / ld a,11 / call _REQUEST_STATUS",
		"ld hl,HD_OVERLAY / ld de,$4000 / ld bc,399 / ldir / ld hl,$4000 / ld de,HD_OVERLAY / ld bc,399 / ldir" + readHardDisk,
		"ld a,5 / ld b,USERAMDISK_ID / call _SET_PHYS / call _SCAN_ACTIVE",
	} {
		if broken := run(t, nil, program).Broken(); broken != nil {
			t.Errorf("%s breaks %v", program, broken)
		}
	}
}

func TestOtherPeoplesProgramsBreakNoRule(t *testing.T) {
	eachEOS(t, func(t *testing.T, roms []machines.ROM) {
		for _, name := range []string{"", "SmartBASIC_MIB3_Patched.DSK", "MIB238 T-DOS Utilities.dsk", "ADAMLink V.dsk", "teletermv7.dsk", "reversi-text.ddp"} {
			config := machines.Config{ROMs: roms, Devices: cards}
			if name != "" {
				config.Files = []machines.File{machinetest.Outside(t, "adam/"+name)}
			}
			r := rig{machinetest.Build(t, adam.Model, config), t}
			r.Frames(1200)
			r.Type("\x1Bcatalog\ndir\n")
			if r.Frames(300); r.Broken() != nil {
				t.Errorf("%s: %s", name, r.Said(r.Kind("problem")[0]))
			}
		}
	})
}
