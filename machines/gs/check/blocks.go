package check

import (
	"bytes"
	"fmt"

	"rollcall/machines"
	"rollcall/machines/gs/media/gsos"
)

// medium returns a block device's status word and its last block, once it has got over
// any switch of disks. There is no last block if the drive is empty.
func (r *rig) medium(d device) (word, last int64) {
	if r.status(d, getDeviceStatus); d.is(gsos.Readable) && r.call("DRead", d).failure() == diskSwitched {
		r.call("DRead", d)
	}
	if word = r.status(d, getDeviceStatus).word(0); word&statusOnLine == 0 {
		return word, -1
	}
	return word, r.blockCount(d) - 1
}

func (r *rig) movesBlocks(d device) {
	word, last := r.medium(d)
	if r.vacant = last < 1 || !d.is(gsos.Readable); r.vacant {
		return
	}
	both := []machines.Field{number("block", last-1), number("length", 2*blockSize)}
	before := r.call("DRead", d, both...)
	r.expectCount(d, "DRead of its last two blocks", before, 2*blockSize)
	want, writes := bytes.Clone(before.data), d.is(gsos.Writable) && word&statusProtected == 0
	if writes { // only the machine's own copy of the disk changes
		for i := range want {
			want[i] = byte(i % 251) // a prime, so that no two pages are alike
		}
		r.expectCount(d, "DWrite of its last two blocks", r.call("DWrite", d, number("block", last-1), data(want)), 2*blockSize)
	}
	for i := range int64(2) {
		a := r.call("DRead", d, number("block", last-1+i))
		if r.expectCount(d, "DRead of one block", a, blockSize); !bytes.Equal(a.data, want[i*blockSize:][:blockSize]) {
			r.Failf("%s: block %d, read alone, is not what a transfer of two blocks had", d.name, last-1+i)
		}
	}
	if writes {
		r.call("DWrite", d, number("block", last-1), data(before.data))
	}
}

func (r *rig) refusesBlocks(d device) {
	const far = 0x01000000 // a driver that looks only at the low bytes takes it for block 0
	word, last := r.medium(d)
	if r.vacant = last < 0 || !d.is(gsos.Readable); r.vacant {
		return
	}
	r.expect(d, "DRead of 100 bytes", r.call("DRead", d, number("length", 100)), badCount)
	if word&statusUncertain != 0 {
		return
	}
	for _, block := range []int64{last + 1, far} {
		r.expect(d, fmt.Sprintf("DRead of block %d, of %d", block, last+1), r.call("DRead", d, number("block", block)), badBlock)
	}
	r.expect(d, "DRead that runs past the last block", r.call("DRead", d, number("block", last), number("length", 2*blockSize)), badBlock)
	if d.is(gsos.Writable) && word&statusProtected == 0 {
		r.expect(d, "DWrite past the last block", r.call("DWrite", d, number("block", last+1), data([]byte{0})), badBlock)
	}
}

func (r *rig) reportsEjection(d device) {
	if _, last := r.medium(d); last < 0 || r.control(d, ejectMedium).failure() != 0 {
		r.vacant = true
		return
	}
	first := r.call("DRead", d)
	if first.failure() == 0 && r.status(d, getDeviceStatus).word(0)&statusOnLine != 0 {
		r.vacant = true // the drive has no motor to eject with
		return
	}
	r.expect(d, "the first DRead after EjectMedium", first, diskSwitched, offLine)
	r.expect(d, "the second DRead after EjectMedium", r.call("DRead", d), offLine)
	if word := r.status(d, getDeviceStatus).word(0); word&statusOnLine != 0 {
		r.Failf("%s: its disk is ejected, but its status word, $%04X, says that it is on line", d.name, word)
	}
}

// cachesTruly has the file system read the volume twice, and then compares the cache
// with the disk. DRead itself never uses the cache.
func (r *rig) cachesTruly(d device) {
	r.medium(d)
	first := r.os("Volume", machines.Text(d.name).As("path"))
	if second := r.os("Volume", machines.Text(d.name).As("path")); second.String() != first.String() {
		r.Failf("%s: Volume gives %s, and then %s", d.name, first.Fields, second.Fields)
	}
	r.vacant = true
	for _, row := range r.View("cache") {
		if row.Int("device") != d.number || row.Int("size") != blockSize {
			continue
		}
		r.vacant = false
		cached := r.Bytes(uint32(row.Int("address")), blockSize)
		if !bytes.Equal(cached, r.call("DRead", d, number("block", row.Int("block"))).data) {
			r.Failf("%s: block %d is not the same in the cache as on the disk", d.name, row.Int("block"))
		}
		return // the read may have moved the other blocks in memory
	}
}

func (r *rig) formats(d device) {
	word, last := r.medium(d)
	if r.vacant = last < 0 || word&statusProtected != 0 || d.number == bootDevice; r.vacant {
		return
	}
	r.Allow(formatLimit)
	r.expect(d, "FormatDevice", r.control(d, formatDevice), 0)
	_, last = r.medium(d)
	for _, block := range []int64{0, last} {
		r.expectCount(d, "DRead after FormatDevice", r.call("DRead", d, number("block", block)), blockSize)
	}
}
