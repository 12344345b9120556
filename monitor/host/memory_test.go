package host

import "testing"

func TestGarbageIsBoundedOnceTheHeapIsLarge(t *testing.T) {
	const megabyte = 1 << 20
	for _, live := range []uint64{0, 4, 30, 100, 256, 400} {
		if percent := garbagePercent(live * megabyte); percent < 10 || live*uint64(percent)/100 > 48 {
			t.Errorf("%d MB may grow by %d%%", live, percent)
		}
	}
}
