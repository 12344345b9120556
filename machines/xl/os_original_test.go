package xl_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/machines/xl/firmware"
)

// These tests do the same to the built-in OS and to Atari's, and compare what a program can see.

// twins are a machine with the original OS and one with ours.
type twins [2]*atari

func newTwins(t *testing.T, config machines.Config) twins {
	t.Helper()
	ours := powerOn(t, firmware.Shipped, config)
	config.ROMs = append(config.ROMs, machines.ROM{Role: "os", File: machinetest.Outside(t, "xl/boot0.rom")})
	return twins{powerOn(t, firmware.Shipped, config), ours}
}

// idleAfterBoot keeps the original OS from its self test, which replaces the interrupts.
const idleAfterBoot = `lda #<@idle
        sta DOSVEC
        lda #>@idle
        sta DOSVEC+1
        clc
        rts
@idle:  jmp @idle`

func idleTwins(t *testing.T) twins {
	t.Helper()
	pair := newTwins(t, machines.Config{Files: []machines.File{bootDisk(t, 0x0880, idleAfterBoot)}})
	for _, a := range pair {
		a.Until("start-up", startTime, func() bool { return a.Peek(journal) == 2 && a.byteAt("COLDST") == 0 })
		a.becomeIdle()
	}
	return pair
}

// agree does something on both machines, and stops the test if the results differ.
func (pair twins) agree(what string, do func(*atari) []string) {
	pair[0].t.Helper()
	if diff := cmp.Diff(do(pair[0]), do(pair[1])); diff != "" {
		pair[0].t.Fatalf("%s (-original +built-in):\n%s", what, diff)
	}
}

func (a *atari) variables(names ...string) (values []string) {
	for _, name := range names {
		values = append(values, fmt.Sprintf("%s %02X", name, a.byteAt(name)))
	}
	return values
}

// display is the cursor, and memory from the display list up.
func (a *atari) display() []string {
	seen := a.variables("ROWCRS", "COLCRS", "DINDEX", "BOTSCR")
	seen = append(seen, fmt.Sprintf("MEMTOP %04X SDLSTL %04X SAVMSC %04X", a.wordAt("MEMTOP"), a.wordAt("SDLSTL"), a.wordAt("SAVMSC")))
	list, picture := a.wordAt("SDLSTL"), a.wordAt("SAVMSC")
	seen = append(seen, fmt.Sprintf("%X", a.Bytes(uint32(list), picture-list)))
	for addr := picture; addr < 256*a.byteAt("RAMTOP"); addr += 40 {
		seen = append(seen, fmt.Sprintf("%04X %X", addr, a.Bytes(uint32(addr), min(40, 256*a.byteAt("RAMTOP")-addr))))
	}
	return seen
}

func TestEveryModeIsLaidOutAsByTheOriginalOS(t *testing.T) {
	for mode := range byte(16) {
		for _, options := range []byte{0, textWindow} {
			idleTwins(t).agree(fmt.Sprintf("mode %d, options %d", mode, options), func(a *atari) []string {
				a.graphics(mode, options)
				return append(a.display(), a.variables("GPRIOR", "COLOR0", "COLOR1", "COLOR2", "COLOR3", "COLOR4",
					"SDMCTL", "CHBAS", "CHACT", "TXTROW", "TXTCOL")...)
			})
		}
	}
}

func TestLinesAndFillsHaveTheOriginalOSsPixels(t *testing.T) {
	pair, random := idleTwins(t), rand.New(rand.NewPCG(9, 1))
	for _, mode := range [][3]int{{3, 40, 24}, {4, 80, 48}, {7, 160, 96}, {8, 320, 192}, {9, 80, 192}, {1, 20, 24}} {
		for _, a := range pair {
			a.graphics(byte(mode[0]), 0)
			a.write(6, "\x01")
		}
		for range 30 {
			x, y, colour, command := random.IntN(mode[1]), random.IntN(mode[2]), byte(random.IntN(16)), byte(cioDraw+random.IntN(5)/4)
			pair.agree(fmt.Sprintf("mode %d, command %d to %d,%d", mode[0], command, x, y), func(a *atari) []string {
				a.position(x, y)
				a.set("ATACHR", colour)
				a.set("FILDAT", colour+1)
				a.cio(6, command, "", 0)
				return a.display()
			})
		}
	}
}

// Tab and delete-character are left out: docs/xl-firmware.md says how they differ.
func TestRandomEditingLeavesTheOriginalOSsScreen(t *testing.T) {
	pair, random := idleTwins(t), rand.New(rand.NewPCG(9, 2))
	controls := []string{escape, up, down, left, right, backspace, deleteLine, insertLine, insertChar, eol}
	for step := range 2000 {
		text := controls[random.IntN(len(controls))]
		if random.IntN(3) == 0 {
			text = strings.Repeat(string(rune('A'+random.IntN(26))), 1+random.IntN(45))
		}
		pair.agree(fmt.Sprintf("step %d, writing %q", step, text), func(a *atari) []string {
			a.write(0, text)
			return a.display()
		})
	}
}

func TestRandomCIOCallsHaveTheOriginalOSsResults(t *testing.T) {
	pair, random := idleTwins(t), rand.New(rand.NewPCG(9, 3))
	for _, a := range pair {
		a.link(witness{letter: 'W'}, 0x2000, zeroSize)
	}
	commands := []byte{2, cioOpen, cioOpen, 4, cioGetRecord, 6, cioGetBytes, 8, cioPutRecord, 10, cioPutBytes, cioClose, cioStatus, 14}
	for step := range 1000 {
		command, direction, length := commands[random.IntN(len(commands))], byte(4*random.IntN(4)), random.IntN(6)
		text := []string{"W:" + eol + "XYZ", "W2:NAME", "W9" + eol + "XYZ"}[random.IntN(3)]
		inA := uint32(("!" + eol)[random.IntN(2)])
		pair.agree(fmt.Sprintf("step %d, command %d for %d bytes", step, command, length), func(a *atari) []string {
			switch {
			case a.ichid(1) != 0xFF:
			case command == cioOpen:
				a.poke(a.field(1, "ICAX1"), direction)
			default: // or the original would say 131 or 135 of a closed IOCB
				a.poke(a.field(1, "ICAX1"), forBoth)
			}
			a.Do(machines.SetRegister{Name: "a", Value: inA})
			status := a.cio(1, command, text, length)
			return []string{
				fmt.Sprint("status ", status), a.takeJournal(), string(a.Bytes(buffer, 6)),
				fmt.Sprintf("IOCB % X, % X", a.Bytes(a.field(1, "ICHID"), 6), a.Bytes(a.field(1, "ICBLL"), 4)),
			}
		})
	}
}

func basicROM(t *testing.T) []machines.ROM {
	t.Helper()
	return []machines.ROM{{Role: "basic", File: machinetest.Outside(t, "xl/boot1.rom")}}
}

func TestABASICProgramPrintsAndDrawsAsOnTheOriginalOS(t *testing.T) {
	const program = `10 GRAPHICS 7:DEG:COLOR 1:PLOT 120,40
20 FOR A=0 TO 720 STEP 15:R=40*EXP(-A/900):COLOR 1+A/15-3*INT(A/45)
30 DRAWTO 80+R*COS(A),40+0.9*R*SIN(A):S=S+SQR(A)/7:NEXT A
40 COLOR 2:PLOT 30,70:DRAWTO 25,50:DRAWTO 10,50:POSITION 2,70
50 POKE 765,3:XIO 18,#6,12,0,"S:":LOCATE 15,60,P:RAD
60 ? S;" ";4*ATN(1);" ";LOG(2);" ";P
70 ? 5^2;" ";3^5;" ";1/3;" ";-1E-10/7
80 ? VAL("1.5E3")*1E20;" DO";"NE";
90 GOTO 90
RUN
`
	pair := newTwins(t, machines.Config{ROMs: basicROM(t)})
	pair.agree("the screen", func(a *atari) []string {
		a.Await("READY", startTime)
		a.Type(program)
		a.Await("DONE", 5000)
		a.Frames(2)
		return a.display()
	})
	pair[1].Await("25 243 0.333333333", 0)
}

func TestBASICReachesTheSampleHandlersOnTheOriginalOSToo(t *testing.T) {
	for _, a := range newTwins(t, machines.Config{ROMs: basicROM(t), Samples: true}) {
		a.Await("READY", startTime)
		a.Type(`DIM T$(8):OPEN #1,4,0,"Z:":INPUT #1,T$:? "IT IS ";T$
OPEN #2,8,0,"B:":POKE 748,0:POKE 749,64:POKE 745,1:? #2;"HI":? 6*7;"!"
`)
		a.Await("IT IS 00:00:", startTime)
		a.Await("42!", startTime)
		want(a, "HATABS", a.letters(), "PCESKZB")
		a.Type(`POKE 745,1:CLOSE #2:? 7*8;"!"` + "\n")
		a.Await("56!", startTime)
		want(a, "HATABS after unloading", a.letters(), "PCESKZ")
	}
}
