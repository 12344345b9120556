package tui

import (
	"image"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/gdamore/tcell/v2"

	"rollcall/monitor/tui/terminal"
)

// program is six instructions at $0600, of which the third calls the last two.
const program = "a 600 ldx #2 : lda $0700,x : jsr $060b : jmp $0600 : iny : rts; poke 702 5a; r pc=600"

func withProgram(t *testing.T, size image.Point) *rig {
	r := newRig(t, size, Options{}, "6502")
	r.enter(program)
	return r
}

func TestTheCodePaneFollowsThePCAndBranchesAndComesBack(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := withProgram(t, size)
		r.keys("F7")
		r.shows(codeName, "▶0602", "lda $0700,x", "$0702 = $5A")
		r.enter("pane code")
		r.keys("Down Enter b")
		r.shows(codeName, "● 060B")
		r.keys("Left t")
		r.holds("pc == 605")
		r.keys("e")
		r.typeText("nop")
		r.keys("Enter")
		r.holds("byte(605) == $EA")
	})
}

func TestTheCodePaneShowsADriversSourceWhereItWasLoaded(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := newRig(t, size, Options{}, "xl")
		r.enter("until Z.init; pane code")
		r.shows(codeName, "init: ldx #LETTER")
		r.keys("v")
		r.shows(codeName, "ldx #$5A", "!LETTER")
		r.keys("v Down Down")
		r.clickAt(image.Pt(r.inside(codeName).Min.X, r.find("lda #>table").Y))
		r.enter("reset cold; go; pane code")
		r.holds("pc == clock:init + 2")
		r.shows(codeName, "●▶")
	})
}

func TestTheCPUPaneMarksChangesAndEditsInPlace(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := withProgram(t, size)
		r.keys("F7")
		r.shows(cpuName, "PC 0602", "X 02*", "A 00 ")
		r.keys("F7")
		r.shows(cpuName, "A 5A*", "!X 02*")
		r.clickAt(r.find("Y 00"))
		r.keys("e")
		r.typeText("a")
		r.keys("Enter")
		r.holds("y == $0A")
	})
}

func TestTheCallsPaneShowsTheStackOfTheMomentTravelledTo(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := withProgram(t, size)
		r.enter("step 3; pane calls")
		r.shows(callsName, "060B\n0605")
		r.keys("F2")
		r.shows(callsName, "0605", "!060B")
	})
}

func TestTheMemoryPaneEditsFollowsPointersAndChangesForm(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := started(t, size)
		r.enter("show memory HATABS; pane memory")
		r.shows(memoryName, "031A 50 30 E4 43 40 E4") // P: at $E430, C: at $E440
		r.keys("Right Enter")
		r.shows(memoryName, "E430 ")
		r.keys("Backspace v")
		r.shows(memoryName, "031B E430")
		r.keys("/")
		r.typeText("600")
		r.keys("Enter e")
		r.typeText(`00 "Hi"`)
		r.keys("Enter v")
		r.shows(memoryName, "0600 ♥Hi") // ATASCII 0 is a heart
		r.enter("show fields; show memory MEMLO; pane memory")
		r.shows(memoryName, "02E7 MEMLO")
		r.enter("show memory IOCB")
		r.shows(memoryName, "IOCBs index=0")
	})
}

func TestTheTablesPaneShowsAHandlerArrivingAndLeadsToIt(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := newRig(t, size, Options{}, "xl")
		r.enter("until Z.init")
		r.shows(tablesName, "0 P $E430", "!Z")
		r.enter("finish; pane hatabs")
		r.shows(tablesName, "* 5 Z $0700", "!* 0 P")
		r.keys("]")
		r.shows(tablesName, "$0700", "!$E430")
		r.keys("Enter")
		r.shows(r.desk.focus, "0700 ")
		r.enter("fill HATABS HATABS+20 41; pane hatabs")
		r.shows(tablesName, "\n! ")
	})
}

func TestTheScreenPaneTakesKeysAndPastes(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := started(t, size)
		r.enter("pane screen")
		r.shows(guestName, "READY")
		r.typeText("RE-")
		r.keys("Backspace")
		r.handle(terminal.Paste("AD Z:\n"))
		r.enter("frames 90")
		r.holds(`onscreen("READ Z:") && count(handler.call if name == "Z" && entry == "get")`)
		r.shows(guestName, "00:00:0")
		r.enter("show picture")
		r.shows(guestName, "▀▀▀▀▀▀", "!READY")
	})
}

func TestTheTracePaneFoldsFiltersFindsAndTravels(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := started(t, size)
		r.enter("pane trace")
		r.shows(traceName, `"rollcall XL OS`)
		r.keys("f")
		r.typeText("reset")
		r.shows(traceName, "4F 40 4F 4F Poll Reset x28", "!Type 3")
		r.keys("Enter Home Space")
		r.shows(traceName, "▸ Poll Reset", "!4F 40")
		r.keys("Right Down Right")
		r.shows(traceName, "Poll Reset no reply\n", "!x28")
		r.keys("Down Down Enter")
		r.holds("count(sio.command if aux1 == 4F) == 3")
		r.enter("goto end; filter; find block 1; pane trace")
		r.keys("Enter")
		r.shows(traceName, "block 1", "!block 2")
		r.shows("", "in the past", "ahead")
	})
}

func TestTheEventAndDiagramPanesTakeAnExchangeApart(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := started(t, size)
		r.enter("find 70 26 00 00; pane trace")
		r.shows("", "dev $70", "cmd $26")
		r.keys("i End")
		r.shows(eventName, "+7")
		r.enter("pane trace")
		r.keys("d")
		r.shows(diagramName, "caller sio dev $70", "|------>| 70 26 00 00")
		path := filepath.Join(t.TempDir(), "load.mmd")
		r.keys("x Ctrl-U")
		r.typeText(path)
		r.keys("Enter")
		if text, err := os.ReadFile(path); err != nil || !strings.Contains(string(text), "P1->>P2: 70 26 00 00") {
			t.Errorf("%v\n%s", err, text)
		}
	})
}

func TestTheBreaksPaneSwitchesAndDeletes(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := withProgram(t, size)
		r.enter("break 605; watch 702; go; pane breaks")
		r.shows(breaksName, "● 1 $0605 1 hit", "● 2 watch write")
		r.keys("Space Down d")
		r.shows(breaksName, "○ 1 $0605", "!watch")
	})
}

func TestTheWatchPaneLooksAndNeverTouches(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := withProgram(t, size)
		r.enter("def meddle() { step; return 1 }; display x + 1; display meddle(); step; pane watch")
		r.shows(watchName, "1 x + 1 $03*")
		r.holds("pc == 602")
		r.keys("d")
		r.shows(watchName, "1 meddl", "!x + 1")
	})
}

func TestAnAnswerIsInSightAndTheConsoleKeepsIt(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := withProgram(t, size)
		r.enter("print #1200 + #34")
		r.shows("", "1234")
		r.enter("brek 600")
		r.shows("", "did you mean break?")
		r.enter("help")
		r.shows("", "show the call stack", "PgDn")
		r.keys("PgDn")
		r.shows("", "!show the call stack")
		r.enter("print #77; pane console")
		r.shows(consoleName, "> print #77; pane console\n77")
	})
}

const lesson = "# Counting\n\n```machine\n6502\n```\n\nIt *counts* in `y`.\n\n```rollcall\n" + program + "\n```\n\n" +
	"## One turn\n\n<!-- pane: cpu -->\n\n```rollcall\nuntil 608\nprint \"turns\", y\nassert y == 1\n```\n\n" +
	"## Another\n\n```rollcall\nstep; until 608\nassert y == 2\n```\n"

func TestALessonPicksUpAfterTheUserHasWanderedOff(t *testing.T) {
	path := filepath.Join(t.TempDir(), "counting.md")
	if err := os.WriteFile(path, []byte(lesson), 0o600); err != nil {
		t.Fatal(err)
	}
	eachSize(t, func(t *testing.T, size image.Point) {
		r := newRig(t, size, Options{}, "z80")
		r.enter("walk " + strconv.Quote(path))
		r.shows(lessonName, "Counting", "It counts in y.")
		r.keys("n")
		r.shows(lessonName, "turns $01\n✓ assert y == 1")
		r.shows("", "▶ CPU", "Y 01", "2 of 3")
		r.enter("r y=40; step 9")
		r.shows(lessonName, "picks up where")
		r.keys("Enter")
		r.shows(lessonName, "✓ assert y == 2", "The end.")
		r.enter("walk previous; walk off")
		r.holds("y == 1")
		r.shows("", "!Lesson")
	})
}

func TestAClickOnTheHistoryStripTravelsThere(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := started(t, size)
		strip := strings.Split(r.screen(), "\n")[size.Y-rowsBelowPanes]
		lastLoad := len([]rune(strip[:strings.LastIndex(strip, "L")]))
		r.clickAt(image.Pt(lastLoad-8, size.Y-rowsBelowPanes))
		r.shows(tablesName, "0 P", "!Z")
		r.clickAt(image.Pt(lastLoad+2, size.Y-rowsBelowPanes))
		r.shows(tablesName, "5 Z")
		r.shows(guestName, "!READY")
	})
}

func TestTheStatusLineCountsProblems(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := newRig(t, size, Options{}, "xl", "--device", "handler,file=../../scripts/drivers/xl/clock.s,slot=0,addr=0x70,size=305")
		r.shows("", "!problem")
		r.enter("until Z.init")
		r.clickAt(r.find("1 problem"))
		r.shows(traceName, "RULE", "!POLL")
	})
}

func TestTheWheelScrollsThePaneUnderIt(t *testing.T) {
	r := started(t, sizes[1])
	r.point(r.inside(memoryName).Min, tcell.WheelDown, tcell.WheelDown, tcell.WheelDown)
	r.shows(memoryName, "0362 ", "!031A")
}

func TestBackspaceReturnsToThePaneThatWasFollowedFrom(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := started(t, size)
		r.enter("show fields; pane chain")
		r.keys("Enter Down Down c") // the linkage table's vector for GET
		r.shows(codeName, "get:")
		r.holds("Z.get == #" + strconv.Itoa(int(r.code.cursor())))
		r.keys("Backspace")
		r.shows(memoryName, "0704 get")
		r.keys("Backspace")
		if r.desk.focus != tablesName {
			t.Errorf("the focus is in %s", r.desk.focus)
		}
	})
}

func TestAStepPutsAwayTheAnswerThatHidTheCode(t *testing.T) {
	r := withProgram(t, sizes[0])
	r.enter("m 700")
	r.shows("", "0770", "!ldx")
	r.keys("F7")
	r.shows("", "▶0602", "!0770")
	r.enter("show memory 700")
	r.keys("F7")
	r.shows(memoryName, "0700 00 00 5A")
}

func TestTheTraceIsFilteredByClassesAndReadFromTheEventPane(t *testing.T) {
	eachSize(t, func(t *testing.T, size image.Point) {
		r := started(t, size)
		r.enter("filter poll load; pane trace")
		r.shows(traceName, "POLL", "LOAD", "!CALL")
		r.keys("2")
		r.shows(traceName, "LOAD", "!POLL")
		r.keys("0 Home i")
		r.shows(eventName, "P added")
		r.keys("Right")
		r.shows(eventName, "C added")
	})
}
