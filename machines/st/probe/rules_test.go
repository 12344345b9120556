package probe_test

import (
	"slices"
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/st/probe"
)

// A flawed program runs its setup in supervisor mode, with a0 at the jar's end entry, and then ends in one of these ways.
const (
	stays     = "clr.w -(sp) | move.l #BASEPAGE_SIZE+last-start,-(sp) | gemdos Ptermres,6"
	staysTiny = "clr.w -(sp) | move.l #BASEPAGE_SIZE+2,-(sp) | gemdos Ptermres,6"
	leaves    = "gemdos Pterm0,0"
)

const flawedFrame = `
start: pea setup(pc) | xbios Supexec,4 | ENDING
setup: move.l _p_cookies,d0 | beq flaw | move.l d0,a0 | subq.l #8,a0
@next: addq.l #8,a0 | tst.l (a0) | bne @next
flaw: FLAW | rts
add: move.l 4(a0),12(a0) | clr.l 8(a0) | move.l d0,(a0)+ | move.l d1,(a0)+ | rts
copy: move.l _p_cookies,a0 | lea jar(pc),a1 | moveq #24*2-1,d0
@long: move.l (a0)+,(a1)+ | dbra d0,@long | move.l #jar,_p_cookies | rts
 dc.l 'XBRA','TEST',0
hook: HOOK | rts
jar: dc.l 0,24 | dcb.l 2*23,0
last:`

func flawed(t *testing.T, name, flaw, hook, ending string) machines.File {
	t.Helper()
	return assemble(t, name, strings.NewReplacer("FLAW", flaw, "HOOK", hook, "ENDING", ending).Replace(flawedFrame))
}

const (
	onBell  = "move.l #hook,bell_hook | move.w #BEL,-(sp) | move.w #2,-(sp) | bios Bconout,4"
	onReset = "move.l #hook,resvector | move.l #RESMAGIC,resvalid"
)

var flaws = []struct {
	rule, flaw, hook, ending string
	oldROM, thenReset        bool
}{
	{rule: "bad-jar-pointer", flaw: "addq.l #1,_p_cookies"},
	{rule: "bad-jar-pointer", flaw: "move.l #$900000,_p_cookies"},
	{rule: "bad-jar-pointer", flaw: "move.l #$600,_p_cookies"},
	{rule: "jar-without-end", flaw: "move.l #'OOPS',(a0)+ | clr.l (a0)"},
	{rule: "jar-overrun", flaw: "move.l a0,d0 | sub.l _p_cookies,d0 | lsr.l #3,d0 | addq.l #1,d0 | move.l d0,4(a0) | move.l #'OVER',d0 | bsr add"},
	{rule: "cookies-lost", flaw: "move.l #jar,_p_cookies"},
	{rule: "jar-in-freed-memory", flaw: "bsr copy", ending: staysTiny},
	{rule: "jar-in-freed-memory", flaw: "move.l #24*8,4(a0) | bsr copy"}, // its size in bytes
	{rule: "cookie-in-freed-memory", flaw: "move.l #'DATA',d0 | move.l #jar,d1 | bsr add", ending: staysTiny},
	{rule: "hook-in-freed-memory", flaw: "move.l #hook,hdv_init", ending: leaves},
	{rule: "cookie-from-application", flaw: "move.l #'GONE',d0 | moveq #1,d1 | bsr add", ending: leaves},
	{rule: "reserved-cookie-name", flaw: "move.l #'_NEW',d0 | bsr add"},
	{rule: "cookie-called-cookie", flaw: "move.l #'CKIE',d0 | bsr add"},
	{rule: "duplicate-cookie", flaw: "move.l #'TWIN',d0 | bsr add | bsr add"},
	{rule: "jar-without-reset-handler", flaw: "move.l #jar,_p_cookies", oldROM: true},
	{rule: "jar-survived-reset", flaw: "move.l #jar,_p_cookies | " + onReset, hook: "clr.l resvalid | jmp (a6)", oldROM: true, thenReset: true},
	{rule: "reset-handler-not-restored", flaw: onReset, hook: "jmp (a6)", thenReset: true},
	{ // after another's handler
		rule: "reset-handler-not-restored", hook: "clr.l resvalid | jmp (a6)", thenReset: true,
		flaw: "move.l #add,resvector | move.l #RESMAGIC,resvalid | bios Drvmap,0 | " + onReset,
	},
	{rule: "broken-xbra-chain", flaw: "move.l #hook,hdv_init | move.l hdv_init,hook+xbra_next"},
	{rule: "broken-xbra-chain", flaw: "move.l #hook,hdv_init | move.l #$A00000,hook+xbra_next"},
	{rule: "hook-changes-registers", flaw: onBell, hook: "addq.l #2,a3"},
	{rule: "slow-keyclick", flaw: "move.l #hook,kcl_hook | move.l kcl_hook,a0 | jsr (a0)", hook: "move.w #9000,d0 |@wait: dbra d0,@wait"},
	{rule: "disk-without-timer", flaw: "bclr #5,$FFFFFA15 | move.w #9,-(sp) | bios Getbpb,2 | bset #5,$FFFFFA15"},
	{rule: "unhandled-fault", flaw: "tst.w $A00000"},
}

func TestEachRuleIsBrokenByAProgramWithItsFlaw(t *testing.T) {
	untested := slices.Clone(probe.Rules)
	for _, c := range flaws {
		untested = slices.DeleteFunc(untested, func(r machines.Rule) bool { return r.Name == c.rule })
		systems := []system{ourSTE, emuTOS}
		if c.oldROM {
			systems = []system{ourST, tos104}
		}
		if c.ending == "" {
			c.ending = stays
		}
		t.Run(c.rule, func(t *testing.T) {
			onEach(t, func(t *testing.T, s system) {
				r := s.start(t, machines.Config{Files: []machines.File{flawed(t, "flawed", c.flaw, c.hook, c.ending)}})
				if c.thenReset {
					r.awaitEnd("FLAWED.PRG", 1)
					r.Do(machines.Reset{})
				}
				for frames := 0; frames < 1000 && r.Broken() == nil; frames++ {
					r.Frames(1)
				}
				if broken := r.Broken(); len(broken) == 0 || broken[0] != c.rule {
					t.Errorf("the problems are %q", r.said(machines.KindProblem))
				}
			}, systems...)
		})
	}
	if len(untested) > 0 {
		t.Errorf("no flaw breaks %v", untested)
	}
}

func TestTheSamplesBreakNoRuleOnAnyROM(t *testing.T) {
	onEach(t, func(t *testing.T, s system) {
		r := s.start(t, machines.Config{Samples: true})
		r.awaitEnd("LOOKUP.PRG", 1)
		r.Frames(200)
		r.Do(machines.Reset{})
		r.awaitEnd("LOOKUP.PRG", 2)
		if r.Frames(200); r.Broken() != nil {
			t.Error(r.said(machines.KindProblem))
		}
		for _, view := range r.Views() {
			if problems := view.Read().Problems; problems != nil {
				t.Errorf("%s: %q", view.Name, problems)
			}
		}
		for _, e := range r.Events {
			if e.Status == machines.Abandoned && e.End < r.named("program.end", "LOOKUP.PRG")[0].Cycle {
				t.Errorf("the return of %s %v was missed", e.Kind, e.Args)
			}
		}
	}, ourSTE, ourST, emuTOS, smallEmuTOS, tos104, tos162, tos206)
}
