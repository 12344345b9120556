// Package layout shares a rectangle out among panes, which it knows only by name.
//
// A layout is a tree. Its leaves are slots, in each of which some panes take
// turns as tabs; its other nodes set their parts side by side or one above another.
package layout

import (
	"image"
	"slices"
)

// Node is a slot or a split. The file of layouts stores it under these names.
type Node struct {
	Share  int      `json:"share"`            // of its parent, in proportion to its siblings'
	Panes  []string `json:"panes,omitempty"`  // of a slot
	Across bool     `json:"across,omitempty"` // the parts stand side by side
	Parts  []*Node  `json:"parts,omitempty"`

	// Shown is the pane in front, and Rect is where Place put the node.
	Shown string          `json:"-"`
	Rect  image.Rectangle `json:"-"`
}

// least is the size below which a slot is not squeezed, while there is room.
var least = image.Pt(12, 3)

// Slot makes a leaf.
func Slot(share int, panes ...string) *Node { return &Node{Share: share, Panes: panes} }

// Row sets parts side by side.
func Row(share int, parts ...*Node) *Node { return &Node{Share: share, Across: true, Parts: parts} }

// Column sets parts one above another.
func Column(share int, parts ...*Node) *Node { return &Node{Share: share, Parts: parts} }

// Slots lists the leaves, in reading order.
func (n *Node) Slots() []*Node {
	if len(n.Parts) == 0 {
		return []*Node{n}
	}
	var slots []*Node
	for _, part := range n.Parts {
		slots = append(slots, part.Slots()...)
	}
	return slots
}

// Find returns the slot that has a pane, or nil.
func (n *Node) Find(pane string) *Node {
	if path := n.path(pane); path != nil {
		return path[len(path)-1]
	}
	return nil
}

// path leads from this node to a pane's slot.
func (n *Node) path(pane string) []*Node {
	if slices.Contains(n.Panes, pane) {
		return []*Node{n}
	}
	for _, part := range n.Parts {
		if rest := part.path(pane); rest != nil {
			return append([]*Node{n}, rest...)
		}
	}
	return nil
}

// along picks the coordinate in whose direction the node is split.
func (n *Node) along(p *image.Point) *int {
	if n.Across {
		return &p.X
	}
	return &p.Y
}

// room is the least size of a node in the direction in which its parent is split.
func (n *Node) room(parent *Node) int {
	room := 0
	for _, part := range n.Parts {
		if n.Across == parent.Across {
			room += part.room(parent)
		} else {
			room = max(room, part.room(parent))
		}
	}
	return max(room, *parent.along(&least))
}

// Place gives every node its Rect.
func (n *Node) Place(r image.Rectangle) {
	if n.Rect = r; len(n.Panes) > 0 && !slices.Contains(n.Panes, n.Shown) {
		n.Shown = n.Panes[0]
	}
	shares, reserved := 0, 0
	for _, part := range n.Parts {
		shares, reserved = shares+part.Share, reserved+part.room(n)
	}
	for _, part := range n.Parts {
		left := *n.along(&r.Max) - *n.along(&r.Min)
		reserved -= part.room(n)
		size := min(max(min((left*part.Share+shares/2)/shares, left-reserved), part.room(n)), left)
		own := r
		*n.along(&r.Min) += size
		*n.along(&own.Max) = *n.along(&r.Min)
		part.Place(own)
		shares -= part.Share
	}
}

// Edge is the line between a part of a split and the next.
type Edge struct {
	split *Node
	part  int
}

// EdgeAt finds the edge that runs along either side of a cell.
func (n *Node) EdgeAt(p image.Point) (Edge, bool) {
	for i, part := range n.Parts {
		if !p.In(part.Rect) {
			continue
		}
		switch at := *n.along(&p); {
		case at == *n.along(&part.Rect.Max)-1 && i+1 < len(n.Parts):
			return Edge{n, i}, true
		case at == *n.along(&part.Rect.Min) && i > 0:
			return Edge{n, i - 1}, true
		}
		return part.EdgeAt(p)
	}
	return Edge{}, false
}

// Drag moves the edge as far as both its sides allow, and reports whether it moved.
func (e Edge) Drag(by image.Point) bool {
	n := e.split
	for _, part := range n.Parts {
		part.Share = max(*n.along(new(part.Rect.Size())), 1)
	}
	before, after := n.Parts[e.part], n.Parts[e.part+1]
	cells := min(max(*n.along(&by), min(before.room(n)-before.Share, 0)), max(after.Share-after.room(n), 0))
	before.Share, after.Share = before.Share+cells, after.Share-cells
	n.Place(n.Rect)
	return cells != 0
}

// Grow makes a pane's slot wider or taller by some cells, and reports whether it could.
func (n *Node) Grow(pane string, by image.Point) bool {
	path := n.path(pane)
	for i := len(path) - 2; i >= 0; i-- {
		split := path[i]
		if split.Across != (by.X != 0) {
			continue
		}
		part := slices.Index(split.Parts, path[i+1])
		if part+1 < len(split.Parts) && (Edge{split, part}).Drag(by) || part > 0 && (Edge{split, part - 1}).Drag(by.Mul(-1)) {
			return true
		}
	}
	return false
}

// Side says where a pane goes, in relation to another.
type Side string

// The sides.
const (
	With   Side = "with" // as a tab of the same slot
	Beside Side = "beside"
	Below  Side = "below"
)

// Move puts a pane next to another one, which must be in the layout.
func (n *Node) Move(pane string, side Side, other string) {
	n.Remove(pane)
	slot := n.Find(other)
	if side == With {
		slot.Panes, slot.Shown = append(slot.Panes, pane), pane
		return
	}
	old := *slot
	old.Share = 1
	*slot = Node{Share: slot.Share, Across: side == Beside, Parts: []*Node{&old, Slot(1, pane)}}
}

// Remove takes a pane out, and with it any slot or split that it leaves empty.
func (n *Node) Remove(pane string) {
	n.Panes = slices.DeleteFunc(n.Panes, func(name string) bool { return name == pane })
	n.Parts = slices.DeleteFunc(n.Parts, func(part *Node) bool {
		part.Remove(pane)
		return len(part.Panes)+len(part.Parts) == 0
	})
	if len(n.Parts) == 1 {
		share := n.Share
		*n = *n.Parts[0]
		n.Share = share
	}
}
