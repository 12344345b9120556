package xl

import (
	"errors"
	"fmt"
	"slices"

	"rollcall/machines"
	"rollcall/machines/xl/devices"
	"rollcall/machines/xl/media"
)

// load puts a file where its kind belongs.
func (b *Board) load(file machines.File) error {
	switch kind, _ := media.Identify(file.Name, file.Data); {
	case file.Folder, kind == media.KindDisk, kind == media.KindXEX:
		return b.loadDisk(file)
	case kind == media.KindRel:
		return b.loadHandler(file)
	case kind == media.KindCartridge:
		return b.insertCartridge(file)
	case kind == media.KindTape:
		return b.insertTape(file)
	}
	return errors.New("not a file for the XL, which takes ATR, XFD, XEX, CAR, ROM, CAS and relocatable handlers")
}

// loadDisk finds a drive: the one that has the file already, or else the first
// that is empty. Only D1: boots, so a program must have it and a folder leaves it free.
func (b *Board) loadDisk(file machines.File) error {
	drives := b.bus.Drives[:]
	if i := slices.IndexFunc(drives, func(d devices.Drive) bool { return d.Loaded() && d.File == file.Name }); i >= 0 {
		return b.insertDisk(i+1, file)
	}
	for i := range drives {
		if drives[i].Loaded() || file.Folder && i == 0 {
			continue
		}
		if err := b.insertDisk(i+1, file); err != nil {
			return err
		}
		if drives[i].Program && i > 0 {
			b.swapWithFirst(i)
		}
		return nil
	}
	return fmt.Errorf("all %d disk drives are full", devices.Drives)
}

// promoteFolder gives D1: to the first folder among some files, if nothing has come to boot from.
func (b *Board) promoteFolder(files []machines.File) {
	for _, file := range files {
		i := slices.IndexFunc(b.bus.Drives[:], func(d devices.Drive) bool { return d.Loaded() && d.File == file.Name })
		if file.Folder && i > 0 && !b.bus.Drives[0].Loaded() {
			b.swapWithFirst(i)
		}
	}
}

func (b *Board) swapWithFirst(i int) {
	drives := b.bus.Drives[:]
	drives[0], drives[i] = drives[i], drives[0]
	drives[0].Unit, drives[i].Unit = 1, i+1
}

// loadHandler gives a new version of a file to the peripherals that serve it, or else plugs one in.
func (b *Board) loadHandler(file machines.File) error {
	fresh, err := b.newHandler(file)
	if err != nil {
		return err
	}
	serves := func(h devices.Handler) bool { return h.File == file.Name }
	if !slices.ContainsFunc(b.bus.Handlers, serves) {
		b.bus.AddHandler(fresh)
	}
	for i, h := range b.bus.Handlers {
		if serves(h) {
			b.bus.Handlers[i].Stream, b.bus.Handlers[i].Size = fresh.Stream, fresh.Size
		}
	}
	return nil
}
