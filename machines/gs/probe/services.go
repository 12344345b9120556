package probe

import (
	"rollcall/machines"
	"rollcall/machines/cpu/w65816"
)

// The system services that the probe reads the parameters of.
const (
	serviceDispatcher = serviceTable + 0x00
	serviceCacheFind  = serviceTable + 0x04
	serviceCacheAdd   = serviceTable + 0x08
	serviceCacheDrop  = serviceTable + 0x14
	serviceExit       = serviceTable + 0x40
	serviceDeath      = serviceTable + 0x44
	serviceSpeed      = serviceTable + 0x50
	serviceMove       = serviceTable + 0x70
	serviceSignal     = serviceTable + 0x88
	serviceSwitched   = serviceTable + 0x90
	serviceSupervisor = serviceTable + 0xA4
	serviceInstall    = serviceTable + 0xA8
	serviceArbiter    = serviceTable + 0xBC
	serviceUnbind     = serviceTable + 0xD8

	serviceStride  = 4
	moveParameters = 14 // bytes on the stack
)

// What is known of a service.
const (
	public  = 1 << iota // it concerns drivers; the rest are GS/OS's own bookkeeping
	canFail             // it reports failure in the carry
)

type service struct {
	name   string
	traits int
}

// services is the table's jumps, in order.
var services = []service{
	{"DEV_DISPATCHER", canFail}, {"CACHE_FIND_BLK", public}, {"CACHE_ADD_BLK", public | canFail}, {"CACHE_INIT", public},
	{"CACHE_SHUTDN", public}, {"CACHE_DEL_BLK", public}, {"CACHE_DEL_VOL", public}, {"ALLOC_SEG", 0},
	{"RELEASE_SEG", 0}, {"ALLOC_VCR", 0}, {"RELEASE_VCR", 0}, {"ALLOC_FCR", 0},
	{"RELEASE_FCR", 0}, {"SWAP_OUT", public}, {"DEREF", 0}, {"GET_SYS_GBUF", 0},
	{"SYS_EXIT", 0}, {"SYS_DEATH", public}, {"FIND_VCR", 0}, {"FIND_FCR", 0},
	{"SET_SYS_SPEED", 0}, {"CACHE_FLSH_DEF", public}, {"RENAME_VCR", 0}, {"RENAME_FCR", 0},
	{"GET_VCR", 0}, {"GET_FCR", 0}, {"LOCK_MEM", 0}, {"UNLOCK_MEM", 0},
	{"MOVE_INFO", public | canFail}, {"CVT_0TO1", 0}, {"CVT_1TO0", 0}, {"REPLACE_80", 0},
	{"TO_B0_CORE", 0}, {"GEN_DISPATCH", 0}, {"SIGNAL", public}, {"GET_SYS_BUF", 0},
	{"SET_DISKSW", public}, {"REPORT_ERROR", public}, {"MOUNT_MESSAGE", public}, {"FULL_ERROR", public},
	{"REPORT_FATAL", public}, {"SUP_DRVR_DISP", public | canFail}, {"INSTALL_DRIVER", public | canFail}, {"GET_BOOT_PFX", 0},
	{"SET_BOOT_PFX", 0}, {"ALLOC_CACHE_SEG", 0}, {"GET_STKED_ID", 0}, {"DYN_SLOT_ARBITER", public | canFail},
	{"PARSE_PATHNAME", 0}, {"POST_OS_EVENT", 0}, {"DYNAMIC_INSTALL", 0}, {"DEV_MGR_SVC", 0},
	{"OLD_DEV_DISP", 0}, {"INIT_PARSE_PATH", 0}, {"UNBIND_INT_VEC", public},
}

func serviceAt(entry uint32) service {
	if i := (entry - serviceTable) / serviceStride; i < uint32(len(services)) {
		return services[i]
	}
	return service{}
}

func (p *Probe) hookServices() {
	var entries []uint32
	for i := range uint32(len(services)) {
		if entry := serviceTable + i*serviceStride; entry != serviceExit { // how every call ends, not a call itself
			entries = append(entries, entry)
		}
	}
	p.tap.SetHooks(groupServices, machines.HooksAt(entries...)...)
}

func (p *Probe) reachService(entry uint32) {
	s := serviceAt(entry)
	switch {
	case p.cpu.E || p.board.Peek(entry) != opJML:
		return // some other system's code is here
	case entry == serviceDispatcher:
		p.enterDispatcher()
		return
	case s.traits&public == 0 && !p.calledByProgram() && !p.tap.Follows(kindServiceCall):
		return
	}
	e := machines.Event{Kind: kindServiceCall, Class: p.class(machines.ClassCall), Args: append(machines.Fields{
		machines.Hex24(entry).As("entry"), machines.Text(s.name).As("name"),
	}, p.serviceArguments(entry)...)}
	switch entry {
	case serviceDeath:
		p.tap.Emit(e)
		return
	case serviceMove:
		p.tap.Enter(e, p.farReturn(0, moveParameters), machines.Memo{entry})
		return
	case serviceSupervisor:
		p.hookSupervisors()
	case serviceSwitched:
		if a := p.running(); a != nil {
			a.Announced = true
		}
	}
	p.tap.Enter(e, p.farReturn(0, 0), machines.Memo{entry})
	if entry == serviceSignal {
		p.queueSignal(signal{Priority: uint32(p.cpu.A), Handler: p.addressInYX()})
	}
}

// calledByProgram reports whether the caller is a loaded driver or, on the built-in
// firmware, anything else that is not the firmware.
func (p *Probe) calledByProgram() bool {
	return p.calledByDriver() || p.builtIn() && !inROM(p.tap.From())
}

func (p *Probe) calledByDriver() bool {
	a := p.running()
	return a != nil && a.Code.has(p.tap.From())
}

func (p *Probe) addressInYX() uint32 { return uint32(byte(p.cpu.Y))<<16 | uint32(p.cpu.X) }

func (p *Probe) serviceArguments(entry uint32) machines.Fields {
	device := machines.Dec(p.mem.word(p.dp(dpDevice))).As("device")
	switch entry {
	case serviceCacheFind, serviceCacheAdd, serviceCacheDrop:
		return machines.Fields{device, machines.Dec(p.mem.long(p.dp(dpBlock))).As("block")}
	case serviceSwitched:
		return machines.Fields{device}
	case serviceMove:
		return machines.Fields{
			machines.Hex24(p.mem.long(p.stacked(14))).As("from"), machines.Hex24(p.mem.long(p.stacked(10))).As("to"),
			machines.Dec(p.mem.long(p.stacked(6))).As("count"), machines.Hex16(p.mem.word(p.stacked(4))).As("command"),
		}
	case serviceSignal:
		return machines.Fields{machines.Hex16(p.cpu.A).As("priority"), machines.Hex24(p.addressInYX()).As("handler")}
	case serviceSupervisor:
		return machines.Fields{machines.Dec(p.cpu.A).As("supervisor"), machines.Dec(p.cpu.X).As("call")}
	case serviceInstall:
		return machines.Fields{machines.Hex24(p.addressInYX()).As("list")}
	case serviceUnbind:
		return machines.Fields{machines.Dec(p.cpu.A).As("number")}
	case serviceSpeed:
		return machines.Fields{machines.Dec(p.cpu.A).As("speed")}
	case serviceArbiter:
		return machines.Fields{machines.Hex16(p.cpu.A).As("slot")}
	case serviceDeath:
		return machines.Fields{machines.Hex16(p.cpu.A).As("code")}
	}
	return nil
}

func (p *Probe) finishService(call *machines.OpenEvent) {
	entry, failed := call.Memo[0], p.flag(w65816.FlagC)
	missing := p.builtIn() && p.failure() == errBadSystemCall && p.mem.pointer(entry+1) == p.firmware.missingService
	if call.Result = (machines.Fields{machines.Hex8(0).As("error")}); serviceAt(entry).traits&canFail != 0 || missing {
		call.Result[0] = p.errorField()
	}
	switch {
	case missing:
		p.noteMissing(&call.Event)
	case entry == serviceUnbind:
		p.followBindings(call, callUnbindInt)
	case entry == serviceCacheFind || entry == serviceCacheAdd:
		if call.Result = append(call.Result, machines.Bool(!failed).As("cached")); !failed {
			call.Result = append(call.Result, machines.Hex24(p.mem.pointer(p.dp(dpCachePointer))).As("address"))
		}
	}
}
