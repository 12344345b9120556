package st_test

import (
	"slices"
	"testing"

	"rollcall/machines"
	"rollcall/machines/st/devices"
	"rollcall/machines/state"
)

// The packets are those of the Intelligent Keyboard Protocol.

// recording is a handler that keeps the start of the latest packet, and puts its own address in d3.
const recording = "bsr.w :++\n: .repeat 5,n / move.b n(a0),buffer+n / .endrepeat / rts\n: move.l (sp)+,d3 / clr.l buffer / "

func TestTheMouseHandlerOfInitmousGetsItsPackets(t *testing.T) {
	const relative, absolute = 1, 2
	initmous := func(mode int, parameters string) osStep {
		return osStep{recording + xbios("Initmous", mode, parameters, pointer("d3")), anything}
	}
	ask := osStep{xbios("Ikbdws", 0, "\x0D"), anything}
	onEach(t, func(t *testing.T, s osSystem) {
		for _, mouse := range []struct {
			steps []osStep
			want  string
		}{
			{[]osStep{initmous(relative, "\x00\x00\x01\x01")}, "\xF8\x05\x03"},
			{[]osStep{initmous(relative, "\x01\x00\x01\x01")}, "\xF8\x05\xFD"},
			{[]osStep{initmous(relative, "\x00\x00\x01\x01"), {xbios("Initmous", 0, long(0), pointer("d3")), anything}}, "\x00\x00\x00"},
			{[]osStep{initmous(absolute, "\x00\x00\x01\x01\x01\x00\x01\x00\x00\x20\x00\x40"), ask}, "\x00\x00\x20\x00\x40"},
		} {
			r := s.run(t, mouse.steps)
			r.Do(machines.Mouse{DX: 5, DY: 3})
			if r.Frames(60); string(r.Bytes(osBuffer, len(mouse.want))) != mouse.want {
				t.Errorf("got the packet % X, want % X", r.Bytes(osBuffer, len(mouse.want)), mouse.want)
			}
		}
	}, ourSTE, tos162)
}

func TestTheJoystickVectorGetsBothSticks(t *testing.T) {
	onEach(t, func(t *testing.T, s osSystem) {
		r := s.run(t, []osStep{
			{recording + xbios("Kbdvbase") + " / move.l d0,a0 / move.l d3,kb_joyvec(a0) / " + xbios("Ikbdws", 0, "\x14"), anything},
		})
		r.Frames(5)
		r.Do(machines.Joystick{Port: 1, Up: true, Fire: true})
		if r.Frames(5); string(r.Bytes(osBuffer, 3)) != "\xFF\x00\x81" {
			t.Errorf("got the packet % X", r.Bytes(osBuffer, 3))
		}
	}, ourSTE, tos162)
}

func TestKeytblReplacesALayoutUntilBioskeys(t *testing.T) {
	const scancodeA = 0x1E
	onEach(t, func(t *testing.T, s osSystem) {
		steps := []osStep{
			{"move.b #'q',buffer+$1E / " + xbios("Keytbl", buffer, long(-1), long(-1)) + " / move.l d0,a0 / move.l (a0),d0", osBuffer},
			{bios("Bconin", 2), scancodeA<<16 | 'q'},
			{bios("Bconin", 2), scancodeA<<16 | 'A'},
			{xbios("Bioskeys"), anything},
			{bios("Bconin", 2), scancodeA<<16 | 'a'},
		}
		r := s.with(t, osProgram(t, steps...))
		r.reach(1)
		r.Type("aA")
		r.reach(4)
		r.Type("a")
		r.verify(steps)
	}, ourSTE, tos162)
}

func TestAHeldKeyRepeatsAsKbrateSays(t *testing.T) {
	const scancodeA, delay, rate = 0x1E, 25, 10 // fiftieths of a second
	onEach(t, func(t *testing.T, s osSystem) {
		steps := append([]osStep{{xbios("Kbrate", delay, rate), anything}}, slices.Repeat([]osStep{{bios("Bconin", 2), anything}}, 9)...)
		r := s.with(t, osProgram(t, steps...))
		r.reach(1)
		parts := r.State()
		keyboard := parts[slices.IndexFunc(parts, func(p state.Part) bool { return p.Name == "ikbd" })].Value.(*devices.IKBD)
		for _, code := range []byte{scancodeA, scancodeA | devices.KeyReleased} {
			keyboard.Send(r.Tap().Now(), code)
			r.Do(machines.Mouse{})
			r.Run(r.Tap().Now() + r.Clock().Rate)
			if got := r.long(osResults) - 1; got != 4 && got != 3 { // at 0, 25, 35 and 45; TOS skips the second
				t.Errorf("a second after the scancode $%02X there have been %d keys", code, got)
			}
		}
	}, ourSTE, tos162)
}

func TestControlAlternateDeleteIsAWarmBoot(t *testing.T) {
	r := ourSTE.with(t, osFolder()).shell()
	r.command("echo before")
	r.Do(machines.Keys{{Name: "delete", Ctrl: true, Alt: true}})
	r.Await("rollcall OS", 200)
	if r.shell().expect("echo after", "after"); r.Peek(r.Symbol("powered_on")) != 0 {
		t.Error("it was taken for a power-on")
	}
}
