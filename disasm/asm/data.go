package asm

import "strings"

// sizeSuffix reads the .b, .w or .l of dc and ds.
func (p *Parser) sizeSuffix(otherwise int) int {
	at := p.Peek(0)
	switch p.Suffix() {
	case "":
		return otherwise
	case "b":
		return 1
	case "w":
		return 2
	case "l":
		return 4
	}
	p.ErrorAt(at, "expected .b, .w or .l, found %s", at)
	return otherwise
}

// values returns the parser of a list of values of one size.
func values(size int) func(*Parser) Encoder {
	type item struct {
		text  string
		value *Expr
	}
	return func(p *Parser) Encoder {
		if l := p.a.layout; l != nil && (l.isStruct || p.AtEnd()) {
			return parseField(p, size)
		}
		items := make([]item, 0, (len(p.tokens)-p.next+1)/2)
		for more := true; more; more = p.Accept(",") {
			if after := p.Peek(1); size == 1 && p.Peek(0).Kind == String && (after.Kind == End || after.Is(",")) {
				items = append(items, item{text: p.text("a string")})
			} else {
				items = append(items, item{value: p.Expr()})
			}
		}
		return func(e *Emitter) {
			for _, item := range items {
				if item.value != nil {
					e.Value(e.Eval(item.value), size)
				} else {
					copy(e.extend(int64(len(item.text))), item.text)
				}
			}
		}
	}
}

// parseField parses .byte and its like where they only reserve space. As in
// ca65, a number after one is a count.
func parseField(p *Parser, size int) Encoder {
	var count *Expr
	if !p.AtEnd() {
		count = p.Expr()
	}
	return func(e *Emitter) { e.reserve(e.count(count, 1) * int64(size)) }
}

func parseAsciiz(p *Parser) Encoder {
	text := values(1)(p)
	return func(e *Emitter) {
		text(e)
		e.Byte(0)
	}
}

// partsOfValues returns the parser of a list from which one byte of each value is kept.
func partsOfValues(part string) func(*Parser) Encoder {
	return func(p *Parser) Encoder {
		var list []*Expr
		for more := true; more; more = p.Accept(",") {
			list = append(list, p.part(part, p.Expr()))
		}
		return func(e *Emitter) {
			for _, x := range list {
				e.Value(e.Eval(x), 1)
			}
		}
	}
}

func parseReserve(p *Parser) Encoder {
	size := p.sizeSuffix(1)
	count, fill := p.Expr(), p.optional()
	return func(e *Emitter) { e.fill(e.count(count, 0), size, fill) }
}

// fill writes count copies of a value, or only reserves their space if that is nil.
func (e *Emitter) fill(count int64, size int, value *Expr) {
	if value == nil {
		e.reserve(count * int64(size))
		return
	}
	v := e.Absolute(value)
	if count == 0 {
		return
	}
	e.Value(v, size)
	if rest := e.extend((count - 1) * int64(size)); rest != nil {
		all := e.a.section.run().Bytes
		all = all[len(all)-len(rest)-size:]
		for done := size; done < len(all); done *= 2 {
			copy(all[done:], all[:done])
		}
	}
}

func parseAlign(p *Parser) Encoder {
	unit, fill := p.Expr(), p.optional()
	return func(e *Emitter) { e.align(e.InRange(unit, 1, maxOutput), fill) }
}

func (e *Emitter) align(unit int64, fill *Expr) {
	a := e.a
	if a.layout == nil && a.phase == nil && !a.section.placed {
		a.section.align = max(a.section.align, unit)
	}
	e.isPadding = true
	a.endSizing()
	e.fill((unit-a.here.N%unit)%unit, 1, fill)
}

// parsePixels reads rows of a picture: a bit for each character, leftmost highest.
func parsePixels(p *Parser) Encoder {
	const lit, dark = "#X*@1", ". -_0"
	var bytes []byte
	for more := true; more; more = p.Accept(",") {
		at := p.Peek(0)
		row := p.verbatim("a row of pixels")
		for i, c := range []byte(row) {
			if i%8 == 0 {
				bytes = append(bytes, 0)
			}
			if strings.IndexByte(lit, c) >= 0 {
				bytes[len(bytes)-1] |= 0x80 >> (i % 8)
			} else if strings.IndexByte(dark, c) < 0 {
				p.ErrorAt(at, "%q is no pixel: use # and .", c)
			}
		}
		if len(row)%8 != 0 {
			p.ErrorAt(at, "the row has %d pixels, which is not a multiple of 8", len(row))
		}
	}
	return func(e *Emitter) { e.Byte(bytes...) }
}
