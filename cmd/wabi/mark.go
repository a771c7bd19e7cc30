package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/internal/marking"
	"wabi/internal/operation"
	"wabi/internal/report"
)

// Other people's files have limits even here, so that one cannot hold up the rest or take all memory.
const (
	// homeworkTime is a hundred times what a drawn automaton needs.
	homeworkTime = 10 * time.Second
	// homeworkStates fits in about a gigabyte. A larger reference raises it.
	homeworkStates = 2_000_000
	// lateness is how long work that has been stopped gets to say what it proved.
	lateness = time.Second
)

// markCall is a command line that marks files.
type markCall struct {
	*program
	reading   operation.Options
	rules     marking.Rules
	time      time.Duration
	csv, json bool
	output    string
	reference *loaded
}

// loaded is the automaton of a file, and how that was read.
type loaded struct {
	*engine.Automaton
	reading format.Reading
	notices []string
}

func (p *program) markCommand() *cobra.Command {
	c := &markCall{program: p}
	command := &cobra.Command{
		Use: "mark [options] REFERENCE FILE...", DisableFlagsInUseLine: true,
		Short: "Mark each file by whether it has the reference's language.",
		Long: "Mark each file by whether it has the reference's language: right, wrong with a shortest counterexample, " +
			"unknown, or unreadable with the reason.\n\n" +
			"The exit status is 0 if all are right, 1 if any is wrong or unreadable, and 3 if the others are unknown.",
		Example: "wabi mark --deterministic --max-states 4 reference.jff homework/*\nwabi mark reference.jff homework/* -o marks.csv",
		GroupID: othersGroup, RunE: c.run,
	}
	flags := command.Flags()
	flags.IntVar(&c.rules.MaxStates, "max-states", 0, "An automaton with more than `N` states is wrong.")
	flags.BoolVar(&c.rules.Deterministic, "deterministic", false, "An automaton that is not deterministic is wrong.")
	flags.DurationVar(&c.time, "time-limit", homeworkTime, "A file that takes longer than this `TIME` is unknown. 0 is no limit.")
	flags.BoolVar(&c.csv, "csv", false, "Print CSV, for a spreadsheet.")
	flags.BoolVar(&c.json, "json", false, "Print JSON.")
	flags.StringVarP(&c.output, "output", "o", "", "Write to this `FILE`: CSV or JSON, if that is its extension.")
	command.MarkFlagsMutuallyExclusive("csv", "json")
	c.reading = addOptions(command, markOperation.AllOptions())
	return command
}

// markOperation has the options for reading, and no others.
var markOperation = operation.Operation{Name: "mark"}

func (c *markCall) run(command *cobra.Command, args []string) error {
	inputs := inputsOf(args)
	if len(inputs) < 2 {
		return misuse(command, "mark needs a reference and at least one file")
	}
	bounds := limits{states: c.rules.MaxStates, time: c.time}
	if err := errors.Join(bounds.check(), checkStandardInput(inputs), markOperation.Check(c.reading)); err != nil {
		return misuse(command, "%v", err)
	}
	c.endOnSignal()
	progress := c.console.track()
	defer progress.stop()
	if err := c.loadReference(command.Context(), inputs[0], progress); err != nil {
		return err
	}
	return c.writeMarks(func() []markRow {
		defer progress.stop()
		return c.markAll(command.Context(), inputs[1:], progress)
	})
}

func (c *markCall) loadReference(ctx context.Context, in *input, progress *progress) error {
	progress.begin("Reading "+in.name(), 0)
	var none limits
	ctx, cancel := none.apply(ctx)
	defer cancel()
	reference, err := c.load(ctx, in, none.forReading())
	if err != nil {
		return err
	}
	c.reference = reference
	notices := reference.notices
	if reference.Size() > 0 && len(reference.Initial()) == 0 {
		notices = append(notices, "It has no initial state, so it starts from its first, "+fault.Quote(reference.States()[0])+".")
	}
	c.notify(in.name(), notices)
	return nil
}

func (c *markCall) load(ctx context.Context, in *input, limits format.Limits) (*loaded, error) {
	file, done, err := c.open(in, "")
	if err != nil {
		return nil, err
	}
	defer done()
	options := c.reading.ForReading()
	options.Limits, options.Size = limits, file.Size
	if options.Format == "" && in.impliedFormat() != "" {
		options.Format = in.impliedFormat()
		if c.reference != nil { // an expression names no semiring
			over := c.reference.Document()
			options.Semiring, options.Table = over.Semiring, over.Table
		}
	}
	doc, err := format.ReadContext(ctx, file.Content, options)
	if err != nil {
		return nil, inFile(in.name(), err)
	}
	a, err := engine.LoadContext(ctx, doc)
	if err != nil {
		return nil, inFile(in.name(), err)
	}
	return &loaded{a, doc.Reading, doc.Notices}, nil
}

// check reads a file and the reference each beside the other, as compare does, and marks the file.
func (c *markCall) check(ctx context.Context, file *loaded) (*marking.Verdict, []string, error) {
	drawn, notices := operation.Beside(c.reference.Automaton, file.Automaton, file.reading)
	reference, ofReference := operation.Beside(drawn, c.reference.Automaton, c.reference.reading)
	for _, notice := range ofReference {
		notices = append(notices, "In the reference: "+notice)
	}
	verdict, err := marking.Check(ctx, drawn, reference, c.rules)
	if err == nil && file.reading.SilentMoves > 0 {
		verdict.HadSilentMoves(c.rules)
	}
	return verdict, append(file.notices, notices...), err
}

// markAll marks files on every processor, and returns their rows in order.
func (c *markCall) markAll(ctx context.Context, inputs []*input, progress *progress) []markRow {
	progress.begin("Marking", int64(len(inputs)))
	rows := make([]markRow, len(inputs))
	places := make(chan struct{}, runtime.GOMAXPROCS(0))
	for i, in := range inputs {
		places <- struct{}{}
		go func() {
			rows[i] = c.markInTime(ctx, in)
			progress.done.Add(1)
			<-places
		}()
	}
	for range cap(places) {
		places <- struct{}{}
	}
	for _, row := range rows {
		c.notify(row.File, row.Notices)
		c.record(row.outcome())
	}
	return rows
}

// markInTime gives up on a file at the time limit, even one that cannot be stopped, such as a silent pipe.
func (c *markCall) markInTime(ctx context.Context, in *input) markRow {
	var abandoned <-chan time.Time
	if c.time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, c.time)
		defer cancel()
		abandoned = time.After(c.time + lateness)
	}
	marked := make(chan markRow, 1)
	go func() { marked <- c.mark(ctx, in) }()
	select {
	case row := <-marked:
		return row
	case <-abandoned:
		return c.outOfTime(in)
	}
}

func (c *markCall) outOfTime(in *input) markRow {
	return markRow{File: in.name(), Mark: marking.Unknown, Reason: fmt.Sprintf("There was no answer within %v.", c.time)}
}

func (c *markCall) mark(ctx context.Context, in *input) (row markRow) {
	row.File = in.name()
	defer func() {
		if cause := recover(); cause != nil {
			row.Mark, row.Reason = marking.Unknown, fmt.Sprint("A fault in Wabi stopped it: ", cause)
		}
	}()
	file, err := c.load(ctx, in, format.Limits{States: max(homeworkStates, 2*c.reference.Size())})
	if err == nil {
		row.Verdict, row.Notices, err = c.check(ctx, file)
	}
	switch {
	case err == nil:
		row.Mark, row.Reason = row.Outcome, report.Mark(row.Verdict, c.rules)
	case ctx.Err() != nil:
		return c.outOfTime(in)
	default:
		row.Mark, row.Reason = unreadable, respell(c.flags, fault.From(err).Error())
	}
	return row
}
