package main

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wabi/engine/format"
	"wabi/internal/operation"
	"wabi/internal/unbounded"
	"wabi/internal/wording"
)

// optionValue is the flag of an option. It only collects, since the table of operations checks.
type optionValue struct {
	option operation.Option
	given  operation.Options
}

func (v optionValue) Set(text string) error {
	v.given[v.option.Name] = append(v.given[v.option.Name], text)
	return nil
}

func (v optionValue) String() string { return v.option.Default }

// Type is what the help shows after the flag.
func (v optionValue) Type() string {
	switch {
	case v.option.IsFlag():
		return "bool"
	case v.option.IsNumber():
		return "N"
	case v.option.IsVector:
		return "VECTOR"
	case len(v.option.Choices) == 2:
		return strings.Join(v.option.Choices, "|")
	case v.option.Suggestions() != nil:
		return "NAME"
	}
	return "TEXT"
}

// addOptions gives a command a flag for each option, and returns where their values go.
func addOptions(command *cobra.Command, options []operation.Option) operation.Options {
	given := operation.Options{}
	reading := operation.ReadingOptions()
	for _, option := range options {
		help := respell(command.Flags(), quoteCode(option.Help))
		if len(option.Choices) > 2 {
			help += " It is " + wording.Or(option.Choices) + "."
		}
		flag := command.Flags().VarPF(optionValue{option, given}, option.Name, "", help)
		if option.IsFlag() {
			flag.NoOptDefVal = "true"
		}
		if slices.ContainsFunc(reading, func(o operation.Option) bool { return o.Name == option.Name }) {
			listUnderReading(flag)
		}
		complete := cobra.FixedCompletions(option.Suggestions(), cobra.ShellCompDirectiveNoFileComp)
		_ = command.RegisterFlagCompletionFunc(option.Name, complete) // the flag was just added
	}
	return given
}

// quoteCode turns Markdown's backticks into quotes. The library would take them for the name of the flag's value.
func quoteCode(help string) string { return strings.ReplaceAll(help, "`", "'") }

// joinSwitches rewrites "--steps true" as "--steps=true", so that a switch can
// be given like any other option as well as alone.
func joinSwitches(flags *pflag.FlagSet, args []string) (joined []string) {
	for i := 0; i < len(args); i++ {
		if args[i] == "--" {
			return append(joined, args[i:]...)
		}
		name, isLong := strings.CutPrefix(args[i], "--")
		flag := flags.Lookup(name)
		if isLong && flag != nil && flag.NoOptDefVal != "" && i+1 < len(args) && isTruthValue(args[i+1]) {
			joined = append(joined, args[i]+"="+args[i+1])
			i++
			continue
		}
		joined = append(joined, args[i])
	}
	return joined
}

func isTruthValue(text string) bool {
	return strings.EqualFold(text, "true") || strings.EqualFold(text, "false")
}

// limits are those that the user asked for. Zero is none.
type limits struct {
	states int
	time   time.Duration
}

func (l limits) check() error {
	if l.states < 0 || l.time < 0 {
		return errors.New("--max-states and --time-limit cannot be below zero")
	}
	return nil
}

// forReading returns the limits on what a file may hold and a construction may make.
func (l limits) forReading() format.Limits {
	if l.states > 0 {
		return format.Limits{States: l.states}
	}
	return format.Limits{States: math.MaxInt32, LinkBytes: math.MaxInt32}
}

// apply returns the context for one piece of work.
func (l limits) apply(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.states == 0 {
		ctx = unbounded.Context(ctx)
	}
	if l.time == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, l.time)
}
