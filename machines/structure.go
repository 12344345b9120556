package machines

import (
	"slices"
	"strings"
)

// Structure is how one of an OS's records lies in memory: its members in order, with no gaps.
type Structure []Member

// Member is a part of a structure, under the name that its manual gives it.
type Member struct {
	Name  string
	Size  uint32
	Holds Holding
}

// Holding says how a member's bytes are read.
type Holding uint8

// What a member can hold.
const (
	HoldsNumber Holding = iota
	HoldsAddress
	HoldsReturn // an address less one, which a 6502 goes to by RTS
	HoldsText
	HoldsBytes
)

// Then adds members that are alike but for their names.
func (s Structure) Then(holds Holding, size uint32, names ...string) Structure {
	s = slices.Clip(s)
	for _, name := range names {
		s = append(s, Member{name, size, holds})
	}
	return s
}

// Structures has, by the name of a view, the structure that its rows lead to.
type Structures map[string]Structure

// View makes a view with its structure, if it has one. Its columns are the words of a text.
func (s Structures) View(name, title, help, columns string, read func() Table) View {
	return View{Name: name, Title: title, Help: help, Columns: strings.Fields(columns), Structure: s[name], Read: read}
}
