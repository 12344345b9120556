package st_test

import (
	"strings"
	"testing"

	"rollcall/machines"
	"rollcall/machines/st"
	"rollcall/machines/st/devices"
	"rollcall/machines/st/media"
)

// A folder this large gets a disk whose sectors are larger than GEMDOS's own buffers.
var bulky = machines.File{Name: "BULK", Data: make([]byte, 9<<20)}

// copySteps copy a file from C to D through an odd address, and then through an even one.
func copySteps(text string) (steps []osStep) {
	for i, through := range []pointer{"#buffer+1", buffer} {
		steps = append(steps,
			osStep{gemdos("Fopen", `C:\TEXT`, 0) + " / move.w d0,d3", anything},
			osStep{gemdos("Fread", register("d3"), long(len(text)), through), int64(len(text))},
			osStep{gemdos("Fcreate", `D:\COPY`+"12"[i:i+1], 0) + " / move.w d0,d4", anything},
			osStep{gemdos("Fwrite", register("d4"), long(len(text)), through), int64(len(text))},
			osStep{gemdos("Fclose", register("d4")), 0})
	}
	return append(steps, osStep{bios("Drvmap"), 0b1111}, osStep{gemdos("Dgetdrv"), 2})
}

func TestBuiltHardDisksAreBootedReadAndWrittenUnderEverySystem(t *testing.T) {
	text := strings.Repeat("0123456789a", 7000) // more than one command's worth
	steps := copySteps(text)
	onEach(t, func(t *testing.T, s osSystem) {
		program := osProgram(t, steps...)
		folders := []machines.File{
			osFolder(osText("TEXT", text), machines.File{Name: "AUTO", Folder: true, Entries: []machines.File{{Name: "STEPS.PRG", Data: program.Data}}}),
			{Name: "other", Folder: true, Entries: []machines.File{bulky}},
		}
		var config machines.Config
		for _, file := range folders {
			if s.rom == "" || s.rom == emuTOS.rom { // which need no driver, but may be given a disk that was saved with one
				image, err := media.PackHardDisk(file)
				if err != nil {
					t.Fatal(err)
				}
				file = machines.File{Name: file.Name + ".img", Data: media.WithDriver(image, devices.HardDiskDriver()).Bytes()}
			}
			config.Devices = append(config.Devices, machines.Device{Kind: "acsi", Options: machines.Options{"file": {File: file}}})
		}
		r := s.start(t, config)
		r.Frames(300)
		r.Type(" ") // TOS 2 waits for a key
		r.verify(steps)
		for _, name := range []string{"COPY1", "COPY2"} {
			if r.file("d", name) != text {
				t.Errorf("%s is not the same as the original", name)
			}
		}
	}, ourSTE, emuTOS, tos104, tos162, osSystem{st.STE, "tos206us"})
}

func TestUnderAtarisTOSAFloppyIsBootedBeforeABuiltHardDisk(t *testing.T) {
	steps := []osStep{{gemdos("Dgetdrv"), 0}, {gemdos("Fsfirst", `C:\BULK`, 0), 0}}
	onEach(t, func(t *testing.T, s osSystem) { s.run(t, steps, osFolder(bulky)) }, tos104, tos162)
}
