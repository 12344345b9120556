package media

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
)

// Partition is an entry of an Apple partition map.
type Partition struct {
	Name, Type    string
	Start, Blocks int
}

// Block 0 describes the disk, and the map has an entry in each block from 1. Numbers are big-endian.
const (
	diskSignature = "ER"
	sbBlkSize     = 2
	sbBlkCount    = 4

	firstMapBlock  = 1
	entrySignature = "PM"
	oldSignature   = "TS"
	pmMapBlkCnt    = 4
	pmPyPartStart  = 8
	pmPartBlkCnt   = 12
	pmPartName     = 16
	pmParType      = 48
	pmDataCnt      = 84
	pmPartStatus   = 88
	pmTextSize     = 32

	usualStatus = 0x37 // valid, allocated, in use, readable and writable
)

// The types of partition that have a meaning here.
const (
	TypeMap    = "Apple_partition_map"
	TypeProDOS = "Apple_PRODOS"
)

// HoldsVolume is false for the partitions that are the disk's own housekeeping.
func (p Partition) HoldsVolume() bool {
	for _, prefix := range []string{TypeMap, "Apple_Driver", "Apple_Patches", "Apple_Free", "Apple_Void"} {
		if strings.HasPrefix(strings.ToLower(p.Type), strings.ToLower(prefix)) {
			return false
		}
	}
	return p.Blocks > 0
}

func (d *Disk) text(offset, size int) string {
	data := make([]byte, size)
	d.Image.Read(d.Offset+offset, data)
	data, _, _ = bytes.Cut(data, []byte{0})
	return strings.ToValidUTF8(string(data), "?")
}

func (d *Disk) bigNumber(offset int) int {
	var data [4]byte
	d.Image.Read(d.Offset+offset, data[:])
	return int(binary.BigEndian.Uint32(data[:]))
}

func hasPartitionMap(data []byte) bool {
	return len(data) >= 2*BlockSize && bytes.HasPrefix(data, []byte(diskSignature)) && bytes.HasPrefix(data[BlockSize:], []byte(entrySignature))
}

// Partitioned reports whether the disk claims to have a partition map, sound or not.
func (d *Disk) Partitioned() bool {
	return d.Order == ProDOSOrder && (d.text(0, 3) == diskSignature+"\x02" || d.text(firstMapBlock*BlockSize, 4) == entrySignature)
}

// Partitions reads the partition map. A disk that has none has no partitions.
func (d *Disk) Partitions() (all []Partition, err error) {
	switch {
	case !d.Partitioned():
		return nil, nil
	case d.text(firstMapBlock*BlockSize, 2) == oldSignature:
		return nil, errors.New("block 1: the partition map is of the Macintosh Plus's kind, which GS/OS does not read")
	}
	entries := d.bigNumber(firstMapBlock*BlockSize + pmMapBlkCnt)
	for block := firstMapBlock; block == firstMapBlock || block <= entries; block++ {
		at := block * BlockSize
		p := Partition{d.text(at+pmPartName, pmTextSize), d.text(at+pmParType, pmTextSize), d.bigNumber(at + pmPyPartStart), d.bigNumber(at + pmPartBlkCnt)}
		if d.text(at, 2) != entrySignature {
			return nil, fmt.Errorf("block %d: an entry of the partition map belongs here, but it does not start with PM", block)
		}
		if err := d.checkPartition(p, entries, all); err != nil {
			return nil, fmt.Errorf("block %d: %w", block, err)
		}
		all = append(all, p)
	}
	return all, nil
}

// checkPartition lets housekeeping be: images are often cut short of their free space.
func (d *Disk) checkPartition(p Partition, entries int, earlier []Partition) error {
	const mostEntries = 256
	switch most := min(mostEntries, d.Blocks-1); {
	case entries < 1 || entries > most:
		return fmt.Errorf("the partition map claims %d entries; it can have from 1 to %d", entries, most)
	case !p.HoldsVolume():
		return nil
	case p.Start <= entries:
		return fmt.Errorf("partition %q starts at block %d, inside the partition map, which ends at %d", p.Name, p.Start, entries)
	case p.Start+p.Blocks > d.Blocks:
		return fmt.Errorf("partition %q ends at block %d, but the disk has only %d blocks", p.Name, p.Start+p.Blocks-1, d.Blocks)
	}
	for _, other := range earlier {
		if other.HoldsVolume() && p.Start < other.Start+other.Blocks && other.Start < p.Start+p.Blocks {
			return fmt.Errorf("partition %q overlaps %q from block %d", p.Name, other.Name, max(p.Start, other.Start))
		}
	}
	return nil
}

// Volumes returns a disk for each partition that holds a volume, or the whole of one that has
// no sound map. What is written to one of them reaches the disk when its Image is copied back.
func (d *Disk) Volumes() (volumes []Disk) {
	partitions, _ := d.Partitions()
	for _, p := range partitions {
		if part := *d; p.HoldsVolume() {
			part.Offset, part.Blocks = d.Offset+p.Start*BlockSize, p.Blocks
			volumes = append(volumes, part)
		}
	}
	if volumes == nil {
		return []Disk{*d}
	}
	return volumes
}

// NewPartitioned makes a disk with a ProDOS partition for each volume, named as it is given.
func NewPartitioned(names []string, volumes []*Disk) *Disk {
	const mapBlocks = 63
	be := binary.BigEndian
	image := make([]byte, (firstMapBlock+mapBlocks)*BlockSize)
	partitions := []Partition{{"Apple", TypeMap, firstMapBlock, mapBlocks}}
	for i, volume := range volumes {
		partitions = append(partitions, Partition{names[i], TypeProDOS, len(image) / BlockSize, volume.Blocks})
		image = append(image, volume.Bytes()...)
	}
	copy(image, diskSignature)
	be.PutUint16(image[sbBlkSize:], BlockSize)
	be.PutUint32(image[sbBlkCount:], uint32(len(image)/BlockSize))
	for i, p := range partitions {
		entry := image[(firstMapBlock+i)*BlockSize:]
		copy(entry, entrySignature)
		be.PutUint32(entry[pmMapBlkCnt:], uint32(len(partitions)))
		be.PutUint32(entry[pmPyPartStart:], uint32(p.Start))
		be.PutUint32(entry[pmPartBlkCnt:], uint32(p.Blocks))
		copy(entry[pmPartName:][:pmTextSize], p.Name)
		copy(entry[pmParType:][:pmTextSize], p.Type)
		be.PutUint32(entry[pmDataCnt:], uint32(p.Blocks))
		be.PutUint32(entry[pmPartStatus:], usualStatus)
	}
	return NewDisk(image)
}
