package xl

import (
	"math"
	"reflect"
	"testing"

	"rollcall/machines"
	"rollcall/machines/state"
)

// hwNumbers lists the numbers in a value, leaving out the bulk of arrays.
func hwNumbers(v reflect.Value) (numbers []reflect.Value) {
	switch {
	case !v.CanSet():
	case v.CanInt() || v.CanUint():
		return []reflect.Value{v}
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			numbers = append(numbers, hwNumbers(v.Field(i))...)
		}
	case (v.Kind() == reflect.Array || v.Kind() == reflect.Slice) && v.Len() > 0:
		return hwNumbers(v.Index(0))
	}
	return numbers
}

func TestASnapshotWithAnyNumberDamagedRunsOrHalts(t *testing.T) {
	r := hwStart(t, hwBuiltIn(t), machines.Load{File: hwProgram(t, " .org $2000\n rts")},
		machines.Load{File: hwHandler(t)}, hwAttach("tape", nil), machines.KeysFor("abc"))
	r.Until("a sector", 300, func() bool { return len(*r.exchanges) > 1 })
	r.Run(r.Tap().Now() + 5000)
	parts := r.State()
	parts = parts[:len(parts)-1] // the tap is not the board's
	numbers := func() (all []reflect.Value) {
		for _, part := range parts {
			all = append(all, hwNumbers(reflect.ValueOf(part.Value).Elem())...)
		}
		return all
	}
	sound, halts := state.Capture(r.State()), 0
	for i := range numbers() {
		for _, value := range []int64{-1, 1 << 40, math.MaxInt64} {
			if number := numbers()[i]; number.CanInt() {
				number.SetInt(value)
			} else if value == -1 {
				number.SetUint(math.MaxUint64)
			} else {
				continue
			}
			if r.Restored(); r.Tap().Halt() != "" {
				halts++
			}
			r.Frames(2)
			r.Text()
			r.Picture()
			sound.Restore(r.State())
		}
	}
	if r.Restored(); halts == 0 || r.Tap().Halt() != "" {
		t.Errorf("%d damaged states halted; the sound one says %q", halts, r.Tap().Halt())
	}
}
