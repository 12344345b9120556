package firmware

import (
	"cmp"

	"rollcall/machines"
	"rollcall/machines/st/media"
)

const formatPRG = "prg"

// Assemble builds a source file for the ST, as a PRG unless a format is given.
func Assemble(path, format string, read machines.ReadFile) (machines.File, error) {
	return Tools.Relocatable(path, cmp.Or(format, formatPRG), read, media.EncodePRG)
}
