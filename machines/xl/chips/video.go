package chips

import "image"

// Video is ANTIC and GTIA as the board sees them.
//
// While the machine runs nothing is painted. Video only notes how the two chips
// stood at the top of the frame and what was written to them on which cycle.
// Picture plays that back over memory as it now is, so interrupts that change
// colours or move players part-way down come out as they should.
type Video struct {
	Beam
	Current, Last Recording
}

// Recording is what happened to the video chips during one frame's display.
type Recording struct {
	Start  Beam // on the line before the first
	Writes []Write
}

// Write is a write to a video register.
type Write struct{ Line, X, Page, Reg, Value byte }

// NewVideo returns the chips as they power up, at the start of vertical blank.
func NewVideo(pal bool) Video {
	beam := Beam{
		ANTIC: ANTIC{Line: VBlankLine, Lines: LinesNTSC, LastRow: true, NMIAt: noNMI},
		GTIA:  GTIA{PAL: pal},
	}
	if pal {
		beam.ANTIC.Lines = LinesPAL
	}
	beam.ANTIC.planDMA()
	blank := Recording{Start: beam}
	blank.Start.ANTIC.Line = FirstDisplayLine - 1
	return Video{Beam: beam, Current: blank, Last: blank}
}

// NextLine finishes the scan line and begins another.
func (v *Video) NextLine(mem *Pages) {
	switch v.ANTIC.Line + 1 {
	case FirstDisplayLine:
		v.Current.Start, v.Current.Writes = v.Beam, v.Current.Writes[:0]
	case VBlankLine:
		v.Current, v.Last = v.Last, v.Current
	}
	v.nextLine(mem, nil)
}

// Write sets the register at an address in ANTIC's page or GTIA's, on cycle x of the line.
func (v *Video) Write(mem *Pages, x int, addr uint16, value byte) {
	page, reg := byte(addr>>8), byte(addr)&gtiaMask
	if page == PageANTIC {
		reg &= 0x0F
	}
	if v.ANTIC.displaying() && affectsPicture(page, reg) {
		v.Current.Writes = append(v.Current.Writes, Write{byte(v.ANTIC.Line), byte(x), page, reg, value})
	}
	v.write(mem, x, page, reg, value, nil)
}

// Reset turns off ANTIC's DMA and its interrupts, on cycle x of the line.
func (v *Video) Reset(mem *Pages, x int) {
	v.Write(mem, x, PageANTIC<<8|DMACTL, 0)
	v.Write(mem, x, PageANTIC<<8|NMIEN, 0)
}

// ReadGTIA returns a register of GTIA on cycle x of the line.
func (b *Beam) ReadGTIA(mem *Pages, x int, reg byte) byte {
	if reg &= gtiaMask; reg < TRIG0 {
		b.catchUp(mem, effectAt(x, HITCLR), nil)
	}
	return b.GTIA.read(reg)
}

// DisplayList returns the display list of the last whole frame.
func (v *Video) DisplayList(mem *Pages) []ModeLine {
	a := &v.Last.Start.ANTIC
	if a.DMACTL&dmaDisplayList == 0 {
		return nil
	}
	return WalkDisplayList(mem, a.DList, a.DMACTL)
}

// Picture paints the last whole frame.
func (v *Video) Picture(mem *Pages) *image.Paletted {
	picture := image.NewPaletted(image.Rect(0, 0, PictureWidth, PictureHeight), Palette())
	beam, writes := v.Last.Start, v.Last.Writes
	beam.nextLine(mem, nil)
	for y := range PictureHeight {
		row := (*Row)(picture.Pix[y*picture.Stride:])
		for ; len(writes) > 0 && int(writes[0].Line) == beam.ANTIC.Line; writes = writes[1:] {
			w := writes[0]
			beam.write(mem, int(w.X), w.Page, w.Reg, w.Value, row)
		}
		beam.nextLine(mem, row)
	}
	return picture
}
