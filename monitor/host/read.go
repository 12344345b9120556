package host

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"rollcall/machines"
)

// Read reads a file or a folder, whole. A gzip or zip is unpacked, and a path
// may go on into a zip: "games.zip/boot.atr". Hidden files in a folder are left
// out, and archives in it stay packed.
func Read(path string) (machines.File, error) {
	file, err := newReader(MaxSize).read(path)
	return file, failure(path, err)
}

// ReadRaw reads a file's bytes and unpacks nothing.
func ReadRaw(path string) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, failure(path, err)
	}
	data, err := newReader(MaxSize).contents(path, info)
	return data, failure(path, err)
}

// reader counts what one call reads against the limits.
type reader struct {
	limit, left int64 // in bytes
	entries     int
	patience    time.Duration // with a silent pipe
}

func newReader(limit int64) *reader {
	return &reader{limit: limit, left: limit, patience: 10 * time.Second}
}

func (r *reader) read(path string) (machines.File, error) {
	info, err := os.Stat(path)
	if err != nil {
		if archive, member, ok := splitArchive(path); ok {
			return r.readMember(archive, member)
		}
		return machines.File{}, err
	}
	if info.IsDir() {
		return r.folder(path, []fs.FileInfo{info})
	}
	data, err := r.contents(path, info)
	if err != nil {
		return machines.File{}, err
	}
	return r.unpack(machines.File{Name: baseName(path), Data: data})
}

// baseName is valid UTF-8, as a machine's state must be, and is never "." or "..".
func baseName(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		path = whole
	}
	return strings.ToValidUTF8(filepath.Base(path), "_")
}

func (r *reader) contents(path string, info fs.FileInfo) ([]byte, error) {
	pipe := info.Mode()&fs.ModeNamedPipe != 0
	switch {
	case info.IsDir():
		return nil, errIsFolder
	case path == os.DevNull:
		return nil, nil
	case !pipe && !info.Mode().IsRegular():
		return nil, errors.New("is a device or a socket, not a file")
	}
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	if !pipe {
		return r.take(file, info.Size())
	}
	data, err := r.take(impatient{file, r.patience}, 0)
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded):
		return nil, fmt.Errorf("is a pipe that has been silent for %v", r.patience)
	case err == nil && len(data) == 0:
		return nil, errors.New("is a pipe with nothing in it")
	}
	return data, err
}

// impatient reads a pipe that may never deliver.
type impatient struct {
	pipe     *os.File
	patience time.Duration
}

func (p impatient) Read(data []byte) (int, error) {
	_ = p.pipe.SetReadDeadline(time.Now().Add(p.patience)) // without deadlines, the read does not block
	return p.pipe.Read(data)
}

// take reads all of a source, which claims to have so many bytes.
func (r *reader) take(source io.Reader, claimed int64) ([]byte, error) {
	tooLarge := fmt.Errorf("is over the limit of %d MB", r.limit>>20)
	if claimed < 0 || claimed > r.left {
		return nil, tooLarge
	}
	data := allocate(claimed)
	n, err := io.ReadFull(source, data)
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, err
	}
	rest, err := io.ReadAll(io.LimitReader(source, r.left-int64(n)+1))
	if r.left -= int64(n + len(rest)); r.left < 0 {
		return nil, tooLarge
	}
	if n == 0 {
		return rest, err
	}
	return append(data[:n], rest...), err
}

// count admits one more entry, so many folders down.
func (r *reader) count(depth int) error {
	if r.entries++; r.entries > MaxEntries {
		return fmt.Errorf("holds more than the limit of %d files", MaxEntries)
	}
	if depth > MaxDepth {
		return fmt.Errorf("has folders nested deeper than the limit of %d", MaxDepth)
	}
	return nil
}

// hidden tells what hosts leave lying about, and no guest could name.
func hidden(name string) bool { return strings.HasPrefix(name, ".") || name == "__MACOSX" }

// folder reads the last folder of a trail that leads down from the user's path.
func (r *reader) folder(path string, trail []fs.FileInfo) (machines.File, error) {
	folder := machines.File{Name: baseName(path), Folder: true}
	entries, err := os.ReadDir(path)
	if err != nil {
		return folder, failure(path, err)
	}
	for _, entry := range entries {
		if hidden(entry.Name()) {
			continue
		}
		if err := r.count(len(trail)); err != nil {
			return folder, err
		}
		file, err := r.entry(filepath.Join(path, entry.Name()), trail)
		if err != nil {
			return folder, err
		}
		folder.Entries = append(folder.Entries, file)
	}
	return folder, nil
}

func (r *reader) entry(path string, trail []fs.FileInfo) (machines.File, error) {
	file := machines.File{Name: baseName(path)}
	info, err := os.Stat(path)
	switch {
	case err != nil:
	case slices.ContainsFunc(trail, func(above fs.FileInfo) bool { return os.SameFile(above, info) }):
		err = errLinkLoop
	case info.IsDir():
		return r.folder(path, append(trail, info))
	case !info.Mode().IsRegular():
		err = errors.New("is a device, a pipe or a socket, not a file")
	case info.Size() > r.left:
		return file, fmt.Errorf("holds more than the limit of %d MB", r.limit>>20)
	default:
		file.Data, err = r.contents(path, info)
	}
	return file, failure(path, err)
}
