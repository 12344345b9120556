package machines

// Storage is a Machine with drives. They are changed by the inputs [Insert],
// [Eject] and [Put].
type Storage interface {
	Drives() []Drive
	// Medium returns a drive's medium as the guest has left it, in the format
	// of the file that it came from.
	Medium(drive string) ([]byte, error)
	// Volume opens the file system on a copy of a drive's medium.
	Volume(drive string) (Volume, error)
}

// Volume is the files on a medium, which may be damaged in any way.
type Volume interface {
	// List returns every file. With an error, it may return those that it could find.
	List() ([]DirEntry, error)
	Read(name string) ([]byte, error)
}

// Drive describes a drive and what is in it.
type Drive struct {
	Name    string // "d1", "a", "s5d1", "tape1"
	Medium  string // the name of the File in it, or ""
	Changed bool   // the medium has been written to
}

// DirEntry is a file on a medium.
type DirEntry struct {
	Name string // the whole path, as Volume.Read takes it
	Size int
	Note string // type and attributes, in the OS's own terms
}

// ListFiles lists every file on a drive's medium.
func ListFiles(s Storage, drive string) ([]DirEntry, error) {
	volume, err := s.Volume(drive)
	if err != nil {
		return nil, err
	}
	return volume.List()
}

// GetFile returns one file of a drive's medium.
func GetFile(s Storage, drive, name string) ([]byte, error) {
	volume, err := s.Volume(drive)
	if err != nil {
		return nil, err
	}
	return volume.Read(name)
}
