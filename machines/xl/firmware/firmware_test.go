package firmware

import (
	"bytes"
	"testing"

	"rollcall/machines/machinetest"
)

func TestLoaderVectorsAreOneEntryHigherInTheSpecVariant(t *testing.T) {
	const jmp = 0x4C
	for variant, first := range map[Variant]int{Shipped: 0xE486, Spec: 0xE489} {
		image, values := OS(variant).Image, machinetest.Values(OS(variant).Program)
		for i, routine := range []string{"enter_handler", "unlink_handler", "link_handler"} {
			want := []byte{jmp, byte(values[routine]), byte(values[routine] >> 8)}
			if got := image[first+3*i-Base:][:3]; !bytes.Equal(got, want) {
				t.Errorf("%v: $%04X holds % X, want a jump to %s", variant, first+3*i, got, routine)
			}
		}
	}
}

func BenchmarkBuild(b *testing.B) {
	for b.Loop() {
		build(Shipped)
	}
}
