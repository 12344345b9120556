package probe

import (
	"testing"

	"rollcall/machines/st/firmware"
)

func TestTheProbesNumbersAreThoseOfTheIncludeFiles(t *testing.T) {
	ours := map[string]uint32{}
	for _, v := range variables {
		ours[v.name] = v.addr
	}
	for _, v := range vectors {
		ours[v.name] = v.addr
	}
	for _, l := range layers {
		for fn, c := range l.calls {
			ours[c.name] = uint32(fn)
		}
	}
	compared := 0
	for _, symbol := range firmware.Symbols().Symbols {
		for _, prefix := range []string{"", "vec_"} {
			if name := symbol.Name; len(name) > len(prefix) && name[:len(prefix)] == prefix {
				if value, known := ours[name[len(prefix):]]; known {
					if compared++; value != symbol.Value {
						t.Errorf("%s is $%X here, and $%X in st.inc", name, value, symbol.Value)
					}
				}
			}
		}
	}
	if compared < len(ours)*9/10 {
		t.Errorf("st.inc has only %d of the %d names", compared, len(ours))
	}
}
