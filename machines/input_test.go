package machines_test

import (
	"testing"

	"rollcall/machines"
)

func TestKeysAreNamedAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]machines.Key{
		"A":                {Rune: 'A'},
		"é":                {Rune: 'é'},
		"-":                {Rune: '-'},
		"Enter":            {Name: "return"},
		"space":            {Rune: ' '},
		"Ctrl-C":           {Rune: 'c', Ctrl: true},
		"ctrl--":           {Rune: '-', Ctrl: true},
		"alt++":            {Rune: '+', Alt: true},
		"shift+control+F1": {Name: "f1", Shift: true, Ctrl: true},
		"caps-lock":        {Name: "caps-lock"},
	} {
		expect(t, text, machines.ParseKey(text), want)
		expect(t, "read back from "+want.String(), machines.ParseKey(want.String()), want)
	}
}

func TestControlCharactersAreTypedWithTheirOwnKeysOrWithCtrl(t *testing.T) {
	expectAll(t, "the keys", machines.KeysFor("a\r\n\x1B\x03\x00\x1C"), machines.Key{Rune: 'a'},
		machines.Key{Name: "return"}, machines.Key{Name: "escape"},
		machines.Key{Rune: 'c', Ctrl: true}, machines.Key{Rune: '@', Ctrl: true}, machines.Key{Rune: '\\', Ctrl: true})
}

func TestAnInputWithNoHardwareIsRefused(t *testing.T) {
	b := newBench(t, "nop")
	for want, input := range map[string]machines.Input{
		"this machine has no keyboard": machines.KeysFor("a"),
		"this machine has no drives":   machines.Eject{},
		"no register hl":               machines.SetRegister{Name: "hl"},
	} {
		if err := b.Apply(input); err == nil || err.Error() != want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
