package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/internal/operation"
)

// standardStream is the argument for standard input, or after -o standard output.
const standardStream = "-"

// input is a file to read, perhaps more than once.
type input struct {
	path    string
	content []byte // if it has been kept
}

func (in *input) name() string {
	if in.path == standardStream {
		return "<stdin>"
	}
	return in.path
}

// inputsOf returns the inputs that arguments name. On Windows, whose shells do not, it expands patterns.
func inputsOf(args []string) (inputs []*input) {
	for _, arg := range args {
		paths := []string{arg}
		if runtime.GOOS == "windows" {
			if matches, _ := filepath.Glob(arg); matches != nil {
				paths = matches
			}
		}
		for _, path := range paths {
			inputs = append(inputs, &input{path: path})
		}
	}
	return inputs
}

// checkStandardInput refuses to read it twice.
func checkStandardInput(inputs []*input) error {
	others := slices.DeleteFunc(slices.Clone(inputs), func(in *input) bool { return in.path == standardStream })
	if len(inputs)-len(others) > 1 {
		return errors.New("- is given twice, but standard input can be read only once")
	}
	return nil
}

// impliedFormat returns "expression" for a file that is named like one, since no content is recognised as that.
func (in *input) impliedFormat() string {
	f, _ := format.Lookup(extension(in.path))
	if f.Name == "expression" {
		return f.Name
	}
	return ""
}

func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// open returns the input as a file of an operation, and a function that closes it.
func (p *program) open(in *input, role string) (operation.File, func(), error) {
	file := operation.File{Role: role, Name: in.name()}
	switch {
	case in.content != nil:
		file.Content, file.Size = bytes.NewReader(in.content), int64(len(in.content))
		return file, func() {}, nil
	case in.path == standardStream:
		file.Content = &stream{Reader: p.stdin}
		return file, func() {}, nil
	}
	info, err := os.Stat(in.path)
	if err == nil && info.IsDir() {
		err = errors.New("this is a folder, not a file")
	}
	if err != nil {
		return file, nil, inFile(in.name(), err)
	}
	opened, err := os.Open(in.path)
	if err != nil {
		return file, nil, inFile(in.name(), err)
	}
	file.Content, file.Size = opened, info.Size()
	if !info.Mode().IsRegular() {
		file.Content = &stream{Reader: opened}
	}
	return file, func() { _ = opened.Close() }, nil
}

// stream is a pipe or the like, which must not be empty: that is what a command that
// failed leaves, and some formats would take it for the automaton with no states.
type stream struct {
	io.Reader
	begun bool
}

func (s *stream) Read(buffer []byte) (int, error) {
	n, err := s.Reader.Read(buffer)
	s.begun = s.begun || n > 0
	if !s.begun && errors.Is(err, io.EOF) {
		return 0, fault.New(fault.Syntax, "the input is empty; the command that was to write it may have failed")
	}
	return n, err
}

// keep reads an input into memory, so that a pipe too can serve several questions.
func (p *program) keep(in *input) error {
	file, done, err := p.open(in, "")
	if err != nil {
		return err
	}
	defer done()
	in.content, err = io.ReadAll(file.Content)
	if err != nil {
		return inFile(in.name(), err)
	}
	return nil
}

// watched shows how far a file has been read. One of unknown size shows nothing
// until it has begun, since the command before it in a pipe has the terminal.
type watched struct {
	operation.File
	progress *progress
	begun    bool
}

func (w *watched) Read(buffer []byte) (int, error) {
	n, err := w.Content.Read(buffer)
	if !w.begun {
		w.begun = true
		w.progress.begin("Reading "+w.Name, w.Size)
	}
	w.progress.done.Add(int64(n))
	return n, err
}
