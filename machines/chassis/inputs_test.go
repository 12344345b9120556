package chassis_test

import (
	"errors"
	"slices"
	"testing"

	"rollcall/machines"
	"rollcall/machines/chassis"
)

func TestAPokeStoresEveryByteOrNone(t *testing.T) {
	tap, memory := machines.NewTap(16, new(machines.Cycle)), make([]byte, 4)
	poke := func(addr uint32, bytes ...byte) error {
		return chassis.Poke(tap, machines.Poke{Addr: addr, Bytes: bytes}, func(addr uint32) error {
			if addr == 3 {
				return errors.New("in ROM")
			}
			return nil
		}, func(addr uint32, value byte) { memory[addr] = value })
	}
	if fits, spills := poke(0, 1, 2), poke(1, 7, 8, 9); fits != nil || spills == nil || !slices.Equal(memory, []byte{1, 2, 0, 0}) {
		t.Errorf("got %v, %v and % X", fits, spills, memory)
	}
}

func TestATextWithAKeyThatIsMissingQueuesNothing(t *testing.T) {
	var queue []rune
	typed := func(text string) error {
		return chassis.QueueKeys(&queue, machines.KeysFor(text), func(key machines.Key) (rune, error) {
			if key.Rune == '~' {
				return 0, errors.New("no such key")
			}
			return key.Rune, nil
		})
	}
	if good, bad, more := typed("ab"), typed("c~"), typed("d"); good != nil || bad == nil || more != nil || string(queue) != "abd" {
		t.Errorf("got %v, %v, %v and %q", good, bad, more, string(queue))
	}
}
