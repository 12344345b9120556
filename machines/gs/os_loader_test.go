package gs_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rollcall/machines"
	"rollcall/machines/gs/media/omf"
	"rollcall/machines/machinetest"
)

// program has a segment of each kind. Each piece of code logs a letter.
var program = "main: " + logger('m') + ` / jsl late / jsl late / lda f:counter / inc a / sta f:counter / sta f:$310 / rtl / ` +
	`.segment "setup", SEGMENT_INIT / ` + logger('i') + ` / rtl / ` +
	`.segment "fresh", SEGMENT_DATA | SEGMENT_RELOAD / counter: .word 0 / ` +
	`.segment "stack", SEGMENT_DIRECT_PAGE / .res $200 / ` +
	`.segment "overlay", SEGMENT_DYNAMIC / nop / late: ` + logger('d') + ` / rtl`

const initialLoad = "tool InitialLoad2 ?size ?page ??start ?u 1000 \"*:FILES:%s\" 0 1 = %s"

func TestAProgramIsLoadedRunShutDownAndRestarted(t *testing.T) {
	onBothSystems(t, machines.Config{Files: []machines.File{osFile(t, "APP#b30000", program)}}, func(s *system) {
		s.Do(machines.Poke{Addr: 0x31E, Bytes: []byte{0, 0}})
		s.playLines("load", fmt.Sprintf(initialLoad, "APP", "00"),
			`tool GetUserID2 ?v "*:FILES:APP" = 00`, "tool GetUserID ?w `*/FILES/APP` = 00", `tool GetUserID2 ? "*:FILES:NO" = 1101`,
			"tool LGetPathname2 ??name $u 1 = 00", "tool LGetPathname ??short $u 1 = 00", "tool LGetPathname ?? $u 2 = 1101",
			"tool GetLoadSegInfo $u 1 5 <00 = 1101")
		s.expect("GetUserID2", s.values["v"], s.values["u"])
		s.expect("GetUserID", s.values["w"], s.values["u"])
		s.expect("the stack's size", s.values["size"], 0x200)
		s.expect("its offset in a page", s.values["page"]&0xFF, 0)
		if !s.apple { // whose copy is in a bank that is switched out
			s.expectText("LGetPathname2", s.values["name"], "\x0F\x00:TEST:FILES:APP")
		}
		s.expectText("LGetPathname", s.values["short"]+uint32(s.Peek(s.values["short"]))-9, "/FILES/APP")
		s.run(s.values["start"])
		s.expectLog("the first run", "imdd")

		s.playLines("segments", "tool LoadSegNum ??seg $u 1 5 = 00", "tool UnloadSeg ? ? ?v $seg+1L = 00 5 1",
			"tool LoadSegName ? ? ?v ??again $u `*/FILES/APP` `overlay` = 00 5 1", "tool LoadSegName ? ? ? ?? $u `*/FILES/APP` `none` = 1101",
			"tool LoadSegNum ?? $u 1 9 = 1101", "tool UnloadSegNum $u 1 5 = 00")
		s.expect("an unloaded segment that was not purged", s.values["again"], s.values["seg"])
		s.run(s.values["start"])
		s.expectLog("after an unload", "mdd")
		s.expect("runs", s.word(0x310), 2)

		s.playLines("restart", "tool UserShutDown ?v $u 4000 = 00", "tool Restart ?size ?page ??again ?v $u = 00")
		s.expect("a dormant program's address", s.values["again"], s.values["start"])
		s.run(s.values["start"])
		s.expectLog("after a restart", "imdd")
		s.expect("runs, in the reload segment", s.word(0x310), 1)

		s.playLines("purge", "tool UserShutDown ?v $u 4000 = 00", "tool PurgeAll $u = 00 ! 204", "tool Restart ?size ?page ??start ?u $u = 00")
		s.run(s.values["start"])
		s.expectLog("after a purge", "imdd")
		s.playLines("end", "tool UserShutDown ?v $u 0 = 00", "tool Restart ? ? ?? ? $u = 1101", "tool Restart ? ? ?? ? 1000 = 1108")
	})
}

func TestARunTimeLibraryIsFoundThroughThePathnameSegment(t *testing.T) {
	const caller = `jsl entry / rtl / .segment "jumps", SEGMENT_JUMP_TABLE / .dword 0, 0 / .word 0, 2, 2 / .dword 1 / entry: jsl 0 / .dword 0 / ` +
		`.segment "paths", SEGMENT_PATHNAMES / .word 2, %d, 0, 0, 0 / pascal_string "*/FILES/LIB" / .word 0`
	library := "helper: " + logger('s') + ` / rtl / .segment "routine", SEGMENT_DYNAMIC / nop / ` + logger('l') + " / jml helper"
	s := hosted(t, machines.Config{Files: []machines.File{
		osFile(t, "APP#b30000", fmt.Sprintf(caller, 0)), osFile(t, "STALE#b30000", fmt.Sprintf(caller, 0x1234)), osFile(t, "LIB#b40000", library),
	}}, false)
	s.playLines("load", fmt.Sprintf(initialLoad, "APP", "00"), "tool GetLoadSegInfo $u 2 1 <00 = 1101")
	s.run(s.values["start"])
	s.expectLog("the library's segments", "ls")
	s.playLines("stale", fmt.Sprintf(initialLoad, "STALE", "00"), "tool LoadSegNum ?? $u 2 2 = 1107")
}

// The Go package reads the same records, and was written apart from the firmware.
func TestTheLoaderRelocatesAsThePackageDoes(t *testing.T) {
	file := osFile(t, "APP#b30000", `main: lda table,x / jsl main / jsl far / lda #far & $FFFF / pea far >> 16 / pea ^main / `+
		`.res $300 / table: .byte <main, >table, ^far / .dword table, far, main-1 / .res $100 / .segment "two" / nop / far: jml table`)
	parsed, err := omf.Parse(file.Data)
	if err != nil {
		t.Fatal(err)
	}
	onBothSystems(t, machines.Config{Files: []machines.File{file}}, func(s *system) {
		image := s.workspace + 0x4000
		s.Do(machines.Poke{Addr: image, Bytes: file.Data})
		block := fmt.Sprintf("<%X", words(image, image>>16, uint32(len(file.Data))))
		for _, load := range []string{fmt.Sprintf(initialLoad, "APP", "00"), "tool InitialLoad2 ? ? ??start ?u 1000 " + block + " 0 2 = 00 0 0"} {
			s.playLines("load", load)
			bases := []uint32{s.values["start"], s.long(s.values["start"]+8)&0xFFFFFF - 1}
			for i, segment := range parsed.Segments {
				want := parsed.Relocated(segment, func(s *omf.Segment) uint32 { return bases[s.Number-1] })
				want = append(want, make([]byte, int(segment.Length)-len(want))...)
				if !bytes.Equal(s.Bytes(bases[i], len(want)), want) {
					s.t.Errorf("%s: segment %d differs", load, i+1)
				}
			}
		}
	})
}

// patched changes bytes of a load file.
func patched(file machines.File, name string, at int, with ...byte) machines.File {
	return machines.File{Name: name, Data: slices.Concat(file.Data[:at], with, file.Data[at+len(with):])}
}

const (
	headerAlign = 0x1C
	firstRecord = 0x2C + 10 + len("\x04code")
)

func TestASegmentGetsTheMemoryOfTableA_1(t *testing.T) {
	plain := osFile(t, "", "rtl")
	onBothSystems(t, machines.Config{Files: []machines.File{
		osFile(t, "FIXED#b30000", ".org $212345 / rtl"), patched(plain, "PAGE#b30000", headerAlign, 0x10),
		patched(plain, "BANK#b30000", headerAlign, 0, 2), patched(plain, "OFFSET#b30000", 0x15, 0x01, 0, 0, 0x34, 0x12),
		patched(plain, "INBANK#b30000", 0x15, 0x08, 0, 0, 0, 0, 0x23),
	}}, func(s *system) {
		for _, c := range []struct {
			name       string
			mask, want uint32
		}{{"FIXED", 0xFFFFFF, 0x212345}, {"PAGE", 0xFF, 0}, {"BANK", 0xFFFF, 0}, {"OFFSET", 0xFFFF, 0x1234}, {"INBANK", 0xFF0000, 0x230000}} {
			s.playLines(c.name, fmt.Sprintf(initialLoad, c.name, "00"))
			s.expect(c.name, s.values["start"]&c.mask, c.want)
		}
	})
}

func TestAFileThatCannotBeLoadedGivesAppendixAsErrorAndLeavesNothing(t *testing.T) {
	good := osFile(t, "", "main: jml main")
	cases := map[string]machines.File{
		"1104": {Name: "A#040000", Data: good.Data},
		"1102": patched(good, "B#b30000", 0x0F, 3),
		"110B": patched(good, "C#b30000", 0x0E, 2),
		"1109": patched(good, "D#b30000", 0x22, 2),
		"110A": patched(good, "E#b30000", firstRecord, 0xEB),
		"4C":   {Name: "F#b30000", Data: good.Data[:len(good.Data)-4]},
	}
	var files []machines.File
	for _, file := range cases {
		files = append(files, file)
	}
	outside := patched(good, "G#b30000", len(good.Data)-2, 0xF0) // a patch beyond the segment
	s := hosted(t, machines.Config{Files: append(files, outside)}, false)
	s.playLines("before", "ResetCache 0 = 00", "tool FreeMem ??before = 00", fmt.Sprintf(initialLoad, "G", "110A"))
	for want, file := range cases {
		s.playLines(file.Name, fmt.Sprintf(initialLoad, file.Name[:1], want))
	}
	s.playLines("after", fmt.Sprintf(initialLoad, "NONE", "46"), "ResetCache 0 = 00", "tool FreeMem ??after = 00")
	s.expect("free memory", s.values["after"], s.values["before"])
}

func TestVersion1IsLoadedToo(t *testing.T) {
	old := patched(patched(osFile(t, "", logger('v')+" / rtl"), "", 0, 1), "OLD#b30000", 0x0F, 1)
	s := hosted(t, machines.Config{Files: []machines.File{old}}, false)
	s.playLines("load", fmt.Sprintf(initialLoad, "OLD", "00"))
	s.run(s.values["start"])
	s.expectLog("the program", "v")
}

func TestNoDamageToAFileMakesTheLoaderHangOrLoseMemory(t *testing.T) {
	good := osFile(t, "", `main: rtl / .dword main, far, late / .word far >> 16 / .segment "two" / far: .res 9 / `+
		`.segment "three", SEGMENT_DYNAMIC / late: rtl`)
	s := hosted(t, machines.Config{}, false)
	image := s.workspace + 0x4000
	load := strings.Fields(fmt.Sprintf("tool InitialLoad2 ? ? ?? ?u 1000 <%X 0 2", words(image, image>>16, uint32(len(good.Data)))))
	s.playLines("before", "tool FreeMem ??before = 00")
	machinetest.Property(t, func(t *rapid.T) {
		data := slices.Clone(good.Data)
		for range 2 {
			data[rapid.IntRange(0, len(data)-1).Draw(t, "at")] = rapid.SampledFrom([]byte{0, 1, 2, 4, 0x7F, 0x80, 0xF1, 0xF7, 0xFF}).Draw(t, "byte")
		}
		s.Do(machines.Poke{Addr: image, Bytes: data})
		if s.next = s.workspace; strings.HasPrefix(s.perform(load), "00") {
			s.playLines("loaded", "tool UserShutDown ?v $u 0 = 00")
		}
		if s.playLines("after", "tool FreeMem ??after = 00"); s.values["after"] != s.values["before"] {
			t.Fatalf("%d bytes were lost", s.values["before"]-s.values["after"])
		}
	})
}
