package layout

import (
	"image"
	"os"
	"strings"
	"testing"
)

func placed() *Node {
	root := Row(1, Slot(1, "a", "b"), Column(3, Slot(1, "c"), Slot(1, "d")))
	root.Place(image.Rect(0, 0, 80, 20))
	return root
}

func TestAPaneGrowsAtItsNeighboursCostButNeverSqueezesItOut(t *testing.T) {
	root := placed()
	if !root.Grow("d", image.Pt(5, 0)) || root.Find("d").Rect != image.Rect(15, 10, 80, 20) {
		t.Errorf("d is at %v", root.Find("d").Rect)
	}
	if root.Grow("c", image.Pt(0, 100)); root.Find("d").Rect.Dy() != least.Y || root.Grow("c", image.Pt(0, 1)) {
		t.Errorf("d is at %v", root.Find("d").Rect)
	}
}

func TestMovingAPaneClosesTheGapThatItLeaves(t *testing.T) {
	root := placed()
	root.Move("c", With, "a")
	root.Move("b", Below, "a")
	root.Place(root.Rect)
	for pane, want := range map[string]image.Rectangle{
		"c": image.Rect(0, 0, 20, 10), "b": image.Rect(0, 10, 20, 20), "d": image.Rect(20, 0, 80, 20),
	} {
		if got := root.Find(pane).Rect; got != want {
			t.Errorf("%s is at %v, want %v", pane, got, want)
		}
	}
}

func TestABadFileIsRefusedWithTheCause(t *testing.T) {
	for text, want := range map[string]string{
		`{"version": 1, "layouts": {"x": {"share": 0, "panes": ["a"]}}}`:      "share of 0",
		`{"version": 1, "layouts": {"x": {"share": 1, "panes": ["a", "a"]}}}`: "twice",
		`{"version": 1, "layouts": {"x": null}}`:                              "panes or parts",
		`{"version": 9}`:                                                      "version 9",
		`{}`:                                                                  "lacks its version",
		`{"version": 1,`:                                                      "unexpected end",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	seed, err := os.ReadFile("../testdata/layouts-1.json")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed)
	f.Fuzz(func(t *testing.T, text []byte) {
		set, _ := Parse(text)
		for _, root := range set {
			root.Place(image.Rect(0, 0, 80, 20))
			cells := 0
			for _, slot := range root.Slots() {
				cells += slot.Rect.Dx() * slot.Rect.Dy()
			}
			if cells != 80*20 {
				t.Errorf("the slots cover %d cells", cells)
			}
		}
	})
}
