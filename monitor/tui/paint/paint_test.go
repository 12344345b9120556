package paint

import (
	"encoding/xml"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"

	"github.com/gdamore/tcell/v2"
	"github.com/google/go-cmp/cmp"
)

func blank(width, height int) (*Canvas, Area) {
	canvas := NewCanvas(image.Pt(width, height))
	return canvas, canvas.Area(image.Rect(0, 0, width, height))
}

func TestMarkdownIsWrappedAndLosesItsMarks(t *testing.T) {
	const text = "A **bold** `code` and\n[link](x.md) too.\n\n- an item that is long\n\n| a | b |\n| - | - |\n| long | x |"
	var got []string
	for _, line := range Markdown(text, 16) {
		got = append(got, line.String())
	}
	want := []string{"A bold code and", "link too.", "", "• an item that", "  is long", "", "a     b", "long  x"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func FuzzMarkdown(f *testing.F) {
	f.Add("# T\n> *a* 漢字 `b`\n\n1. x\n\n    code\n|a|\n|", 7)
	f.Fuzz(func(t *testing.T, text string, width int) {
		width = 8 + width&63
		for _, line := range Markdown(text, width) {
			if line.Width() > width || strings.ContainsAny(line.String(), "\x1b\n") {
				t.Errorf("%q does not fit %d columns", line, width)
			}
		}
	})
}

func TestWideCharactersTakeTwoCellsAndNeverCrossAnEdge(t *testing.T) {
	canvas, area := blank(8, 1)
	area.Print(6, 0, Plain.Line("|"))
	if area.Part(0, 0, 6, 1).Print(0, 0, Plain.Line("a漢字漢")); canvas.String() != "a漢字 |\n" {
		t.Errorf("the canvas is %q", canvas)
	}
}

func TestAPictureHasTwoPixelsInEachCell(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 4, 4))
	draw.Draw(picture, image.Rect(0, 0, 2, 2), image.NewUniform(color.White), image.Point{}, draw.Src)
	canvas, area := blank(2, 1)
	area.Picture(picture, Colours)
	if want := (Cell{'▀', Style{Fg: tcell.NewHexColor(0xFFFFFF), Bg: tcell.NewHexColor(0)}}); canvas.Cells[0] != want {
		t.Errorf("the first cell is %v", canvas.Cells[0])
	}
	if area.Picture(picture, Blocks); canvas.String() != "▀\n" {
		t.Errorf("with no colour it is %q", canvas)
	}
}

func TestNoTextBecomesMarkupInAnSVG(t *testing.T) {
	const nasty = `</text><script>&"`
	canvas, area := blank(20, 1)
	area.Print(0, 0, Plain.Line(nasty))
	var svg struct {
		Text []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(canvas.SVG()), &svg); err != nil || strings.Join(svg.Text, "") != nasty {
		t.Errorf("its texts are %q (%v)", svg.Text, err)
	}
}
