package check

import (
	"bytes"
	"errors"
	"slices"
	"time"

	"rollcall/machines"
	"rollcall/machines/xl/media"
)

// Run is the XL's Model.Check.
func Run(bench machines.Bench) error {
	file := bench.Driver()
	if kind, _ := media.Identify(file.Name, file.Data); kind != media.KindRel {
		return errors.New("is no relocatable handler: give a .rel file, or source with no .org")
	}
	rel, err := media.ParseRel(file.Data)
	if err != nil {
		return err
	}
	r := &rig{Bench: bench, size: rel.Size}
	if !r.Check("loads", "the Type 3 poll loads it, and its initialisation enters it in HATABS and clears the carry", r.loads) {
		return nil // nothing else can be tried
	}
	r.Check("init-returns-carry", "its initialisation sets the carry when HATABS is full", r.findsHATABSFull)
	r.Check("init-finds-name-taken", "when its letter is taken, it replaces the entry or sets the carry", r.findsNameTaken)
	sound := true
	for _, e := range exercises {
		sound = r.Check(e.routine+"-returns-status", e.claim, func() {
			r.start(scene{memlo: usualAddress})
			e.run(r)
		}) && sound
	}
	for _, t := range trials {
		r.Check(t.name, t.claim, func() {
			if !sound {
				r.Skipf("it needs the calls above to work")
			}
			t.body(r)
		})
	}
	return nil
}

// trials put a handler whose routines work through what may befall it.
var trials = []struct {
	name, claim string
	body        func(*rig)
}{
	{"keeps-to-its-memory", "even when flooded with bytes, it writes to no free memory and none of the program's page zero", (*rig).keepsToItsMemory},
	{"relocates", "it behaves the same at other addresses, and refers to none that was not relocated", (*rig).relocates},
	{"survives-reset", "RESET initialises it again, to the same HATABS entry and MEMLO", (*rig).survivesReset},
	{"stays-at-memlo", "loaded at MEMLO, it stays in the chain when asked to unload", (*rig).staysAtMEMLO},
	{"loads-on-demand", "the Type 4 poll loads it into a program's memory, and MEMLO stays", (*rig).loadsOnDemand},
	{"unloads", "once it has unloaded, its memory can be used again", (*rig).unloads},
	{"survives-faults", "its calls return when the peripherals misbehave", (*rig).survivesFaults},
}

func (r *rig) loads() {
	r.start(scene{memlo: usualAddress})
	loads := slices.DeleteFunc(r.Events("handler.load"), func(e machines.Event) bool { return e.Args.Text("file") != r.Driver().Name })
	if len(loads) == 0 || loads[0].Result.Int("linked") == 0 {
		r.Failf("the OS does not link it; AltirraOS, for one, loads only handlers of one block")
	}
	for _, init := range r.inits() {
		if init.Args.Int("table") != loads[0].Args.Int("address") {
			continue
		}
		if r.letter = init.Args.Text("name"); init.Result.Int("status") != statusSuccess {
			r.Failf("its initialisation returns with the carry set, so the OS drops it")
		}
	}
	if r.count("hatabs") == 0 {
		r.Failf("its letter is not in HATABS")
	}
}

// In these two, a handler that claims success without an entry breaks a rule, which fails the check.

func (r *rig) findsHATABSFull() {
	r.Tolerate("hatabs-full", "hatabs-last-slot")
	r.start(scene{memlo: usualAddress, taken: freeSlots, takenBy: '*'})
}

func (r *rig) findsNameTaken() {
	r.start(scene{memlo: usualAddress, taken: 1, takenBy: r.letter[0]})
}

func (r *rig) keepsToItsMemory() {
	const pattern, above = 0xA5, 0x2000
	r.start(scene{memlo: usualAddress})
	if r.Machine().Bank(0xA000) == "basic" {
		r.Skipf("BASIC is using that memory")
	}
	// The floating-point package has the rest of page zero, and any handler may call it.
	others := []machines.Range{{First: 0x80, Last: 0xD3}, machines.Span(r.word(memlo), above)}
	for _, area := range others {
		r.Do(machines.Poke{Addr: area.First, Bytes: bytes.Repeat([]byte{pattern}, int(area.Last-area.First+1))})
	}
	r.flood()
	r.exercise()
	for _, area := range others {
		for addr := area.First; addr <= area.Last; addr++ {
			if r.Machine().Peek(addr) != pattern {
				r.Failf("it has written to $%04X, and its own memory is $%04X-$%04X", addr, usualAddress, r.word(memlo)-1)
			}
		}
	}
}

func (r *rig) survivesReset() {
	r.start(scene{memlo: usualAddress})
	low, before := r.word(memlo), r.exercise()
	for presses := 1; presses <= 2; presses++ {
		switch r.pressReset(); {
		case len(r.inits()) != 1+presses:
			r.Failf("RESET does not call its initialisation")
		case r.count("hatabs") == 0:
			r.Failf("after RESET it is not in HATABS")
		case r.word(memlo) != low:
			r.Failf("MEMLO was $%04X, and after RESET is $%04X", low, r.word(memlo))
		}
	}
	// A handler may keep its data through RESET, so only the first OPEN need be the same.
	if after := r.exercise(); after[0] != before[0] {
		r.Failf("OPEN returned %d, and after RESET returns %d", before[0], after[0])
	}
}

func (r *rig) staysAtMEMLO() {
	r.Tolerate("unlink-at-memlo") // asking is how a handler finds out
	r.start(scene{memlo: usualAddress})
	r.open(":", modeWrite)
	if r.cio("CLOSE", number("hndlod", 1)); r.count("chain") == 0 {
		r.Failf("it has left the chain, so RESET will not keep its memory")
	}
}

// area is where a program puts the handler that it has asked for.
const area = 0x3000

func (r *rig) demand() {
	r.start(scene{memlo: usualAddress, onDemand: true})
	r.open(":", modeWrite)
	r.cio("STATUS", number("area", area))
	if r.count("chain") == 0 || r.count("hatabs") == 0 {
		r.Failf("after the first call it is not in the chain and HATABS")
	}
}

func (r *rig) loadsOnDemand() {
	r.demand()
	r.cio("CLOSE")
	// AltirraOS leaves the size in the table and adds it to MEMLO, which is not the handler's doing.
	const linkageSize = 16
	if r.exercise(); r.word(memlo) != usualAddress+r.word(area+linkageSize) {
		r.Failf("MEMLO has moved from $%04X to $%04X", usualAddress, r.word(memlo))
	}
}

func (r *rig) unloads() {
	const jam = 0x02
	r.demand()
	if r.cio("CLOSE", number("hndlod", 1)); r.count("chain") != 0 {
		r.Skipf("it does not unload itself, which it need not")
	}
	r.Do(machines.Poke{Addr: area, Bytes: bytes.Repeat([]byte{jam}, r.size)})
	r.Wait(time.Second)
	r.pressReset()
}

func (r *rig) survivesFaults() {
	r.start(scene{memlo: usualAddress})
	before := len(r.Events("sio.call"))
	r.exercise()
	faulty, can := r.Machine().(machines.Faulty)
	if !can || len(r.Events("sio.call")) == before {
		r.Skipf("it does not use the serial bus")
	}
	r.patience = longLimit
	for _, kind := range []machines.FaultKind{machines.FaultSilence, machines.FaultNAK, machines.FaultChecksum, machines.FaultShort} {
		for _, target := range faulty.FaultTargets() {
			if slices.Contains(target.Kinds, kind) {
				r.Do(machines.Lasting(target.Device, kind))
			}
		}
		r.open(":", modeRead|modeWrite)
		r.cio("PUT", text("data", "A"))
		r.cio("GET")
		r.cio("STATUS")
		r.cio("CLOSE")
		r.Do(machines.Mend{})
	}
}
