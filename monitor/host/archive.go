package host

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"rollcall/disasm/spell"
	"rollcall/machines"
)

func isGzip(data []byte) bool { return bytes.HasPrefix(data, []byte("\x1F\x8B\x08")) }

func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// unpack takes off a file's layers of packing, if it has any.
func (r *reader) unpack(file machines.File) (_ machines.File, err error) {
	for layers := 0; err == nil && (isGzip(file.Data) || isZip(file.Data)); layers++ {
		if layers == MaxPacking {
			return file, fmt.Errorf("is packed more than the limit of %d times over", MaxPacking)
		}
		r.left = r.limit // what comes out replaces what went in
		if isGzip(file.Data) {
			file, err = r.gunzip(file)
		} else {
			file, err = r.unzip(file)
		}
	}
	return file, err
}

// gzipExtensions has what a gzip's extension becomes once it is unpacked.
var gzipExtensions = map[string]string{"gz": "", "gzip": "", "atz": ".atr", "xfz": ".xfd"}

// gunzip measures first, so that a file past the limit is refused at no cost in memory.
func (r *reader) gunzip(file machines.File) (machines.File, error) {
	size, err := copyGzip(io.Discard, file.Data, r.left+1)
	if r.left -= size; err != nil || r.left < 0 {
		return file, r.unpackError("gzip", err)
	}
	whole := bytes.NewBuffer(allocate(size + bytes.MinRead)[:0])
	if _, err := copyGzip(whole, file.Data, size+1); err != nil {
		return file, r.unpackError("gzip", err)
	}
	file.Data = whole.Bytes()
	if extension, known := gzipExtensions[file.Extension()]; known {
		file.Name = file.Stem() + extension
	}
	return file, nil
}

// copyGzip unpacks up to so many bytes. Streams can be joined end to end; anything else after one is padding.
func copyGzip(to io.Writer, data []byte, most int64) (size int64, err error) {
	for packed, stream := bytes.NewBuffer(data), new(gzip.Reader); err == nil && size < most && isGzip(packed.Bytes()); {
		if err = stream.Reset(packed); err == nil {
			stream.Multistream(false)
			var n int64
			n, err = io.Copy(to, io.LimitReader(stream, most-size))
			size += n
		}
	}
	return size, err
}

func (r *reader) unpackError(format string, err error) error {
	switch {
	case r.left < 0:
		return fmt.Errorf("unpacks to more than the limit of %d MB", r.limit>>20)
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return fmt.Errorf("the %s file is cut short", format)
	case errors.Is(err, zip.ErrAlgorithm):
		return errors.New("the zip file is packed by a method other than deflate; unpack it first")
	case errors.Is(err, zip.ErrChecksum), errors.Is(err, gzip.ErrChecksum):
		return fmt.Errorf("the %s file is damaged: its checksum is wrong", format)
	default:
		return fmt.Errorf("the %s file is damaged or cut short", format)
	}
}

// members holds the files of a zip by their paths, with "/" between the parts.
type members map[string]*zip.File

func (r *reader) openZip(data []byte) (members, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, r.unpackError("zip", err)
	}
	all := members{}
	for _, member := range archive.File {
		name := member.Name
		if !utf8.ValidString(name) {
			name, _ = charmap.CodePage437.NewDecoder().String(name) // it has a character for every byte
		}
		parts := pathParts(name)
		if err := r.count(len(parts)); err != nil {
			return nil, err
		}
		if len(parts) > 0 && member.Mode().IsRegular() && !slices.ContainsFunc(parts, hidden) {
			all[strings.Join(parts, "/")] = member
		}
	}
	if len(all) == 0 {
		return nil, errors.New("the zip file holds no files")
	}
	return all, nil
}

// pathParts splits a member's path, and drops the parts that could lead out of the archive.
func pathParts(name string) []string {
	parts := strings.FieldsFunc(name, func(r rune) bool { return r == '/' || r == '\\' })
	return slices.DeleteFunc(parts, func(part string) bool { return part == "." || part == ".." })
}

func (m members) paths() []string { return slices.Sorted(maps.Keys(m)) }

// unzip gives the one file of a zip that matters, or else a folder.
func (r *reader) unzip(file machines.File) (machines.File, error) {
	all, err := r.openZip(file.Data)
	if err != nil {
		return file, err
	}
	if main := slices.DeleteFunc(all.paths(), isReadMe); len(main) == 1 {
		all = members{main[0]: all[main[0]]}
	}
	if paths := all.paths(); len(paths) > 1 {
		if i := slices.IndexFunc(paths, isMedium); i >= 0 {
			return file, fmt.Errorf("holds several files; name one, as in %s/%s", file.Name, paths[i])
		}
	}
	folder, err := r.extract(file.Stem(), all)
	for err == nil && len(folder.Entries) == 1 {
		folder = folder.Entries[0]
	}
	return folder, err
}

// isMedium tells the image of a disk or tape, which nobody means to be put on another.
func isMedium(path string) bool {
	return slices.Contains([]string{"atr", "xfd", "cas", "st", "msa", "2mg", "po", "do", "woz", "hdv", "dsk", "ddp"},
		machines.File{Name: path}.Extension())
}

// isReadMe tells the notes that come with a program from the program.
func isReadMe(path string) bool {
	file := machines.File{Name: strings.ToLower(filepath.Base(path))}
	return slices.Contains([]string{"txt", "md", "nfo", "diz", "doc", "pdf", "htm", "html", "url", "1st"}, file.Extension()) ||
		slices.Contains([]string{"readme", "read.me", "read_me", "license", "licence", "copying"}, file.Name)
}

// extract unpacks members into a folder.
func (r *reader) extract(name string, all members) (machines.File, error) {
	folder := machines.File{Name: name, Folder: true}
	inner := map[string]members{}
	for _, path := range all.paths() {
		if first, rest, nested := strings.Cut(path, "/"); nested {
			if inner[first] == nil {
				inner[first] = members{}
			}
			inner[first][rest] = all[path]
			continue
		}
		data, err := r.inflate(all[path])
		if err != nil {
			return folder, err
		}
		folder.Entries = append(folder.Entries, machines.File{Name: path, Data: data})
	}
	for _, name := range slices.Sorted(maps.Keys(inner)) {
		entry, err := r.extract(name, inner[name])
		if err != nil {
			return folder, err
		}
		folder.Entries = append(folder.Entries, entry)
	}
	slices.SortStableFunc(folder.Entries, func(a, b machines.File) int { return strings.Compare(a.Name, b.Name) })
	return folder, nil
}

func (r *reader) inflate(member *zip.File) ([]byte, error) {
	const encrypted = 1
	if member.Flags&encrypted != 0 {
		return nil, errors.New("the zip file needs a password; unpack it first")
	}
	if member.UncompressedSize64 > uint64(r.left) {
		r.left = -1
		return nil, r.unpackError("zip", nil)
	}
	stream, err := member.Open()
	if err != nil {
		return nil, r.unpackError("zip", err)
	}
	// A damaged header must not cost more memory than its packed bytes could fill.
	const bestDeflateRatio = 1032
	data, err := r.take(stream, int64(min(member.UncompressedSize64, bestDeflateRatio*member.CompressedSize64)))
	if err = errors.Join(err, stream.Close()); err != nil {
		return nil, r.unpackError("zip", err)
	}
	return data, nil
}

// splitArchive finds the file through which a path goes on.
func splitArchive(path string) (archive, member string, ok bool) {
	path = filepath.Clean(path)
	for archive = filepath.Dir(path); archive != filepath.Dir(archive); archive = filepath.Dir(archive) {
		if info, err := os.Stat(archive); err == nil {
			return archive, path[len(archive)+1:], info.Mode().IsRegular()
		}
	}
	return "", "", false
}

// readMember reads one file or folder of a zip. Letter case counts only if it must.
func (r *reader) readMember(archive, member string) (machines.File, error) {
	data, err := ReadRaw(archive)
	if err != nil {
		return machines.File{}, err
	}
	if !isZip(data) {
		return machines.File{}, fmt.Errorf("%s is not a folder or a zip file", archive)
	}
	all, err := r.openZip(data)
	if err != nil {
		return machines.File{}, failure(archive, err)
	}
	member = strings.Join(pathParts(member), "/")
	inside := members{}
	for _, path := range all.paths() {
		if path == member || all[member] == nil && strings.EqualFold(path, member) {
			if data, err = r.inflate(all[path]); err != nil {
				return machines.File{}, err
			}
			return r.unpack(machines.File{Name: filepath.Base(path), Data: data})
		}
		if n := len(member) + 1; len(path) > n && strings.EqualFold(path[:n], member+"/") {
			inside[path[n:]] = all[path]
		}
	}
	if len(inside) == 0 {
		return machines.File{}, noMember(spell.Hint(member, maps.Keys(all)))
	}
	return r.extract(filepath.Base(member), inside)
}

// noMember is a missing file, with a hint.
type noMember string

func (hint noMember) Error() string   { return "no such file in the zip file" + string(hint) }
func (noMember) Is(target error) bool { return target == os.ErrNotExist }
