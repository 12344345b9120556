package terminal

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"strings"

	"github.com/gdamore/tcell/v2"

	"rollcall/monitor/tui/paint"
)

// pixels shows a canvas's inset through one of the terminals' graphics protocols.
// A nil *pixels does nothing, which leaves the half-blocks under the inset.
type pixels struct {
	screen  tcell.Screen
	tty     tcell.Tty
	kitty   bool // else sixel
	placed  *paint.Inset
	pending bool
}

// protocol goes by the environment, since tcell keeps the terminal's answers to itself.
func protocol(getenv func(string) string) string {
	name := getenv("TERM") + " " + getenv("TERM_PROGRAM")
	isOneOf := func(names ...string) (found bool) {
		for _, known := range names {
			found = found || strings.Contains(name, known)
		}
		return found
	}
	switch {
	case getenv("ROLLCALL_PIXELS") != "":
		return getenv("ROLLCALL_PIXELS")
	case getenv("NO_COLOR") != "", isOneOf("tmux", "screen"):
		return "none"
	case isOneOf("kitty", "ghostty"):
		return "kitty"
	case isOneOf("foot", "mlterm", "contour", "WezTerm", "iTerm", "sixel"):
		return "sixel"
	default:
		return "none"
	}
}

func findPixels(screen tcell.Screen, getenv func(string) string) *pixels {
	tty, ok := screen.Tty()
	if name := protocol(getenv); ok && (name == "kitty" || name == "sixel") {
		return &pixels{screen: screen, tty: tty, kitty: name == "kitty"}
	}
	return nil
}

// place notes what is to be shown, and keeps tcell from drawing over it.
func (p *pixels) place(inset *paint.Inset) {
	if p == nil {
		return
	}
	if inset != nil && p.placed != nil && inset.Over == p.placed.Over {
		p.placed, p.pending = inset, p.pending || !bytes.Equal(inset.Picture.Pix, p.placed.Picture.Pix)
		return
	}
	if p.forget(); inset != nil && (p.kitty || p.cellSize().X*p.cellSize().Y > 0) {
		p.placed, p.pending = inset, true
	}
}

func (p *pixels) cellSize() image.Point {
	size, err := p.tty.WindowSize()
	if err != nil {
		return image.Point{}
	}
	return image.Pt(size.CellDimensions())
}

// repeat has the picture sent again.
func (p *pixels) repeat() {
	if p != nil {
		p.pending = p.placed != nil
	}
}

// forget takes the picture away.
func (p *pixels) forget() {
	if p == nil || p.placed == nil {
		return
	}
	if p.lock(false); p.kitty {
		fmt.Fprint(p.tty, "\x1b_Ga=d,d=I,i=1,q=2\x1b\\")
	}
	p.placed, p.pending = nil, false
}

func (p *pixels) lock(locked bool) {
	over := p.placed.Over
	p.screen.LockRegion(over.Min.X, over.Min.Y, over.Dx(), over.Dy(), locked)
}

// flush sends the picture, after tcell has sent the cells.
func (p *pixels) flush() {
	if p == nil || !p.pending {
		return
	}
	p.pending = false
	p.lock(true)
	over := p.placed.Over
	var encoded string
	if cell := p.cellSize(); p.kitty {
		encoded = kitty(p.placed.Picture, over.Size())
	} else {
		encoded = sixel(p.placed.Picture, image.Pt(over.Dx()*cell.X, over.Dy()*cell.Y))
	}
	fmt.Fprintf(p.tty, "\x1b7\x1b[%d;%dH%s\x1b8", over.Min.Y+1, over.Min.X+1, encoded)
}

// kitty writes a picture in that terminal's protocol, to be stretched over some cells.
func kitty(picture *image.RGBA, cells image.Point) string {
	const chunk = 4096
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, picture); err != nil {
		return "" // it has no pixels
	}
	var out strings.Builder
	keys := fmt.Sprintf("a=T,f=100,i=1,p=1,q=2,C=1,c=%d,r=%d,", cells.X, cells.Y)
	for data := base64.StdEncoding.EncodeToString(file.Bytes()); data != ""; keys = "" {
		n := min(len(data), chunk)
		fmt.Fprintf(&out, "\x1b_G%sm=%d;%s\x1b\\", keys, min(len(data)-n, 1), data[:n])
		data = data[n:]
	}
	return out.String()
}
