package check

import (
	"errors"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/firmware"
	"rollcall/machines/gs/media/gsos"
	"rollcall/machines/gs/media/omf"
)

// Run is the IIGS's Model.Check.
func Run(bench machines.Bench) error {
	const noDriver = "is no GS/OS driver: give a load file that starts with a driver header or a SIB, or its source"
	if !omf.Recognise(bench.Driver().Data) {
		return errors.New(noDriver)
	}
	file, err := omf.Parse(bench.Driver().Data)
	if err != nil {
		return err
	}
	fileType, aux := file.FileType()
	if fileType != omf.TypeDriver && !strings.Contains(strings.ToLower(bench.Driver().Name), "#bb") {
		return errors.New(noDriver)
	}
	r := &rig{Bench: bench, supervisor: aux == omf.AuxSupervisor}
	if !r.Check("loads", "GS/OS loads it, finds its header sound, and installs it", r.loads) {
		return nil // nothing else can be tried
	}
	sound := true
	for _, e := range r.exercises() {
		passed := false
		r.Check(e.name, e.claim, func() {
			tested := 0
			r.afresh(func() { tested = r.each(e.applies, func(d device) { e.run(r, d) }) })
			r.spoilt = e.last && tested > 0
			if passed = true; tested == 0 {
				r.Skipf("it has no such device, or no disk in one")
			}
		})
		sound = sound && passed
	}
	for _, t := range trials {
		r.Check(t.name, t.claim, func() {
			if !sound {
				r.Skipf("it needs the calls above to work")
			}
			r.afresh(func() { t.body(r) })
		})
	}
	return nil
}

// afresh runs a test on the machine as it is, unless the test before has spoilt it or
// was cut short. Apple's system takes a while to start.
func (r *rig) afresh(test func()) {
	if r.spoilt {
		r.start()
	}
	r.spoilt = true
	r.Allow(callLimit)
	test()
	r.spoilt = false
}

// trials put a driver whose calls work through what may befall it.
var trials = []struct {
	name, claim string
	body        func(*rig)
}{
	{"relocates", "it behaves the same at other addresses, and refers to none that was not relocated", (*rig).relocates},
	{"survives-faults", "its calls return when the peripherals misbehave", (*rig).survivesFaults},
	{"survives-reset", "after a reset in the midst of its work, it starts again", (*rig).survivesReset},
	{"shuts-down", "it shuts down, and lets its memory go only with its last device", (*rig).shutsDown},
}

func (r *rig) loads() {
	if r.start(); len(r.own()) > 0 {
		return
	}
	// It may be written for the supervisor that comes with the machine.
	if r.companions = r.sampleSupervisors(); len(r.companions) > 0 {
		if r.start(); len(r.own()) > 0 {
			return
		}
	}
	reasons := []string{"the system has not installed it"}
	for _, skipped := range r.Events("driver.skipped") {
		reasons = append(reasons, skipped.Args.Text("file")+" is skipped: "+skipped.Args.Text("detail")+hint(skipped))
	}
	r.Failf("%s", strings.Join(reasons, "; "))
}

// sampleSupervisors returns those among the samples, if the driver has refused to start.
func (r *rig) sampleSupervisors() (files []machines.File) {
	if !slices.ContainsFunc(r.Events("driver.skipped"), func(e machines.Event) bool { return e.Args.Text("reason") == "refused" }) {
		return nil
	}
	for _, sample := range firmware.Samples() {
		if file, err := omf.Parse(sample.Data); err == nil && file.Driver() == nil && file.Supervisor() != nil {
			files = append(files, sample)
		}
	}
	return files
}

func hint(skipped machines.Event) string {
	if skipped.Args.Text("reason") == "refused" {
		return "; if it needs a supervisor or a card, name that too"
	}
	return ""
}

// exerciseAll makes every call that leaves the devices as they were, and returns their errors.
func (r *rig) exerciseAll() []int64 {
	r.Allow(callLimit)
	r.answers = nil
	for _, e := range r.exercises() {
		if !e.last {
			r.each(e.applies, func(d device) { e.run(r, d) })
		}
	}
	return r.answers
}

// use is what a program would do, with no demand on the answers. It returns what it has left open.
func (r *rig) use() (refs []int64) {
	if r.supervisor {
		return nil
	}
	r.each(isBlock, func(d device) {
		r.status(d, getDeviceStatus)
		if read := r.call("DRead", d); read.failure() == 0 && len(read.data) > 0 {
			r.call("DWrite", d, data(read.data))
		}
	})
	r.each(isCharacter, func(d device) {
		if opening := r.open(d); opening.failure() == 0 {
			refs = append(refs, opening.Int("ref"))
		}
		if r.control(d, setWaitStatus, noWait...); d.is(gsos.Writable) {
			r.call("DWrite", d, data([]byte("A")))
		}
	})
	return refs
}

func (r *rig) survivesFaults() {
	r.Allow(faultLimit)
	for _, target := range r.Machine().(machines.Faulty).FaultTargets() {
		for _, kind := range target.Kinds {
			r.Do(machines.Lasting(target.Device, kind))
			for _, ref := range r.use() {
				r.os("Close", number("ref", ref))
			}
			r.Do(machines.Mend{})
		}
	}
	if !slices.ContainsFunc(r.Events(machines.KindFault), r.befellDriver()) {
		r.spoilt = false
		r.Skipf("it uses no peripheral that can fail")
	}
}

// befellDriver tells whether an event came about during one of the driver's calls.
func (r *rig) befellDriver() func(machines.Event) bool {
	calls := r.calls(r.segments())
	return func(e machines.Event) bool {
		return slices.ContainsFunc(calls, func(call machines.Event) bool { return call.Cycle <= e.Cycle && e.Cycle <= call.End })
	}
}

// calls lists those that the driver has had in this check.
func (r *rig) calls(segments []machines.Placement) []machines.Event {
	kind := "driver.call"
	if r.supervisor {
		kind = "supervisor.call"
	}
	return slices.DeleteFunc(r.Events(kind), func(e machines.Event) bool { return !holds(segments, e.PC) })
}

func (r *rig) survivesReset() {
	before := len(r.own())
	r.use()
	r.Do(machines.Reset{})
	if r.awaitSystem(); len(r.own()) != before {
		r.Failf("it had %d devices, and after a reset has %d", before, len(r.own()))
	}
}

func (r *rig) shutsDown() {
	const driverShutdown, supervisorShutdown, restart = 8, 1, 1
	r.use()
	shutdown, expected := int64(driverShutdown), len(r.own())
	if r.supervisor {
		shutdown = supervisorShutdown
	}
	segments := r.segments()
	call := r.prepare("OSShutdown", number("flags", restart)) // which will not come back
	r.Do(append(call.Setup, machines.Call{Addr: call.Entry})...)
	var calls []machines.Event
	r.Await("its shut-down calls", faultLimit, func() bool {
		calls = slices.DeleteFunc(r.calls(segments), func(e machines.Event) bool {
			return e.Args.Int("call") != shutdown || e.Status != machines.Done
		})
		return len(calls) > 0 && (len(calls) >= expected || calls[len(calls)-1].Result.Int("error") == 0)
	})
	switch last := calls[len(calls)-1]; {
	case len(calls) < expected || slices.ContainsFunc(calls[:len(calls)-1], func(e machines.Event) bool { return e.Result.Int("error") == 0 }):
		r.Failf("it lets its memory go while it has devices left: all but the last must fail Driver_Shutdown")
	case last.Result.Int("error") != 0:
		r.Failf("its last shut-down call returns $%02X, so its memory is never freed", last.Result.Int("error"))
	}
}
