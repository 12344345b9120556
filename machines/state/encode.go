package state

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
)

// Encoded is a machine's parts as JSON, by name.
type Encoded map[string]json.RawMessage

// Encode stores the parts.
func Encode(parts []Part) (Encoded, error) {
	encoded := Encoded{}
	for _, part := range parts {
		text, err := json.Marshal(part.Value)
		if err != nil {
			return nil, fmt.Errorf("part %s: %w", part.Name, err)
		}
		encoded[part.Name] = text
	}
	return encoded, nil
}

// MediaSize is the least that the parts' images take when encoded. It is known at once.
func MediaSize(parts []Part) (size int) {
	for _, part := range parts {
		walk(part.value(), func(m *Image) { size += base64.StdEncoding.EncodedLen(m.Len()) })
	}
	return size
}

// Decode overwrites the parts. Parts and fields that were not stored become
// zero. One that was stored and has no place is an error, since it would be lost.
func (e Encoded) Decode(parts []Part) error {
	left := maps.Clone(e)
	for _, part := range parts {
		part.value().SetZero()
		text, stored := left[part.Name]
		if !stored {
			continue
		}
		delete(left, part.Name)
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(part.Value); err != nil {
			return fmt.Errorf("part %s: %w", part.Name, err)
		}
	}
	if len(left) > 0 {
		return fmt.Errorf("this machine has no part %s", slices.Sorted(maps.Keys(left))[0])
	}
	return nil
}
