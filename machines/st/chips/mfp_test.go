package chips

import "testing"

// started has every channel on, in software end-of-interrupt mode, with its lines high.
func started() *MFP {
	m := &MFP{Inputs: 0xFF}
	for reg, value := range map[byte]byte{RegIERA: 0xFF, RegIERB: 0xFF, RegIMRA: 0xFF, RegIMRB: 0xFF, RegVR: 0x48} {
		m.Write(0, reg, value)
	}
	return m
}

func TestAChannelInServiceHoldsBackThoseBelowIt(t *testing.T) {
	m := started()
	m.SetInputs(^byte(LineACIA | LineBusy))
	if vector, _ := m.Acknowledge(); vector != 0x46 || m.Requesting() {
		t.Fatalf("vector $%02X, still requesting %v", vector, m.Requesting())
	}
	if m.SetInputs(m.Inputs &^ LineDisk); !m.Requesting() {
		t.Error("a higher channel is held back")
	}
	m.Write(0, RegIERB, 0x7F) // which drops the disk's request
	m.Write(0, RegISRB, 0xBF)
	if vector, _ := m.Acknowledge(); vector != 0x40 {
		t.Errorf("then vector $%02X", vector)
	}
}

func TestAMaskedChannelStaysPending(t *testing.T) {
	m := started()
	m.Write(0, RegIMRB, 0)
	if m.SetInputs(^byte(LineCTS)); m.Requesting() || m.Read(0, RegIPRB) != 0x04 {
		t.Errorf("IPRB is $%02X", m.Read(0, RegIPRB))
	}
	if _, answered := m.Acknowledge(); answered {
		t.Error("it gave a vector")
	}
}

func TestAWriteToTheEdgeRegisterCanInterrupt(t *testing.T) {
	m := started()
	if m.Write(0, RegAER, LineRing); m.Read(0, RegIPRA) != 0x40 {
		t.Errorf("IPRA is $%02X", m.Read(0, RegIPRA))
	}
}

func TestARunningTimerTakesNewDataOnlyAsItReloads(t *testing.T) {
	m := started()
	m.Write(0, RegTADR, 100)
	m.Write(0, RegTACR, 7) // a count for each 200 ticks
	m.Write(0, RegTADR, 10)
	for _, c := range []struct {
		tick           int64
		count, pending byte
	}{{199, 100, 0}, {200, 99, 0}, {19_999, 1, 0}, {20_000, 10, 0x20}, {22_200, 9, 0x20}} {
		if now := cycleAt(c.tick); m.Read(now, RegTADR) != c.count || m.Read(now, RegIPRA) != c.pending {
			t.Errorf("tick %d: count %d, IPRA $%02X", c.tick, m.Read(now, RegTADR), m.Read(now, RegIPRA))
		}
	}
	if m.Write(cycleAt(22_200), RegTACR, 0); m.Read(Rate, RegTADR) != 9 {
		t.Error("a stopped timer went on")
	}
}
