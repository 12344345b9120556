package probe

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/machines/cpu"
	"rollcall/machines/cpu/w65816"
	"rollcall/machines/gs/media/gsos"
)

const usualBlockSize, fullAccess = 512, 0xC3

var (
	aWord, aLong, aText = machines.Hex16(0), machines.Hex32(0), machines.Text("")

	paramDevice    = machines.Param{Name: "device", Default: aWord, Required: true, Named: true}
	paramRef       = machines.Required("ref", aWord)
	paramPath      = machines.Required("path", aText)
	paramBlock     = machines.Optional("block", aLong)
	paramLength    = machines.Optional("length", aLong) // 0 is the usual for the call; see requestFor
	paramBlockSize = machines.Optional("blocksize", machines.Hex16(usualBlockSize))
	paramCount     = machines.Optional("pcount", aWord) // 0 is all that the probe knows of

	paramDisplacement, paramBase = machines.Required("displacement", aLong), machines.Optional("base", aWord)
)

// offered are the calls that `os` can make. A parameter fills the field of its name.
var offered = []struct {
	number uint32
	help   string
	params []machines.Param
}{
	{callDInfo, "describe a device, given by its number or its name", []machines.Param{paramDevice}},
	{callDStatus, "ask a device for a status list", []machines.Param{paramDevice, machines.Optional("code", aWord), paramLength}},
	{callDControl, "give a device a control list", []machines.Param{paramDevice, machines.Required("code", aWord), machines.Optional("data", aText), paramLength}},
	{callDRead, "read a block, or a byte of an open character device", []machines.Param{paramDevice, paramBlock, paramLength, paramBlockSize}},
	{callDWrite, "write data, filled up to whole blocks with zeros",
		[]machines.Param{paramDevice, machines.Required("data", aText), paramBlock, paramLength, paramBlockSize}},
	{callOpen, "open a character device, or a file", []machines.Param{paramPath, machines.Optional("access", aWord)}},
	{callRead, "read from what is open", []machines.Param{paramRef, paramLength}},
	{callWrite, "write to it", []machines.Param{paramRef, machines.Required("data", aText)}},
	{0x2015, "send on what it has buffered", []machines.Param{paramRef}},
	{callClose, "close it", []machines.Param{paramRef}},
	{0x2016, "move to a place in an open file", []machines.Param{paramRef, paramDisplacement, paramBase}},
	{0x2018, "make an open file longer or shorter", []machines.Param{paramRef, paramDisplacement, paramBase}},
	{0x2001, "make an empty file, or with type=$F a folder", []machines.Param{
		paramPath, machines.Optional("type", aWord), machines.Optional("aux", aLong), machines.Optional("access", machines.Hex16(fullAccess)),
	}},
	{0x2002, "delete a file, or an empty folder", []machines.Param{paramPath}},
	{0x2020, "find a device by its name, or by its volume's", []machines.Param{paramPath}},
	{0x2008, "describe the volume in a device", []machines.Param{paramPath}},
	{0x2006, "describe a file", []machines.Param{paramPath}},
	{0x201D, "defer writes to the cache", nil},
	{0x201E, "write what was deferred", nil},
	{0x2026, "empty the cache", nil},
	{0x200D, "do nothing but run the signals that wait", nil},
	{callOSShutdown, "shut every driver down; flags=1 restarts", []machines.Param{machines.Optional("flags", aWord)}},
}

// OSCalls lists the calls that the monitor's `os` command can make.
func (p *Probe) OSCalls() (calls []machines.OSCall) {
	for _, c := range offered {
		calls = append(calls, machines.OSCall{
			Name: osCalls[c.number].name, Help: c.help, Params: append(slices.Clone(c.params), paramCount),
			Prepare: func(args machines.Fields) (machines.Invocation, error) { return p.prepare(c.number, args) },
		})
	}
	return calls
}

// A call borrows free memory, for a stub, its parameter block, its strings and its buffer.
const (
	blockOffset   = 0x10
	stringsOffset = 0x80
	stringSize    = 0x100
	bufferOffset  = 0x400
	bufferMargin  = 0x100 // so that a driver that overruns it does no harm
	longestBuffer = 0xF000
)

func (p *Probe) prepare(number uint32, args machines.Fields) (machines.Invocation, error) {
	if err := p.canCall(); err != nil {
		return machines.Invocation{}, err
	}
	device, err := p.deviceArgument(args)
	if err != nil {
		return machines.Invocation{}, err
	}
	data := argument(args, "data").Bytes()
	request, blockSize := p.requestFor(number, device, len(data), args)
	size := bufferOffset + max(request, uint32(len(data))) + bufferMargin
	switch {
	case request > longestBuffer || len(data) > longestBuffer:
		return machines.Invocation{}, fmt.Errorf("at most %d bytes can be moved at once", longestBuffer)
	case len(args.Text("path")) > stringSize-2:
		return machines.Invocation{}, fmt.Errorf("the path is longer than %d characters", stringSize-2)
	}
	base, err := p.freeMemory(size)
	if err != nil {
		return machines.Invocation{}, err
	}
	buffer := base + bufferOffset
	image := scratch{base, make([]byte, size)}
	image.layOut(number, slices.Concat(machines.Fields{
		machines.Dec(device).As("device"), machines.Dec(buffer).As("buffer"), machines.Dec(request).As("request"),
		machines.Dec(blockSize).As("blocksize"),
	}, args))
	copy(image.bytes[bufferOffset:], data)
	return machines.Invocation{
		Setup: []machines.Input{
			machines.Poke{Addr: base, Bytes: image.bytes},
			machines.SetRegister{Name: "e"}, machines.SetRegister{Name: "p", Value: uint32(p.cpu.P & w65816.FlagI)},
		},
		Entry: base, Scratch: []machines.Range{machines.Span(base, int(size))},
		Results: func() (machines.Fields, []byte) {
			_, block := p.mem.parameterBlock(kindOSCall, number, base+blockOffset)
			results := p.mem.read(machines.Fields{p.errorField()}, block, true)
			if number != callDStatus && number != callDRead && number != callRead {
				return results, nil
			}
			return results, p.mem.bytes(buffer, min(uint32(results.Int("transferred")), request))
		},
	}, nil
}

func argument(args machines.Fields, name string) machines.Value {
	value, _ := args.Lookup(name)
	return value
}

func (p *Probe) canCall() error {
	if err := p.inCharge(); err != nil {
		return err
	}
	// The flag alone is not enough: it is set a little way into a call.
	if p.mem.word(osBusy)&busyBit != 0 || p.within(kindOSCall) != nil || p.within(kindDispatcherCall) != nil {
		return fmt.Errorf("%w: GS/OS is in the middle of another call", machines.ErrBusy)
	}
	if p.flag(w65816.FlagI) && slices.ContainsFunc(p.tap.Stack(), func(f machines.Frame) bool { return f.How == cpu.Interrupt }) {
		return fmt.Errorf("%w: an interrupt is being served", machines.ErrBusy)
	}
	return nil
}

// deviceArgument looks a device's name up. A number need not be a device's.
func (p *Probe) deviceArgument(args machines.Fields) (uint32, error) {
	given := argument(args, "device")
	if !given.IsText() {
		return uint32(given.Int), nil
	}
	entries, err := p.deviceList()
	var names []string
	for i, entry := range entries {
		if names = append(names, p.mem.deviceName(p.mem.pointer(entry))); strings.EqualFold(names[i], strings.TrimPrefix(given.Text, ".")) {
			return uint32(i + 1), nil
		}
	}
	return 0, errors.Join(err, fmt.Errorf("no device %s; there are %s", given.Text, strings.Join(names, ", ")))
}

// requestFor fills in the request count and the block size that were left out.
func (p *Probe) requestFor(number, device uint32, data int, args machines.Fields) (request, blockSize uint32) {
	const statusSize, roomy = 6, 0x100
	request, blockSize = uint32(args.Int("length")), uint32(args.Int("blocksize"))
	if dib, found := p.dibOf(device); found && p.mem.word(dib+gsos.DIBCharacteristics)&gsos.OfBlocks == 0 && blockSize == usualBlockSize {
		blockSize = 0
	}
	unit := max(blockSize, 1)
	switch {
	case request != 0:
		return request, blockSize
	case number == callDStatus && args.Int("code") == getDeviceStatus:
		return statusSize, 0
	case number == callDStatus:
		return roomy, 0
	case number == callDRead || number == callRead:
		return unit, blockSize
	}
	return (uint32(data) + unit - 1) / unit * unit, blockSize
}

// freeMemory picks the middle of the largest gap between the Memory Manager's
// blocks. It allocates from the ends, so the call itself will not take this.
func (p *Probe) freeMemory(size uint32) (uint32, error) {
	const bank, firstFree, lastRAM = 1 << 16, 0x020000, 0x800000
	all, _ := p.mem.blocks()
	top := uint32(firstFree)
	for top < lastRAM && p.board.Bank(top) == "ram" {
		top += bank
	}
	var best machines.Range
	from := uint32(firstFree)
	for _, b := range append(all, block{addr: top}) {
		if to := min(b.addr, top); to > from && to-from > best.Last-best.First {
			best = machines.Range{First: from, Last: to}
		}
		from = max(from, b.addr+b.size)
	}
	base := (best.First + best.Last) / 2 &^ (bank - 1)
	if base < best.First || base+size > best.Last {
		return 0, errors.New("there is no free memory to borrow for the call")
	}
	return base, nil
}

// scratch is the memory that a call borrows, being filled in.
type scratch struct {
	base  uint32
	bytes []byte
}

func (s scratch) put(offset, size, value uint32) {
	for i := range min(size, 4) {
		s.bytes[offset+i] = byte(value >> (8 * i))
	}
}

// layOut writes an inline call that ends in an RTL, and its parameter block.
func (s scratch) layOut(number uint32, args machines.Fields) {
	s.put(0, 4, opJSL|gsosInline<<8)
	s.put(4, 2, number)
	s.put(6, 4, s.base+blockOffset)
	s.put(10, 1, opRTL)
	params := osCalls[number].params
	if s.put(blockOffset, 2, uint32(len(params))); args.Int("pcount") != 0 {
		s.put(blockOffset, 2, uint32(args.Int("pcount")))
	}
	offset, text := uint32(blockOffset+2), uint32(stringsOffset)
	for _, p := range params {
		value := argument(args, p.name)
		switch p.form {
		case formString:
			s.put(text, 2, uint32(copy(s.bytes[text+2:], value.Bytes())))
		case formBuffer:
			s.put(text, 2, stringSize)
		}
		if p.form == formString || p.form == formBuffer {
			value, text = machines.Dec(s.base+text), text+stringSize
		}
		s.put(offset, formSizes[p.form], uint32(value.Int))
		offset += formSizes[p.form]
	}
}
