package host

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rollcall/machines"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inFolder moves to a new folder that holds these files: a name, its contents, and so on.
func inFolder(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for i := 0; i < len(files); i += 2 {
		must(t, os.MkdirAll(filepath.Dir(files[i]), 0o777))
		must(t, os.WriteFile(files[i], []byte(files[i+1]), 0o666))
	}
}

func zipped(t testing.TB, files ...string) string {
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		member, err := archive.Create(files[i])
		must(t, err)
		fmt.Fprint(member, files[i+1])
	}
	must(t, archive.Close())
	return packed.String()
}

func gzipped(t testing.TB, data string) string {
	var packed strings.Builder
	stream := gzip.NewWriter(&packed)
	fmt.Fprint(stream, data)
	must(t, stream.Close())
	return packed.String()
}

// outline writes a file as "name=contents", and a folder as "name{...}".
func outline(file machines.File) string {
	if !file.Folder {
		return file.Name + "=" + string(file.Data)
	}
	var entries []string
	for _, entry := range file.Entries {
		entries = append(entries, outline(entry))
	}
	return file.Name + "{" + strings.Join(entries, " ") + "}"
}

func expectRead(t *testing.T, path, want string) {
	t.Helper()
	file, err := Read(path)
	got := outline(file)
	if err != nil {
		got = err.Error()
	}
	if got != want {
		t.Errorf("%s:\n got %.200q\nwant %q", path, got, want)
	}
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestFilesAreReadAsPeopleHaveThem(t *testing.T) {
	inFolder(t,
		"Mes jeux/été 1.ATR", "a", "work/b", "2", "work/a", "1", "work/auto/c", "3", "work/.git/x", "",
		"a.atr.GZ", gzipped(t, "a"), "b.atz", gzipped(t, "b"), "c.xex", gzipped(t, "c"),
		"padded.gz", gzipped(t, "p")+"\x1A\x1A\x1A", "joined.gz", gzipped(t, "1")+gzipped(t, "2"),
		"blocks.gz", gzipped(t, "p")+strings.Repeat("\x00", 100),
		"one.zip", zipped(t, "g/", "", "g/game.atr", "g", "README", "r", "g/Notes.TXT", "n", "__MACOSX/g/._game.atr", "m"),
		"disks.zip", zipped(t, "1.atr", "a", "2.atr", "b"),
		"two.zip", zipped(t, "b.xex", "b", "A.xex", "a", "src/x.s", "x", "read.me", "r"),
		"top.zip", zipped(t, "top/a", "1", `top\b`, "2"),
		"twice.bin", zipped(t, "d.st.gz", gzipped(t, "d")),
		"dos.zip", zipped(t, "\x82t\x82.prg", "e"),
		"out.zip", zipped(t, "../../a", "1", "/etc/b", "2"),
	)
	for path, want := range map[string]string{
		"Mes jeux/été 1.ATR": "été 1.ATR=a",
		"work":               "work{a=1 auto{c=3} b=2}",
		"work/auto/.":        "auto{c=3}",
		"a.atr.GZ":           "a.atr=a",
		"b.atz":              "b.atr=b",
		"c.xex":              "c.xex=c",
		"padded.gz":          "padded=p",
		"blocks.gz":          "blocks=p",
		"joined.gz":          "joined=12",
		"one.zip":            "game.atr=g",
		"two.zip":            "two{A.xex=a b.xex=b read.me=r src{x.s=x}}",
		"two.zip/a.XEX":      "A.xex=a",
		"disks.zip":          "disks.zip: holds several files; name one, as in disks.zip/1.atr",
		"two.zip/src":        "src{x.s=x}",
		"two.zip/src/x.s":    "x.s=x",
		"top.zip":            "top{a=1 b=2}",
		"twice.bin":          "d.st=d",
		"dos.zip":            "été.prg=e",
		"out.zip":            "out{a=1 etc{b=2}}",
	} {
		expectRead(t, path, want)
	}
}

func TestWhatCannotBeReadIsRefusedWithPathAndCause(t *testing.T) {
	whole, nested := gzipped(t, "some bytes"), "x"
	for range MaxPacking + 1 {
		nested = gzipped(t, nested)
	}
	var many []string
	for i := range MaxEntries + 1 {
		many = append(many, fmt.Sprint(i, "/"), "")
	}
	deep := strings.Repeat("d/", MaxDepth) + "file"
	inFolder(t, "plain", "p", "short.gz", whole[:len(whole)-9], "sum.gz", whole[:len(whole)-8]+"12345678",
		"a.zip", zipped(t, "boot.atr", "b"), "short.zip", zipped(t, "a", "b")[:40], "empty.zip", zipped(t),
		"nested.gz", nested, "many.zip", zipped(t, many...), "deep.zip", zipped(t, deep, ""), "deep/"+deep, "")
	for path, want := range map[string]string{
		"x.atr":         "no such file",
		"gone/x.atr":    "no such file",
		"plain/x":       "plain is not a folder or a zip file",
		"a.zip/bot.atr": "no such file in the zip file; did you mean boot.atr?",
		"short.gz":      "the gzip file is cut short",
		"sum.gz":        "the gzip file is damaged: its checksum is wrong",
		"short.zip":     "the zip file is damaged or cut short",
		"empty.zip":     "the zip file holds no files",
		"nested.gz":     "is packed more than the limit of 4 times over",
		"many.zip":      "holds more than the limit of 10000 files",
		"deep.zip":      "has folders nested deeper than the limit of 16",
		"deep":          "has folders nested deeper than the limit of 16",
	} {
		expectRead(t, path, path+": "+want)
	}
	expectRead(t, "\x1B[2J", `\x1B[2J: no such file`)
	for _, path := range []string{"x.atr", "a.zip/x.atr"} {
		if _, err := Read(path); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%v is not fs.ErrNotExist", err)
		}
	}
}

func TestTheSizeLimitHoldsHoweverTheBytesArrive(t *testing.T) {
	const limit = 1 << 20
	full := strings.Repeat("x", limit)
	inFolder(t, "full", full, "full.gz", gzipped(t, full), "full.zip", zipped(t, "a", full), "over", full+"x",
		"over.gz", gzipped(t, full+"x"), "over.zip", zipped(t, "a", full, "b", "x"), "folder/a", full, "folder/b", "x")
	for path, want := range map[string]string{
		"full": "<nil>", "full.gz": "<nil>", "full.zip": "<nil>",
		"over":     "is over the limit of 1 MB",
		"over.gz":  "unpacks to more than the limit of 1 MB",
		"over.zip": "unpacks to more than the limit of 1 MB",
		"folder":   "holds more than the limit of 1 MB",
	} {
		_, err := newReader(limit).read(path)
		expectError(t, err, want)
	}
}

func TestAStampChangesWithTheContentsAlone(t *testing.T) {
	inFolder(t, "disk", "old", "a.zip", zipped(t, "disk", "old"))
	first, member := StampOf("disk"), StampOf("a.zip/disk")
	must(t, Write("disk", []byte("old")))
	if StampOf("disk") != first || !first.Exists() || StampOf("gone") != (Stamp{}) {
		t.Error("the same contents have another stamp, or a missing file has one")
	}
	must(t, os.WriteFile("disk", []byte("new"), 0o666))
	must(t, os.WriteFile("a.zip", []byte(zipped(t, "disk", "new")), 0o666))
	if StampOf("disk") == first || StampOf("a.zip/disk") == member {
		t.Error("a change of the same size goes unnoticed")
	}
	if Packed("disk") || Packed("gone") || !Packed("a.zip") || !Packed("a.zip/disk") {
		t.Error("Packed is wrong")
	}
}

func FuzzUnpack(f *testing.F) {
	f.Add([]byte(gzipped(f, zipped(f, "a/b", "1", "../c", "2"))))
	f.Add([]byte(zipped(f, "a/b", "1", "a", "2", "readme", "3")))
	var check func(*testing.T, machines.File)
	check = func(t *testing.T, folder machines.File) {
		for _, entry := range folder.Entries {
			if entry.Name == "" || entry.Name == ".." || strings.ContainsAny(entry.Name, `/\`) {
				t.Errorf("an entry is named %q", entry.Name)
			}
			check(t, entry)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if file, err := newReader(1 << 20).unpack(machines.File{Name: "x", Data: bytes.Clone(data)}); err == nil {
			check(t, file)
		}
	})
}
