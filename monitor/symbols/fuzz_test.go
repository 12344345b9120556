package symbols

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// fuzzParse checks that whatever parses can be looked up in every way.
func fuzzParse(f *testing.F) {
	empty := newFixture(f, 24)
	f.Fuzz(func(t *testing.T, raw []byte) {
		program, err := parse(raw)
		if err != nil {
			return
		}
		empty.Add(program)
		for _, s := range program.Symbols {
			if found, ok := empty.Lookup(s.Name); !ok || found.Name != s.Name {
				t.Errorf("%q is found as %q", s.Name, found.Name)
			}
			empty.Near(s.Value + 1)
			empty.Data(s.Value + 1)
		}
		for _, line := range empty.LinesOf("") {
			if _, ok := empty.Line(line.Addr); !ok && line.Addr < 1<<24 {
				t.Errorf("the line at $%X is not found", line.Addr)
			}
			empty.LineAddr(line.File, line.Number)
		}
	})
}

func FuzzLabels(f *testing.F) {
	for text := range listings {
		f.Add([]byte(text))
	}
	fuzzParse(f)
}

func FuzzDbg(f *testing.F) {
	f.Add([]byte(`version	major=2,minor=0
file	id=0,name="a.c",size=1
line	id=0,file=0,line=3,type=1,span=0+1
line	id=1,file=0,line=4,span=1
seg	id=0,name="CODE",start=0x2000,size=0x10,oname="a"
span	id=0,seg=0,start=0,size=2
span	id=1,seg=0,start=2,size=3,type=1
sym	id=0,name="@a",size=3,val=0x2002,seg=0,type=lab
`))
	fuzzParse(f)
}

func FuzzELF(f *testing.F) {
	f.Add([]byte(elfMagic))
	// The seed that matters is made by the GNU tools, if they are there.
	object, linked := filepath.Join(f.TempDir(), "a.o"), filepath.Join(f.TempDir(), "a.elf")
	as := exec.Command("m68k-linux-gnu-as", "-g", "-o", object)
	as.Stdin = strings.NewReader(gasSource)
	if as.Run() == nil && exec.Command("m68k-linux-gnu-ld", "-N", "-o", linked, object).Run() == nil {
		seed, err := os.ReadFile(linked)
		must(f, err)
		f.Add(seed)
	}
	fuzzParse(f)
}
