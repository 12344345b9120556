package chips

import (
	"image"
	"image/color"
)

// scanLine is what the shifter was given for one line.
type scanLine struct {
	number         int
	start, open    Cycle
	addr, bytes    uint32
	planes, scroll int
	prefetch       bool
}

// pixelLag is the time from display enable to the first pixel's use of the palette.
// Pictures that change the palette all along each line come out clean at this value only.
const pixelLag = 23

// lines replays the frame, to find what each line fetched.
func (f *Frame) lines() (lines []scanLine) {
	s, writes := f.Start, f.Writes
	finish := func(column Cycle) {
		if line, finished := s.finishFetch(column); finished {
			lines = append(lines, line)
		}
	}
	for ended := false; !ended; ended = s.nextLine() {
		for ; len(writes) > 0 && f.timeOf(writes[0]) < s.LineStart+s.Length; writes = writes[1:] {
			now := max(f.timeOf(writes[0]), s.LineStart)
			finish(now - s.LineStart)
			s.write(now, writes[0].Reg, writes[0].Value)
		}
		finish(closed)
	}
	return lines
}

func (f *Frame) timeOf(w RegisterWrite) Cycle { return f.Start.LineStart + Cycle(w.After) }

// Picture draws the last whole frame from memory as it is now: 320 by 200 in low
// resolution, else 640 by 400, and more where a border was opened.
func (v *Video) Picture(memory Memory) *image.RGBA {
	f := &v.Last
	scan, lines := f.Start.standard(), f.lines()
	// The canvas is laid out in cycles and lines, each of which is some pixels.
	area, scale := image.Rect(int(scan.open), scan.top, int(scan.close), scan.bottom), image.Pt(1, 1)
	for _, line := range lines {
		area = area.Union(line.area())
		if line.planes < 4 {
			scale = image.Pt(2, 2)
		}
	}
	if scan == &scan71 {
		scale = image.Pt(4, 1)
	}
	p := painter{frame: f, memory: memory, shifter: f.Start, writes: f.Writes, area: area, scale: scale}
	p.picture = image.NewRGBA(image.Rect(0, 0, area.Dx()*scale.X, area.Dy()*scale.Y))
	for y := area.Min.Y; y < area.Max.Y; y++ {
		line := scanLine{number: y, start: f.Start.LineStart + Cycle(y)*scan.length, planes: f.Start.Planes()}
		if len(lines) > 0 && lines[0].number == y {
			line, lines = lines[0], lines[1:]
		}
		p.paint(line)
	}
	return p.picture
}

// groups is the number of whole sets of planes, each of sixteen pixels, that the line shows.
func (l scanLine) groups() int { return int(l.bytes)/(2*l.planes) - int(bitIf(l.prefetch, 1)) }

func (l scanLine) area() image.Rectangle {
	return image.Rect(int(l.open), l.number, int(l.open)+l.groups()*4*l.planes, l.number+1)
}

// painter follows the palette through a frame.
type painter struct {
	frame   *Frame
	memory  Memory
	shifter Shifter
	writes  []RegisterWrite
	picture *image.RGBA
	area    image.Rectangle
	scale   image.Point
}

func (p *painter) paint(line scanLine) {
	var planes [4]uint16
	loaded, width := -1, 16*line.groups()
	for x := range p.picture.Rect.Dx() {
		quarters := p.area.Min.X*4 + x*4/p.scale.X // of a cycle, the length of the shortest pixel
		p.catchUp(line.start + Cycle(quarters/4) + pixelLag)
		index := 0
		if along := quarters - 4*int(line.open); along >= 0 && along/line.planes < width {
			pixel := along/line.planes + line.scroll
			for plane := range line.planes {
				if pixel/16 != loaded {
					planes[plane] = p.memory.ReadWord(line.addr + uint32(2*(pixel/16*line.planes+plane)))
				}
				index |= int(planes[plane]>>(15-pixel%16)&1) << plane
			}
			loaded = pixel / 16
		}
		colour := p.shifter.colour(index, line.planes)
		for y := range p.scale.Y {
			p.picture.SetRGBA(x, (line.number-p.area.Min.Y)*p.scale.Y+y, colour)
		}
	}
}

func (p *painter) catchUp(now Cycle) {
	for ; len(p.writes) > 0 && p.frame.timeOf(p.writes[0]) <= now; p.writes = p.writes[1:] {
		p.shifter.write(now, p.writes[0].Reg, p.writes[0].Value)
	}
}

func (s *Shifter) colour(index, planes int) color.RGBA {
	if planes == 1 { // the lowest bit of the first colour inverts the monochrome screen
		grey := bitIf(index != int(s.Palette[0]&1), 0xFF)
		return color.RGBA{grey, grey, grey, 0xFF}
	}
	gun := func(nibble uint16) byte {
		if !s.STE {
			return byte(nibble & 7 * 0xFF / 7)
		}
		return byte(nibble&7<<1|nibble>>3&1) * 0x11 // the STE's extra bit is the least, and lies on top
	}
	value := s.Palette[index]
	return color.RGBA{gun(value >> 8), gun(value >> 4), gun(value), 0xFF}
}
