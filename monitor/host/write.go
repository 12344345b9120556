package host

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// Write replaces a file in one step: whatever happens, the old file or the new
// is there, whole. The file keeps its mode, and a symbolic link goes on pointing
// to it. A device or a pipe, such as /dev/stdout, is simply written to.
func Write(path string, data []byte) error { return failure(path, write(path, data)) }

func write(path string, data []byte) error {
	// These may lead to a file that the shell has opened, which must stay the same file.
	if stream := map[string]*os.File{"/dev/stdout": os.Stdout, "/dev/stderr": os.Stderr}[path]; stream != nil {
		_, err := stream.Write(data)
		return err
	}
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case old.IsDir():
		return errIsFolder
	case !old.Mode().IsRegular() || strings.HasPrefix(path, "/dev/fd/"):
		return writeThrough(path, data)
	case old.Mode().Perm()&0o222 == 0:
		return errors.New("the file is read-only")
	}
	target, err := followLinks(path)
	if err != nil {
		return err
	}
	return replace(target, old, data)
}

func writeThrough(path string, data []byte) error {
	// To open a pipe that has no reader would block for ever, so ask first.
	probe, err := os.OpenFile(path, os.O_WRONLY|syscall.O_NONBLOCK, 0)
	if errors.Is(err, syscall.ENXIO) {
		return errors.New("is a pipe or a device that nothing reads")
	} else if err != nil {
		return err
	}
	defer func() { _ = probe.Close() }()
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return cmp.Or(err, file.Close())
}

// followLinks finds where a path leads, even if there is no file there yet.
func followLinks(path string) (string, error) {
	const maxLinks = 64
	for range maxLinks {
		info, err := os.Lstat(path)
		if errors.Is(err, fs.ErrNotExist) || err == nil && info.Mode()&fs.ModeSymlink == 0 {
			return path, nil
		}
		target, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target // not Join, which would resolve ".." without regard to links
		}
		path = target
	}
	return "", errLinkLoop
}

// replace writes a new file beside the old one, if any, and renames it.
func replace(path string, old fs.FileInfo, data []byte) error {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	folder, _ := filepath.Split(path)
	file, err := os.OpenFile(folder+".rollcall-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrNotExist) {
		return errNoFolder
	} else if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(mode) // against the umask; some file systems have no modes
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}
