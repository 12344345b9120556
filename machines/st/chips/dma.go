package chips

// The bits of the DMA chip's mode register.
const (
	ModeRegister    = 0x0006 // which of the floppy controller's
	ModeA1          = 0x0002 // to a hard disk: low for the first byte of a command
	ModeHardDisk    = 0x0008 // the data port reaches the ACSI bus
	ModeSectorCount = 0x0010 // it reaches the chip's own counter
	ModeFloppyDMA   = 0x0080 // transfers serve the floppy controller, not the ACSI bus
	ModeWrite       = 0x0100 // from memory to the disk
)

// SectorSize is the unit of the DMA chip's count.
const SectorSize = 512

// DMA moves disk data to and from memory, sixteen bytes at a time.
type DMA struct {
	Mode    uint16
	Address uint32
	Sectors byte
	Moved   uint16 // bytes of the present sector
	FIFO    [16]byte
	Error   bool // a byte came or was wanted when the count was 0
}

// SetMode writes the mode. A change of direction clears the chip.
func (d *DMA) SetMode(mode uint16) {
	if (mode^d.Mode)&ModeWrite != 0 {
		*d = DMA{Address: d.Address}
	}
	d.Mode = mode
}

// Status is read where the mode is written.
func (d *DMA) Status() uint16 { return uint16(bitIf(!d.Error, 1) | bitIf(d.Sectors != 0, 2)) }

// AddressByte returns a byte of the address: 0 is the highest.
func (d *DMA) AddressByte(index byte) byte { return addressByte(d.Address, index) }

// SetAddressByte changes one.
func (d *DMA) SetAddressByte(index, value byte) { d.Address = withAddressByte(d.Address, index, value) }

func (d *DMA) ready(write bool) bool {
	d.Error = d.Error || d.Sectors == 0
	return d.Sectors != 0 && write == (d.Mode&ModeWrite != 0)
}

func (d *DMA) count() {
	if d.Moved++; d.Moved >= SectorSize {
		d.Moved = 0
		d.Sectors--
	}
}

// Store takes bytes from a disk, and returns how many. Those that do not fill the FIFO stay in it.
func (d *DMA) Store(memory Memory, data []byte) int {
	for n, value := range data {
		if !d.ready(false) {
			return n
		}
		d.FIFO[d.Moved%16] = value
		if d.count(); d.Moved%16 != 0 {
			continue
		}
		for i := 0; i < len(d.FIFO); i += 2 {
			memory.WriteWord(d.Address, uint16(d.FIFO[i])<<8|uint16(d.FIFO[i+1]))
			d.Address = (d.Address + 2) & ramMask
		}
	}
	return len(data)
}

// Fetch fills data for a disk, and returns how far.
func (d *DMA) Fetch(memory Memory, data []byte) int {
	for n := range data {
		if !d.ready(true) {
			return n
		}
		for i := 0; d.Moved%16 == 0 && i < len(d.FIFO); i += 2 {
			word := memory.ReadWord(d.Address)
			d.FIFO[i], d.FIFO[i+1], d.Address = byte(word>>8), byte(word), (d.Address+2)&ramMask
		}
		data[n] = d.FIFO[d.Moved%16]
		d.count()
	}
	return len(data)
}
