package probe_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
)

func TestTheRollCallIsFifteenPollsAndTheBootBlocksAreLoads(t *testing.T) {
	eachEOS(t, func(t *testing.T, roms []machines.ROM) {
		r := run(t, roms, "nop")
		var polls, loads []string
		for _, e := range slices.Concat(r.Kind("adamnet.control"), r.Kind("adamnet.command")) {
			if good := e.Result.Int("status") == 0x80; e.Class == machines.ClassPoll {
				polls = append(polls, fmt.Sprint(e.Args.Int("node"), map[bool]string{true: "+"}[good]))
			} else if e.Class == machines.ClassLoad && good && e.Args.Int("cmd") == 4 {
				loads = append(loads, fmt.Sprint(e.Args.Int("block")))
			}
		}
		if got := strings.Join(polls, " "); got != "0 0 1+ 2+ 3 4+ 5+ 6 7 8+ 9 10 11 12 13 14 15" || !slices.Equal(slices.Compact(loads), []string{"0", "2"}) {
			t.Errorf("polls %s; loads %v", got, loads)
		}
		if calls, boots := r.Kind("adamnet.rollcall"), r.Kind("eos.boot"); len(calls) != 1 || calls[0].Result.Int("found") != 5 ||
			len(boots) != 1 || boots[0].Args.Int("device") != 4 {
			t.Errorf("roll calls %v; boots %v", calls, boots)
		}
		if rows, problems := r.View("dcbs"); rows[4].Int("node") != 8 || rows[4].Int("address") != 0xFF18 || problems != nil || r.Broken() != nil {
			t.Errorf("rows %v; problems %v, %v", rows, problems, r.Broken())
		}
	})
}

func TestACallHoldsItsCommandAndThatItsPackets(t *testing.T) {
	eachEOS(t, func(t *testing.T, roms []machines.ROM) {
		r := run(t, roms, "ld a,2 / ld b,2 / ld hl,REV_NUM / bit 3,(hl) / call nz,_SET_PHYS / ld a,'x' / call _PR_CH")
		r.expectTree(r.lastCall("_PR_CH"), "_PR_CH 2 (printer) 'x' = ok",
			" write 2 (printer) buffer=$FD76 length=1 = $80 good", "  send 1 to node 2 = ack")
	})
}

func TestACallToAMappedDeviceHoldsItsPorts(t *testing.T) {
	r := run(t, nil, "ld a,'x' / call _PR_CH")
	r.expectTree(r.lastCall("_PR_CH"), "_PR_CH 2 (printer) > 32 (parallel port) 'x' = ok",
		" write 32 (parallel port) buffer=$FD76 length=1 = $80 good", "  in  $40 parallel status: $41", "  out $40 parallel data: $78")
}

func TestAWaitOnAPortIsOneEvent(t *testing.T) {
	r := run(t, nil, "ld b,200 / look: in a,(69) / in a,(25) / djnz look / out (68),a / ld c,76 / call _READ_SER")
	ports := r.Kind("port.access")
	if got := r.Said(ports[len(ports)-4]) + "; " + r.Said(ports[len(ports)-3]); got !=
		"in  $45 serial68 status: $C5 = 200 times; in  $19 serial24 status: $FF = 200 times" {
		t.Error(got)
	}
	r.expectTree(r.lastCall("_READ_SER"), "_READ_SER port=76 = error 26, no such port", " in  $4D serial76 status: $FF")
}

// A result may come at any point in the loop, so the program tries forty lengths of it.
func TestOfAllTheAskingForKeysOnlyTheAnswersAreEvents(t *testing.T) {
	const typed = "the quick brown fox jumps over lazy dogs"
	eachEOS(t, func(t *testing.T, roms []machines.ROM) {
		r := run(t, roms, "ld c,40 / next: call _START_RD_KBD / ask: ld b,c / djnz $ / call _END_RD_KBD / jr nc,ask / dec c / jr nz,next",
			machines.KeysFor(typed))
		got, unfinished := "", 0
		for _, e := range r.Kind("eos.call") {
			if char, ok := e.Result.Lookup("char"); ok {
				got += string(rune(char.Int))
			} else if e.Args.Text("name") == "_END_RD_KBD" {
				unfinished++
			}
		}
		reads := slices.DeleteFunc(r.Kind("adamnet.command"), func(e machines.Event) bool { return e.Args.Int("node") != 1 || e.Args.Int("cmd") != 4 })
		if got != typed || unfinished > len(typed) || len(reads) != len(typed) {
			t.Errorf("got %q, with %d unfinished calls and %d reads", got, unfinished, len(reads))
		}
	})
}

func TestEOSIsNotDecodedWhileItIsOverwritten(t *testing.T) {
	const move = " / ld bc,$1000 / ldir / call _GET_DATE"
	eachEOS(t, func(t *testing.T, roms []machines.ROM) {
		r := run(t, roms, "ld hl,$E000 / ld de,$4000"+move+" / ld hl,$3000 / ld de,$E000 / ld bc,$1000 / ldir / "+
			"ld hl,$0100 / ld ($FC79),hl / ld hl,$3000 / ld (hl),$C9 / ld ($FC79),hl / call $FC78")
		if _, problems := r.View("fcbs"); len(r.Kind("eos.overwritten")) != 1 || len(problems) != 1 || r.Broken() != nil ||
			r.Events[len(r.Events)-1].Kind != "eos.overwritten" {
			t.Errorf("the last event is %s; problems %v, %v", r.Said(r.Events[len(r.Events)-1]), problems, r.Broken())
		}
		r.Do(machines.Poke{Addr: 0xE000, Bytes: r.Bytes(0x4000, 0x1000)})
		before := len(r.Kind("eos.call"))
		if r.Call(0xFCDB, nil); len(r.Kind("eos.overwritten")) != 2 || len(r.Kind("eos.call")) != before+1 {
			t.Error("it is not decoded when it is back")
		}
	})
}

func TestTheFCBsShowAnOpenFile(t *testing.T) {
	eachEOS(t, func(t *testing.T, roms []machines.ROM) {
		r := run(t, roms, `ld a,4 / ld hl,name / ld b,MODE_READ / call _OPEN_FILE / jr done / name: db "PROGRAM",2,ETX`)
		rows, _ := r.View("fcbs")
		if got := rows[1].String(); !strings.Contains(got, `name=PROGRAM\x02 device=4 mode=read first=2`) || rows[2].Text("mode") != "free" {
			t.Error(got)
		}
		if got := r.Said(r.lastCall("_OPEN_FILE")); got != `_OPEN_FILE 4 (disk 1) "PROGRAM\x02" mode=1 = ok number=1` {
			t.Error(got)
		}
	})
}

func TestViewsNameWhatIsWrongWithTheirTables(t *testing.T) {
	for _, c := range []struct {
		addr       uint32
		value      byte
		view, want string
	}{
		{0xFD71, 0x12, "dcbs", "CURRENT_PCB points to $12C0"}, {0xFEC3, 200, "pcb", "counts 200 DCBs"},
		{0xFED4, 0x4B, "dcbs", "node 75, which is not on the net"}, {0xFFD0, 0, "dcbs", "should be device 33's"},
		{0xE004, 7, "map", "4 is mapped to 7"}, {0xE3E9, 1, "volumes", "volume 1 ends"}, {0xE3E7, 12, "volumes", "current volume, 12"},
		{0xFEAF, 99, "fcbs", "NUM_FCBS is 99"}, {0xFD60, 5, "map", "not EOS-8"},
	} {
		r := run(t, nil, "nop")
		r.Do(machines.Poke{Addr: c.addr, Bytes: []byte{c.value}})
		if _, problems := r.View(c.view); !strings.Contains(strings.Join(problems, "\n"), c.want) {
			t.Errorf("%s: got %q, want %q", c.view, problems, c.want)
		}
	}
}
