package tui

import (
	"image"
	"slices"

	"rollcall/monitor/tui/layout"
)

// leastSize is the smallest terminal that the panes are shown on.
var leastSize = image.Pt(60, 16)

const (
	// rowsBelowPanes are the history strip, the prompt and the hints.
	rowsBelowPanes = 3
	// tallEnough is the height from which each pane has a bottom border.
	tallEnough = 44
)

// plan is the layout that a kind of screen starts with. Stored layouts go by its name.
type plan struct {
	name   string
	least  image.Point
	lesson bool
	make   func(needs) *layout.Node
}

// needs is the room that there is, and what the machine wants of it.
type needs struct {
	width, height int
	cpuWidth      int                 // of a narrow pane for the registers
	cpuRows       func(width int) int // that they take at a width
	guestWidth    int
}

func (u *ui) needs(room image.Point) needs {
	n := needs{width: room.X, height: room.Y, cpuWidth: 22, guestWidth: 42}
	if u.session.CPU.AddressBits > 16 {
		n.cpuWidth, n.guestWidth = 29, 82
	}
	borders := 1
	if room.Y+1+rowsBelowPanes >= tallEnough {
		borders = 2
	}
	n.cpuRows = func(width int) int { return u.cpu.rows(width-2) + borders }
	return n
}

// plans has the largest first.
var plans = []plan{
	{"large", image.Pt(170, 48), false, largePlan},
	{"medium", image.Pt(110, 32), false, mediumPlan},
	{"small", image.Point{}, false, smallPlan},
	{"large lesson", image.Pt(170, 48), true, largeLessonPlan},
	{"medium lesson", image.Pt(110, 32), true, mediumLessonPlan},
	{"small lesson", image.Point{}, true, smallLessonPlan},
}

func planFor(size image.Point, lesson bool) plan {
	return plans[slices.IndexFunc(plans, func(p plan) bool { return p.lesson == lesson && size.X >= p.least.X && size.Y >= p.least.Y })]
}

func smallPlan(n needs) *layout.Node {
	const mostBesideTables = 6
	right, top := min(42, n.width*55/100), n.height*13/20
	left, trace := n.width-right, layout.Slot(n.height-top, traceName, consoleName, diagramName)
	code := func(share int) *layout.Node { return layout.Slot(share, codeName, memoryName, breaksName, watchName) }
	guestAndTables := layout.Column(right, layout.Slot(5, guestName), layout.Slot(8, tablesName, eventName))
	if rows := n.cpuRows(left); rows <= mostBesideTables {
		return layout.Column(1,
			layout.Row(top,
				layout.Column(left, code(max(top-rows, 1)), layout.Slot(rows, cpuName, callsName)),
				guestAndTables),
			trace)
	}
	rows := n.cpuRows(n.width) // so many registers need the whole width
	trace.Share -= 2
	return layout.Column(1,
		layout.Row(max(top+2-rows, 1), code(left), guestAndTables),
		layout.Slot(rows, cpuName, callsName), trace)
}

func mediumPlan(n needs) *layout.Node {
	top, right := n.height*5/8, 42+max(n.width-130, 0)/2
	rows := n.cpuRows(n.cpuWidth)
	return layout.Column(1,
		layout.Row(top,
			layout.Column(n.width-n.cpuWidth-right, layout.Slot(5, codeName), layout.Slot(2, memoryName)),
			layout.Column(n.cpuWidth, layout.Slot(rows, cpuName), layout.Slot(max(top-rows, 1), callsName, watchName)),
			layout.Column(right, layout.Slot(1, guestName), layout.Slot(1, tablesName, eventName))),
		layout.Slot(n.height-top, traceName, consoleName, diagramName, breaksName))
}

func largePlan(n needs) *layout.Node {
	top, right, middle := n.height*5/8, max(n.guestWidth, 72), n.cpuWidth+6
	rows, guest := n.cpuRows(middle), min(27, n.height/2)
	return layout.Row(1,
		layout.Column(n.width-right,
			layout.Row(top,
				layout.Column(n.width-right-middle, layout.Slot(7, codeName), layout.Slot(3, memoryName)),
				layout.Column(middle,
					layout.Slot(2*rows, cpuName), layout.Slot(top-rows, callsName), layout.Slot(top-rows, watchName, breaksName))),
			layout.Slot(n.height-top, traceName, diagramName)),
		layout.Column(right,
			layout.Slot(2*guest, guestName), layout.Slot(n.height-guest, tablesName), layout.Slot(n.height-guest, consoleName, eventName)))
}

func smallLessonPlan(needs) *layout.Node {
	return layout.Column(1,
		layout.Slot(3, lessonName),
		layout.Slot(2, traceName, codeName, cpuName, callsName, memoryName, tablesName, guestName,
			eventName, diagramName, breaksName, watchName, consoleName))
}

func mediumLessonPlan(n needs) *layout.Node {
	top, left := n.height*2/3, n.width/2
	rows := n.cpuRows(n.width - left)
	return layout.Column(1,
		layout.Row(top,
			layout.Slot(left, lessonName),
			layout.Column(n.width-left,
				layout.Slot(top-rows, codeName, memoryName, callsName, breaksName, watchName), layout.Slot(2*rows, cpuName),
				layout.Slot(top-rows, tablesName, guestName, eventName))),
		layout.Slot(n.height-top, traceName, consoleName, diagramName))
}

func largeLessonPlan(n needs) *layout.Node {
	left := min(80, n.width*2/5)
	right := n.width - left
	rows := n.cpuRows(right / 2)
	return layout.Row(1,
		layout.Column(left, layout.Slot(3, lessonName), layout.Slot(1, guestName, consoleName)),
		layout.Column(right,
			layout.Row(2*n.height/5,
				layout.Slot(3, codeName),
				layout.Column(2, layout.Slot(rows+2, cpuName), layout.Slot(max(2*n.height/5-rows-2, 1), callsName, watchName, breaksName))),
			layout.Row(n.height/4, layout.Slot(3, tablesName), layout.Slot(2, memoryName, eventName)),
			layout.Slot(n.height*7/20, traceName, diagramName)))
}
