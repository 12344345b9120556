package symbols

import (
	"fmt"
	"strconv"
	"strings"
)

// dbgRecord is one line of a debug file. It keeps the first mistake found in it.
type dbgRecord struct {
	keyword string
	values  map[string]string
	err     error
}

func (r *dbgRecord) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func (r *dbgRecord) split(line string) {
	clear(r.values)
	end := strings.IndexAny(line+" ", " \t")
	r.keyword, line = line[:end], line[end:]
	for line != "" {
		key, rest, found := strings.Cut(line, "=")
		value, quoted := strings.CutPrefix(rest, `"`)
		if quoted {
			value, rest, found = strings.Cut(value, `"`)
			_, line, _ = strings.Cut(rest, ",")
		} else {
			value, line, _ = strings.Cut(rest, ",")
		}
		if !found {
			r.fail("expected key=value, not %.40q", strings.TrimSpace(key))
		}
		r.values[strings.TrimSpace(key)] = value
	}
}

func (r *dbgRecord) has(key string) bool { return r.values[key] != "" }

func (r *dbgRecord) text(key string) string {
	if !r.has(key) {
		r.fail("the %s record has no %s", r.keyword, key)
	}
	return strings.Clone(r.values[key])
}

func (r *dbgRecord) numbers(key string) []uint32 {
	var numbers []uint32
	for word := range strings.SplitSeq(r.text(key), "+") {
		n, err := strconv.ParseUint(strings.TrimSpace(word), 0, 64) // a negative value has all 64 bits
		if err != nil {
			r.fail("%s=%.40s is not a number", key, word)
		}
		numbers = append(numbers, uint32(n))
	}
	return numbers
}

func (r *dbgRecord) number(key string) uint32 { return r.numbers(key)[0] }

func (r *dbgRecord) optional(key string) uint32 {
	if !r.has(key) {
		return 0
	}
	return r.number(key)
}
