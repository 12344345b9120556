package asm

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
)

// A source is a file that has been read.
type source struct {
	name  string
	text  string
	index int // in Program.Sources
}

// A statement is a line that is not empty: of a file, or of one expansion of a block.
type statement struct {
	file   *source
	caller *statement // the macro call that it comes from
	tokens []Token    // unless they are to be scanned again: see tokensOf
	line   int32
	start  int32 // of the line in the file's text
	indent int32 // the column of its first token

	next, end int32 // how many statements ahead its block's next part and end are
	role      role  // in a block

	parsed bool
	scope  scope // in which it was parsed
	label  *symbol
	encode Encoder
	fault  *fault

	form   int32 // see Emitter.Settle
	lastPC int64 // see Emitter.Distance
}

func (s *statement) column() int32 { return max(s.indent, 1) }

// tokensOf returns a statement's tokens, which hold only until the buffer is used again.
// A file's lines do not keep theirs, which would be a third of the assembler's memory.
func tokensOf(s *statement, buffer *[]Token) []Token {
	if s.tokens != nil {
		return s.tokens
	}
	line, _, _ := strings.Cut(s.file.text[s.start:], "\n")
	*buffer = scan((*buffer)[:0], line)
	return *buffer
}

func (s *statement) position(column int32) Position {
	return Position{s.file.name, int(s.line), int(column)}
}

func (s *statement) where() string { return fmt.Sprintf("%s:%d", s.file.name, s.line) }

// outermost returns the line, outside any macro, that led to this statement.
func (s *statement) outermost() *statement {
	for s.caller != nil {
		s = s.caller
	}
	return s
}

func (a *assembler) readSource(path string) (*source, error) {
	for _, file := range a.sources {
		if file.name == path {
			return file, nil
		}
	}
	data, err := a.opts.ReadFile(path)
	if err != nil {
		return nil, err
	}
	text := strings.ReplaceAll(strings.TrimPrefix(string(data), "\uFEFF"), "\r\n", "\n")
	if strings.Contains(text, "\x00") {
		return nil, fmt.Errorf("%s is not a text file", path)
	}
	text = strings.TrimRight(strings.ReplaceAll(text, "\r", "\n"), "\x1A") // ^Z pads CP/M files
	file := &source{name: path, text: text, index: len(a.sources)}
	a.sources = append(a.sources, file)
	return file, nil
}

// load scans a file into statements.
func (a *assembler) load(file *source, caller *statement) []statement {
	lines := 0
	for line := range strings.Lines(file.text) {
		if line = strings.TrimSpace(line); line != "" && line[0] != ';' {
			lines++
		}
	}
	list := make([]statement, 0, min(lines, maxStatements))
	var number, start int32
	for line := range strings.SplitSeq(file.text, "\n") {
		number++
		if a.scanned = scan(a.scanned[:0], line); len(a.scanned) > 0 {
			list = append(list, statement{file: file, caller: caller, line: number, start: start})
			if !a.admit(&list[len(list)-1], a.scanned) {
				return nil
			}
		}
		start += int32(len(line) + 1)
	}
	a.spend(0, len(file.text)/bytesPerToken) // a file of comments is not free to include for ever
	linkBlocks(list)
	return list
}

// admit finishes a new statement, and counts it against the limits.
func (a *assembler) admit(s *statement, tokens []Token) bool {
	if s.role, _ = findRole(tokens); len(tokens) > 0 {
		s.indent = tokens[0].column
	}
	if a.current == nil {
		a.current = s
	}
	if len(tokens) > maxLineTokens {
		a.current = s
		a.abort("the line has more than %d tokens", maxLineTokens)
	}
	cost := 0
	for _, t := range tokens {
		cost += 1 + len(t.Text)/bytesPerToken
	}
	return a.spend(1, cost)
}

func (a *assembler) spend(statements, tokens int) bool {
	a.statementCount += statements
	a.tokenCount += tokens
	if a.current != nil && (a.statementCount > maxStatements || a.tokenCount > maxTokens) {
		a.abort("the source expands to more than %d lines or %d tokens", maxStatements, maxTokens)
	}
	return !a.aborted
}

// find reads a file that the current line names: beside that line's file, or else as written.
func find[T any](p *Parser, read func(path string) (T, error)) (found T) {
	at := p.Peek(0)
	name := p.verbatim("a file name")
	if p.Failed() {
		return found
	}
	beside := name
	if !filepath.IsAbs(name) {
		beside = filepath.ToSlash(filepath.Join(filepath.Dir(p.a.current.file.name), name))
	}
	found, err := read(beside)
	if err != nil && beside != name {
		if other, otherErr := read(name); otherErr == nil {
			return other
		}
	}
	if errors.Is(err, fs.ErrNotExist) {
		p.ErrorAt(at, "cannot find the file %s", name)
	} else if err != nil {
		p.ErrorAt(at, "cannot read %s: %v", name, err)
	}
	return found
}

func parseInclude(p *Parser) Encoder {
	file := find(p, p.a.readSource)
	if p.Failed() {
		return nil
	}
	list := p.a.load(file, p.a.current.caller)
	return func(e *Emitter) {
		e.a.runNested(list)
		e.a.ended = false
	}
}

func parseIncbin(p *Parser) Encoder {
	data := find(p, p.a.opts.ReadBinary)
	p.a.spend(0, len(data)/bytesPerToken)
	start, count := p.optional(), p.optional()
	return func(e *Emitter) {
		from := e.count(start, 0)
		length := e.count(count, max(int64(len(data))-from, 0))
		if from+length > int64(len(data)) {
			e.Errorf("the file has only %d bytes", len(data))
			return
		}
		e.Byte(data[from : from+length]...)
	}
}
