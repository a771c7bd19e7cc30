package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wabi/internal/operation"
	"wabi/internal/wording"
)

// stemMark in the value of -o stands for each input's name, less its folder and extension.
const stemMark = "{}"

// question is one use of an operation.
type question struct {
	inputs []*input // one, or the operation's pair
	output string   // a path, or "" for standard output
}

// subject returns the input that sets this question apart from the others of a run.
func (q question) subject() *input { return q.inputs[len(q.inputs)-1] }

// questions returns what a command line asks: about each file, or about the first file and each other one.
func (c *operationCall) questions(inputs []*input) (questions []question, err error) {
	takes := c.op.Inputs
	hasVectors := slices.ContainsFunc(takes.Pair, func(role string) bool { return c.given[role] != nil })
	switch {
	case len(inputs) == 0:
		return nil, fmt.Errorf("%s needs a file, or - for standard input", c.op.Name)
	case takes.Pair == nil || takes.OrOne && (hasVectors || len(inputs) == 1):
		for _, in := range inputs {
			questions = append(questions, question{inputs: []*input{in}})
		}
	case !takes.OrOne && len(inputs) != 2:
		return nil, fmt.Errorf("%s takes two files, and was given %d", c.op.Name, len(inputs))
	default:
		for _, in := range inputs[1:] {
			questions = append(questions, question{inputs: []*input{inputs[0], in}})
		}
	}
	return questions, nil
}

// chooseFormat sets the option "to" from the extension of -o, where that is to hold an automaton.
func (c *operationCall) chooseFormat() error {
	if c.output == "" || c.given["to"] != nil || isFolder(c.output) {
		return nil
	}
	ending := extension(c.output)
	to := operation.TargetOfExtension(ending)
	isTarget := slices.Contains(operation.TargetNames(), to)
	switch {
	case ending == "json" && (c.json || !c.op.Yields):
		c.json = true
	case isTarget && !c.op.Yields:
		return fmt.Errorf("%s makes no automaton to write as .%s; its answer can go to a .json or .txt file", c.op.Name, ending)
	case isTarget && c.json:
		return fmt.Errorf("--json writes the answer, which does not belong in a .%s file", ending)
	case isTarget:
		c.given["to"] = []string{to}
	case c.op.Yields && !c.json && (ending != "txt" || c.op.Inputs.AsWritten):
		return fmt.Errorf("the name %s says no format that Wabi writes; end it in %s, or give --to", c.output, extensions())
	}
	return nil
}

func extensions() string {
	var all []string
	for _, target := range operation.Targets() {
		if !slices.Contains(all, "."+target.Extension) {
			all = append(all, "."+target.Extension)
		}
	}
	return wording.Or(all)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || os.IsPathSeparator(path[len(path)-1])
}

// outputPattern returns -o, or for a folder the pattern of the files in it.
func (c *operationCall) outputPattern() (string, error) {
	if c.output == "" || !isFolder(c.output) {
		return c.output, nil
	}
	if c.given["to"] == nil {
		return "", fmt.Errorf("%s is a folder; give --to, or a pattern such as %s",
			c.output, filepath.Join(c.output, stemMark+".json"))
	}
	target, err := operation.FindTarget(strings.ToLower(c.given.Get("to")))
	return filepath.Join(c.output, stemMark+"."+target.Extension), err
}

// assignOutputs gives each question its file, and refuses a plan in which one would overwrite another's.
func (c *operationCall) assignOutputs(questions []question) error {
	pattern, err := c.outputPattern()
	several := len(questions) > 1
	switch {
	case err != nil:
		return err
	case several && pattern == "" && (c.given["to"] != nil || c.op.Inputs.AsWritten):
		return fmt.Errorf("several automata need a file each: give -o a folder, or a pattern such as 'out/%s.wa'", stemMark)
	case pattern == "":
		return nil
	}
	owners := map[string]string{} // by output, in lower case for the file systems that ignore it
	for i, q := range questions {
		base := strings.Trim(filepath.Base(q.subject().name()), "<>")
		output := strings.ReplaceAll(pattern, stemMark, strings.TrimSuffix(base, filepath.Ext(base)))
		if owner, taken := owners[strings.ToLower(output)]; taken {
			return fmt.Errorf("%s and %s would both be written to %s; in -o, %s stands for each input's name",
				owner, q.subject().name(), output, stemMark)
		}
		owners[strings.ToLower(output)] = q.subject().name()
		questions[i].output = output
	}
	if pattern == c.output && !strings.Contains(pattern, stemMark) {
		return nil // whoever names the very file means it
	}
	return checkSparesInputs(questions)
}

func checkSparesInputs(questions []question) error {
	var inputs []os.FileInfo
	for _, q := range questions {
		for _, in := range q.inputs {
			if info, err := os.Stat(in.path); err == nil {
				inputs = append(inputs, info)
			}
		}
	}
	for _, q := range questions {
		output, err := os.Stat(q.output)
		if err == nil && slices.ContainsFunc(inputs, func(in os.FileInfo) bool { return os.SameFile(in, output) }) {
			return fmt.Errorf("the result for %s would overwrite the input %s", q.subject().name(), q.output)
		}
	}
	return nil
}
