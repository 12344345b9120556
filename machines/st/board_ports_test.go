package st

import (
	"bytes"
	"testing"

	"rollcall/machines"
	"rollcall/machines/st/chips"
)

// hwListens stores every byte from the keyboard, and from the serial port after its status, from $2000 on.
const hwListens = `
	move.b #$40,MFP_VR
	move.l #key,$118
	move.l #byte,$130
	move.b #$96,IKBD_CONTROL
	move.b #$95,MIDI_CONTROL
	move.b #2,MFP_TDDR
	move.b #1,MFP_TCDCR
	move.b #$88,MFP_UCR
	move.b #1,MFP_RSR
	move.b #1,MFP_TSR
	move.b #$10,MFP_IERA
	move.b #$10,MFP_IMRA
	move.b #$40,MFP_IERB
	move.b #$40,MFP_IMRB
	move.l #$0700C000,PSG_SELECT
	move.l #$0E002700,PSG_SELECT
	lea $2000,a6
sleep: stop #$2500
	bra sleep
key: lea IKBD_CONTROL,a0
	tst.b (a0)
	bmi take
	addq.l #4,a0
take: move.b 2(a0),(a6)+
	rte
byte: move.b MFP_RSR,(a6)+
	move.b MFP_UDR,(a6)+
	rte`

func hwListener(t *testing.T) hwRig {
	r := hwStart(t, hwSTE, hwListens)
	if got := r.received(30); !bytes.Equal(got, []byte{0xF1}) {
		t.Fatalf("the keyboard's self-test sent % X", got)
	}
	return r
}

func (r hwRig) received(frames int) []byte {
	r.Frames(frames)
	got := r.Bytes(0x2000, int(r.Register("a6")-0x2000))
	r.Do(machines.SetRegister{Name: "a6", Value: 0x2000})
	return got
}

func (r hwRig) command(bytes ...byte) {
	for _, value := range bytes {
		r.set(0xFFFC02, value)
		r.wait(2 * chips.Millisecond)
	}
}

// The bytes are those of Atari's "Intelligent Keyboard Protocol".
func TestTheKeyboardSpeaksItsProtocol(t *testing.T) {
	for name, c := range map[string]struct {
		command string
		inputs  []machines.Input
		then    string
		want    string
	}{
		"keys":            {"", []machines.Input{machines.KeysFor("aA\n")}, "", "\x1E\x9E\x2A\x1E\x9E\xAA\x1C\x9C"},
		"a long move":     {"", []machines.Input{machines.Mouse{DX: 200, DY: -3}}, "", "\xF8\x7F\xFD\xF8\x49\x00"},
		"move, and click": {"", []machines.Input{machines.Mouse{DX: 1, Left: true}, machines.Mouse{}}, "", "\xF8\x01\x00\xFA\x00\x00\xF8\x00\x00"},
		"y upwards":       {"\x0F", []machines.Input{machines.Mouse{DY: 1}}, "", "\xF8\x00\xFF"},
		"no mouse":        {"\x12", []machines.Input{machines.Mouse{DX: 5}}, "", ""},
		"absolute":        {"\x09\x01\x00\x00\xC8", []machines.Input{machines.Mouse{DX: 300, DY: 7, Right: true}}, "\x0D", "\xF7\x01\x01\x00\x00\x07"},
		"mouse as keys":   {"\x0A\x05\x05", []machines.Input{machines.Mouse{DX: -11}}, "", "\x4B\xCB\x4B\xCB"},
		"joystick":        {"", []machines.Input{machines.Joystick{Port: 1, Up: true, Fire: true}}, "", "\xFF\x81"},
		"asked for":       {"\x15", []machines.Input{machines.Joystick{Port: 1, Left: true}}, "\x16", "\xFD\x00\x04"},
		"paused":          {"\x13", []machines.Input{machines.KeysFor("a")}, "", ""},
		"inquiry":         {"\x0B\x02\x03", nil, "\x8B", "\xF6\x0B\x02\x03\x00\x00\x00\x00"},
		"reset":           {"\x80\x01", nil, "", "\xF1"},
		"the year's end":  {"\x1B\x99\x12\x31\x23\x59\x59", nil, "\x1C", "\xFC\x00\x01\x01\x00\x00\x00"},
		"a silent one":    {"", []machines.Input{machines.Lasting("keyboard", machines.FaultSilence), machines.KeysFor("a")}, "", ""},
	} {
		r := hwListener(t)
		r.command([]byte(c.command)...)
		r.Do(c.inputs...)
		r.Frames(60)
		if r.command([]byte(c.then)...); string(r.received(2)) != c.want {
			t.Errorf("%s: got % X, want % X", name, r.Bytes(0x2000, len(c.want)+1), c.want)
		}
	}
}

func TestAKeyThatTheSTLacksIsRefused(t *testing.T) {
	r := hwListener(t)
	if err := r.Apply(machines.KeysFor("aé")); err == nil || len(r.received(10)) > 0 {
		t.Errorf("the error is %v", err)
	}
}

func hwCable(kind, input string) machines.Input {
	return hwDevice(kind, machines.Options{"in": {File: machines.File{Name: "in", Data: []byte(input)}}, "out": {Text: "out"}})
}

func TestTheSerialPortRunsAtTimerDsRateAndHeedsRTS(t *testing.T) {
	r := hwListener(t)
	r.Do(hwCable("serial", string(make([]byte, 2000))))
	if r.wait(chips.Rate + 100); len(r.received(0))/2 < 955 || r.board.cables.Serial.Sent > 960 {
		t.Errorf("%d bytes in a second at 9600 baud", r.board.cables.Serial.Sent)
	}
	r.psg(14, 0x27|chips.PortRTS)
	if got := r.received(10); len(got) > 2*2 {
		t.Errorf("%d bytes came after RTS was dropped", len(got)/2)
	}
}

func TestTheSerialPortReportsEachFlaw(t *testing.T) {
	for kind, want := range map[machines.FaultKind]string{
		{}: "\x81x", machines.FaultParity: "\xA1x", machines.FaultFraming: "\x91x", machines.FaultOverrun: "\x41\x00", machines.FaultSilence: "",
	} {
		r := hwListener(t)
		r.Do(machines.Lasting("serial", kind), hwCable("serial", "x"))
		if got := r.received(2); string(got) != want {
			t.Errorf("%s: status and data % X, want % X", kind.Name, got, want)
		}
	}
}

func TestBytesGoOutThroughTheSerialAndMIDIPorts(t *testing.T) {
	for kind, data := range map[string]uint32{"serial": 0xFFFA2F, "midi": 0xFFFC06} {
		r := hwListener(t)
		r.Do(hwCable(kind, "?"))
		r.set(data, 'o')
		r.set(data, 'k')
		if got := r.received(1); string(r.Outputs["out"]) != "ok" || !bytes.HasSuffix(got, []byte("?")) {
			t.Errorf("%s: sent %q and received %q", kind, r.Outputs["out"], got)
		}
	}
}

func TestThePrinterTakesAByteAtTheStrobeWhileItIsOnLine(t *testing.T) {
	r := hwListener(t)
	busy := func() bool { return r.Peek(0xFFFA01)&chips.LineBusy != 0 }
	send := func(value byte) {
		r.psg(15, value)
		r.psg(14, 0x07)
		r.psg(14, 0x27)
	}
	absent := busy()
	r.Do(hwCable("printer", ""))
	ready := !busy()
	send('A')
	r.Do(machines.Lasting("printer", machines.FaultOffline))
	if send('B'); !absent || !ready || !busy() || string(r.Outputs["out"]) != "A" {
		t.Errorf("busy when absent %v, ready %v, busy when off line %v; it printed %q", absent, ready, busy(), r.Outputs["out"])
	}
}
