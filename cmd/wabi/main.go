// Command wabi answers questions about weighted automata in files, marks
// homework, and serves the workbench. Run "wabi help" for the list of commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wabi/internal/collector"
	"wabi/internal/operation"
	"wabi/internal/serve"
	"wabi/internal/version"
)

// exitStatus is what the program tells a script.
var exitStatus = map[operation.Outcome]int{
	operation.Yes: 0, operation.No: 1, operation.Failed: 2, operation.Undecided: 3,
}

func main() {
	collector.Pace()
	p := &program{stdin: os.Stdin, stdout: os.Stdout, console: newConsole(os.Stderr)}
	os.Exit(exitStatus[p.run(context.Background(), os.Args[1:])])
}

// program is one run of the command.
type program struct {
	stdin   io.Reader
	stdout  io.Writer
	console *console // standard error
	drafts  drafts
	flags   *pflag.FlagSet    // of the command that runs, if there is one
	outcome operation.Outcome // the gravest so far
}

// gravity orders the outcomes of several inputs: one error outweighs any answers, and one no any unknowns.
var gravity = map[operation.Outcome]int{operation.Undecided: 1, operation.No: 2, operation.Failed: 3}

func (p *program) record(outcome operation.Outcome) {
	if gravity[outcome] > gravity[p.outcome] {
		p.outcome = outcome
	}
}

func (p *program) run(ctx context.Context, args []string) operation.Outcome {
	root := p.commands()
	if command, _, err := root.Find(args); err == nil && !command.DisableFlagParsing {
		p.flags = command.Flags()
		args = joinSwitches(p.flags, args)
	}
	root.SetArgs(args)
	if err := root.ExecuteContext(ctx); err != nil {
		p.fail("wabi", err)
	}
	return p.outcome
}

const (
	operationsGroup = "operations"
	othersGroup     = "others"
)

func (p *program) commands() *cobra.Command {
	cobra.EnableCommandSorting = false // the table has its own order
	root := &cobra.Command{
		Use:   "wabi",
		Short: "Exact answers about weighted automata.",
		Long: "Wabi gives exact answers about weighted automata. It recognises a file's format from its content, " +
			"and - is standard input.\n\n" +
			"The exit status is 0 for yes or done, 1 for no, 2 for an error and 3 for unknown.",
		Example: "wabi compare mine.jff yours.att\nwabi bisimulation chain.tra -o quotient.svg\nwabi serve --open",
		Version: version.Number(),

		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetOut(p.stdout)
	root.SetErr(p.console.out)
	root.SetVersionTemplate(version.Line() + "\n")
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error { return misuse(command, "%v", err) })
	setHelp(root)
	root.AddGroup(&cobra.Group{ID: operationsGroup, Title: "Operations:"}, &cobra.Group{ID: othersGroup, Title: "Other commands:"})
	root.SetHelpCommandGroupID(othersGroup)
	root.SetCompletionCommandGroupID(othersGroup)
	for _, op := range operation.All {
		root.AddCommand(p.operationCommand(op))
	}
	root.AddCommand(p.markCommand(), serveCommand(), versionCommand())
	refuseUnknownTopics(root)
	return root
}

// misuse returns the error for a command line that makes no sense.
func misuse(command *cobra.Command, format string, args ...any) error {
	return errors.New(fmt.Sprintf(format, args...) + " (see " + command.CommandPath() + " --help)")
}

func serveCommand() *cobra.Command {
	command := &cobra.Command{
		Use: "serve", Short: "Serve the workbench and the API.", GroupID: othersGroup,
		DisableFlagParsing: true, // the flags are the server's own
		RunE: func(command *cobra.Command, args []string) error {
			return serve.UntilSignalled(args, command.OutOrStdout())
		},
	}
	command.SetHelpFunc(func(*cobra.Command, []string) { _ = command.RunE(command, []string{"-help"}) })
	return command
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use: "version", Short: "Print the version.", GroupID: othersGroup, Args: cobra.NoArgs,
		Run: func(command *cobra.Command, _ []string) { fmt.Fprintln(command.OutOrStdout(), version.Line()) },
	}
}
