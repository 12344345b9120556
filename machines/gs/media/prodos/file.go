package prodos

import (
	"fmt"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// File is a file to be written, or with TypeDirectory a folder.
type File struct {
	Path string
	Type byte
	Aux  uint16
	Data []byte
}

// Some file types.
const (
	TypeText      = 0x04
	TypeBinary    = 0x06
	TypeDirectory = 0x0F
	TypeDriver    = 0xBB
	TypeSystem    = 0xFF
)

var typeNames = map[byte]string{
	0x00: "NON", TypeText: "TXT", TypeBinary: "BIN", TypeDirectory: "DIR", 0xB0: "SRC", 0xB1: "OBJ", 0xB2: "LIB", 0xB3: "S16",
	0xB4: "RTL", 0xB5: "EXE", 0xB6: "PIF", 0xB7: "TIF", 0xB8: "NDA", 0xB9: "CDA", 0xBA: "TOL", TypeDriver: "DVR", 0xBC: "LDF",
	0xBD: "FST", 0xC7: "CDV", 0xC8: "FON", 0xCA: "ICN", 0xF9: "OS", 0xFC: "BAS", TypeSystem: "SYS",
}

func typeName(kind byte) string {
	if name, known := typeNames[kind]; known {
		return name
	}
	return fmt.Sprintf("$%02X", kind)
}

// typeSuffix is how archivers keep a file's type and auxiliary type on other systems: NAME#bb0101.
var typeSuffix = regexp.MustCompile(`#([[:xdigit:]]{6})(\.\w+)?$`)

// HasTypeSuffix reports whether a host file's name gives its type.
func HasTypeSuffix(name string) bool { return typeSuffix.MatchString(name) }

// FromHost gives a host file a type, and reports whether its name told which.
func FromHost(name string, data []byte) (file File, told bool) {
	file = File{Path: name, Type: TypeBinary, Data: data}
	if suffix := typeSuffix.FindStringSubmatch(name); suffix != nil {
		types, _ := strconv.ParseUint(suffix[1], 16, 24) // the pattern lets nothing else through
		return File{strings.TrimSuffix(name, suffix[0]), byte(types >> 16), uint16(types), data}, true
	}
	switch strings.ToLower(path.Ext(name)) {
	case ".txt":
		file.Type = TypeText
	case ".system":
		file.Type, file.Aux = TypeSystem, 0x2000
	}
	return file, false
}

const longestName = 15

// Name makes a name legal: up to fifteen capitals, digits and full stops, starting with a letter.
func Name(host string) string {
	name := strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' {
			return r
		}
		return '.'
	}, strings.ToUpper(host))
	if name == "" || name[0] < 'A' {
		name = "X" + name
	}
	return name[:min(len(name), longestName)]
}
