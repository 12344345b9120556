package chips

// Switches are the soft switches: what memory is where, and what the screen shows.
type Switches struct {
	State    byte // $C068, which gathers eight of the IIe's switches
	Shadow   byte // $C035: a bit that is set inhibits
	Speed    byte // $C036
	SlotROM  byte // $C02D: a bit for each slot that has its card, not its port
	NewVideo byte // $C029

	Store80, SlotC3ROM bool
	// CardWrite lets the language card be written. It takes two reads of an odd
	// switch, and PreWrite remembers the first.
	CardWrite, PreWrite bool

	Text, Mixed, Hires, Column80, AltCharset bool
	Annunciators                             byte // AN3 off, in 80 columns, is double resolution
}

// The bits of Switches.State.
const (
	InternalROM = 1 << iota // INTCXROM
	ROMBank
	CardBank2 // LCBNK2
	ReadROM   // RDROM
	WriteAux  // RAMWRT
	ReadAux   // RAMRD
	Page2
	AltZeroPage // ALTZP
)

// The bits of Switches.Shadow.
const (
	InhibitText1 = 1 << iota
	InhibitHires1
	InhibitHires2
	InhibitSuperHires
	InhibitAuxHires
	InhibitText2 // ROM 03 boards only
	InhibitIO    // and the language card
)

// The bits of Switches.Speed.
const (
	DetectSlot6 = 0x04 // slow down while the 5.25 motor is on
	ShadowAll   = 0x10
	PoweredOn   = 0x40 // ROM 03 boards only
	Fast        = 0x80
)

// The bits of Switches.NewVideo.
const (
	BankLatch  = 0x01
	Monochrome = 0x20 // for double hi-res
	SuperHires = 0x80
)

const annunciator3 = 1 << 3

// Reset is the reset line.
func (s *Switches) Reset() {
	*s = Switches{
		State: ReadROM | CardBank2, Shadow: InhibitSuperHires, Speed: s.Speed&PoweredOn | Fast, SlotROM: s.SlotROM,
		NewVideo: BankLatch, CardWrite: true, Text: true, Annunciators: annunciator3,
	}
}

// Is reports whether a bit of State is set.
func (s *Switches) Is(bit byte) bool { return s.State&bit != 0 }

func (s *Switches) set(bit byte, on bool) { s.State = s.State&^bit | Flag(on, bit) }

// Throw is a write to $C000-$C00F, or any access to $C050-$C05F. An odd address turns a switch on.
func (s *Switches) Throw(reg byte) {
	switch on := reg&1 != 0; reg &^ 1 {
	case 0x00:
		s.Store80 = on
	case 0x02:
		s.set(ReadAux, on)
	case 0x04:
		s.set(WriteAux, on)
	case 0x06:
		s.set(InternalROM, on)
	case 0x08:
		s.set(AltZeroPage, on)
	case 0x0A:
		s.SlotC3ROM = on
	case 0x0C:
		s.Column80 = on
	case 0x0E:
		s.AltCharset = on
	case 0x50:
		s.Text = on
	case 0x52:
		s.Mixed = on
	case 0x54:
		s.set(Page2, on)
	case 0x56:
		s.Hires = on
	default:
		bit := byte(1) << (reg >> 1 & 3)
		s.Annunciators = s.Annunciators&^bit | Flag(on, bit)
	}
}

// Sense is bit 7 of $C011-$C01F, but for $C019, which is the beam's.
func (s *Switches) Sense(reg byte) bool {
	return [16]bool{
		0x1: s.Is(CardBank2), 0x2: !s.Is(ReadROM), 0x3: s.Is(ReadAux), 0x4: s.Is(WriteAux), 0x5: s.Is(InternalROM),
		0x6: s.Is(AltZeroPage), 0x7: s.SlotC3ROM, 0x8: s.Store80, 0xA: s.Text, 0xB: s.Mixed, 0xC: s.Is(Page2),
		0xD: s.Hires, 0xE: s.AltCharset, 0xF: s.Column80,
	}[reg&0xF]
}

// LanguageCard is an access to $C080-$C08F.
func (s *Switches) LanguageCard(reg byte, write bool) {
	odd := reg&1 != 0
	s.set(CardBank2, reg&8 == 0)
	s.set(ReadROM, odd != (reg&2 != 0))
	s.CardWrite = odd && (s.CardWrite || s.PreWrite && !write)
	s.PreWrite = odd && !write
}
