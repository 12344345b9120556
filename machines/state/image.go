package state

import (
	"crypto/sha256"
	"encoding/json"
	"slices"
	"sync"
)

// Blob is bytes that never change, such as a ROM. Copies share them.
type Blob struct{ shared *blobContent }

type blobContent struct {
	bytes []byte
	sum   func() [sha256.Size]byte
}

// NewBlob takes bytes that nobody will change.
func NewBlob(bytes []byte) Blob {
	if len(bytes) == 0 {
		return Blob{}
	}
	return Blob{&blobContent{bytes, sync.OnceValue(func() [sha256.Size]byte { return sha256.Sum256(bytes) })}}
}

// Bytes returns the bytes, which must not be changed.
func (b Blob) Bytes() []byte {
	if b.shared == nil {
		return nil
	}
	return b.shared.bytes
}

// Len is the number of bytes.
func (b Blob) Len() int { return len(b.Bytes()) }

// MarshalJSON writes the bytes.
func (b Blob) MarshalJSON() ([]byte, error) { return json.Marshal(b.Bytes()) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (b *Blob) UnmarshalJSON(text []byte) error {
	var content []byte
	err := json.Unmarshal(text, &content)
	*b = NewBlob(content)
	return err
}

// Image is a disk or tape: the file as it was read, under an overlay of what
// has been written since. Assignment makes an independent copy. A write costs a
// few allocations, so write sectors or tracks, not single bytes.
type Image struct {
	base    Blob
	overlay []*shelf // replaced, never changed; a nil page shows the base
	counted []*shelf // the overlay as of the latest capture
}

// NewImage takes bytes that nobody will change.
func NewImage(bytes []byte) Image { return Image{base: NewBlob(bytes)} }

// Len is the number of bytes.
func (m Image) Len() int { return m.base.Len() }

// Changed reports whether anything has been written.
func (m Image) Changed() bool { return m.overlay != nil }

func (m Image) written(offset int) *page {
	if m.overlay == nil {
		return nil
	}
	return m.overlay[offset/shelfSize].orEmpty()[offset%shelfSize/PageSize]
}

// Read fills data from an offset, and returns how many bytes the image had there.
func (m Image) Read(offset int, data []byte) int {
	if offset < 0 || offset > m.Len() {
		return 0
	}
	n := copy(data, m.base.Bytes()[offset:])
	for at := offset; at < offset+n && m.overlay != nil; at += PageSize - at%PageSize {
		if written := m.written(at); written != nil {
			copy(data[at-offset:n], written[at%PageSize:])
		}
	}
	return n
}

// Write stores data at an offset, and returns how many bytes fitted.
func (m *Image) Write(offset int, data []byte) int {
	if offset < 0 || offset >= m.Len() || len(data) == 0 {
		return 0
	}
	data = data[:min(len(data), m.Len()-offset)]
	overlay := slices.Clone(m.overlay)
	if overlay == nil {
		overlay = make([]*shelf, (m.Len()+shelfSize-1)/shelfSize)
	}
	for i := offset / shelfSize; i <= (offset+len(data)-1)/shelfSize; i++ {
		overlay[i] = new(*overlay[i].orEmpty())
	}
	for at := offset; at < offset+len(data); at += PageSize - at%PageSize {
		var content page
		m.Read(at-at%PageSize, content[:])
		copy(content[at%PageSize:], data[at-offset:])
		overlay[at/shelfSize][at%shelfSize/PageSize] = &content
	}
	m.overlay = overlay
	return len(data)
}

// Bytes returns a copy of the whole image as it is now.
func (m Image) Bytes() []byte {
	content := make([]byte, m.Len())
	m.Read(0, content)
	return content
}

// Folded returns the image as if it had been read as it is now. It writes the overlay
// into the bytes given to NewImage, so it is only for a builder that has not yet shared them.
func (m Image) Folded() Image {
	for _, patch := range m.patches() {
		copy(m.base.Bytes()[patch.Offset:], patch.Bytes)
	}
	return NewImage(m.base.Bytes())
}

// patch is a page of an image's overlay, as it is stored.
type patch struct {
	Offset int
	Bytes  []byte
}

type storedImage struct {
	Base    Blob
	Patches []patch `json:",omitempty"`
}

func (m Image) patches() []patch {
	var patches []patch
	for i, shelf := range m.overlay {
		for p, content := range shelf.orEmpty() {
			if content != nil {
				patches = append(patches, patch{i*shelfSize + p*PageSize, content[:]})
			}
		}
	}
	return patches
}

// MarshalJSON writes the file and the overlay.
func (m Image) MarshalJSON() ([]byte, error) { return json.Marshal(storedImage{m.base, m.patches()}) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (m *Image) UnmarshalJSON(text []byte) error {
	var stored storedImage
	err := json.Unmarshal(text, &stored)
	*m = Image{base: stored.Base}
	for _, patch := range stored.Patches {
		m.Write(patch.Offset, patch.Bytes)
	}
	return err
}
