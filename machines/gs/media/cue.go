package media

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rollcall/machines"
)

// sectorFormat is how a file holds the sectors of a track.
type sectorFormat struct {
	size, header int
	audio        bool
}

var sectorFormats = map[string]sectorFormat{
	"AUDIO":      {size: 2352, audio: true},
	"MODE1/2048": {size: 2048},
	"MODE1/2352": {size: 2352, header: 16},
	"MODE2/2336": {size: 2336, header: 8},
	"MODE2/2352": {size: 2352, header: 24},
}

// cueTrack is a track as its sheet has it. Indexes count sectors from the start of the file.
type cueTrack struct {
	sectorFormat
	line            int
	file            *machines.File
	first, start    int // its first index, and index 1; -1 until they are given
	pregap, postgap int // silence that is not in the file
}

type cueSheet struct {
	beside []machines.File
	file   *machines.File
	latest int // index in that file
	tracks []cueTrack
}

var (
	cueFileLine = regexp.MustCompile(`(?i)^\s*FILE\s+"?(?:[^"]*[/\\])?([^"/\\]+?)"?\s+(\w+)\s*$`)
	cueTime     = regexp.MustCompile(`^(\d\d?):(\d\d):(\d\d)$`)
	cueRemarks  = strings.Fields("REM TITLE PERFORMER SONGWRITER CATALOG ISRC FLAGS CDTEXTFILE")
)

func isCueSheet(file machines.File) bool { return !file.Folder && file.Extension() == "cue" }

func cueSheetsIn(folder machines.File) []machines.File {
	return slices.DeleteFunc(slices.Clone(folder.Entries), func(file machines.File) bool { return !isCueSheet(file) })
}

func cueLines(text []byte) []string {
	return strings.Split(strings.TrimPrefix(string(text), "\uFEFF"), "\n")
}

// CueFiles names the files that a cue sheet needs beside it. Any folders in their names are another computer's.
func CueFiles(file machines.File) (names []string) {
	if !isCueSheet(file) {
		return nil
	}
	for _, line := range cueLines(file.Data) {
		if match := cueFileLine.FindStringSubmatch(line); match != nil && !slices.Contains(names, match[1]) {
			names = append(names, match[1])
		}
	}
	return names
}

func parseCue(text []byte, beside []machines.File) (*Disk, error) {
	sheet := cueSheet{beside: beside}
	for i, line := range cueLines(text) {
		if err := sheet.read(i+1, line); err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	return sheet.layOut()
}

func (s *cueSheet) read(number int, line string) error {
	words := strings.Fields(strings.ToUpper(line))
	switch {
	case len(words) == 0 || slices.Contains(cueRemarks, words[0]):
		return nil
	case words[0] == "FILE":
		return s.open(cueFileLine.FindStringSubmatch(line))
	case words[0] == "TRACK" && len(words) == 3:
		return s.addTrack(number, words[1], words[2])
	case words[0] == "INDEX" && len(words) == 3, (words[0] == "PREGAP" || words[0] == "POSTGAP") && len(words) == 2:
		return s.addTime(words)
	}
	return fmt.Errorf("%.40q is not a line of a cue sheet", strings.TrimSpace(line))
}

func (s *cueSheet) open(match []string) error {
	if match == nil {
		return errors.New(`FILE needs a name and a type, as in FILE "disc.bin" BINARY`)
	}
	name, kind := match[1], strings.ToUpper(match[2])
	i := slices.IndexFunc(s.beside, func(file machines.File) bool { return !file.Folder && strings.EqualFold(file.Name, name) })
	switch {
	case kind != "BINARY" && kind != "MOTOROLA":
		return fmt.Errorf("%s is of type %s; only BINARY files can be read", name, kind)
	case i < 0:
		return fmt.Errorf("%s is not beside the cue sheet", name)
	case slices.ContainsFunc(s.tracks, func(t cueTrack) bool { return t.file == &s.beside[i] }):
		return fmt.Errorf("%s has been used already", name)
	}
	s.file, s.latest = &s.beside[i], -1
	return nil
}

func (s *cueSheet) addTrack(line int, number, mode string) error {
	const mostTracks = 99
	format, known := sectorFormats[mode]
	switch n, _ := strconv.Atoi(number); {
	case s.file == nil:
		return errors.New("a TRACK comes before any FILE")
	case len(s.tracks) == mostTracks:
		return fmt.Errorf("a disc has at most %d tracks", mostTracks)
	case n != len(s.tracks)+1:
		return fmt.Errorf("track %s is where track %d should be", number, len(s.tracks)+1)
	case !known:
		return fmt.Errorf("track %d has the mode %s; those known are AUDIO, MODE1/2048, MODE1/2352, MODE2/2336 and MODE2/2352", n, mode)
	}
	s.tracks = append(s.tracks, cueTrack{sectorFormat: format, line: line, file: s.file, first: -1, start: -1})
	return nil
}

func parseCueTime(text string) (sectors int, ok bool) {
	var parts [3]int
	match := cueTime.FindStringSubmatch(text)
	for i := 1; i < len(match); i++ {
		parts[i-1], _ = strconv.Atoi(match[i])
	}
	sectors, ok = FromMSF(parts[0], parts[1], parts[2])
	return sectors, ok && match != nil
}

func (s *cueSheet) addTime(words []string) error {
	text := words[len(words)-1]
	time, ok := parseCueTime(text)
	if !ok {
		return fmt.Errorf("%s is no time; that is MM:SS:FF, with seconds below 60 and frames below 75", text)
	} else if len(s.tracks) == 0 {
		return fmt.Errorf("%s comes before any TRACK", words[0])
	}
	track := &s.tracks[len(s.tracks)-1]
	switch index, err := strconv.Atoi(words[1]); {
	case words[0] == "PREGAP":
		track.pregap = time
	case words[0] == "POSTGAP":
		track.postgap = time
	case err != nil:
		return fmt.Errorf("%s is not the number of an index", words[1])
	case track.file != s.file:
		return fmt.Errorf("track %d goes on into a second file; each must lie within one", len(s.tracks))
	case time < s.latest:
		return fmt.Errorf("index %d, at %s, comes before the one above it", index, text)
	default:
		if s.latest = time; track.first < 0 {
			track.first = time
		}
		if index == 1 {
			track.start = time
		}
	}
	return nil
}

// layOut puts the tracks end to end, and gathers their data.
func (s *cueSheet) layOut() (*Disk, error) {
	var tracks []CDTrack
	var data, rest []byte // rest is what earlier tracks have left of the file
	at := 0
	for i, t := range s.tracks {
		if t.start < 0 {
			return nil, fmt.Errorf("line %d: track %d has no INDEX 01", t.line, i+1)
		} else if i == 0 || t.file != s.tracks[i-1].file {
			rest, t.first = t.file.Data, 0
		}
		gap, sectors := t.start-t.first, len(rest)/t.size
		if i+1 < len(s.tracks) && s.tracks[i+1].file == t.file && s.tracks[i+1].first >= 0 {
			sectors = s.tracks[i+1].first - t.first
		}
		switch {
		case sectors*t.size > len(rest):
			return nil, fmt.Errorf("line %d: track %d runs past the end of %s", t.line, i+1, t.file.Name)
		case sectors <= gap:
			return nil, fmt.Errorf("line %d: %s has no sector for track %d", t.line, t.file.Name, i+1)
		case i == 0: // whose gap is the two seconds before sector 0
			at = -t.pregap - gap
		}
		track := CDTrack{Audio: t.audio, Start: at + t.pregap + gap, Offset: len(data)}
		track.End = track.Start + sectors - gap
		if at = track.End + t.postgap; at > mostCDSectors {
			return nil, fmt.Errorf("line %d: track %d ends after 100 minutes, which no disc does", t.line, i+1)
		}
		if !t.audio {
			data = t.appendData(data, rest[gap*t.size:sectors*t.size])
		}
		tracks, rest = append(tracks, track), rest[sectors*t.size:]
	}
	if tracks == nil {
		return nil, errors.New("the cue sheet has no TRACK")
	}
	return newCD("CUE", data, tracks), nil
}

func (f sectorFormat) appendData(data, sectors []byte) []byte {
	if data == nil && f.size == CDSectorSize {
		return slices.Clip(sectors)
	}
	data = slices.Grow(data, len(sectors)/f.size*CDSectorSize)
	for sector := range slices.Chunk(sectors, f.size) {
		data = append(data, sector[f.header:][:CDSectorSize]...)
	}
	return data
}
