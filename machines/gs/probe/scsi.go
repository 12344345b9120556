package probe

import (
	"encoding/binary"
	"fmt"
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/devices/scsi"
)

const (
	kindSCSI = "scsi.command"

	idSCSIDisk  = 0x05
	idSCSICDROM = 0x07

	selection = "SELECT" // stands for the command that an absent target was never sent
)

// The SCSI driver's own subcalls, whose codes are $8000 plus a command (chapter 2).
var scsiSubcalls = map[scsi.Opcode]string{
	scsi.TestUnitReady: "TestUnitReady", scsi.RequestSense: "RequestSense", scsi.Inquiry: "Inquiry", scsi.ModeSense: "ModeSense",
	scsi.ReadCapacity: "ReadCapacity", scsi.Verify: "Verify", scsi.ReadTOC: "ReadTOC", scsi.ReadQSubcode: "ReadQSubcode",
	scsi.ReadHeader: "ReadHeader", scsi.AudioStatus: "AudioStatus", scsi.RezeroUnit: "RezeroUnit", scsi.ModeSelect: "ModeSelect",
	scsi.StartStopUnit: "Start/StopUnit", scsi.PreventAllow: "Prevent/AllowRemoval", scsi.Seek: "Seek", scsi.AudioSearch: "AudioSearch",
	scsi.AudioPlay: "AudioPlay", scsi.AudioPause: "AudioPause", scsi.AudioStop: "AudioStop", scsi.AudioScan: "AudioScan",
}

// scsiSubcall is empty unless a code is one of those.
func scsiSubcall(code, id uint32) string {
	if id != idSCSIDisk && id != idSCSICDROM || code&^0xFF != deviceSpecific {
		return ""
	}
	return scsiSubcalls[scsi.Opcode(code)]
}

// Exchanged implements devices.SCSIListener.
func (p *Probe) Exchanged(x scsi.Exchange) {
	opcode, name := x.CDB.Opcode(), selection
	e := machines.Event{Kind: kindSCSI, Class: p.class(machines.ClassBus), Data: x.Data[:min(len(x.Data), keptData)]}
	if x.Selected {
		name = opcode.String()
	}
	e.Args = machines.Fields{machines.Dec(x.Slot).As("slot"), machines.Dec(x.ID).As("id"), machines.Text(name).As("name")}
	if x.Selected {
		e.Args = append(e.Args, machines.Hex8(byte(opcode)).As("cmd"), machines.Text(fmt.Sprintf("% X", x.CDB[:opcode.Size()])).As("cdb"))
	}
	if block, count, ok := x.CDB.Extent(); ok {
		e.Args = append(e.Args, machines.Dec(block).As("block"), machines.Dec(count).As("count"))
	}
	e.Result = machines.Fields{
		machines.Hex8(byte(x.Status)).As("status"), machines.Hex8(x.Sense.Key()).As("key"), machines.Hex8(x.Sense.Code()).As("code"),
		machines.Dec(len(x.Data)).As("transferred"),
	}
	p.tap.Emit(e)
}

func describeSCSI(e *machines.Event) (what, outcome string) {
	opcode := scsi.Opcode(e.Args.Int("cmd"))
	what = words(fmt.Sprintf("SCSI %d %s", e.Args.Int("id"), e.Args.Text("name")), prefixed("block ", valueOf(e.Args, "block")))
	if count := e.Args.Int("count"); count > 1 {
		what += fmt.Sprintf("-%d", e.Args.Int("block")+count-1)
	}
	sense := scsi.Sense(e.Result.Int("key")<<8 | e.Result.Int("code"))
	switch status, moved := scsi.Status(e.Result.Int("status")), int(e.Result.Int("transferred")); {
	case status == scsi.NoAnswer:
		return what, "no answer"
	case status == scsi.Busy:
		return what, "BUSY"
	case status == scsi.CheckCondition:
		return what, "CHECK CONDITION"
	case opcode == scsi.RequestSense:
		return what, sense.String()
	case moved > 0:
		return what, plural(moved, "byte") + prefixed(": ", describeAnswer(opcode, e.Data))
	}
	return what, "ok"
}

// describeAnswer spells out the short answers that say the most.
func describeAnswer(opcode scsi.Opcode, data []byte) string {
	const inquiryNames, capacitySize = 8, 8
	switch {
	case opcode == scsi.Inquiry && len(data) > inquiryNames:
		return strings.Join(strings.Fields(fmt.Sprintf("%.8s %.16s", data[inquiryNames:], data[min(len(data), inquiryNames+8):])), " ")
	case opcode == scsi.ReadCapacity && len(data) == capacitySize:
		return fmt.Sprintf("%d blocks of %d", binary.BigEndian.Uint32(data)+1, binary.BigEndian.Uint32(data[4:]))
	case opcode == scsi.AudioStatus && len(data) > 0:
		return nameIn([]string{"playing", "paused", "playing muted", "played to the end", "failed", "idle"}, 0, uint32(data[0]), "status %d")
	}
	return ""
}
