package check

import (
	"bytes"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/gs/media/gsos"
)

// The subcalls and the errors of chapter 11.
const (
	getDeviceStatus, getConfiguration, getWaitStatus, getFormatOptions, firstUnknownStatus       = 0, 1, 2, 3, 5
	resetDevice, formatDevice, ejectMedium, setConfiguration, setWaitStatus, firstUnknownControl = 0, 1, 2, 3, 4, 10
	lastCode                                                                                     = 0xFFFF // the Device Manager lets a driver's own codes through

	badCode, badParameter, notOpen            = 0x21, 0x22, 0x23
	badCount, badBlock, diskSwitched, offLine = 0x2C, 0x2D, 0x2E, 0x2F

	blockSize = 512
)

var wait, noWait = []byte{0, 0}, []byte{0, 0x80}

// exercise is a test of one device.
type exercise struct {
	name, claim string
	applies     func(device) bool
	run         func(*rig, device)
	last        bool // the device is of no use afterwards
}

func isAny(device) bool         { return true }
func isBlock(d device) bool     { return d.is(gsos.OfBlocks) }
func isCharacter(d device) bool { return !d.is(gsos.OfBlocks) }

func (r *rig) exercises() []exercise {
	if r.supervisor {
		return []exercise{{name: "refuses-unknown-call", claim: "a call that it does not have returns an error", applies: isAny, run: (*rig).refusesCall}}
	}
	return []exercise{
		{"gives-status", "GetDeviceStatus gives the status word and the DIB's block count, in as much room as it has", isAny, (*rig).givesStatus, false},
		{"refuses-unknown-codes", "an unknown status or control code returns $21", isAny, (*rig).refusesCodes, false},
		{"keeps-configuration", "it takes back the configuration list that it gave, and refuses one of another length", isAny, (*rig).keepsConfiguration, false},
		{"keeps-wait-status", "it reports the wait mode that was set; a block device refuses no-wait", isAny, (*rig).keepsWaitStatus, false},
		{"lists-format-options", "its format options, if it has any, are a whole table", isAny, (*rig).listsFormats, false},
		{"opens-and-closes", "a character device says whether it is open, and when it is not, a transfer returns $23", isCharacter, (*rig).opensAndCloses, false},
		{"moves-characters", "a character device counts what it writes, and in no-wait mode a read returns", isCharacter, (*rig).movesCharacters, false},
		{"moves-blocks", "a block device reads back what was written, one block or two at a time", isBlock, (*rig).movesBlocks, false},
		{"refuses-bad-blocks", "a block past the end returns $2D, and part of a block $2C", isBlock, (*rig).refusesBlocks, false},
		{"caches-truly", "what it puts in the cache for a file system is what is on the disk", isBlock, (*rig).cachesTruly, false},
		{"formats", "after FormatDevice, its first and last blocks can be read",
			func(d device) bool { return d.is(gsos.OfBlocks | gsos.Formattable) }, (*rig).formats, true},
		{"reports-ejection", "once its disk is ejected, a read returns $2E and then $2F",
			func(d device) bool { return d.is(gsos.OfBlocks | gsos.Removable) }, (*rig).reportsEjection, true},
	}
}

func (r *rig) blockCount(d device) int64 { return r.call("DInfo", d).Int("blocks") }

func (r *rig) givesStatus(d device) {
	const wordAlone, whole = 2, 6
	a := r.status(d, getDeviceStatus)
	r.expectCount(d, "GetDeviceStatus", a, whole)
	if given, own := a.word(2)|a.word(4)<<16, r.blockCount(d); given != own && (isCharacter(d) || a.word(0)&statusOnLine != 0) {
		r.Failf("%s: GetDeviceStatus counts %d blocks, and the DIB %d", d.name, given, own)
	}
	r.expect(d, "GetDeviceStatus of 2 bytes", r.status(d, getDeviceStatus, number("length", wordAlone)), 0, badParameter)
}

func (r *rig) refusesCodes(d device) {
	for _, code := range []int{firstUnknownStatus, lastCode} {
		r.expect(d, fmt.Sprintf("status code $%04X", code), r.status(d, code), badCode)
	}
	for _, code := range []int{firstUnknownControl, lastCode} {
		r.expect(d, fmt.Sprintf("control code $%04X", code), r.control(d, code), badCode)
	}
}

// opened runs a test with a character device open, since some take no other calls until then.
func (r *rig) opened(d device, test func()) {
	if isBlock(d) {
		test()
		return
	}
	opening := r.open(d)
	r.expect(d, "Open", opening, 0)
	test()
	r.expect(d, "Close", r.os("Close", number("ref", opening.Int("ref"))), 0)
}

func (r *rig) open(d device) answer { return r.os("Open", machines.Text(d.name).As("path")) }

func (r *rig) keepsConfiguration(d device) {
	r.opened(d, func() {
		list := r.status(d, getConfiguration, number("length", 0x1000))
		for size := 2; list.failure() == badParameter && size <= 64; size += 2 { // some want the very size
			list = r.status(d, getConfiguration, number("length", size))
		}
		r.expectCount(d, "GetConfigParameters", list, list.word(0)+2)
		r.expect(d, "SetConfigParameters with its own list", r.control(d, setConfiguration, list.data...), 0)
		longer := append(slices.Clone(list.data), 0, 0)
		longer[0] += 2
		r.expect(d, "SetConfigParameters with a longer list", r.control(d, setConfiguration, longer...), badParameter)
		r.expect(d, "ResetDevice", r.control(d, resetDevice), 0, offLine)
	})
}

func (r *rig) keepsWaitStatus(d device) {
	r.opened(d, func() {
		for _, mode := range [][]byte{noWait, wait} {
			set := r.control(d, setWaitStatus, mode...)
			switch asked := !bytes.Equal(mode, wait); {
			case asked && isBlock(d):
				r.expect(d, "SetWaitStatus to no-wait", set, badParameter)
				continue
			case asked && set.failure() == badParameter:
				continue // it has only the one mode
			}
			r.expect(d, "SetWaitStatus", set, 0)
			got := r.status(d, getWaitStatus, number("length", len(mode)))
			if r.expectCount(d, "GetWaitStatus", got, 2); !bytes.Equal(got.data, mode) {
				r.Failf("%s: the wait status was set to % X, and is % X", d.name, mode, got.data)
			}
		}
	})
}

func (r *rig) listsFormats(d device) {
	const header, option = 8, 16
	a := r.status(d, getFormatOptions, number("length", 0x1000))
	if r.expect(d, "GetFormatOptions", a, 0); len(a.data) == 0 {
		return
	}
	count, displayed, recommended := a.word(0), a.word(2), a.word(4)
	r.expectCount(d, fmt.Sprintf("GetFormatOptions, with %d options,", count), a, header+count*option)
	listed := count == 0
	for i := range int(count) {
		listed = listed || a.word(header+i*option) == recommended
	}
	if displayed > count || !listed {
		r.Failf("%s: it has %d format options, displays %d and recommends number %d", d.name, count, displayed, recommended)
	}
}

func (r *rig) opensAndCloses(d device) {
	isOpen := func(want bool) {
		if word := r.status(d, getDeviceStatus).word(0); word&statusOpen != 0 != want {
			r.Failf("%s: its status word is $%04X, whose bit 0 should say whether it is open", d.name, word)
		}
	}
	isOpen(false)
	r.opened(d, func() { isOpen(true) })
	isOpen(false)
	if d.is(gsos.Readable) {
		r.expect(d, "DRead when it is closed", r.call("DRead", d), notOpen)
	}
	if d.is(gsos.Writable) {
		r.expect(d, "DWrite when it is closed", r.call("DWrite", d, data([]byte("A"))), notOpen)
	}
}

func (r *rig) hasHandler() bool {
	segments := r.segments()
	return slices.ContainsFunc(r.View("bindings"), func(row machines.Fields) bool { return holds(segments, uint32(row.Int("handler"))) })
}

func (r *rig) movesCharacters(d device) {
	text := []byte("HELLO")
	r.opened(d, func() {
		if r.hasHandler() { // let it be called, by the slowest of the clocks
			r.dawdle()
		}
		if d.is(gsos.Writable) {
			r.expectCount(d, "DWrite of 5 bytes", r.call("DWrite", d, data(text)), int64(len(text)))
		}
		// In wait mode, a read may rightly last for ever.
		if d.is(gsos.Readable) && r.control(d, setWaitStatus, noWait...).failure() == 0 {
			r.expect(d, "DRead in no-wait mode", r.call("DRead", d, number("length", 3)), 0)
			r.control(d, setWaitStatus, wait...)
		}
	})
}

// refusesCall goes to the supervisor dispatcher, as a device driver would.
func (r *rig) refusesCall(d device) {
	const supervisorDispatcher, directPage, unknownCall, carry = 0x01FCA4, 0xBD00, 0x7FFF, 1
	r.keepingRegisters(func() {
		r.Do(set("p", 0), set("a", uint32(d.number)), set("x", unknownCall), set("d", directPage))
		if r.Call(supervisorDispatcher, callLimit); r.Register("p")&carry == 0 {
			r.Failf("its call $%04X returns no error", unknownCall)
		}
		r.answers = append(r.answers, int64(r.Register("a")))
	})
}
