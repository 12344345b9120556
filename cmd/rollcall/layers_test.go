package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// contract is all that the monitor may know of machines and instruction sets.
var contract = []string{"machines", "machines/cpu", "machines/state", "disasm", "disasm/asm", "disasm/spell", "scripts"}

// impure packages have no place in a deterministic machine.
var impure = []string{"os", "os/exec", "net", "math/rand", "math/rand/v2", "crypto/rand"}

// machineOf returns the folder of the machine that a package belongs to, or "".
func machineOf(pkg string) string {
	parts := strings.Split(pkg, "/")
	if len(parts) < 2 || parts[0] != "machines" {
		return ""
	}
	if _, err := os.Stat(path.Join("../..", parts[0], parts[1], "firmware")); err != nil && parts[1] != "bare" {
		return ""
	}
	return parts[1]
}

func forbidden(from, to string) string {
	own, inside := strings.CutPrefix(to, "rollcall/")
	top, _, _ := strings.Cut(from, "/")
	switch {
	case top == "machines" && from != "machines/machinetest" && path.Base(from) != "check" && slices.Contains(impure, to):
		return "a machine must not reach the host"
	case !inside || top == "cmd":
		return ""
	case top == "monitor" && !strings.HasPrefix(own, "monitor") && !slices.Contains(contract, own):
		return "the monitor knows no machine"
	case top != "monitor" && strings.HasPrefix(own, "monitor"):
		return "only cmd imports the monitor"
	case top == "disasm" && !strings.HasPrefix(own, "disasm"):
		return "instruction sets stand alone"
	case machineOf(own) != "" && machineOf(own) != machineOf(from):
		return "machines do not import each other"
	default:
		return ""
	}
}

func TestThePackagesKeepToTheirLayers(t *testing.T) {
	root, imports := os.DirFS("../.."), 0
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, mustRead(t, root, name), parser.ImportsOnly)
		for _, spec := range file.Imports {
			imports++
			if why := forbidden(path.Dir(name), strings.Trim(spec.Path.Value, `"`)); why != "" {
				t.Errorf("%s imports %s: %s", name, spec.Path.Value, why)
			}
		}
		return err
	})
	if err != nil || imports == 0 {
		t.Fatalf("%d imports were seen: %v", imports, err)
	}
	if forbidden("monitor/command", "rollcall/machines/xl") == "" || forbidden("machines/bare", "rollcall/machines/xl/media") == "" {
		t.Error("the rules let a machine's package through")
	}
}
