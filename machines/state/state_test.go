package state_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rollcall/machines/machinetest"
	"rollcall/machines/state"
)

// computer has one of each thing that state can be made of.
type computer struct {
	Cycle int64
	On    bool
	Regs  [4]byte
	Queue []uint16
	RAM   state.Memory
	ROM   state.Blob
	Cards []card
}

type card struct {
	Name   string
	Buffer [2][]byte
	RAM    state.Memory
	Disk   state.Image
}

const ramSize = 70 * state.PageSize // more than one shelf of pages, and not two

func newComputer() *computer { return &computer{RAM: state.NewMemory(ramSize)} }

func (c *computer) parts() []state.Part { return []state.Part{{Name: "computer", Value: c}} }

// contents is the tests' own deep copy, which shares no code with the package.
func (c *computer) contents() string {
	text := fmt.Appendln(nil, c.Cycle, c.On, c.Regs, c.Queue, c.ROM.Bytes())
	text = append(text, c.RAM.Bytes...)
	for _, card := range c.Cards {
		text = fmt.Appendln(text, len(card.Name), card.Name, card.Buffer, card.Disk.Len(), card.Disk.Changed())
		text = slices.Concat(text, card.RAM.Bytes, card.Disk.Bytes())
	}
	return string(text)
}

func someBytes(t *rapid.T) []byte {
	return bytes.Repeat(rapid.SliceOfN(rapid.Byte(), 0, 3).Draw(t, "bytes"), rapid.IntRange(1, 200).Draw(t, "times"))
}

// change does one random thing to a computer.
func (c *computer) change(t *rapid.T) {
	value, at := rapid.Byte().Draw(t, "value"), rapid.Uint32Max(ramSize-1).Draw(t, "at")
	changes := []func(){
		func() { c.Cycle, c.On = rapid.Int64().Draw(t, "cycle"), !c.On },
		func() { c.Regs[at%4] = value },
		func() { c.Queue = append(c.Queue, uint16(at)) },
		func() { c.Queue = slices.Delete(c.Queue, 0, min(1, len(c.Queue))) },
		func() { c.RAM.Set(at, value) },
		func() { c.RAM.Write(at, someBytes(t)) },
		func() { c.RAM.Fill(value & 1) },
		func() { c.ROM = state.NewBlob(someBytes(t)) },
		func() {
			c.Cards = append(c.Cards, card{
				Name: rapid.String().Draw(t, "name"), Buffer: [2][]byte{{0}},
				RAM: state.NewMemory(int(at%3) * state.PageSize), Disk: state.NewImage(someBytes(t)),
			})
		},
	}
	if len(c.Cards) > 0 {
		card := &c.Cards[int(value)%len(c.Cards)]
		changes = append(changes,
			func() { card.Buffer[0][0]++ },
			func() { card.RAM.Write(at%1000, someBytes(t)) },
			func() { card.Disk.Write(int(at%600), someBytes(t)) },
			func() { c.Cards = slices.Delete(c.Cards, 0, 1) })
	}
	changes[rapid.IntRange(0, len(changes)-1).Draw(t, "change")]()
}

func TestAnySnapshotRestoresItsMomentWhateverHappenedSince(t *testing.T) {
	type moment struct {
		snapshot       *state.Snapshot
		contents, hash string
	}
	machinetest.Property(t, func(t *rapid.T) {
		c := newComputer()
		var moments []moment
		capture := func(*rapid.T) {
			moments = append(moments, moment{state.Capture(c.parts()), c.contents(), state.Hash(c.parts())})
		}
		capture(t)
		t.Repeat(map[string]func(*rapid.T){
			"change":       c.change,
			"change again": c.change,
			"capture":      capture,
			"restore": func(t *rapid.T) {
				m := moments[rapid.IntRange(0, len(moments)-1).Draw(t, "moment")]
				if m.snapshot.Restore(c.parts()); c.contents() != m.contents || state.Hash(c.parts()) != m.hash {
					t.Fatal("the state is not what it was")
				}
			},
			"store and load": func(t *rapid.T) {
				contents, hash := c.contents(), state.Hash(c.parts())
				encoded, err := state.Encode(c.parts())
				if c.change(t); err == nil {
					err = encoded.Decode(c.parts())
				}
				if err != nil || c.contents() != contents || state.Hash(c.parts()) != hash {
					t.Fatalf("the state is not what was stored: %v", err)
				}
			},
		})
	})
}

func TestEveryChangeShowsInTheHash(t *testing.T) {
	machinetest.Property(t, func(t *rapid.T) {
		c, seen := newComputer(), map[string]string{}
		for range 20 {
			c.change(t)
			hash := state.Hash(c.parts())
			if earlier, known := seen[hash]; known && earlier != c.contents() {
				t.Fatal("two states have one hash")
			}
			seen[hash] = c.contents()
		}
	})
}

func TestDerivedPartsAreLeftOutOfTheHash(t *testing.T) {
	count := 1
	parts := append(newComputer().parts(), state.Part{Name: "probe", Value: &count, Derived: true})
	before := state.Hash(parts)
	if count++; state.Hash(parts) != before {
		t.Error("the hash has changed")
	}
}

func TestASnapshotCostsOnlyWhatHasChanged(t *testing.T) {
	c := &computer{RAM: state.NewMemory(4 << 20)}
	c.RAM.Fill(1)
	first := state.Capture(c.parts())
	c.RAM.Fill(1)
	c.RAM.Set(0x12345, 2)
	second := state.Capture(c.parts())
	if first.Size < 4<<20 || second.Size < state.PageSize || second.Size > 4<<10 || second.SizeAfter(first) != second.Size {
		t.Errorf("the sizes are %d, then %d or %d", first.Size, second.Size, second.SizeAfter(first))
	}
}

func TestWritesToADiskCountTowardsASnapshotsSize(t *testing.T) {
	c := &computer{Cards: []card{{Disk: state.NewImage(make([]byte, 1<<20))}}}
	c.Cards[0].Disk.Write(0, make([]byte, 1<<19))
	first := state.Capture(c.parts())
	c.Cards[0].Disk.Write(1<<18, make([]byte, 1<<16))
	second := state.Capture(c.parts())
	if second.Size < 1<<16 || second.Size > 1<<17 || second.SizeAfter(first) != second.Size {
		t.Errorf("64K of writes count as %d or %d bytes", second.Size, second.SizeAfter(first))
	}
}

func TestAnImageReadsLikeTheSliceThatItStandsFor(t *testing.T) {
	machinetest.Property(t, func(t *rapid.T) {
		size := rapid.SampledFrom([]int{0, 1, 300, 16384, 40_000}).Draw(t, "size")
		base := bytes.Repeat([]byte{7}, size)
		image, model := state.NewImage(base), slices.Clone(base)
		for range 20 {
			at := rapid.SampledFrom([]int{0, 16384, size}).Draw(t, "near") + rapid.IntRange(-600, 600).Draw(t, "by")
			data, fits := someBytes(t), 0
			copied, before := image, slices.Clone(model)
			if at >= 0 && at <= size {
				fits = copy(model[at:], data)
			}
			back := make([]byte, len(data))
			if image.Write(at, data) != fits || image.Read(at, back) != fits || !bytes.Equal(back[:fits], data[:fits]) {
				t.Fatalf("the %d bytes that fit at %d do not come back", fits, at)
			}
			if !bytes.Equal(image.Bytes(), model) || !bytes.Equal(copied.Bytes(), before) {
				t.Fatal("the image, or a copy from before the write, is wrong")
			}
		}
		if bytes.Count(base, []byte{7}) != size {
			t.Fatal("the file's own bytes have changed")
		}
	})
}

func TestCheckNamesWhatIsNotAPlainValue(t *testing.T) {
	type tree struct{ Branches []tree }
	for want, value := range map[string]any{
		"<nil>":                       newComputer(),
		"part.hidden is not exported": &struct{ hidden int }{1},
		"part.In.Table is a map, not a plain value":   &struct{ In []struct{ Table map[int]int } }{},
		"part.Rate is a float64, not a plain value":   &struct{ Rate float64 }{},
		"part.Branches holds its own type, endlessly": &tree{},
	} {
		if got := fmt.Sprint(state.Check([]state.Part{{Name: "part", Value: value}})); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWhatWasNotStoredBecomesZero(t *testing.T) {
	c, count := &computer{Cycle: 5, On: true}, 3
	err := state.Encoded{"computer": []byte(`{"Cycle":9}`)}.Decode(append(c.parts(), state.Part{Name: "new", Value: &count}))
	if err != nil || c.Cycle != 9 || c.On || count != 0 {
		t.Errorf("got %d, %v, %d, %v", c.Cycle, c.On, count, err)
	}
}

func TestWhatWasStoredAndHasNoPlaceIsRefused(t *testing.T) {
	for want, encoded := range map[string]state.Encoded{
		"this machine has no part blitter": {"blitter": []byte(`{}`)},
		`unknown field "Turbo"`:            {"computer": []byte(`{"Turbo":true}`)},
		"not a whole number of pages":      {"computer": []byte(`{"RAM":"AAAA"}`)},
	} {
		if err := encoded.Decode(newComputer().parts()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(`{"Cycle":1,"Queue":[2],"ROM":"AQI=","RAM":null,"Cards":[{"Disk":{"Base":"AQI=","Patches":[{"Offset":1,"Bytes":"Aw=="}]}}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		c, other := newComputer(), newComputer()
		if (state.Encoded{"computer": json.RawMessage(text)}).Decode(c.parts()) != nil {
			return
		}
		if state.Capture(c.parts()).Restore(other.parts()); other.contents() != c.contents() {
			t.Error("what was decoded does not survive a snapshot")
		}
	})
}

func TestFillReachesEveryByteWhateverWasThere(t *testing.T) {
	c := newComputer()
	c.RAM.Set(0x100, 7) // captured
	state.Capture(c.parts())
	c.RAM.Set(ramSize-1, 7) // and not yet
	for _, pattern := range [][]byte{{0}, {0, 0xFF}, {0}} {
		if c.RAM.Fill(pattern...); !bytes.Equal(c.RAM.Bytes, bytes.Repeat(pattern, ramSize/len(pattern))) {
			t.Errorf("filling with % X left other bytes", pattern)
		}
		state.Capture(c.parts())
	}
}

func TestAFoldedImageKeepsItsWritesAndIsUnchanged(t *testing.T) {
	image := state.NewImage(make([]byte, state.PageSize+2))
	image.Write(state.PageSize-1, []byte{1, 2, 3})
	if folded := image.Folded(); folded.Changed() || !bytes.HasSuffix(folded.Bytes(), []byte{0, 1, 2, 3}) {
		t.Errorf("changed: %v; bytes: % X", folded.Changed(), folded.Bytes())
	}
}

func TestMediaSizeCountsEveryImageAsItIsEncoded(t *testing.T) {
	c := newComputer()
	c.Cards = []card{{Disk: state.NewImage(make([]byte, 300))}, {Disk: state.NewImage(make([]byte, 600))}}
	if got := state.MediaSize(c.parts()); got != 1200 { // base64 takes four characters for three bytes
		t.Errorf("900 bytes of media take %d", got)
	}
}
