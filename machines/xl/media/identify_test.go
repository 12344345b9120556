package media

import (
	"slices"
	"testing"

	"rollcall/machines"
)

func car(number byte, rom []byte) []byte {
	return slices.Concat([]byte("CART\x00\x00\x00"), []byte{number}, make([]byte, 8), rom)
}

// rawROM has a cartridge's header ending at some kilobyte.
func rawROM(k, headerAt int) []byte {
	rom := slices.Repeat([]byte{0xFF}, k<<10)
	copy(rom[headerAt<<10-6:], []byte{0x00, 0xA0, 0, 4, 0x10, 0xB0})
	return rom
}

func TestFilesAreToldByContentFirstAndNameSecond(t *testing.T) {
	for _, test := range []struct {
		name      string
		data      []byte
		kind      Kind
		certainty machines.Certainty
	}{
		{"game.bin", car(1, rawROM(8, 8)), KindCartridge, machines.ByContent},
		{"game.xex", atr(92160, 128), KindDisk, machines.ByContent},
		{"game.atr", []byte{0xFF, 0xFF, 0, 6, 0, 6, 0x60}, KindXEX, machines.ByContent},
		{"tape", NewTape(), KindTape, machines.ByContent},
		{"game", rawROM(16, 16), KindCartridge, machines.BySize},
		{"zeros", make([]byte, 92160), KindDisk, machines.BySize},
		{"handler", []byte{0, 3, 0, 0, 0x60, 0x0B, 0, 0, 0}, KindRel, machines.BySize},
		{"cut", []byte{0xFF, 0xFF, 0, 6, 9, 6, 0x60}, KindXEX, machines.ByExtension},
		{"CUT.REL", []byte{0, 9}, KindRel, machines.ByExtension},
		{"notes.txt", []byte("hello"), Unknown, machines.NotMine},
	} {
		if kind, certainty := Identify(test.name, test.data); kind != test.kind || certainty != test.certainty {
			t.Errorf("%s: kind %d with certainty %d, want %d with %d", test.name, kind, certainty, test.kind, test.certainty)
		}
	}
}

func TestARawCartridgeIsToldByItsSizeAndHeader(t *testing.T) {
	for want, rom := range map[string][]byte{
		"standard 8K": rawROM(8, 8), "standard 16K": rawROM(16, 16), "OSS M091 16K": rawROM(16, 4),
		"XEGS 128K": rawROM(128, 128), "Atarimax 128K": rawROM(128, 8),
	} {
		if c, err := ParseCartridge(rom); err != nil || c.Type.Name != want {
			t.Errorf("%s was not recognised: %v", want, err)
		}
	}
}

func TestABrokenCartridgeOrTapeIsRefusedWithItsCause(t *testing.T) {
	for want, file := range map[string][]byte{
		"cartridge type 4 (Atari 5200) is not emulated":               car(4, nil),
		"the standard 16K cartridge is cut short after 8192 of its 1": car(2, rawROM(8, 8)),
		"3 bytes is no cartridge's size":                              {1, 2, 3},
	} {
		_, err := ParseCartridge(file)
		expectError(t, err, want)
	}
	for want, file := range map[string]string{
		"byte 8: the CAS file is cut short": "data\x09\x00\x00\x00", `byte 8: a "pwms" chunk`: "pwms\x00\x00\x00\x00",
	} {
		_, err := ParseTape(append(NewTape(), file...))
		expectError(t, err, want)
	}
}

const sampleTape = "FUJI\x02\x00\x00\x00Hibaud\x00\x00\x20\x03data\x02\x00\xFA\x00UUfsk \x04\x00\x01\x00\x0A\x00\x14\x00"

func TestATapeIsItsTitleAndItsRecords(t *testing.T) {
	tape, err := ParseTape([]byte(sampleTape))
	if err != nil || tape.Title != "Hi" || len(tape.Records) != 2 {
		t.Fatalf("%+v, %v", tape, err)
	}
	if r := tape.Records; r[0].Gap != 250 || r[0].Baud != 800 || string(r[0].Data) != "UU" || !slices.Equal(r[1].Tones, []int{10, 20}) {
		t.Errorf("%+v", r)
	}
}

func FuzzParseTape(f *testing.F) {
	f.Add([]byte(sampleTape))
	f.Fuzz(func(_ *testing.T, file []byte) {
		if tape, err := ParseTape(file); err == nil {
			tape.Boots()
		}
	})
}

func FuzzParseCartridge(f *testing.F) {
	f.Add(car(57, rawROM(2, 2)))
	f.Fuzz(func(t *testing.T, file []byte) {
		Identify("", file)
		if c, err := ParseCartridge(file); err == nil && len(c.ROM) != c.Type.K<<10 {
			t.Errorf("%s has %d bytes", c.Type.Name, len(c.ROM))
		}
	})
}
