package probe

import (
	"fmt"

	"rollcall/machines"
	"rollcall/machines/gs/devices"
	"rollcall/machines/gs/media"
)

// Drives returns the probe as a listener to the drives, which follows a driver's call down to the wire.
func (p *Probe) Drives() devices.Listener { return driveListener{p} }

type driveListener struct{ p *Probe }

// Commanded leaves out the hard-disk card's commands, which were seen entering its firmware.
func (l driveListener) Commanded(c devices.Command) {
	if !c.OnBus {
		return
	}
	e := l.p.slotEvent(c.Slot, "packet", uint32(c.Code), uint32(c.Unit))
	switch c.Code {
	case slotStatus, slotControl:
		e.Args = append(e.Args, machines.Hex8(c.Block).As("code"))
	case slotReadBlock, slotWriteBlock:
		e.Args = append(e.Args, machines.Dec(c.Block).As("block"))
	}
	e.Result = machines.Fields{machines.Hex8(c.Error).As("error")}
	l.p.tap.Emit(e)
}

func (l driveListener) Reached(drive string, disk *media.Disk, place int) {
	track, side := place/media.Sides, place%media.Sides
	if disk.Is525() {
		track, side = (place+1)/media.QuarterTracks, 0
	}
	block, count := disk.FirstBlock(place)
	l.p.tap.Emit(machines.Event{Kind: kindTrack, Class: l.p.class(machines.ClassBus), Args: machines.Fields{
		machines.Text(drive).As("drive"), machines.Dec(track).As("track"), machines.Dec(side).As("side"),
		machines.Dec(block).As("block"), machines.Dec(count).As("count"),
	}})
}

func describeTrack(e *machines.Event) string {
	where := fmt.Sprintf("%s track %d side %d", e.Args.Text("drive"), e.Args.Int("track"), e.Args.Int("side"))
	if block, count := e.Args.Int("block"), e.Args.Int("count"); count > 0 {
		return fmt.Sprintf("%s, which has blocks %d to %d", where, block, block+count-1)
	}
	return where
}
