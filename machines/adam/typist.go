package adam

import (
	"errors"

	"rollcall/machines"
	"rollcall/machines/adam/chips"
)

// typist presses the controllers' keys, for long enough to get through a game's debouncing.
// The keyboard needs none: it is a node on ADAMnet, which holds its keys until it is asked.
type typist struct {
	Presses [][2]byte // the lines to pull on each keypad
	Frames  int       // since the first of them began
}

func (b *Board) queueKeys(keys machines.Keys) error {
	var codes []byte
	var presses [][2]byte
	var resets []bool
	for _, key := range keys {
		code, err := keyCode(key)
		switch press, onKeypad := keypadPress(key); {
		case onKeypad:
			presses = append(presses, press)
		case key.Name == cartridgeReset || key.Name == computerReset:
			resets = append(resets, key.Name == cartridgeReset)
		case err != nil:
			return err
		case !b.net.Keyboard.Fitted:
			return errors.New("the keyboard is unplugged; `attach keyboard` plugs it in")
		default:
			codes = append(codes, code)
		}
	}
	for _, cartridge := range resets {
		b.reset(false, cartridge)
	}
	b.net.Keyboard.Queue = append(b.net.Keyboard.Queue, codes...)
	b.typist.Presses = append(b.typist.Presses, presses...)
	return nil
}

func (t *typist) nextFrame(c *chips.Controllers) {
	const held, released = 12, 8
	if len(t.Presses) == 0 {
		return
	}
	if t.Frames++; t.Frames <= held {
		c.Keypad = t.Presses[0]
	} else if c.Keypad = [2]byte{}; t.Frames >= held+released {
		t.Presses, t.Frames = t.Presses[1:], 0
	}
}
