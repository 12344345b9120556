package adam_test

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/machinetest"
)

// twins is a machine with Coleco's ROMs and one with ours, to which the same is done.
type twins struct {
	t            *testing.T
	theirs, ours *coleco
}

func colecoROMs(t *testing.T, names ...string) (roms []machines.ROM) {
	for _, name := range names {
		roms = append(roms, machines.ROM{File: machinetest.Outside(t, "adam/"+name+".rom")})
	}
	return roms
}

func sideBySide(t *testing.T, devices ...string) twins {
	original := equipped(t, devices...)
	original.ROMs = colecoROMs(t, "EOS", "OS7", "WP")
	return twins{t, idling(t, original), idlingWith(t, devices...)}
}

func (w twins) both(do func(*coleco)) { do(w.theirs); do(w.ours) }

func (w twins) wait() { w.both(func(c *coleco) { c.Frames(60) }) }

// compare makes a call on both. The results that are named must agree, as must
// A after a failure, and ours must keep each register that the original keeps.
func (w twins) compare(name string, given regs, results string) {
	w.t.Helper()
	before := regs{"a": 0x5A, "f": 0, "bc": 0x1122, "de": 0x3344, "hl": 0x5566, "ix": 0x7788, "iy": 0x99AA}
	maps.Copy(before, given)
	after := func(c *coleco) regs {
		got := c.call(name, before)
		all := regs{"z": uint32(machines.Bool(got.z).Int), "carry": uint32(machines.Bool(got.carry).Int)}
		for _, register := range strings.Fields("a b c d e bc de hl ix iy") {
			all[register] = c.Register(register)
		}
		return all
	}
	theirs, ours := after(w.theirs), after(w.ours)
	checked := strings.Fields(results)
	if slices.Contains(checked, "z") && theirs["z"] == 0 {
		checked = append(checked, "a")
	}
	for _, register := range strings.Fields("bc de hl ix iy") {
		if theirs[register] == before[register] {
			checked = append(checked, register)
		}
	}
	for _, register := range checked {
		if theirs[register] != ours[register] {
			w.t.Errorf("%s with %v: %s is $%X, and from the original $%X", name, given, register, ours[register], theirs[register])
		}
	}
}

// same compares something that both machines have, and shows where they first differ.
func (w twins) same(what string, get func(*coleco) []byte) bool {
	w.t.Helper()
	theirs, ours := get(w.theirs), get(w.ours)
	if bytes.Equal(theirs, ours) {
		return true
	}
	at := 0
	for at < min(len(theirs), len(ours)) && theirs[at] == ours[at] {
		at++
	}
	from := max(at-16, 0)
	w.t.Errorf("%s differs at %d; from %d it is\n% .64X, and in the original\n% .64X", what, at, from, ours[from:], theirs[from:])
	return false
}

func (w twins) sameMemory(addr uint32, size int) bool {
	w.t.Helper()
	return w.same(fmt.Sprintf("memory at $%04X", addr), func(c *coleco) []byte { return c.Bytes(addr, size) })
}

func TestStartUpLeavesWhatTheOriginalLeaves(t *testing.T) {
	w := sideBySide(t)
	w.sameMemory(0xFEC0, 4+6*21)
	w.sameMemory(0xFC17, 16+9)
	w.sameMemory(0xFBFF, 24)
	w.sameMemory(0xFD61, 17)
	w.sameMemory(0xFDFD, 4)
	w.same("VRAM", (*coleco).vram)
	w.same("the VDP's registers", vdpRegisters)
}

func vdpRegisters(c *coleco) []byte {
	vdp, _, _ := c.board().Chips()
	return vdp.Registers[:]
}

func TestDeviceCallsAnswerAsTheOriginals(t *testing.T) {
	w := sideBySide(t)
	for _, device := range []uint32{1, 2, 4, 5, 7, 8, 24} {
		for _, name := range []string{"_FIND_DCB", "_GET_DCB_ADDR"} {
			w.compare(name, regs{"a": device}, "z a")
		}
		for _, name := range []string{"_REQUEST_STATUS", "_RD_RET_CODE", "_RD_DEV_DEP_STAT", "_SOFT_RES_DEV"} {
			w.compare(name, regs{"a": device}, "z a")
		}
		w.compare("_END_RD_CH_DEV", regs{"a": device}, "z carry")
	}
	w.compare("_GET_PCB_ADDR", nil, "iy")
	for _, name := range strings.Fields(`_REQ_KBD_STAT _REQ_PR_STAT _REQ_TAPE_STAT _RD_KBD_RET_CODE _RD_PR_RET_CODE
		_RD_TAPE_RET_CODE _SOFT_RES_KBD _SOFT_RES_PR _SOFT_RES_TAPE _POSIT_FILE _CV_A _GET_DATE`) {
		w.compare(name, nil, "z a")
	}
	w.compare("_SET_DATE", regs{"bc": 0x0709, "de": 0x6100}, "")
	w.compare("_GET_DATE", nil, "z bc d")
	w.sameMemory(0xFDE0, 3)
}

func TestBlockCallsAnswerAsTheOriginals(t *testing.T) {
	w := sideBySide(t)
	for _, name := range []string{"_READ_BLOCK", "_WRITE_BLOCK", "_RD_1_BLOCK", "_WR_1_BLOCK"} {
		for _, place := range [][2]uint32{{4, 0}, {4, 999}, {5, 0}} {
			w.compare(name, regs{"a": place[0], "bc": 0, "de": place[1], "hl": bufferAt}, "z")
			w.sameMemory(bufferAt, 1024)
		}
	}
	for _, kind := range []string{"RD_1_BLOCK", "WR_1_BLOCK"} {
		w.compare("_START_"+kind, regs{"a": 4, "bc": 0, "de": 0, "hl": bufferAt}, "z")
		w.compare("_START_"+kind, regs{"a": 4, "bc": 0, "de": 0, "hl": bufferAt}, "z")
		w.compare("_END_"+kind, regs{"a": 4}, "carry")
		w.wait()
		w.compare("_END_"+kind, regs{"a": 4}, "carry z")
	}
	w.both(func(c *coleco) { c.poke(0xFEC4, 0) })
	w.compare("_END_RD_CH_DEV", regs{"a": 1}, "carry z")
}

func TestKeyboardAndPrinterCallsAnswerAsTheOriginals(t *testing.T) {
	w := sideBySide(t, "printer,out=paper,cps=1000")
	w.compare("_START_RD_KBD", nil, "z")
	w.wait()
	w.compare("_END_RD_KBD", nil, "carry")
	w.both(func(c *coleco) { c.Frames(2); c.Type("ab"); c.Frames(10) })
	w.compare("_END_RD_KBD", nil, "carry")
	w.wait()
	w.compare("_END_RD_KBD", nil, "carry z a")
	w.compare("_RD_KBD", nil, "z a")

	w.both(func(c *coleco) { c.text(bufferAt, "More than sixteen characters.\r\n"); c.text(otherAt, "Short") })
	w.compare("_PR_CH", regs{"a": 'x'}, "z")
	w.compare("_PR_BUFF", regs{"hl": bufferAt}, "z")
	w.wait()
	w.compare("_WR_CH_DEV", regs{"a": 2, "hl": bufferAt, "bc": 4}, "z")
	w.wait()
	w.compare("_START_PR_CH", regs{"a": 'y'}, "z")
	w.wait()
	w.compare("_END_PR_CH", nil, "carry z")
	for _, text := range []uint32{otherAt, bufferAt} {
		w.compare("_START_PR_BUFF", regs{"hl": text}, "z")
		w.wait()
		w.compare("_END_PR_BUFF", nil, "carry z")
	}
	w.same("the paper", func(c *coleco) []byte { c.Frames(10); return c.Outputs["paper"] })
}

func TestThePCBMovesAsInTheOriginal(t *testing.T) {
	w := sideBySide(t)
	w.compare("_RELOC_PCB", regs{"hl": otherAt}, "")
	w.sameMemory(otherAt, 4+21)
	w.compare("_SCAN_ACTIVE", nil, "")
	w.sameMemory(otherAt, 4+6*21)
	w.compare("_HARD_INIT", nil, "")
	w.sameMemory(0xFEC0, 4+6*21)
}

func TestVideoCallsDoAsTheOriginals(t *testing.T) {
	w := sideBySide(t)
	w.both(func(c *coleco) { c.poke(bufferAt, pattern(2048, 1)...); c.poke(nameAt, 2, 0, 1) })
	for _, mode := range []uint32{0, 2} {
		w.compare("WRITE_REGISTER", regs{"bc": mode}, "")
		for table, addr := range []uint32{0x1B00, 0x3800, 0x1800, 0x0000, 0x2000, 0x1F80, 0x0800, 0x1C00, 0x2000, 0x0000} {
			w.compare("INIT_TABLE", regs{"a": uint32(table % 5), "hl": addr}, "")
			w.same("the VDP's registers", vdpRegisters)
			w.compare("PUT_VRAM", regs{"a": uint32(table % 5), "de": 3, "iy": 9, "hl": bufferAt + addr>>8}, "hl")
			w.compare("GET_VRAM", regs{"a": uint32(table % 5), "de": 4, "iy": 5, "hl": otherAt}, "hl")
			w.sameMemory(otherAt, 64)
		}
		w.sameMemory(0xFD61, 13)
	}
	for _, count := range []uint32{1, 255, 256, 257, 768} {
		w.compare("WRITE_VRAM", regs{"hl": bufferAt + count, "de": 0x100 + count, "bc": count}, "hl bc")
		w.compare("FILL_VRAM", regs{"a": count & 0xFF, "hl": 0x80 + 3*count, "de": count}, "")
		w.compare("READ_VRAM", regs{"hl": otherAt, "de": 0x100, "bc": count}, "hl bc")
		w.sameMemory(otherAt, 1024)
	}
	w.compare("WR_SPR_ATTRIBUTE", regs{"a": 3, "de": bufferAt, "hl": nameAt}, "")
	w.same("VRAM", (*coleco).vram)
	for _, de := range []uint32{0, 0x0305, 0x171F, 0xFF02, 0x02FE, 0x03FF, 0x0400, 0xFC00, 0xFBFF, 0xFFF9} {
		w.compare("CALC_OFFSET", regs{"de": de}, "de")
		w.compare("PX_TO_PTRN_POS", regs{"de": de}, "e")
	}
	w.compare("PUT_ASCII", regs{"hl": 'A', "bc": 2, "de": 0x1000}, "")
	w.compare("LOAD_ASCII", nil, "")
	w.compare("READ_REGISTER", nil, "")
	w.compare("SWITCH_MEM", regs{"a": 3}, "a")
	w.compare("PORT_COLLECTION", nil, "a")
}

func TestConsoleDoesAsTheOriginal(t *testing.T) {
	w, random := sideBySide(t), rand.New(rand.NewPCG(1, 2))
	codes := []uint32{0x08, 0x0A, 0x0A, 0x0C, 0x0D, 0x16, 0x18, 0x1C, 0x80, 0xA0, 0xA1, 0xA2, 0xA3, 0x07, 0x09}
	w.compare("_CONS_INIT", regs{"bc": 0x0402, "de": 0x0201, "hl": 0x1800}, "")
	for i := range uint32(1500) {
		name, char := "_CONS_OUT", 'A'+i%26
		if random.IntN(2) == 0 {
			char = codes[random.IntN(len(codes))]
		}
		if random.IntN(20) == 0 {
			name = "_CONS_DISP"
		}
		w.compare(name, regs{"a": char, "de": random.Uint32N(9)<<8 | random.Uint32N(6)}, "a")
		if !w.same("VRAM", (*coleco).vram) || !w.sameMemory(0xFE9F, 8) {
			t.Fatalf("after character %d, %s of $%02X", i, name, char)
		}
	}
}

func TestControllersReadAsInTheOriginal(t *testing.T) {
	w, random := sideBySide(t), rand.New(rand.NewPCG(1, 2))
	for range 200 {
		lines, request := random.Uint32()&0x4F4F4F4F, random.Uint32()&0x83
		for range 1 + random.IntN(3) {
			w.both(func(c *coleco) {
				_, _, controllers := c.board().Chips()
				controllers.Stick, controllers.Keypad = [2]byte{byte(lines), byte(lines >> 8)}, [2]byte{byte(lines >> 16), byte(lines >> 24)}
				c.poke(0xFE58, 3, 0xF0)
			})
			w.compare("POLLER", regs{"a": request, "ix": bufferAt}, "")
			if !w.sameMemory(bufferAt, 10) || !w.sameMemory(0xFE58, 2) {
				t.Fatalf("with lines $%08X and request $%02X", lines, request)
			}
		}
	}
	w.compare("UPDATE_SPINNER", nil, "")
	w.sameMemory(0xFE58, 2)
}

func TestSmallArithmeticIsAsInTheOriginal(t *testing.T) {
	w := sideBySide(t)
	for _, value := range []byte{0x00, 0x01, 0x10, 0x7F, 0x80, 0xF2} {
		for name, results := range map[string]string{"DECLSN": "a z carry", "DECMSN": "a z carry", "MSNTOLSN": "", "ADD816": ""} {
			w.both(func(c *coleco) { c.poke(bufferAt, value, 0x20) })
			w.compare(name, regs{"a": uint32(value), "hl": bufferAt}, results)
			w.sameMemory(bufferAt, 2)
		}
	}
}

// songs has every kind of note, and two songs that want the same channel.
const songs = `
	.word first, areas, second, areas+10, noise, areas+20, effect, areas+30, second, areas
first:	.byte $40, $FE,$21,3,  $64,  $41, $F0,$13,4,$23,$20,  $42, $55,$01,9,$23,$21,  $43, $10,$00,5,$22,$F0,$14,$12,  $58
second:	.byte $80, $11,$32,2,  $40, $22,$40,6,  $C1, $05,$01,3,$11,$FD,  $90
noise:	.byte $00, $00,$35,3,  $02, $14,8,$13,$22,  $23,  $03, $00,$26,4,$11,$01,$12,$11,  $10
effect:	.byte $C4
	.word begin
	.byte $C0, $33,$10,2,  $D0
begin:	ld (next),hl
	ld (song),a
	ret
	ld (ix+4),$50
	inc (ix+3)
	ld a,(ix+3)
	and 7
	ret nz
	ld hl,(next)
	ld de,song
	jp EFFECT_OVER
areas = $A000
next = areas+50
song = areas+52`

func TestSongsPlayAsInTheOriginal(t *testing.T) {
	w := sideBySide(t)
	w.both(func(c *coleco) { c.install(routineAt, songs); c.poke(bufferAt, make([]byte, 64)...) })
	w.compare("SOUND_INIT", regs{"bc": 4 << 8, "hl": routineAt}, "")
	starts := map[int]uint32{0: 1, 2: 3, 5: 2, 6: 2, 20: 4, 70: 5, 75: 3}
	for frame := range 120 {
		if song, due := starts[frame]; due {
			w.compare("PLAY_IT", regs{"bc": song << 8}, "")
		}
		w.compare("SOUNDS", nil, "")
		chip := func(c *coleco) []byte {
			_, sound, _ := c.board().Chips()
			return fmt.Append(nil, sound.Periods, sound.Attenuations)
		}
		if !w.same("the sound chip", chip) {
			t.Fatal("in frame", frame)
		}
	}
}
