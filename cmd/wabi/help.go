package main

import (
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wabi/internal/operation"
)

// helpWidth fits the terminal that a system opens by default.
const helpWidth = 80

// readingNote marks the flags that say how files are read, which the help lists apart.
const readingNote = "reading"

func listUnderReading(flag *pflag.Flag) {
	if flag.Annotations == nil {
		flag.Annotations = map[string][]string{}
	}
	flag.Annotations[readingNote] = nil
}

// setHelp makes the help lead with an example, and wrap its lines.
func setHelp(root *cobra.Command) {
	root.SetHelpFunc(func(command *cobra.Command, _ []string) {
		w := command.OutOrStdout()
		if command.Long == "" {
			command.Long = command.Short
		}
		fmt.Fprintln(w, wrap(strings.TrimSpace(command.Long), 0))
		if command.Runnable() {
			section(w, "Usage:", indent(command.UseLine()))
		}
		section(w, "Example:", indent(command.Example))
		writeCommands(w, command)
		writeFlags(w, command)
	})
}

// refuseUnknownTopics makes errors of "help nonsense" and "completion nonsense", for which the library prints help.
func refuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, command := range root.Commands() {
		switch command.Name() {
		case "help":
			command.Args = func(_ *cobra.Command, topic []string) error {
				_, _, err := root.Find(topic)
				return err
			}
		case "completion":
			command.RunE = func(command *cobra.Command, _ []string) error { return command.Help() }
		}
	}
}

func section(w io.Writer, heading, body string) {
	if strings.TrimSpace(body) != "" {
		fmt.Fprintf(w, "\n%s\n%s\n", heading, strings.TrimRight(body, "\n"))
	}
}

func writeCommands(w io.Writer, parent *cobra.Command) {
	for _, group := range append(parent.Groups(), &cobra.Group{Title: "Commands:"}) {
		var rows strings.Builder
		for _, command := range parent.Commands() {
			if command.GroupID == group.ID && !command.Hidden {
				width := command.NamePadding() + 2
				fmt.Fprintf(&rows, "  %-*s%s\n", width, command.Name(), wrap(command.Short, width+2))
			}
		}
		section(w, group.Title, rows.String())
	}
}

func writeFlags(w io.Writer, command *cobra.Command) {
	own, reading := pflag.NewFlagSet("", 0), pflag.NewFlagSet("", 0)
	own.SortFlags, reading.SortFlags, command.Flags().SortFlags = false, false, false
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if _, marked := flag.Annotations[readingNote]; marked {
			reading.AddFlag(flag)
		} else {
			own.AddFlag(flag)
		}
	})
	section(w, "Options:", own.FlagUsagesWrapped(helpWidth))
	section(w, "Options for reading:", reading.FlagUsagesWrapped(helpWidth))
}

var startOfLine = regexp.MustCompile(`(?m)^.`)

func indent(text string) string { return startOfLine.ReplaceAllString(text, "  $0") }

// wrap breaks the lines of a text that starts in the given column, and keeps it there.
func wrap(text string, column int) string {
	var lines []string
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		for utf8.RuneCountInString(line) > helpWidth-column {
			cut := strings.LastIndex(string([]rune(line)[:helpWidth-column]), " ")
			if cut <= 0 {
				break
			}
			lines = append(lines, line[:cut])
			line = line[cut+1:]
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n"+strings.Repeat(" ", column))
}

// example returns an operation's example as a command line, and then its files.
func example(op operation.Operation) string {
	line := []string{"wabi", op.Name}
	for _, name := range slices.Sorted(maps.Keys(op.Example.Options)) {
		for _, value := range op.Example.Options[name] {
			line = append(line, asFlag(name, value))
		}
	}
	var files string
	for _, file := range op.Example.Files {
		line = append(line, file.Name)
		files += "\n\nwhere " + file.Name + " is\n" + indent(strings.TrimSpace(file.Text))
	}
	return strings.Join(line, " ") + files
}

var plainArgument = regexp.MustCompile(`^[\w./+-]+$`)

// asFlag returns an option as it is typed in a shell.
func asFlag(name, value string) string {
	switch {
	case value == "true":
		return "--" + name
	case plainArgument.MatchString(value):
		return "--" + name + " " + value
	}
	return "--" + name + " '" + strings.ReplaceAll(value, "'", `'\''`) + "'"
}
