package probe

import (
	"fmt"
	"strings"

	"rollcall/machines"
)

// A tool call's number is its function times 256, plus its tool set.
const (
	toolSetLoader = 0x11

	toolInitialLoad  = 0x0911
	toolRestart      = 0x0A11
	toolLoadSegNum   = 0x0B11
	toolUnloadSegNum = 0x0C11
	toolLoadSegName  = 0x0D11
	toolUnloadSeg    = 0x0E11
	toolUserShutDown = 0x1211
	toolInitialLoad2 = 0x2011
)

// toolSet names a tool set's functions: the prefix of the six that all have, and
// then its own from the ninth on, with "-" for a gap.
type toolSet struct{ prefix, functions string }

var housekeeping = strings.Fields("BootInit StartUp ShutDown Version Reset Status")

const firstOwnFunction = 9

var toolSets = map[uint32]toolSet{
	0x01: {"TL", "GetTSPtr SetTSPtr GetFuncPtr GetWAP SetWAP LoadTools LoadOneTool UnloadOneTool TLMountVolume " +
		"TLTextMountVolume SaveTextState RestoreTextState MessageCenter SetDefaultTPT MessageByName StartUpTools " +
		"ShutDownTools GetMsgHandle AcceptRequests SendRequest"},
	0x02: {"MM", "NewHandle ReallocHandle RestoreHandle AddToOOMQueue RemoveFromOOMQueue - - DisposeHandle DisposeAll " +
		"PurgeHandle PurgeAll - - - - GetHandleSize SetHandleSize FindHandle FreeMem MaxBlock TotalMem CheckHandle " +
		"CompactMem HLock HLockAll HUnlock HUnlockAll SetPurge SetPurgeAll - - PtrToHand HandToPtr HandToHand BlockMove " +
		"- - - RealFreeMem SetHandleID"},
	0x03: {"MT", "WriteBRam ReadBRam WriteBParam ReadBParam ReadTimeHex WriteTimeHex ReadAsciiTime SetVector GetVector " +
		"SetHeartBeat DelHeartBeat ClrHeartBeat SysFailMgr GetAddr ReadMouse InitMouse SetMouse HomeMouse ClearMouse " +
		"ClampMouse GetMouseClamp PosMouse ServeMouse GetNewID DeleteID StatusID IntSource FWEntry GetTick PackBytes " +
		"UnPackBytes Munger GetIRQEnable SetAbsClamp GetAbsClamp SysBeep"},
	0x04: {prefix: "QD"},
	0x05: {"Desk", "SaveScrn RestScrn SaveAll RestAll - InstallNDA InstallCDA - ChooseCDA - SetDAStrPtr GetDAStrPtr " +
		"OpenNDA CloseNDA SystemClick SystemEdit SystemTask SystemEvent GetNumNDAs"},
	0x06: {"EM", "DoWindows GetNextEvent EventAvail GetMouse Button StillDown WaitMouseUp TickCount GetDblTime " +
		"GetCaretTime SetSwitch PostEvent FlushEvents GetOSEvent OSEventAvail SetEventMask FakeMouse"},
	0x07: {"Sch", "SchAddTask SchFlush"},
	0x08: {prefix: "Sound"},
	0x09: {"ADB", "SendInfo ReadKeyMicroData ReadKeyMicroMemory - AsyncADBReceive SyncADBReceive"},
	0x0A: {prefix: "SANE"},
	0x0B: {"IM", "Multiply SDivide UDivide LongMul LongDivide"},
	0x0C: {"Text", "SetInGlobals SetOutGlobals SetErrGlobals GetInGlobals GetOutGlobals GetErrGlobals SetInputDevice " +
		"SetOutputDevice SetErrorDevice GetInputDevice GetOutputDevice GetErrorDevice InitTextDev CtlTextDev StatusTextDev " +
		"WriteChar ErrWriteChar WriteLine ErrWriteLine WriteString ErrWriteString TextWriteBlock ErrWriteBlock " +
		"WriteCString ErrWriteCString ReadChar TextReadBlock ReadLine"},
	0x0E: {prefix: "Wind"},
	0x0F: {prefix: "Menu"},
	0x10: {prefix: "Ctl"},
	0x11: {"Loader", "InitialLoad Restart LoadSegNum UnloadSegNum LoadSegName UnloadSeg GetLoadSegInfo GetUserID " +
		"LGetPathname UserShutDown RenamePathname - - - - - - - - - - - - InitialLoad2 GetUserID2 LGetPathname2"},
	0x12: {prefix: "QDAux"},
	0x13: {prefix: "PM"},
	0x14: {prefix: "LE"},
	0x15: {prefix: "Dialog"},
	0x16: {prefix: "Scrap"},
	0x17: {prefix: "SF"},
	0x19: {prefix: "NS"},
	0x1A: {prefix: "Seq"},
	0x1B: {prefix: "FM"},
	0x1C: {prefix: "List"},
	0x1D: {prefix: "ACE"},
	0x1E: {prefix: "Resource"},
	0x20: {prefix: "Midi"},
	0x22: {prefix: "TE"},
}

var toolNames = func() map[uint32]string {
	names := map[uint32]string{}
	for set, t := range toolSets {
		for i, name := range housekeeping {
			names[uint32(i+1)<<8|set] = t.prefix + name
		}
		for i, name := range strings.Fields(t.functions) {
			if name != "-" {
				names[uint32(i+firstOwnFunction)<<8|set] = name
			}
		}
	}
	return names
}()

func toolName(number uint32) string {
	if name, known := toolNames[number]; known {
		return name
	}
	if set, known := toolSets[number&0xFF]; known {
		return fmt.Sprintf("%s $%04X", set.prefix, number)
	}
	return fmt.Sprintf("tool $%04X", number)
}

// untracedCall is a tool call that has no event, unless it comes back refused.
type untracedCall struct{ Number, Return uint32 }

// reachTools lets most calls pass, since a desktop program makes thousands a second.
func (p *Probe) reachTools(pc uint32) {
	number, system := uint32(p.cpu.X), pc < userDispatcher
	loader := system && number&0xFF == toolSetLoader && number>>8 >= firstOwnFunction
	if !loader && !p.calledByDriver() && !p.tap.Follows(kindToolCall) {
		if system && p.builtIn() {
			p.letPass(number)
		}
		return
	}
	inputs := p.stacked(4)
	if pc == toolGlue || pc == userGlue {
		inputs += 3 // the glue's own caller is on the stack too
	}
	e := p.toolEvent(number, system)
	if loader {
		p.beforeLoaderCall(&e, number, inputs)
	}
	ret := p.farReturn(0, 0)
	ret.AnyStack = true // each function takes its own inputs off
	p.tap.Enter(e, ret, machines.Memo{number, inputs})
}

func (p *Probe) toolEvent(number uint32, system bool) machines.Event {
	name := fmt.Sprintf("user tool $%04X", number)
	if system {
		name = toolName(number)
	}
	return machines.Event{Kind: kindToolCall, Class: p.class(machines.ClassCall), Args: machines.Fields{
		machines.Hex16(number).As("fn"), machines.Text(name).As("name"),
	}}
}

func (p *Probe) letPass(number uint32) {
	ret := p.farReturn(0, 0).PC
	if inROM(ret) {
		return // the firmware knows what it has
	}
	if ret != p.known.Untraced.Return {
		p.tap.SetHooks(groupUntraced, machines.Hook{Addr: ret})
	}
	p.known.Untraced = untracedCall{number, ret}
}

func (p *Probe) finishUntraced(pc uint32) {
	if call := &p.known.Untraced; call.Number != 0 && call.Return == pc {
		e := p.toolEvent(call.Number, true)
		if call.Number = 0; p.toolResult(&e) {
			p.tap.Emit(e)
		}
	}
}

// toolResult sets the result, and reports whether the tool dispatcher had no such function.
func (p *Probe) toolResult(e *machines.Event) (missing bool) {
	failure := p.failure()
	e.Result = machines.Fields{machines.Hex16(failure).As("error")}
	if missing = failure == errBadSystemCall || failure == errNoFunction; missing {
		p.noteMissing(e)
	}
	return missing
}

func (p *Probe) finishToolCall(call *machines.OpenEvent) {
	if p.toolResult(&call.Event); call.Class == machines.ClassLoad {
		p.afterLoaderCall(call, call.Memo[0], call.Memo[1])
	}
}
