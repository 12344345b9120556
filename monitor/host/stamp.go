package host

import (
	"crypto/sha256"
	"os"
)

// Stamp stands for what a file holds at one moment. Two are equal unless the
// file changed in between. The zero Stamp is that of no file.
type Stamp struct {
	exists bool
	sum    [sha256.Size]byte
}

// StampOf stamps a file by its contents, since times are coarse and a disk
// image keeps its size. A member of a zip has the stamp of the zip.
func StampOf(path string) Stamp {
	info, err := os.Stat(path)
	if err != nil {
		if archive, _, ok := splitArchive(path); ok {
			return StampOf(archive)
		}
		return Stamp{}
	}
	stamp := Stamp{exists: true}
	if info.Mode().IsRegular() {
		data, err := ReadRaw(path)
		if err != nil {
			data = []byte(info.ModTime().String())
		}
		stamp.sum = sha256.Sum256(data)
	}
	return stamp
}

// Exists reports whether there was a file.
func (s Stamp) Exists() bool { return s.exists }

// Packed reports whether Read takes a path's file out of an archive. To Write
// to such a path would replace the archive, and all else in it, or fail.
func Packed(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		_, _, inside := splitArchive(path)
		return inside
	}
	if !info.Mode().IsRegular() {
		return false
	}
	data, _ := ReadRaw(path)
	return isZip(data) || isGzip(data)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
