package lang_test

import (
	"strings"
	"testing"

	"rollcall/monitor/lang"
)

// BenchmarkParse takes a thousand lines as far as their expressions.
func BenchmarkParse(b *testing.B) {
	text := strings.Repeat("poke 600 1\nassert byte(600) == 1\n", 500)
	for b.Loop() {
		script, err := lang.Parse(lang.Source{Text: text})
		if err != nil {
			b.Fatal(err)
		}
		for _, statement := range script.Statements {
			for args := statement.Args(); args.More(); {
				args.Term("a value")
			}
		}
	}
}
