package st_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"rollcall/machines"
)

// A ROM and an emulator that were written together may share a mistake.
func TestTheBuiltInROMBootsInHatari(t *testing.T) {
	if _, err := exec.LookPath("hatari"); err != nil || os.Getenv("ROLLCALL_OUTSIDE") == "" {
		t.Skip("this needs hatari, and runs only when ROLLCALL_OUTSIDE is set")
	}
	onEach(t, func(t *testing.T, s osSystem) {
		r, folder := s.start(t, machines.Config{Samples: true}), t.TempDir()
		disk, err := r.Machine.(machines.Storage).Medium("a")
		if err != nil {
			t.Fatal(err)
		}
		base := r.Symbol("rom_header")
		for name, data := range map[string][]byte{"a.st": disk, "os.img": r.Bytes(base, min(256<<10, 0xFF0000-int(base)))} {
			if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
				t.Fatal(err)
			}
		}
		hatari := exec.CommandContext(t.Context(), "hatari", strings.Fields("--machine "+s.model.Name+
			" --tos os.img --disk-a a.st --patch-tos off --fast-boot off --sound off --fast-forward on --conout 2 --run-vbls 1100")...)
		hatari.Dir, hatari.Env = folder, append(os.Environ(), "HOME="+folder, "SDL_VIDEODRIVER=dummy", "SDL_AUDIODRIVER=dummy")
		out, err := hatari.Output()
		for _, want := range []string{"RAMDISK: 64K as drive M", "ROLL $00000100", "A:>"} {
			if !strings.Contains(string(out), want) {
				t.Errorf("no %q: %v\n%s", want, err, out)
			}
		}
	}, ourSTE, ourST)
}
