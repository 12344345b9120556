package media

import (
	"fmt"
	"strings"

	"rollcall/machines"
)

// FolderDisk builds a DOS 2 disk, of the lowest density that will do, from the files
// of a folder. DOS 2 has no folders, so inner ones are left out, as are hidden files.
func FolderDisk(folder machines.File) (disk *Disk, err error) {
	for _, g := range []Geometry{SingleDensity, EnhancedDensity, DoubleDensity} {
		disk = formatDOS2(g)
		if err = fill(dos2{disk}, folder.Entries); err == nil {
			return disk.pristine(), nil
		}
	}
	return nil, fmt.Errorf("the folder does not fit on a DOS 2 disk: %w", err)
}

func fill(fs dos2, files []machines.File) error {
	for _, file := range files {
		if file.Folder || strings.HasPrefix(file.Name, ".") {
			continue
		}
		if err := fs.Write(shortName(fs, file), file.Data); err != nil {
			return err
		}
	}
	return nil
}

// shortName cuts a host's name down to one that DOS 2 takes, and numbers it if the disk has that already.
func shortName(fs dos2, file machines.File) string {
	keep := func(text string) string {
		return strings.Map(func(r rune) rune {
			if allowedInName(r) && r != '_' {
				return r
			}
			return -1
		}, strings.ToUpper(text))
	}
	stem, extension := keep(file.Stem()), keep(file.Extension())
	if stem == "" || stem[0] < 'A' {
		stem = "F" + stem
	}
	for n, number := 1, ""; ; n, number = n+1, fmt.Sprint(n+1) {
		name := fmt.Sprintf("%.*s%s.%.*s", stemLength-len(number), stem, number, extensionLength, extension)
		name = strings.TrimSuffix(name, ".")
		if _, taken := fs.find(name); !taken {
			return name
		}
	}
}
