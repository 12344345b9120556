package adam

import (
	"errors"
	"fmt"

	"rollcall/machines"
	"rollcall/machines/adam/firmware"
	"rollcall/machines/adam/media"
	"rollcall/machines/chassis"
)

func recognise(file machines.File) machines.Certainty {
	if file.Folder {
		return machines.NotMine // every machine can make a disk of one
	}
	if isOverlay(file) {
		return machines.ByContent
	}
	_, certainty := media.Identify(file)
	return certainty
}

// romAddresses says where each kind of ROM runs.
var romAddresses = map[media.Kind]uint32{
	media.KindEOS: 0xE000, media.KindOS7: 0, media.KindSmartWriter: 0, media.KindCartridge: media.SlotAddress, media.KindExpansionROM: media.SlotAddress,
}

func inspect(file machines.File) (report machines.Report, err error) {
	kind, _ := media.Identify(file)
	addr, isROM := romAddresses[kind]
	switch {
	case file.Folder:
		err = errors.New("is a folder")
	case isOverlay(file):
		report, err = inspectOverlay(file.Data)
	case isROM:
		report, err = inspectROM(kind, addr, file.Data)
	case kind != media.Unknown:
		report, err = inspectMedium(kind, file)
	case file.Program != nil:
		report = machines.Report{Kind: "raw z80 code", Code: []machines.Segment{{Addr: file.Addr, Bytes: file.Data}}}
	default:
		err = errors.New("is no ADAM disk, tape, cartridge, overlay or ROM")
	}
	report.Program = file.Program
	return report, file.Blame(err)
}

func inspectROM(kind media.Kind, addr uint32, image []byte) (machines.Report, error) {
	report := machines.Report{
		Kind:  "ADAM " + kind.String(),
		Facts: chassis.ROMFacts(image),
		Code:  []machines.Segment{{Addr: addr, Bytes: image[:min(len(image), addressSpace-int(addr))]}},
	}
	_, err := media.PadROM(image)
	return report, err
}

func inspectMedium(kind media.Kind, file machines.File) (machines.Report, error) {
	medium, err := media.Open(file, media.AnyOrder)
	if err != nil {
		return machines.Report{}, err
	}
	order := medium.Order.String() + " order"
	if medium.Order != kind.UsualOrder() {
		order += fmt.Sprintf(", although it is taken for a %s", kind)
	}
	var boot media.Block
	medium.Read(0, &boot)
	report := machines.Report{
		Kind:  "ADAM " + kind.String(),
		Facts: machines.Fields{machines.Dec(medium.Blocks()).As("blocks"), machines.Text(order).As("sectors")},
		Code:  []machines.Segment{{Addr: media.BootAddress, Bytes: boot[:]}},
	}
	volume, missing := media.OpenVolume(medium)
	if volume == nil {
		report.Facts = append(report.Facts, machines.Text(missing.Error()).As("volume"))
		return report, nil
	}
	report.Facts = append(report.Facts, machines.Text(volume.Name()).As("volume"))
	report.Tables = []machines.Listing{machines.DirectoryListing("Directory", volume.List())}
	return report, nil
}

// remark names an image whose blocks are not in the order that its name promises.
func remark(file machines.File) string {
	kind, _ := media.Identify(file)
	if kind != media.KindDisk && kind != media.KindTape {
		return ""
	}
	if medium, err := media.Open(file, media.AnyOrder); err == nil && medium.Order != kind.UsualOrder() {
		return fmt.Sprintf("this %s image is really in %s order, and is read so unless --set order=%s is given",
			kind, medium.Order, kind.UsualOrder())
	}
	return ""
}

func inspectOverlay(overlay []byte) (machines.Report, error) {
	_, err := firmware.WithOverlay(firmware.EOS().Image, overlay)
	return machines.Report{
		Kind:  "EOS-8 hard-disk overlay",
		Facts: machines.Fields{machines.Dec(len(overlay)).As("size")},
		Code:  []machines.Segment{{Addr: firmware.OverlayBase, Bytes: overlay}},
	}, err
}
