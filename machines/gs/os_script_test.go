package gs_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rollcall/machines"
	"rollcall/machines/gs/firmware"
)

// A script in testdata/os is a list of calls and what each must give, under both systems:
//
//	DStatus 5 .RAMDISK 0 >6 6L ?? = 00 100080000000 6
//
// The results are the error, and then each argument that is for a result. Where
// Apple's system differs, what it gives follows a "!". The arguments are:
//
//	1F  1FL      a word, a long         .NAME  .S2   a device's number, by name or by slot
//	?  ??        room for a result      ?r  ??h      the same, kept as $r or $hL and not shown
//	>6  >>23     a buffer of so many bytes, and a result buffer
//	<1B0C'a b'   bytes                  "A"  `A`     a GS/OS string, a Pascal one
//
// A tool call has its arguments in the order that they are pushed. Beside calls there
// are the few words that perform knows. What follows "ours" is for our system alone.
var scriptWords = regexp.MustCompile(`(?:'[^']*'|\S)+`)

const untouched = 0xEE

func (s *system) play(name string) {
	s.t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "os", name))
	if err != nil {
		s.t.Fatal(err)
	}
	s.playLines(name, strings.Split(string(text), "\n")...)
}

func (s *system) playLines(name string, lines ...string) {
	s.t.Helper()
	for number, line := range lines {
		if line == "ours" && s.apple {
			return
		} else if line == "" || line == "ours" || line[0] == '#' {
			continue
		}
		action, wants, _ := strings.Cut(line, " = ")
		want, apples, differs := strings.Cut(wants, " ! ")
		if differs && s.apple {
			want = apples
		}
		s.next = s.workspace
		if got := s.perform(scriptWords.FindAllString(action, -1)); got != want {
			s.t.Errorf("%s:%d: %s\n got %s\nwant %s", name, number+1, action, got, want)
		}
	}
}

func (s *system) number(word string) uint32 {
	s.t.Helper()
	if name, rest, _ := strings.Cut(strings.TrimSuffix(word, "L"), "+"); name[0] == '$' {
		if rest != "" {
			return s.values[name[1:]] + s.number(rest)
		}
		return s.values[name[1:]]
	}
	n, err := strconv.ParseUint(strings.TrimSuffix(word, "L"), 16, 32)
	if err != nil {
		s.t.Fatal(err)
	}
	return uint32(n)
}

func (s *system) bytesOf(word string) (data []byte) {
	s.t.Helper()
	for i, part := range strings.Split(word, "'") {
		decoded, err := hex.DecodeString(part)
		if i%2 == 1 {
			decoded = []byte(part)
		} else if err != nil {
			s.t.Fatal(err)
		}
		data = append(data, decoded...)
	}
	return data
}

func (s *system) perform(line []string) string {
	s.t.Helper()
	switch verb, args := line[0], line[1:]; verb {
	case "type":
		s.Type(string(s.bytesOf(args[0])))
	case "key":
		for _, name := range args {
			s.Do(machines.Keys{machines.ParseKey(name)})
		}
	case "frames":
		s.Frames(int(s.number(args[0])))
	case "row":
		return "|" + s.Text().Lines()[s.number(args[0])] + "|"
	case "peek":
		return fmt.Sprintf("%X", s.Bytes(s.number(args[0]), int(s.number(args[1]))))
	case "output":
		return fmt.Sprintf("%X", s.Outputs[args[0]])
	case "eject":
		s.Do(machines.Eject{Drive: args[0]})
	case "insert":
		s.Do(machines.Insert{Drive: args[0], File: machines.File{Name: args[1], Folder: true}})
	case "unformatted":
		s.Do(machines.Insert{Drive: args[0], File: machines.File{Name: "new.woz", Data: unformatted(byte(s.number(args[1])))}})
	case "fault":
		s.Do(machines.Fault{Occasion: machines.Whenever(args[0]), Kind: args[1], Until: machines.Never})
	case "mend":
		s.Do(machines.Mend{})
	case "print": // to the console, which must be open
		count := fmt.Sprintf("%XL", len(s.bytesOf(args[0])))
		return strings.TrimPrefix(s.perform([]string{"DWrite", "6", ".CONSOLE", "<" + args[0], count, "0L", "0", "0L"}), "00")
	case "open":
		name := s.deviceNames()[s.device(args[0][1:])-1]
		return s.perform([]string{"Open", "2", "?r", `".` + name + `"`})
	case "port":
		return strings.TrimPrefix(s.perform([]string{"DStatus", "5", ".CONSOLE", "8000", ">10", "10L", "0L"}), "00 ")
	default:
		return s.call(verb, args)
	}
	return ""
}

// An argument is some words of a parameter block, and how to show what the call left there.
type argument struct {
	words  []uint32
	show   func(value uint32) string
	isRoom bool
}

func longArgument(value uint32, show func(uint32) string) argument {
	return argument{[]uint32{value & 0xFFFF, value >> 16}, show, false}
}

func (s *system) argument(word string) argument {
	s.t.Helper()
	switch text := strings.Trim(word, "\"`"); {
	case word[0] == '.':
		return argument{words: []uint32{s.device(word[1:])}}
	case word[0] == '?':
		name := strings.TrimLeft(word, "?")
		return argument{[]uint32{0xEEEE, 0xEEEE}[:len(word)-len(name)], func(value uint32) string {
			if s.values[name] = value; name != "" {
				return ""
			}
			return fmt.Sprintf("%X", value)
		}, true}
	case word[0] == '>':
		size, skip := s.number(strings.TrimLeft(word, ">")), uint32(strings.Count(word, ">")-1)*2
		addr := s.place(append(words(size)[:skip], bytes.Repeat([]byte{untouched}, int(size))...))
		return longArgument(addr, func(uint32) string { return showBytes(s.Bytes(addr+skip, int(size))) })
	case word[0] == '<':
		return longArgument(s.place(append(s.bytesOf(word[1:]), make([]byte, 0x400)...)), nil)
	case word[0] == '"':
		return longArgument(s.place(append(words(uint32(len(text))), text...)), nil)
	case word[0] == '`':
		return longArgument(s.place(append([]byte{byte(len(text))}, text...)), nil)
	case strings.HasSuffix(word, "L"):
		return longArgument(s.number(word), nil)
	}
	return argument{words: []uint32{s.number(word)}}
}

// showBytes gives what a call has stored, with a long run of it cut short.
func showBytes(data []byte) string {
	const most = 48
	for len(data) > 0 && data[len(data)-1] == untouched {
		data = data[:len(data)-1]
	}
	if len(data) > most {
		return fmt.Sprintf("%X..%X", data[:8], len(data))
	}
	return fmt.Sprintf("%X", data)
}

func (s *system) callNumber(name string) uint32 {
	for _, symbol := range firmware.OS().Program.Symbols {
		if symbol.Name == name {
			return symbol.Value
		}
	}
	return s.number(name)
}

func (s *system) call(name string, texts []string) string {
	s.t.Helper()
	isTool := name == "tool"
	if isTool {
		name, texts = texts[0], texts[1:]
	}
	s.values["user"] = s.user
	var args []argument
	for _, text := range texts {
		args = append(args, s.argument(text))
	}
	call := s.callWithBlock
	if isTool {
		call = s.callWithStack
	}
	failure, places := call(s.callNumber(name), args)
	results := []string{fmt.Sprintf("%02X", failure)}
	for i, arg := range args {
		if value := s.long(places[i]) & (1<<(16*len(arg.words)) - 1); arg.show != nil && (failure == 0 || !isTool) {
			results = append(results, arg.show(value))
		}
	}
	return strings.Join(strings.Fields(strings.Join(results, " ")), " ")
}

func (s *system) callWithBlock(number uint32, args []argument) (failure uint32, places []uint32) {
	s.t.Helper()
	block := s.next
	for _, arg := range args {
		places = append(places, s.place(words(arg.words...)))
	}
	return s.gsos(number, block), places
}

// callWithStack pulls the results, which are the first arguments.
func (s *system) callWithStack(number uint32, args []argument) (failure uint32, places []uint32) {
	s.t.Helper()
	var pushes, pulls string
	for _, arg := range args {
		places = append(places, s.place(words(arg.words...)))
		for i, word := range slices.Backward(arg.words) {
			pushes += fmt.Sprintf("pea %d / ", word)
			if arg.isRoom {
				pulls = fmt.Sprintf("pla / sta f:%d / ", places[len(places)-1]+uint32(2*i)) + pulls
			}
		}
	}
	return s.run(s.routine(fmt.Sprintf("tsc / sta stack / %stool %d / tay / %slda stack / tcs / tya / rtl / stack: .word 0",
		pushes, number, pulls))), places
}
