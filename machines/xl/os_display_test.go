package xl_test

import (
	"fmt"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/xl/firmware"
)

// The editor's control characters.
const (
	escape, up, down, left, right = "\x1B", "\x1C", "\x1D", "\x1E", "\x1F"
	clearScreen, backspace, tab   = "\x7D", "\x7E", "\x7F"
	deleteLine, insertLine        = "\x9C", "\x9D"
	clearTab, setTab              = "\x9E", "\x9F"
	deleteChar, insertChar        = "\xFE", "\xFF"
)

func TestTheEditorObeysItsControlCharacters(t *testing.T) {
	row := strings.Repeat("-", 37)
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v)
		for _, test := range []struct{ written, screen string }{
			{"AB" + eol + "C", "AB|C"},
			{"A" + down + "B" + up + right + "C" + left + left + left + "D", "AD C| B"},
			{"ABC" + backspace + backspace, "A"},
			{"A" + tab + "B" + tab + "C", "A    B       C"},
			{"A" + setTab + tab + clearTab + eol + tab + "B" + tab + "C", "A| B           C"},
			{"A" + eol + "B" + eol + "C" + up + deleteLine, "A|C|"},
			{"A" + eol + "B" + insertLine + "C", "A|C|B"},
			{"ABC" + left + left + deleteChar, "AC"},
			{"ABC" + left + left + insertChar, "A BC"},
			{"A" + escape + up, "A↑"},
			{row + "ABC" + eol + "D" + up + up + deleteChar, row[1:] + "AB|C|D"},
			{row + "ABC" + eol + "D" + up + deleteLine, "D|"},
			{"GONE" + eol + "TOP" + strings.Repeat(eol, 23), "TOP|"},
		} {
			a.write(0, clearScreen+test.written)
			var rows []string
			for text := range strings.SplitSeq(test.screen, "|") {
				rows = append(rows, strings.TrimRight("  "+text, " "))
			}
			a.wantRows(rows...)
		}
	})
}

func TestTheEditorReturnsTheLogicalLineThatTheCursorIsIn(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v)
		long := strings.Repeat("LONG ", 9) + "LINE"
		a.write(0, clearScreen+long+eol+"NAME? ")
		a.Type("ADX\bA\n")
		text, _ := a.read(0, cioGetRecord, 120)
		want(a, "the reply to a prompt", text, "ADA"+eol)

		a.Do(machines.Keys{{Name: "up"}, {Name: "up"}, {Name: "return"}})
		text, _ = a.read(0, cioGetRecord, 120)
		want(a, "a line that was on the screen", text, long+eol)
	})
}

func TestTheKeyboardHandlerGivesEveryPrintableCharacter(t *testing.T) {
	eachVariant(t, func(t *testing.T, v firmware.Variant) {
		a := started(t, v)
		a.open(1, "K:", forReading, 0)
		a.set("SHFLOK", 0)
		const keys = ` !"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_abcdefghijklmnopqrstuvwxyz|`
		a.Type(keys)
		text, _ := a.read(1, cioGetBytes, len(keys))
		want(a, "what was typed", text, keys)

		a.Do(machines.Keys{{Rune: '3', Ctrl: true}, {Name: "break"}})
		want(a, "status after Control-3", a.cio(1, cioGetBytes, "", 1), 136)
		want(a, "status after BREAK", a.cio(1, cioGetBytes, "", 1), 128)
	})
}

const textWindow = 0x10 // an option of S:

func (a *atari) graphics(mode, options byte) int {
	a.close(6)
	return a.open(6, "S:", forBoth|options, mode)
}

func (a *atari) position(x, y int) { a.set("ROWCRS", byte(y), byte(x), byte(x>>8)) }

func TestEachGraphicsModeHasItsSizeAndColours(t *testing.T) {
	a := started(t, firmware.Shipped)
	for mode, size := range [][3]int{
		{40, 24, 'A'}, {20, 24, 'A'}, {20, 12, 'A'}, {40, 24, 3}, {80, 48, 1}, {80, 48, 3}, {160, 96, 1}, {160, 96, 3},
		{320, 192, 1}, {80, 192, 15}, {80, 192, 8}, {80, 192, 15}, {40, 24, 'A'}, {40, 12, 'A'}, {160, 192, 1}, {160, 192, 3},
	} {
		width, height, colour := size[0], size[1], string(rune(size[2]))
		name := fmt.Sprintf("in mode %d, ", mode)
		want(a, name+"status of OPEN", a.graphics(byte(mode), 0), 1)
		a.position(width-2, height-1)
		a.write(6, colour)
		a.position(width-2, height-1)
		text, _ := a.read(6, cioGetBytes, 1)
		want(a, name+"the pixel", text, colour)
		a.position(width, 0)
		want(a, name+"status beyond the right edge", a.write(6, colour), 141)
		a.position(0, height)
		want(a, name+"status below the bottom", a.write(6, colour), 141)
	}
}

func TestDrawJoinsTwoPointsAndFillPaintsToTheRight(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.graphics(3, 0)
	a.position(6, 0)
	a.write(6, "\x01")
	a.position(6, 3)
	a.cio(6, cioDraw, "", 0)
	a.position(0, 0)
	a.write(6, "\x02")
	a.set("FILDAT", 3)
	a.position(3, 3)
	a.cio(6, cioFill, "", 0)
	for y, row := range []string{"20000010", "02333310", "00233310", "00023310", "00000000"} {
		a.position(0, y)
		pixels, _ := a.read(6, cioGetBytes, len(row))
		want(a, fmt.Sprint("row ", y), strings.Map(func(r rune) rune { return r + '0' }, pixels), row)
	}
}

func TestTheScreenDoesNotGrowBelowAPPMHI(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.setWord("APPMHI", 0xB000)
	want(a, "status", a.graphics(8, 0), 147)
	want(a, "the mode", a.byteAt("DINDEX"), 0)
}

func TestTheEditorUsesTheTextWindowAndOtherwiseReturnsToMode0(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.graphics(7, textWindow)
	a.write(0, "WINDOW")
	a.Await("WINDOW", 3)
	want(a, "the mode with a window", a.byteAt("DINDEX"), 7)
	a.graphics(7, 0)
	a.write(0, "TEXT")
	a.wantRows("  TEXT")
}

func TestTheConsoleAlsoAnswersAtRev2sBestKnownAddresses(t *testing.T) {
	a := started(t, firmware.Shipped)
	a.write(0, clearScreen)
	a.place(routine, "jsr $F2FD\n jsr $F2B0\n jsr $F302\n jsr $F2B0\n jsr $F24A\n jmp $F2B0")
	a.Type("abc\n")
	a.call(routine, nil)
	a.wantRows("  ABCC") // the editor echoes the C as it is typed
}
