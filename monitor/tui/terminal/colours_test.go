package terminal

import (
	"math"
	"testing"

	"github.com/gdamore/tcell/v2"

	"rollcall/monitor/tui/paint"
)

// contrast is the ratio that WCAG defines.
func contrast(a, b int32) float64 {
	luminance := func(rgb int32) (sum float64) {
		for i, weight := range []float64{0.0722, 0.7152, 0.2126} {
			sum += weight * math.Pow((float64(rgb>>(8*i)&0xFF)/255+0.055)/1.055, 2.4)
		}
		return sum + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestEveryStyleCanBeReadOnBlackAndOnWhite(t *testing.T) {
	xterm := map[tcell.Color]int32{
		tcell.ColorMaroon: 0xCD0000, tcell.ColorGreen: 0x00CD00, tcell.ColorOlive: 0xCDCD00,
		tcell.ColorNavy: 0x0000EE, tcell.ColorPurple: 0xCD00CD, tcell.ColorTeal: 0x00CDCD,
	}
	for _, style := range []paint.Style{paint.Faint, paint.Cyan, paint.Green, paint.Magenta, paint.Yellow, paint.Red} {
		for _, colours := range []int{8, 16, 256} {
			for light, background := range map[bool]int32{false: 0, true: 0xFFFFFF} {
				colour := suit(style, colours, light).Fg
				rgb, named := xterm[colour]
				if !named {
					rgb = colour.Hex()
				}
				if colour != tcell.ColorDefault && contrast(rgb, background) < 3 {
					t.Errorf("with %d colours, %06X on %06X has a contrast of %.1f", colours, rgb, background, contrast(rgb, background))
				}
			}
		}
	}
}

func TestTheTerminalsAnswerTellsALightBackgroundFromADarkOne(t *testing.T) {
	for answer, want := range map[string]bool{"\x1b]11;rgb:fdfd/f6f6/e3e3\x1b\\": true, "x\x1b]11;rgb:00/2b/36\a": false} {
		k := keyboard{Tty: typed{bytes: answer}, light: make(chan bool, 1)}
		if _, err := k.Read(make([]byte, 128)); err != nil || len(k.light) == 0 || <-k.light != want {
			t.Errorf("%q is not taken as light: %v (%v)", answer, want, err)
		}
	}
}
