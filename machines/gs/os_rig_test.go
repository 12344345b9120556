package gs_test

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"rollcall/machines"
	"rollcall/machines/gs"
	"rollcall/machines/gs/firmware"
	"rollcall/machines/gs/media"
	"rollcall/machines/gs/media/prodos"
	"rollcall/machines/machinetest"
)

// A system is a IIGS that runs GS/OS, ours or Apple's.
type system struct {
	*machinetest.Rig
	t     testing.TB
	apple bool

	// While testdata/os/host.s runs:
	user                  uint32
	workspace, next, code uint32
	values                map[string]uint32 // that a script has named
}

const (
	osMailbox  = 0x300
	osCodeSize = 0x100 // at the start of the workspace, for the call that is being made
	shellLimit = 180   // frames: three seconds
)

// osSource assembles a file of testdata/os, or else the text itself, whose lines may be parted by " / ".
func osSource(t testing.TB, name, text, format string) machines.File {
	t.Helper()
	file, err := firmware.Assemble(name, format, func(path string) ([]byte, error) {
		if path == name && text != "" {
			return []byte(" .include \"gs.inc\"\n " + strings.ReplaceAll(text, " / ", "\n ")), nil
		}
		return os.ReadFile(filepath.Join("testdata", "os", path))
	})
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// osFile is a load file with a name that gives its type, such as "A#bb0101".
func osFile(t testing.TB, name, text string) machines.File {
	t.Helper()
	return machines.File{Name: name, Data: osSource(t, "source.s", text, "").Data}
}

// atShell starts the built-in firmware, and waits for its prompt.
func atShell(t *testing.T, config machines.Config) *system {
	t.Helper()
	s := &system{Rig: machinetest.Build(t, gs.Model, config), t: t}
	s.Await("> _", 10*shellLimit)
	return s
}

// command types a line at the shell, and returns what it prints.
func (s *system) command(line string) string {
	s.t.Helper()
	s.Type(line)
	s.Await("> "+line+"_", 1000)
	s.Type("\n")
	var output string
	s.Until("answer to "+line, 1000, func() bool {
		screen := strings.TrimRight(strings.Join(s.Text().Lines(), "\n"), "\n")
		at := strings.LastIndex(screen, "> "+line+"\n")
		rest, done := strings.CutSuffix(screen[at+1:], "\n> _")
		_, output, _ = strings.Cut(rest, "\n")
		return at >= 0 && done
	})
	return strings.TrimSpace(output)
}

func (s *system) expectCommand(line, want string) {
	s.t.Helper()
	if got := s.command(line); !strings.Contains(got, want) {
		s.t.Errorf("%s printed %q, want %q", line, got, want)
	}
}

// onBothSystems runs a test under our firmware, and under System 6.0.1 if that is at hand.
func onBothSystems(t *testing.T, config machines.Config, test func(*system)) {
	t.Helper()
	t.Run("ours", func(t *testing.T) { test(hosted(t, config, false)) })
	t.Run("apple", func(t *testing.T) { test(hosted(t, config, true)) })
}

var osHost = sync.OnceValues(func() (machines.File, error) {
	return firmware.Assemble(filepath.Join("testdata", "os", "host.s"), "", os.ReadFile)
})

// hosted starts a system with the host program and .INSIDE. The files of the
// configuration that are no drivers go in a folder FILES of the first disk.
func hosted(t testing.TB, config machines.Config, apple bool) *system {
	t.Helper()
	host, err := osHost()
	if err != nil {
		t.Fatal(err)
	}
	start := prodos.File{Path: "HOST", Type: 0xB3, Data: host.Data}
	disk, err := prodos.Build("TEST", 0, nil)
	if apple {
		config.ROMs = []machines.ROM{{File: machinetest.Outside(t, "gs/rom03.rom")}}
		start.Path = "SYSTEM/START"
		disk, err = media.ParseDisk(machinetest.Outside(t, "gs/System.Disk.po"))
	}
	files, drivers := []prodos.File{start}, []machines.File{osSource(t, "inside.s", "", "")}
	for _, file := range config.Files {
		if typed, _ := prodos.FromHost("FILES/"+file.Name, file.Data); gs.IsDriver(file) {
			drivers = append(drivers, file)
		} else {
			files = append(files, typed)
		}
	}
	for _, file := range append(files, prodos.File{Path: "SYSTEM/DRIVERS/README", Type: 4}) {
		if err == nil {
			disk, err = prodos.Enlarge(disk, file)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	config.Files = slices.Concat(drivers, []machines.File{{Name: "boot.hdv", Data: disk.Bytes()}})
	s := &system{Rig: machinetest.Build(t, gs.Model, config), t: t, apple: apple, values: map[string]uint32{}}
	s.Until("host program", 6000, func() bool { return s.long(osMailbox) != 0 && s.CPU().NextPC()-s.long(osMailbox)+0x20 < 0x20 })
	s.code, s.user = s.long(osMailbox), s.word(osMailbox+4)
	s.workspace = s.code + osCodeSize
	s.next = s.workspace
	return s
}

func (s *system) word(addr uint32) uint32 {
	return uint32(binary.LittleEndian.Uint16(s.Bytes(addr, 2)))
}
func (s *system) long(addr uint32) uint32 { return binary.LittleEndian.Uint32(s.Bytes(addr, 4)) }

// place puts bytes in the workspace.
func (s *system) place(data []byte) uint32 {
	addr := s.next
	s.Do(machines.Poke{Addr: addr, Bytes: data})
	s.next += uint32(len(data))
	return addr
}

// routine assembles code into the workspace.
func (s *system) routine(text string) uint32 {
	s.t.Helper()
	return s.place(osSource(s.t, "routine.s", fmt.Sprintf(".org %d / %s", s.next, text), "bin").Data)
}

// idle runs until the host program is in its loop, and not in an interrupt.
func (s *system) idle() {
	s.t.Helper()
	s.Until("idle host", 600, func() bool { return s.code-s.CPU().NextPC() < 0x20 })
}

// run calls a routine in full native mode, and returns its error: A if it set the carry.
func (s *system) run(addr uint32) uint32 {
	s.t.Helper()
	s.idle()
	s.Call(addr, machinetest.Registers{"dbr": addr >> 16})
	return s.Register("a") * (s.Register("p") & 1)
}

func (s *system) runCode(code []byte) uint32 {
	s.t.Helper()
	s.Do(machines.Poke{Addr: s.code, Bytes: code})
	return s.run(s.code)
}

func words(values ...uint32) (data []byte) {
	for _, value := range values {
		data = binary.LittleEndian.AppendUint16(data, uint16(value))
	}
	return data
}

// gsos makes an inline call.
func (s *system) gsos(number, block uint32) uint32 {
	s.t.Helper()
	const rtl = 0x6B
	return s.runCode(append(words(0xA822, 0xE100, number, block, block>>16), rtl))
}

// inside runs code as part of a driver call.
func (s *system) inside(text string) uint32 {
	s.t.Helper()
	code := s.routine(text)
	return s.gsos(0x202E, s.place(words(5, s.device("INSIDE"), 0x8000, code, code>>16, 0, 0, 0, 0)))
}

func (s *system) deviceCount() uint32 { return s.long(s.long(0xBD24)) }

// dib reads the device list where both systems have it.
func (s *system) dib(device uint32) uint32 { return s.long(s.long(0xBD24) + 4 + 8*(device-1)) }

func (s *system) deviceNames() (names []string) {
	for n := range s.deviceCount() {
		name := s.dib(n+1) + 0x0E
		names = append(names, string(s.Bytes(name+1, int(s.Peek(name)))))
	}
	return names
}

// device finds a device by its name, or as "S2" by the slot of its card.
func (s *system) device(name string) uint32 {
	s.t.Helper()
	for i, has := range s.deviceNames() {
		if n := uint32(i + 1); has == name || fmt.Sprintf("S%d", s.word(s.dib(n)+0x2E)-8) == name && s.word(s.dib(n)+0x30) <= 1 {
			return n
		}
	}
	s.t.Fatalf("no device %s among %q", name, s.deviceNames())
	return 0
}
