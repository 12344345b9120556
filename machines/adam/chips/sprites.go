package chips

import (
	"math/bits"
	"slices"
)

const (
	spriteCount    = 32
	spritesPerLine = 4
	lastSpriteMark = 0xD0 // as a Y, it ends the table
	earlyClock     = 0x80 // in the colour byte: 32 pixels to the left
)

// spriteLines has, for each line, a bit for each sprite that is on it.
type spriteLines [Height]uint32

func (v *VDP) showsSprites() bool { return v.Visible() && v.Registers[1]&controlM1 == 0 }

func (v *VDP) spriteAttributes(n int) []byte {
	return v.VRAM.Bytes[int(v.Registers[5]&0x7F)<<7+4*n:][:4]
}

// placeSprites returns the number of the last sprite that the chip looks at.
func (v *VDP) placeSprites(lines *spriteLines) (last int) {
	height := 8 << (v.Registers[1] & controlLarge >> 1) << (v.Registers[1] & controlMagnify)
	for n := range spriteCount {
		y := v.spriteAttributes(n)[0]
		if y == lastSpriteMark {
			return n
		}
		for range height {
			if y++; y < Height { // a sprite starts on the line after its Y, and may come in from the top
				lines[y] |= 1 << n
			}
		}
	}
	return spriteCount - 1
}

// ShowsAnySprite reports whether a sprite can be seen.
func (v *VDP) ShowsAnySprite() (seen bool) {
	v.eachSpriteRow(func(_ int, row spriteRow) { seen = seen || row.pixels != 0 })
	return seen
}

// eachSpriteRow visits the rows that are shown and have a colour, hindmost first.
func (v *VDP) eachSpriteRow(visit func(line int, row spriteRow)) {
	var lines spriteLines
	var room [spritesPerLine]spriteRow
	if v.showsSprites() {
		v.placeSprites(&lines)
	}
	for line, sprites := range lines {
		rows, _ := v.lineSprites(&room, sprites, line)
		for _, row := range slices.Backward(rows) {
			if row.colour != 0 {
				visit(line, row)
			}
		}
	}
}

// spriteRow is one line of a sprite: 32 pixels from X, the leftmost highest.
type spriteRow struct {
	x      int
	pixels uint32
	colour byte
}

func (v *VDP) spriteRow(n, line int) spriteRow {
	attributes, magnify := v.spriteAttributes(n), v.Registers[1]&controlMagnify
	row := spriteRow{x: int(attributes[1]), colour: attributes[3] & 0x0F}
	if attributes[3]&earlyClock != 0 {
		row.x -= 32
	}
	at := int(v.Registers[6]&7)<<11 + int((byte(line)-attributes[0]-1)>>magnify)
	if name := int(attributes[2]); v.Registers[1]&controlLarge == 0 {
		row.pixels = uint32(v.at(at+8*name)) << 24
	} else {
		row.pixels = uint32(v.at(at+8*(name&^3)))<<24 | uint32(v.at(at+8*(name&^3)+16))<<16
	}
	if magnify != 0 {
		row.pixels = doubled(row.pixels >> 16)
	}
	// What is off the screen is neither seen nor collides.
	row.pixels &= ^uint32(0) >> max(-row.x, 0) &^ (^uint32(0) >> (Width - row.x))
	return row
}

func doubled(pixels uint32) (wide uint32) {
	for i := range 16 {
		wide |= (pixels >> i & 1) * 3 << (2 * i)
	}
	return wide
}

// lineSprites returns the rows that are shown on a line, foremost first, and the sprites that are not.
func (v *VDP) lineSprites(room *[spritesPerLine]spriteRow, sprites uint32, line int) (rows []spriteRow, dropped uint32) {
	for rows = room[:0]; sprites != 0 && len(rows) < spritesPerLine; sprites &= sprites - 1 {
		rows = append(rows, v.spriteRow(bits.TrailingZeros32(sprites), line))
	}
	return rows, sprites
}

// scanSprites brings the status up to a line. Transparent sprites count like any other.
func (v *VDP) scanSprites(until int) {
	const bothFlags = StatusFifthSprite | StatusCoincidence
	from := v.Scanned
	if v.Scanned = max(from, until); from >= until || !v.showsSprites() {
		return
	}
	var lines spriteLines
	var room [spritesPerLine]spriteRow
	number := v.placeSprites(&lines)
	mayOverflow := v.Status&(StatusFifthSprite|StatusFrame) == 0
	for line := from; line < min(until, Height) && v.Status&bothFlags != bothFlags; line++ {
		if bits.OnesCount32(lines[line]) < 2 {
			continue
		}
		rows, dropped := v.lineSprites(&room, lines[line], line)
		v.Status |= bitIf(collide(rows), StatusCoincidence)
		if dropped != 0 && mayOverflow {
			v.Status = v.Status&^(spriteCount-1) | StatusFifthSprite | byte(bits.TrailingZeros32(dropped))
			mayOverflow = false
		}
	}
	if v.Status&StatusFifthSprite == 0 {
		v.Status = v.Status&^(spriteCount-1) | byte(number)
	}
}

func collide(rows []spriteRow) bool {
	for i, a := range rows {
		for _, b := range rows[:i] {
			if a.pixels<<max(b.x-a.x, 0)&(b.pixels<<max(a.x-b.x, 0)) != 0 {
				return true
			}
		}
	}
	return false
}
