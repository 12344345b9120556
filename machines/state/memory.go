package state

import (
	"bytes"
	"encoding/json"
	"fmt"
)

// PageSize is the unit in which snapshots share memory.
const PageSize = 256

const (
	pagesPerShelf = 64
	shelfSize     = pagesPerShelf * PageSize
)

// Frozen pages and shelves never change, so snapshots share them. A nil one is
// all zeros.
type (
	page  [PageSize]byte
	shelf [pagesPerShelf]*page
)

var emptyShelf shelf

func (s *shelf) orEmpty() *shelf {
	if s == nil {
		return &emptyShelf
	}
	return s
}

// Memory is RAM. Bytes may be read freely, and sliced for a page table, which
// Machine.Restored must then rebuild. Whoever writes to it calls Touch.
type Memory struct {
	Bytes []byte
	dirty []byte   // 1 for each page that differs from frozen
	saved []*shelf // the bytes as of the latest capture or restore
	size  int
}

// NewMemory returns zeroed memory. size is a multiple of PageSize.
func NewMemory(size int) Memory {
	shelves := (size + shelfSize - 1) / shelfSize
	return Memory{make([]byte, size), make([]byte, shelves*pagesPerShelf), make([]*shelf, shelves), size}
}

// Touch records that the byte at an offset has been written.
func (m *Memory) Touch(offset uint32) { m.dirty[offset/PageSize] = 1 }

// Set writes a byte.
func (m *Memory) Set(offset uint32, value byte) {
	m.Bytes[offset] = value
	m.Touch(offset)
}

// Write copies bytes in, as far as they fit.
func (m *Memory) Write(offset uint32, data []byte) {
	if n := uint32(copy(m.Bytes[min(offset, uint32(m.size)):], data)); n > 0 {
		for p := offset / PageSize; p <= (offset+n-1)/PageSize; p++ {
			m.dirty[p] = 1
		}
	}
}

// Fill repeats a pattern, whose length divides PageSize, over the whole memory. It
// does not touch a page that holds it already, so the host need never supply the
// RAM that a guest leaves empty.
func (m *Memory) Fill(pattern ...byte) {
	content := (*page)(bytes.Repeat(pattern, PageSize/len(pattern)))
	for n := range m.size / PageSize {
		shelf, index := n/pagesPerShelf, n%pagesPerShelf
		if m.dirty[n] != 0 || !content.equals(m.saved[shelf].orEmpty()[index]) {
			*m.page(shelf, index), m.dirty[n] = *content, 1
		}
	}
}

// freeze returns a copy for a snapshot, and adds the bytes that are new in it to size.
func (m *Memory) freeze(size *int) Memory {
	saved := make([]*shelf, len(m.saved))
	for i, old := range m.saved {
		saved[i] = old
		dirty := m.dirty[i*pagesPerShelf:][:pagesPerShelf]
		if bytes.IndexByte(dirty, 1) < 0 {
			continue
		}
		next := *old.orEmpty()
		for p, touched := range dirty {
			if touched == 0 {
				continue
			}
			if live := m.page(i, p); !live.equals(next[p]) {
				frozen := *live
				next[p] = &frozen
			}
		}
		if clear(dirty); next != *old.orEmpty() {
			saved[i] = new(next)
		}
	}
	frozen := Memory{saved: saved, size: m.size}
	*size += unshared(saved, m.saved)
	m.saved = saved
	return frozen
}

// thaw makes the memory equal to a frozen one.
func (m *Memory) thaw(frozen *Memory) {
	if m.size != frozen.size {
		*m = NewMemory(frozen.size)
	}
	for i, want := range frozen.saved {
		dirty := m.dirty[i*pagesPerShelf:][:pagesPerShelf]
		if want == m.saved[i] && bytes.IndexByte(dirty, 1) < 0 {
			continue
		}
		for p, content := range want.orEmpty() {
			switch {
			case dirty[p] == 0 && content == m.saved[i].orEmpty()[p]:
			case content == nil:
				*m.page(i, p) = page{}
			default:
				*m.page(i, p) = *content
			}
		}
		clear(dirty)
	}
	m.saved = frozen.saved
}

func (m *Memory) page(shelf, index int) *page {
	return (*page)(m.Bytes[shelf*shelfSize+index*PageSize:])
}

func (p *page) equals(frozen *page) bool {
	if frozen == nil {
		return *p == page{}
	}
	return *p == *frozen
}

// unshared counts the bytes of some shelves that are not in earlier ones too.
func unshared(shelves, earlier []*shelf) int {
	const pointerSize = 8
	size := len(shelves) * pointerSize
	for i, now := range shelves {
		var before *shelf
		if i < len(earlier) {
			before = earlier[i]
		}
		if now == before {
			continue
		}
		size += pagesPerShelf * pointerSize
		for p, content := range now.orEmpty() {
			if content != before.orEmpty()[p] {
				size += PageSize
			}
		}
	}
	return size
}

// MarshalJSON writes the bytes.
func (m *Memory) MarshalJSON() ([]byte, error) { return json.Marshal(m.Bytes) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (m *Memory) UnmarshalJSON(text []byte) error {
	var content []byte
	if err := json.Unmarshal(text, &content); err != nil {
		return err
	}
	if len(content)%PageSize != 0 {
		return fmt.Errorf("a memory of %d bytes is not a whole number of pages", len(content))
	}
	*m = NewMemory(len(content))
	m.Write(0, content)
	return nil
}
