package firmware

import (
	"cmp"

	"rollcall/machines"
	"rollcall/machines/gs/media/omf"
)

const formatOMF = "omf"

// Assemble builds a source file for the IIGS, as a load file unless a format is given.
func Assemble(path, format string, read machines.ReadFile) (machines.File, error) {
	return Tools.Relocatable(path, cmp.Or(format, formatOMF), read, omf.Encode)
}
