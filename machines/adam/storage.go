package adam

import (
	"errors"
	"fmt"
	"strings"

	"rollcall/machines"
	"rollcall/machines/adam/devices"
	"rollcall/machines/adam/media"
	"rollcall/machines/state"
)

func (b *Board) insertMedium(index int, file machines.File) (err error) {
	drive := devices.Drive{Fitted: true, File: file.Name}
	switch kind, _ := media.Identify(file); {
	case !file.Folder && (kind == media.KindDisk || kind == media.KindTape):
		drive.Medium, err = media.Open(file, b.fittings.Order)
	case index >= devices.FirstTape:
		drive.Medium, err = media.Collect(media.KindTape, file)
	default:
		drive.Medium, err = media.Collect(media.KindDisk, file)
	}
	if err == nil {
		b.net.Drives[index] = drive
	}
	return err
}

func (b *Board) insertHardDisk(file machines.File) error {
	if size := len(file.Data); size == 0 || size%devices.SectorSize != 0 {
		return fmt.Errorf("its %d bytes are not a whole number of %d-byte sectors", size, devices.SectorSize)
	}
	b.cards.IDE.Fit(file.Name, state.NewImage(file.Data))
	return nil
}

func (b *Board) insertROM(into *slot, file machines.File) error {
	rom, err := media.PadROM(file.Data)
	if err == nil {
		*into = slot{file.Name, state.NewBlob(rom)}
		b.remap()
	}
	return err
}

// A bay is anything that takes a medium: a drive on the net, the hard disk, or a slot for a ROM.
type bay struct {
	machines.Drive
	insert func(machines.File) error
	eject  func()
	// Those that hold blocks have these too.
	medium media.Medium
	update func(media.Medium)
}

func (b *Board) bays() (bays []bay) {
	for i, name := range devices.DriveNames {
		d := &b.net.Drives[i]
		bays = append(bays, bay{
			Drive:  machines.Drive{Name: name, Medium: d.File, Changed: d.Written},
			insert: func(file machines.File) error { return b.insertMedium(i, file) },
			eject:  func() { *d = devices.Drive{Fitted: true} },
			medium: d.Medium, update: func(m media.Medium) { d.Medium, d.Written = m, true },
		})
	}
	hd := &b.cards.IDE
	romBay := func(name string, s *slot) bay {
		return bay{
			Drive:  machines.Drive{Name: name, Medium: s.File},
			insert: func(file machines.File) error { return b.insertROM(s, file) },
			eject:  func() { *s = slot{}; b.remap() },
		}
	}
	return append(bays, bay{
		Drive:  machines.Drive{Name: devices.HardDiskName, Medium: hd.File, Changed: hd.Written},
		insert: b.insertHardDisk, eject: func() { *hd = devices.IDE{} },
		medium: media.Medium{Image: hd.Image, Order: media.TapeOrder},
		update: func(m media.Medium) { hd.Image, hd.Written = m.Image, true },
	}, romBay(bankCartridge, &b.fittings.Cartridge), romBay(bankExpansionROM, &b.fittings.ExpansionROM))
}

func (b *Board) findBay(name string) (bay, error) {
	var names []string
	for _, found := range b.bays() {
		if names = append(names, found.Name); strings.EqualFold(found.Name, name) {
			return found, nil
		}
	}
	return bay{}, fmt.Errorf("no drive %s; the ADAM has %s", name, strings.Join(names, ", "))
}

// loadedBay is findBay for one that must have something in it.
func (b *Board) loadedBay(name string) (bay, error) {
	found, err := b.findBay(name)
	if err == nil && found.Medium == "" {
		err = fmt.Errorf("%s is empty", found.Name)
	}
	return found, err
}

func (b *Board) insert(drive string, file machines.File) error {
	found, err := b.findBay(drive)
	if err != nil {
		return err
	}
	return file.Blame(found.insert(file))
}

func (b *Board) eject(drive string) error {
	found, err := b.loadedBay(drive)
	if err == nil {
		found.eject()
	}
	return err
}

// Drives implements machines.Storage.
func (b *Board) Drives() (drives []machines.Drive) {
	for _, found := range b.bays() {
		drives = append(drives, found.Drive)
	}
	return drives
}

// blockBay is loadedBay for one that must hold blocks.
func (b *Board) blockBay(name string) (bay, error) {
	found, err := b.loadedBay(name)
	if err == nil && found.update == nil {
		err = errors.New(found.Name + " holds a ROM, which has no files and never changes")
	}
	return found, err
}

// Medium implements machines.Storage. A folder comes back as a DSK or a DDP, according to its drive.
func (b *Board) Medium(drive string) ([]byte, error) {
	found, err := b.blockBay(drive)
	return found.medium.Image.Bytes(), err
}

// volume is the file system on a copy of a bay's medium; of the hard disk, its first volume.
type volume struct {
	files *media.Volume
	bay   bay
}

func (b *Board) openVolume(drive string) (v volume, err error) {
	if v.bay, err = b.blockBay(drive); err != nil {
		return v, err
	}
	v.files, err = media.OpenVolume(v.bay.medium)
	return v, v.blame(err)
}

func (v volume) blame(err error) error { return machines.File{Name: v.bay.Medium}.Blame(err) }

func (v volume) List() ([]machines.DirEntry, error) { return v.files.List(), nil }

func (v volume) Read(name string) ([]byte, error) {
	data, err := v.files.ReadFile(name)
	return data, v.blame(err)
}

// Volume implements machines.Storage.
func (b *Board) Volume(drive string) (machines.Volume, error) { return b.openVolume(drive) }

func (b *Board) put(in machines.Put) error {
	v, err := b.openVolume(in.Drive)
	if err == nil {
		err = v.blame(v.files.WriteFile(in.Name, in.Data))
	}
	if err == nil {
		v.bay.update(v.files.Medium)
	}
	return err
}
