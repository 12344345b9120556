package check

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/st/media"
)

// Run is the ST's Model.Check.
func Run(bench machines.Bench) error {
	prg, err := media.ParsePRG(bench.Driver().Data)
	if err != nil {
		return fmt.Errorf("is no TSR: %w", err)
	}
	r := &rig{Bench: bench, size: uint32(len(prg.Text)+len(prg.Data)) + prg.BSS}
	if err := r.buildHost(); err != nil {
		return err
	}
	if !r.Check("installs", "it runs to its end, and leaves the jar and the vectors in order", r.installs) {
		return nil // nothing else can be tried
	}
	for _, t := range trials {
		r.Check(t.name, t.claim, func() { t.body(r) })
	}
	return nil
}

var trials = []struct {
	name, claim string
	body        func(*rig)
}{
	{"uses-xbra", "each vector that it takes over still leads, by an XBRA header, to the routine before", (*rig).usesXBRA},
	{"passes-calls-on", "the floppy, the timers and the OS's calls work as they did", (*rig).passesCallsOn},
	{"sound-hooks-keep-registers", "its bell and keyclick return, and change only d0-d2 and a0-a2", (*rig).soundHooksKeepRegisters},
	{"drive-keeps-sectors", "its drive has a sound BPB, and gives back what is written, at an odd address too", (*rig).driveKeepsSectors},
	{"drive-refuses-bad-sector", "its drive returns an error for a sector that it does not have", (*rig).driveRefusesBadSector},
	{"finds-jar-full", "when the jar is full, it moves it with all its cookies, or leaves it alone", (*rig).findsJarFull},
	{"finds-no-jar", "when there is no jar, it makes one or does without", (*rig).findsNoJar},
	{"keeps-to-its-memory", "it neither needs nor writes to the memory that it has given back", (*rig).keepsToItsMemory},
	{"relocates", "it behaves the same at another address, and refers to none that was not relocated", (*rig).relocates},
	{"runs-twice", "a second copy finds the first, or can live with it", (*rig).runsTwice},
	{"survives-reset", "the machine comes through a warm boot, and it installs again", (*rig).survivesReset},
	{"survives-faults", "an error of the floppy drive gets back to the caller", (*rig).survivesFaults},
}

func (r *rig) installs() {
	r.start()
	if r.install(); !r.resident && r.long(pCookies) == 0 {
		r.newJar(8)
		r.install()
		r.needsJar = r.resident
	}
	r.stays, r.addsDrive = r.resident, len(r.newDrives()) > 0
	for _, hook := range r.hooks() {
		r.hooked = append(r.hooked, hook.Text("vector"))
	}
}

func (r *rig) usesXBRA() {
	if len(r.hooked) == 0 {
		r.Skipf("it takes over no vector")
	}
	r.installed()
	hooks, now := r.hooks(), r.View("vectors")
	for _, old := range r.vectors {
		if slices.ContainsFunc(hooks, func(row machines.Fields) bool { return sameVector(old, row) }) &&
			!slices.ContainsFunc(now, func(row machines.Fields) bool { return sameLink(old, row) }) {
			r.Failf("%s no longer leads to $%06X, so nobody can follow its chain or leave it", old.Text("vector"), old.Int("address"))
		}
	}
}

func (r *rig) passesCallsOn() {
	r.installed()
	r.exercise()
}

func (r *rig) findsJarFull() {
	r.start()
	r.newJar(0)
	before := r.View("cookies")
	r.install()
	for _, c := range before {
		kept := func(now machines.Fields) bool {
			return now.Text("name") == c.Text("name") && now.Int("value") == c.Int("value")
		}
		if !slices.ContainsFunc(r.View("cookies"), kept) {
			r.Failf("the cookie %s is gone, or has lost its value", c.Text("name"))
		}
	}
}

// findsNoJar looks among the exception vectors, which a walk from address 0 takes for cookies.
func (r *rig) findsNoJar() {
	const vectorsEnd = 0x400
	r.start()
	r.Do(pokeLong(pCookies, 0))
	var before [vectorsEnd / 4]uint32
	for i := range before {
		before[i] = r.long(uint32(4 * i))
	}
	r.install()
	for i, old := range before {
		now := r.long(uint32(4 * i))
		name := binary.BigEndian.AppendUint32(nil, now)
		if now != old && !slices.ContainsFunc(name, func(c byte) bool { return c < ' ' || c > '~' }) {
			r.Failf("it takes a _p_cookies of 0 for a jar, and has put %s in the vector at $%06X", name, 4*i)
		}
	}
	r.exercise()
}

// keepsToItsMemory does as the next program would, but with instructions that crash.
func (r *rig) keepsToItsMemory() {
	const illegal, reach = "\x4A\xFC", 0x8000
	r.installed()
	largest, _ := r.call("Malloc", -1)
	first := r.allocate(largest)
	filler := bytes.Repeat([]byte(illegal), int(min(largest, int64(r.size)+reach))/len(illegal))
	r.Do(machines.Poke{Addr: first, Bytes: filler})
	r.exercise()
	for i, want := range filler {
		if addr := first + uint32(i); r.Machine().Peek(addr) != want {
			r.Failf("it has written to $%06X, and has kept memory only to $%06X", addr, first-1)
		}
	}
}

func (r *rig) runsTwice() {
	r.installed()
	r.install()
	r.exercise()
}

func (r *rig) survivesReset() {
	r.installed()
	if r.lent {
		r.Do(pokeLong(pCookies, 0)) // as whoever made it must
	}
	r.Do(machines.Reset{})
	r.awaitHost("the warm start to end")
	if r.install(); !r.resident {
		r.Failf("after a warm boot it does not stay resident; does it take what is left in memory for itself?")
	}
	r.exercise()
}
