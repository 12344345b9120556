package devices

import (
	"fmt"
	"slices"
	"strings"

	"rollcall/machines/state"
)

// Handler is the peripheral of the handler loader's manual: it answers the Type 3
// or the Type 4 poll, and then serves its handler in numbered blocks.
type Handler struct {
	Name, File string
	Stream     state.Blob // relocatable records
	Address    byte       // where it is asked for blocks
	Letter     byte       // the device whose Type 4 poll it answers, or 0
	Slot       int        // the try of the Type 3 poll that it answers, from 0, or NoSlot
	Size       uint16     // the memory that it asks for
	Revision   byte

	// Peripherals share one wire, so each waits for its own retry of the Type 3
	// poll, and any other command restarts the count.
	Tries    int
	Answered bool // cleared only by Poll Reset
}

const (
	// NoSlot is the slot of a peripheral that ignores the Type 3 poll.
	NoSlot = -1
	// BlockSize is the length of the blocks in which a handler is sent.
	BlockSize = 128
	// MaxStream is the most that block numbers can reach.
	MaxStream = 256 * BlockSize

	commandPoll = '@'
	commandLoad = '&'
	pollReset   = 0x4F // in both auxiliary bytes

	firstHandlerAddress = 0x70
)

// AddHandler plugs in a handler's peripheral, and names it.
func (b *Bus) AddHandler(h Handler) {
	h.Name = b.freeName("handler")
	b.Handlers = append(b.Handlers, h)
}

// FreeSlot is the first Type 3 slot that no peripheral has.
func (b *Bus) FreeSlot() (slot int) {
	for slices.ContainsFunc(b.Handlers, func(h Handler) bool { return h.Slot == slot }) {
		slot++
	}
	return slot
}

// FreeAddress is an address for loading that no handler's peripheral has.
func (b *Bus) FreeAddress() byte {
	address := byte(firstHandlerAddress)
	for address < 0xFF && slices.ContainsFunc(b.Handlers, func(h Handler) bool { return h.Address == address }) {
		address++
	}
	return address
}

func (h *Handler) name() string { return h.Name }
func (h *Handler) powerOn()     { h.Tries, h.Answered = 0, false }

func (h *Handler) status() Status {
	var polls []string
	if h.Slot != NoSlot {
		poll := fmt.Sprint("Type 3 poll in slot ", h.Slot)
		if h.Answered {
			poll += " (answered)"
		}
		polls = append(polls, poll)
	}
	if h.Letter != 0 {
		polls = append(polls, fmt.Sprintf("Type 4 poll for %c:", h.Letter))
	}
	return Status{h.Name, "handler", h.Address, h.File, fmt.Sprintf("%s; %d bytes", strings.Join(polls, ", "), h.Size)}
}

func (h *Handler) hear(c Command) response {
	try := h.Tries
	h.Tries = 0
	switch poll := c.Code == commandPoll; {
	case poll && c.Aux() == 0:
		if h.Tries = try + 1; try == h.Slot && !h.Answered {
			h.Answered = true
			return h.introduce()
		}
	case poll && c.Aux1 == pollReset && c.Aux2 == pollReset:
		h.Answered = false
	case poll && h.Letter != 0 && c.Aux1 == h.Letter && isUnit(c.Aux2):
		return h.introduce()
	case c.Device == h.Address && c.Code == commandLoad:
		return h.block(int(c.Aux1))
	}
	return silence
}

// isUnit takes the manual's digit as well as the binary number that Atari's OS sends.
func isUnit(aux2 byte) bool { return aux2 >= 1 && aux2 <= 9 || aux2 >= '1' && aux2 <= '9' }

func (h *Handler) introduce() response {
	return sends(byte(h.Size), byte(h.Size>>8), h.Address, h.Revision)
}

func (h *Handler) block(n int) response {
	if n*BlockSize >= h.Stream.Len() {
		return silence
	}
	block := make([]byte, BlockSize)
	copy(block, h.Stream.Bytes()[n*BlockSize:])
	return sends(block...)
}
