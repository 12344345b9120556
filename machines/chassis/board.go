package chassis

import (
	"image"
	"image/draw"

	"rollcall/disasm"
	"rollcall/machines"
)

// Unprobed makes a bare board a machines.Machine. Its methods are those that need
// knowledge of the OS, and a model's Machine has its own in their place.
type Unprobed struct{}

func (Unprobed) Programs() []*disasm.Program                       { return nil }
func (Unprobed) Views() []machines.View                            { return nil }
func (Unprobed) Describe(e *machines.Event) (what, outcome string) { return e.Kind, "" }

// Damaged is why the CPU halts when a board has had to replace a part of a snapshot.
func Damaged(part string) string { return "the snapshot is damaged: its " + part + " cannot be right" }

// RGBA converts a video chip's frame for Machine.Picture.
func RGBA(frame image.Image) *image.RGBA {
	picture := image.NewRGBA(frame.Bounds())
	draw.Draw(picture, frame.Bounds(), frame, image.Point{}, draw.Src)
	return picture
}
