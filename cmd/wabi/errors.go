package main

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/internal/operation"
)

// fail reports an error as FILE:LINE:COLUMN: message. One that names no file is about subject.
func (p *program) fail(subject string, err error) {
	p.record(operation.OutcomeOfError(err))
	problem := fault.From(err)
	message := problem.Error() // any place is in an option's text
	if inFile, found := errors.AsType[*operation.FileError](err); found {
		subject, message = inFile.Name+place(problem), problem.Message
	}
	for i, line := range strings.Split(strings.TrimSpace(respell(p.flags, message)), "\n") {
		if i == 0 {
			line = subject + ": " + line
		}
		p.console.say(strings.ReplaceAll(line, "\t", "  "))
	}
	p.offer(problem.Offers())
}

// place returns ":LINE:COLUMN", or as much of it as is known.
func place(problem *fault.Error) string {
	switch {
	case problem.Line == 0:
		return ""
	case problem.Column == 0:
		return fmt.Sprintf(":%d", problem.Line)
	}
	return fmt.Sprintf(":%d:%d", problem.Line, problem.Column)
}

// offer names the flags that give other readings of a file.
func (p *program) offer(offers []fault.Offer) {
	for _, offer := range offers {
		var flags []string
		for _, name := range slices.Sorted(maps.Keys(offer.Options)) {
			if value := offer.Options[name]; value == "" {
				flags = append(flags, "without --"+name)
			} else {
				flags = append(flags, asFlag(name, value))
			}
		}
		p.console.say("  " + offer.Caption + ": " + strings.Join(flags, " "))
	}
}

// notify passes on notices about subject, or about the one of some inputs that they name.
func (p *program) notify(subject string, notices []string, inputs ...*input) {
	for _, notice := range notices {
		about := subject
		for _, in := range inputs {
			if rest, named := strings.CutPrefix(notice, "In the file "+in.name()+": "); named {
				about, notice = in.name(), rest
			}
		}
		p.console.say(about + ": notice: " + respell(p.flags, notice))
	}
}

// inFile returns a system's error as one in the named file, without the name a second time.
func inFile(name string, err error) error {
	if ofPath, found := errors.AsType[*fs.PathError](err); found {
		err = ofPath.Err
	}
	if ofRename, found := errors.AsType[*os.LinkError](err); found {
		err = ofRename.Err
	}
	return &operation.FileError{Name: name, Fault: fault.From(err)}
}
