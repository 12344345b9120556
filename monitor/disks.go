package monitor

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
	"rollcall/monitor/host"
)

// ErrChangedMeanwhile is why a medium is not saved over its file without asking.
var ErrChangedMeanwhile = errors.New("has changed since it was read")

// Storage returns the machine's drives.
func (s *Session) Storage() (machines.Storage, error) {
	storage, ok := s.Machine.(machines.Storage)
	if !ok {
		return nil, machines.Unsupported(machines.Insert{})
	}
	return storage, nil
}

// Unsaved lists the drives whose media hold writes that no host file has.
func (s *Session) Unsaved() []machines.Drive {
	storage, err := s.Storage()
	if err != nil {
		return nil
	}
	return slices.DeleteFunc(storage.Drives(), func(drive machines.Drive) bool {
		if !drive.Changed {
			return true
		}
		data, err := storage.Medium(drive.Name)
		return err == nil && s.Files.saved[sha256.Sum256(data)]
	})
}

// SaveDisk writes a drive's medium to a host file, by default the one that it
// came from, and returns the path. Unless forced, it does not overwrite changes
// that something else has made to that file.
func (s *Session) SaveDisk(name, path string, force bool) (string, error) {
	storage, err := s.Storage()
	if err != nil {
		return "", err
	}
	data, err := storage.Medium(name)
	if err != nil {
		return "", err
	}
	var medium string
	for _, drive := range storage.Drives() {
		if strings.EqualFold(drive.Name, name) {
			medium = drive.Medium
		}
	}
	origin := s.Files.origins[medium]
	home := path == "" || host.Same(path, origin.path)
	switch {
	case !home:
	case !origin.rewritable || !isImage(s.Model, medium, data, origin.path):
		return "", fmt.Errorf("%s in %s did not come from an image file of its own; name a new file to save it in", medium, name)
	case !force && host.Exists(origin.path) && host.StampOf(origin.path) != origin.stamp:
		return origin.path, fmt.Errorf("%s %w", origin.path, ErrChangedMeanwhile)
	default:
		path = origin.path
	}
	if err := host.Write(path, data); err != nil {
		return "", err
	}
	if s.Files.saved[sha256.Sum256(data)] = true; home {
		origin.stamp = host.StampOf(path)
		s.Files.origins[medium] = origin
	}
	return path, nil
}

// isImage reports whether a host file is of the same kind as a medium, and not
// a loose program that the medium was built around.
func isImage(model machines.Model, name string, medium []byte, path string) bool {
	file, err := host.Read(path)
	if err != nil {
		return true // it has gone, and may be written anew
	}
	was, err := model.Inspect(file)
	if err != nil {
		return true // it has been damaged since, which its stamp will tell
	}
	now, err := model.Inspect(machines.File{Name: name, Data: medium})
	return err == nil && was.Kind == now.Kind
}
