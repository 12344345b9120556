package monitor

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/klauspost/compress/zstd"

	"rollcall/machines"
)

// A snapshot file is snapshotMagic, the version in two bytes with the high one
// first, the SHA-256 of the rest, and a Snapshot as JSON packed with zstd.
const (
	snapshotMagic   = "rollcall snapshot\n"
	SnapshotVersion = 1
	// SnapshotExtension is the usual one, without its dot.
	SnapshotExtension = "snap"

	snapshotHeader = len(snapshotMagic) + 2 + sha256.Size
	maxUnpacked    = 1 << 30
)

// IsSnapshot reports whether a file is a snapshot, or was meant to be one.
func IsSnapshot(file machines.File) bool {
	return bytes.HasPrefix(file.Data, []byte(snapshotMagic)) || file.Extension() == SnapshotExtension
}

var errSnapshotTooLarge = fmt.Errorf(
	"with its disks the snapshot is over the limit of %d MB, and could not be opened again; eject the largest first", maxUnpacked>>20)

// Encode returns the snapshot's file.
func (snapshot *Snapshot) Encode() ([]byte, error) {
	text, err := json.Marshal(snapshot)
	if err != nil {
		return nil, err
	}
	if len(text) > maxUnpacked {
		return nil, errSnapshotTooLarge
	}
	packer, err := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1))
	if err != nil {
		return nil, err
	}
	body := packer.EncodeAll(text, nil)
	sum := sha256.Sum256(body)
	return slices.Concat(binary.BigEndian.AppendUint16([]byte(snapshotMagic), SnapshotVersion), sum[:], body), packer.Close()
}

// DecodeSnapshot reads a snapshot's file.
func DecodeSnapshot(data []byte) (*Snapshot, error) {
	switch {
	case !bytes.HasPrefix(data, []byte(snapshotMagic)):
		return nil, errors.New("not a rollcall snapshot")
	case len(data) < snapshotHeader:
		return nil, errors.New("the snapshot is cut short, inside its header")
	}
	if version := binary.BigEndian.Uint16(data[len(snapshotMagic):]); version > SnapshotVersion {
		return nil, fmt.Errorf("the snapshot is of version %d, from a newer rollcall; this one reads up to version %d",
			version, SnapshotVersion)
	} else if version == 0 {
		return nil, errors.New("the snapshot is damaged: its version is 0")
	}
	body := data[snapshotHeader:]
	if sha256.Sum256(body) != [sha256.Size]byte(data[snapshotHeader-sha256.Size:]) {
		return nil, errors.New("the snapshot is damaged or cut short: its checksum does not match")
	}
	unpacker, err := zstd.NewReader(nil, zstd.WithDecoderMaxMemory(maxUnpacked), zstd.WithDecoderConcurrency(1))
	if err != nil {
		return nil, err
	}
	defer unpacker.Close()
	text, err := unpacker.DecodeAll(body, nil)
	if err != nil {
		return nil, fmt.Errorf("the snapshot cannot be unpacked: %w", err)
	}
	var snapshot Snapshot
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&snapshot); err != nil {
		return nil, fmt.Errorf("the snapshot cannot be read: %w", err)
	}
	if slices.Contains(snapshot.Breakpoints, nil) || slices.Contains(slices.Concat(snapshot.Programs, snapshot.Symbols), nil) {
		return nil, errors.New("the snapshot is damaged: one of its breakpoints or programs is empty")
	}
	return &snapshot, nil
}

// Report describes the snapshot, for `rollcall info`.
func (snapshot *Snapshot) Report() machines.Report {
	breakpoints := machines.Listing{Title: "Breakpoints", Columns: []string{"id", "command"}}
	for _, b := range snapshot.Breakpoints {
		breakpoints.Rows = append(breakpoints.Rows, machines.Row{Cells: []machines.Value{machines.Dec(b.ID), machines.Text(b.Command())}})
	}
	return machines.Report{Kind: "rollcall snapshot", Tables: []machines.Listing{breakpoints}, Facts: machines.Fields{
		machines.Text(snapshot.Title).As("of"), machines.Dec(snapshot.Cycle).As("cycle"), machines.Dec(len(snapshot.Events)).As("events"),
	}}
}
