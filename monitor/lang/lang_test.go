package lang_test

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rollcall/machines"
	"rollcall/machines/machinetest"
	"rollcall/monitor/lang"
)

// scope knows the name "missing", whose value is absent.
type scope struct{}

func (scope) Call(*lang.Call, lang.Scope) lang.Eval { return nil }
func (scope) Variable(string) (lang.Value, bool)    { return lang.Value{}, false }
func (scope) Names() iter.Seq[string]               { return slices.Values([]string{"missing"}) }
func (scope) Functions() iter.Seq[string]           { return slices.Values([]string{}) }

func (scope) Name(_ lang.Position, name string) lang.Eval {
	if name != "missing" {
		return nil
	}
	return func() lang.Value { return lang.Absent }
}

func evaluate(text string, banked bool) (value lang.Value, err error) {
	e, err := lang.ParseExpr(text, banked)
	if err == nil {
		err = lang.Try(func() { value = e.Compile(scope{})() })
	}
	return value, err
}

func TestValuesKeepTheLookThatTheyWereWrittenWith(t *testing.T) {
	for text, want := range map[string]string{
		"7": "7", "10": "$10", "0600+1": "$0601", "#10*2": "20", "%11": "$03", `"a\x41\n" + 1`: "aA\n1", `"C:\GAME"`: `C:\GAME`,
		`'\n'`: "$0A", `"Z" == 'Z'`: "1", "missing == 0": "-", "!missing": "-", "missing == 0 || 1": "1", "missing && 1": "0",
	} {
		if got, err := evaluate(text, false); err != nil || lang.Show(got) != want {
			t.Errorf("%s is %q, %v; want %q", text, lang.Show(got), err, want)
		}
	}
}

func TestASlashIsPartOfAnAddressOnlyOnABankedCPU(t *testing.T) {
	for banked, want := range map[bool]int64{true: 0xE100A8 + 1, false: 0xE1/0xA8 + 1} {
		if got, err := evaluate("E1/00A8+1", banked); err != nil || got.Int != want {
			t.Errorf("banked %v: got %v, %v", banked, got, err)
		}
	}
}

// bindings is C's table of precedence, as far as it is for numbers.
var bindings = []struct {
	text  string
	level int
	apply func(a, b int64) int64
}{
	{"*", 6, func(a, b int64) int64 { return a * b }},
	{"+", 5, func(a, b int64) int64 { return a + b }},
	{"-", 5, func(a, b int64) int64 { return a - b }},
	{"<", 4, func(a, b int64) int64 { return machines.Bool(a < b).Int }},
	{"==", 3, func(a, b int64) int64 { return machines.Bool(a == b).Int }},
	{"&", 2, func(a, b int64) int64 { return a & b }},
	{"^", 1, func(a, b int64) int64 { return a ^ b }},
	{"|", 0, func(a, b int64) int64 { return a | b }},
}

// tree draws an expression, written with no more parentheses than it needs beside an operator of some level.
func tree(t *rapid.T, depth, level int) (text string, value int64) {
	if depth == 0 {
		value = rapid.Int64Range(0, 300).Draw(t, "number")
		return fmt.Sprintf("%x", value), value
	}
	op := bindings[rapid.IntRange(0, len(bindings)-1).Draw(t, "operator")]
	left, a := tree(t, depth-1, op.level)
	right, b := tree(t, depth-1, op.level+1)
	if text = left + op.text + right; op.level < level {
		text = "(" + text + ")"
	}
	return text, op.apply(a, b)
}

func TestOperatorsBindAsInC(t *testing.T) {
	machinetest.Property(t, func(t *rapid.T) {
		text, want := tree(t, 3, 0)
		if got, err := evaluate(text, false); err != nil || got.Int != want {
			t.Fatalf("%s is %d, %v; want %d", text, got.Int, err, want)
		}
	})
}

func TestNestingHasALimit(t *testing.T) {
	const deep = 100_000
	for want, text := range map[string]string{
		"more than 10000 parts":  strings.Repeat("-", deep) + "1",
		"nested more than 200":   strings.Repeat("(", 201) + "1" + strings.Repeat(")", 201),
		"blocks are nested more": strings.Repeat("{", deep),
	} {
		if _, err := evaluate(text, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzExpression(f *testing.F) {
	for _, seed := range []string{"1+2*(3-$4)", `"a\x4" + 'b' ? %10 : count(sio.* if a)`, "E1/00A8 >> #3", "af' { ; }", "'\xff'"} {
		f.Add(seed, true)
	}
	f.Fuzz(func(t *testing.T, text string, banked bool) {
		if _, err := evaluate(text, banked); err != nil && err.Error() == "" {
			t.Error("the error says nothing")
		}
	})
}

func TestAScriptPastTheLimitIsRefused(t *testing.T) {
	_, err := lang.Parse(lang.Source{Name: "big", Text: strings.Repeat(";", lang.MaxScript+1)})
	if err == nil || !strings.Contains(err.Error(), "big:1:1: the script is over the limit of 4 MB") {
		t.Errorf("got %v", err)
	}
}
