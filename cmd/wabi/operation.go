package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"wabi/engine/format"
	"wabi/internal/operation"
	"wabi/internal/report"
	"wabi/internal/serve"
	"wabi/render"
)

// operationCall is a command line that runs an operation.
type operationCall struct {
	*program
	op      operation.Operation
	given   operation.Options
	sides   map[string]*input // by role; one that was not given has no path
	output  string
	json    bool
	limits  limits
	several bool         // whether there is more than one question
	figures *render.Pool // which starts no worker until a picture is written
}

func (p *program) operationCommand(op operation.Operation) *cobra.Command {
	c := &operationCall{program: p, op: op, sides: map[string]*input{}}
	command := &cobra.Command{
		Use: op.Name + " [options] " + usageOfFiles(op.Inputs), DisableFlagsInUseLine: true,
		Short: quoteCode(op.Summary), Example: example(op), GroupID: operationsGroup,
		RunE: c.run,
	}
	c.given = addOptions(command, op.AllOptions())
	flags := command.Flags()
	for _, role := range op.Inputs.SideRoles() {
		c.sides[role] = new(input)
		flags.StringVar(&c.sides[role].path, role, "", helpOfSide(role))
		listUnderReading(flags.Lookup(role))
	}
	flags.StringVarP(&c.output, "output", "o", "",
		"Write to this `FILE`, in the format of its extension. With several inputs, "+stemMark+" stands for each one's name.")
	flags.BoolVar(&c.json, "json", false, "Print the API's answer.")
	flags.IntVar(&c.limits.states, "max-states", 0, "Refuse to read or make more than `N` states.")
	flags.DurationVar(&c.limits.time, "time-limit", 0, "Give up on an input after this `TIME`, such as 30s.")
	return command
}

func usageOfFiles(takes operation.Inputs) string {
	pair := strings.ToUpper(strings.Join(takes.Pair, " "))
	switch {
	case takes.Pair == nil:
		return "FILE..."
	case takes.OrOne:
		return "(FILE | " + pair + "...)"
	}
	return pair
}

func helpOfSide(role string) string {
	if owner, kind, owned := strings.Cut(role, "-"); owned {
		return fmt.Sprintf("The `FILE` of %s for the %s automaton alone.", kind, owner)
	}
	if role == "labels" {
		return "A chain's .lab `FILE`."
	}
	return "The `FILE` of an OpenFst symbol table."
}

func (c *operationCall) run(command *cobra.Command, args []string) error {
	questions, err := c.plan(inputsOf(args))
	if err != nil {
		return misuse(command, "%v", err)
	}
	c.endOnSignal()
	if err := c.keepShared(questions); err != nil {
		return err
	}
	c.figures = render.NewPool(render.PoolOptions{})
	defer c.figures.Close()
	for i, q := range questions {
		if c.several && !c.json && c.output == "" {
			fmt.Fprintf(c.stdout, "%s==> %s <==\n", strings.Repeat("\n", min(i, 1)), report.Harmless(q.subject().name()))
		}
		if err := c.ask(command.Context(), q); err != nil {
			c.fail(c.about(q), err)
		}
	}
	return nil
}

// plan checks the command line before any work is done.
func (c *operationCall) plan(inputs []*input) ([]question, error) {
	if c.output == standardStream {
		c.output = ""
	}
	maps.DeleteFunc(c.sides, func(_ string, side *input) bool { return side.path == "" })
	questions, err := c.questions(inputs)
	if err != nil {
		return nil, err
	}
	c.several = len(questions) > 1
	for _, side := range c.sides {
		inputs = append(inputs, side)
	}
	for _, err := range []error{c.limits.check(), checkStandardInput(inputs), c.op.Check(c.given), c.chooseFormat()} {
		if err != nil {
			return nil, err
		}
	}
	return questions, c.assignOutputs(questions)
}

// keepShared reads the inputs that every question has.
func (c *operationCall) keepShared(questions []question) error {
	for _, side := range c.sides {
		if err := c.keep(side); err != nil {
			return err
		}
	}
	if first := questions[0].inputs; c.several && len(first) == 2 {
		return c.keep(first[0])
	}
	return nil
}

// about returns what a message on a question starts with.
func (c *operationCall) about(q question) string {
	if len(q.inputs) == 1 || c.several {
		return q.subject().name()
	}
	return "wabi"
}

// ask answers one question. Its file is opened first, so that a wrong path costs no long computation.
func (c *operationCall) ask(ctx context.Context, q question) error {
	if q.output == "" {
		_, _, err := c.answerInto(ctx, c.stdout, q)
		return err
	}
	var answer *operation.Answer
	var subject report.Subject
	err := c.drafts.write(q.output, func(file *os.File) (err error) {
		answer, subject, err = c.answerInto(ctx, file, q)
		return err
	})
	if err != nil || answer.File == nil || answer.Result == nil || c.several || c.json || isStandardOutput(q.output) {
		return err
	}
	return report.Write(ctx, c.stdout, answer, subject)
}

func isStandardOutput(path string) bool {
	file, err := os.Stat(path)
	standard, _ := os.Stdout.Stat()
	return err == nil && os.SameFile(file, standard)
}

// answerInto computes an answer, and writes it in the form that was asked for.
func (c *operationCall) answerInto(ctx context.Context, w io.Writer, q question) (*operation.Answer, report.Subject, error) {
	progress := c.console.track()
	defer progress.stop()
	answer, subject, err := c.compute(ctx, q, progress)
	if err != nil {
		return nil, subject, err
	}
	c.record(answer.Outcome())
	if answer.File != nil {
		c.notify(c.about(q), answer.File.Notices, q.inputs...)
	} else {
		c.notify(c.about(q), answer.Notices, q.inputs...)
	}
	if readings, asked := answer.Member("readings").([]format.Reading); asked && !c.json {
		for i, reading := range readings {
			c.console.say(q.inputs[i].name() + ": read " + reading.Summary)
			c.offer(reading.Offers)
		}
	}

	progress.begin("Writing "+q.output, 0)
	if q.output == "" {
		progress.stop()
	}
	ctx, cancel := c.limits.apply(ctx) // anew, since an answer may be all that was proved in the time
	defer cancel()
	switch {
	case answer.File != nil:
		err = c.export(ctx, w, answer.File)
	case c.json && c.several:
		err = answer.With("file", q.subject().name()).Write(w)
	case c.json:
		err = answer.Write(w)
	default:
		err = report.Write(ctx, w, answer, subject)
	}
	return answer, subject, err
}

func (c *operationCall) compute(ctx context.Context, q question, progress *progress) (*operation.Answer, report.Subject, error) {
	var subject report.Subject
	ctx, cancel := c.limits.apply(ctx)
	defer cancel()
	options := maps.Clone(c.given)
	var files []operation.File
	for i, in := range q.inputs {
		role, formatOption := "", "format"
		if len(q.inputs) == 2 {
			role = c.op.Inputs.Pair[i]
			formatOption = role + "-format"
		}
		if implied := in.impliedFormat(); implied != "" && options[formatOption] == nil && options["format"] == nil {
			options[formatOption] = []string{implied}
		}
		file, done, err := c.open(in, role)
		if err != nil {
			return nil, subject, err
		}
		defer done()
		file.Content = &watched{File: file, progress: progress}
		files = append(files, file)
		subject.Files = append(subject.Files, in.name())
	}
	for role, side := range c.sides {
		file, _, _ := c.open(side, role) // it is in memory
		files = append(files, file)
	}
	request, err := c.op.Prepare(options, files)
	if err != nil {
		return nil, subject, err
	}
	if err := request.Read(ctx, c.limits.forReading()); err != nil {
		return nil, subject, err
	}
	subject.Options = request.Options
	if a := request.Automaton; a != nil {
		subject.States, subject.One = a.Size(), a.One()
	} else {
		subject.States = len(request.Document.States)
	}
	progress.begin("Computing "+c.op.Name, 0)
	answer, err := request.Answer(ctx)
	return answer, subject, err
}

// export writes an automaton. A picture carries a link, by which Wabi can read it again.
func (c *operationCall) export(ctx context.Context, w io.Writer, file *operation.Export) error {
	link := func(doc *format.Document) string {
		return "http://" + serve.DefaultAddress + "/s/" + format.Link(doc, nil)
	}
	return file.Write(ctx, w, c.figures, link)
}
