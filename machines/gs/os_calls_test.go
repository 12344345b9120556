package gs_test

import (
	"slices"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs"
	"rollcall/machines/gs/firmware"
)

func osDevice(t *testing.T, kind string, options ...string) machines.Device {
	t.Helper()
	read := func(path string) (machines.File, error) {
		return machines.File{Name: path, Data: []byte("ab\x80\xC1cdefgh")}, nil
	}
	for _, k := range gs.DeviceKinds {
		if k.Name == kind {
			parsed, err := machines.ParseOptions(k.Options, options, read)
			if err != nil {
				t.Fatal(err)
			}
			return machines.Device{Kind: kind, Options: parsed}
		}
	}
	t.Fatalf("no device %s", kind)
	return machines.Device{}
}

func playOnBoth(t *testing.T, script string, config machines.Config) {
	t.Helper()
	onBothSystems(t, config, func(s *system) { s.play(script) })
}

func TestDeviceCallsToTheSampleDriversGiveWhatChapter1Says(t *testing.T) {
	playOnBoth(t, "devices.calls", machines.Config{Files: firmware.Samples()})
}

func TestTheConsoleDriverIsAsChapter6Says(t *testing.T) {
	playOnBoth(t, "console.calls", machines.Config{})
}

func TestGeneratedCharacterDriversAreAsChapter7Says(t *testing.T) {
	playOnBoth(t, "characters.calls", machines.Config{Devices: []machines.Device{
		osDevice(t, "card", "protocol=basic", "in=in", "out=basic", "slot=5"),
		osDevice(t, "card", "protocol=pascal", "in=in", "out=pascal", "slot=2"),
		osDevice(t, "card", "protocol=smartport", "in=in", "out=smartport", "slot=4"),
		osDevice(t, "card", "protocol=extended", "in=in", "out=extended", "slot=6"),
	}})
}

func TestGeneratedBlockDriversAreAsChapter7Says(t *testing.T) {
	playOnBoth(t, "blocks.calls", machines.Config{Devices: []machines.Device{
		osDevice(t, "card", "protocol=prodos", "slot=5"),
		osDevice(t, "card", "protocol=smartport", "slot=2"),
		osDevice(t, "card", "protocol=extended", "slot=4"),
	}})
}

func TestFilesAreFoundAndReadThroughTheBlockDrivers(t *testing.T) {
	big := make([]byte, 0x21000) // a tree, with holes
	copy(big[0x1FE:], "ACROSS")
	copy(big[0x20800:], "FAR")
	playOnBoth(t, "files.calls", machines.Config{Files: append(slices.Clone(firmware.Samples()),
		machines.File{Name: "SMALL#040000", Data: []byte("HELLO, WORLD")}, machines.File{Name: "BIG#061234", Data: big})})
}

func TestFilesAreMadeResizedAndDestroyed(t *testing.T) {
	playOnBoth(t, "writing.calls", machines.Config{Files: append(slices.Clone(firmware.Samples()), machines.File{Name: "SMALL#040000"})})
}

func TestTheMemoryManagerAndOtherToolsAnswerAsApplesDo(t *testing.T) {
	playOnBoth(t, "tools.calls", machines.Config{})
}
