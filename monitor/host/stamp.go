package host

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"io"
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
		sum := sha256.New()
		if copyStart(sum, path, MaxSize) != nil {
			sum.Write([]byte(info.ModTime().String()))
		}
		sum.Sum(stamp.sum[:0])
	}
	return stamp
}

// copyStart passes on up to so many bytes of a regular file, without keeping them.
func copyStart(to io.Writer, path string, most int64) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(to, io.LimitReader(file, most))
	return errors.Join(err, file.Close())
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
	const longestMark = 4
	var start bytes.Buffer
	return copyStart(&start, path, longestMark) == nil && (isZip(start.Bytes()) || isGzip(start.Bytes()))
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
