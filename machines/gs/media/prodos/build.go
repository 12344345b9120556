package prodos

import (
	"errors"
	"fmt"
	"strings"

	"rollcall/machines/gs/media"
)

const (
	rootBlocks  = 4
	mostBlocks  = 0xFFFF
	spareBlocks = 2048 // left free, for the guest, on a volume that is made to measure
)

// needs is enough blocks for some files, their indexes and their entries.
func needs(files ...File) (blocks int) {
	for _, file := range files {
		data := len(file.Data)/media.BlockSize + 1
		blocks += data + data/pointersPerIndex + 3
	}
	return blocks
}

func bitmapBlocks(total int) int { return (total + bitsPerBlock - 1) / bitsPerBlock }

// newBitmap writes a bitmap at a block of an image, with all after it free.
func newBitmap(image []byte, at int) (bitmap []byte) {
	total := len(image) / media.BlockSize
	bitmap = image[at*media.BlockSize:]
	for number := at + bitmapBlocks(total); number < total; number++ {
		bitmap[number/8] |= 0x80 >> (number % 8)
	}
	header := image[rootBlock*media.BlockSize+firstEntry:]
	little.PutUint16(header[atBitmap:], uint16(at))
	little.PutUint16(header[atTotal:], uint16(total))
	return bitmap
}

// Build makes a volume of some blocks, or with 0 of as many as its files need and some
// to spare. It has no boot block.
func Build(name string, blocks int, files []File) (*media.Disk, error) {
	if blocks == 0 {
		blocks = min(needs(files...)+spareBlocks, mostBlocks)
	}
	image := make([]byte, blocks*media.BlockSize)
	for number := rootBlock + 1; number < rootBlock+rootBlocks; number++ {
		little.PutUint16(image[number*media.BlockSize+linkBack:], uint16(number-1))
		little.PutUint16(image[(number-1)*media.BlockSize+linkNext:], uint16(number))
	}
	copy(image[rootBlock*media.BlockSize+firstEntry:], newHeader(volumeHeader, Name(name), rootBlock).bytes[:])
	newBitmap(image, rootBlock+rootBlocks)

	taken := map[string]string{}
	for _, file := range files {
		names := strings.Split(file.Path, "/")
		for i := range names {
			names[i] = Name(names[i])
		}
		short := strings.Join(names, "/")
		if other, clash := taken[short]; clash {
			return nil, fmt.Errorf("%s and %s would both be %s on a ProDOS volume; rename one", other, file.Path, short)
		}
		taken[short] = file.Path
	}
	return fill(image, files...)
}

func fill(image []byte, files ...File) (*media.Disk, error) {
	disk := media.NewDisk(image)
	v, err := Open(disk)
	for i := 0; i < len(files) && err == nil; i++ {
		err = v.Write(files[i])
	}
	if err != nil {
		return nil, err
	}
	disk.Image = disk.Image.Folded()
	return disk, nil
}

// Enlarge copies a volume to one that has room for another file, and adds that. Every
// block stays where it was; a new bitmap goes after them.
func Enlarge(disk *media.Disk, file File) (*media.Disk, error) {
	v, err := Open(disk)
	if err != nil {
		return nil, err
	}
	total := min(v.total+needs(file)+spareBlocks, mostBlocks)
	if v.total+bitmapBlocks(total) >= total {
		return nil, fmt.Errorf("%w, and as large as ProDOS allows", ErrFull)
	}
	if v.total <= rootBlock || v.bitmap+bitmapBlocks(v.total) > v.total {
		return nil, errors.New("the volume's header is damaged")
	}
	image := make([]byte, total*media.BlockSize)
	for number := range v.total {
		if err := disk.ReadBlock(number, image[number*media.BlockSize:]); err != nil {
			return nil, err
		}
	}
	old, bitmap := image[v.bitmap*media.BlockSize:], newBitmap(image, v.total)
	for number := range v.total {
		mask := byte(0x80) >> (number % 8)
		if old[number/8]&mask != 0 || number >= v.bitmap && number < v.bitmap+bitmapBlocks(v.total) {
			bitmap[number/8] |= mask
		}
	}
	return fill(image, file)
}
