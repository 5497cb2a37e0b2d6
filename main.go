//go:build !js

// Ghostdrop is a falling-block game with an AI that you can watch think, and a
// lab in which to compare and tune such bots.
package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"ghostdrop/ai/lab"
	"ghostdrop/game"
	"ghostdrop/web"
)

const description = `A falling-block game with an AI that you can watch think. With no command, it opens the title screen.

Examples:
  ghostdrop watch --speed 5
  ghostdrop serve
  ghostdrop bench --bot dt10 --rules classic10 --games 100`

type commandLine struct {
	Version kong.VersionFlag `help:"Print the version."`

	Game game.Commands `embed:""`
	Web  web.Commands  `embed:""`
	Lab  lab.Commands  `embed:"" group:"Bots:"`
}

// The exit codes of a command that failed, and of one that was mistyped.
const (
	exitFailure = 1
	exitUsage   = 2
)

func main() {
	out, err := captureOutput(func(err error) { fail(exitFailure, err) })
	if err != nil {
		fail(exitFailure, err)
	}
	// A result that was not written is a failure, whatever the command made of it.
	exit := func(code int, err error) {
		if unwritten := out.Close(); unwritten != nil {
			fail(exitFailure, unwritten)
		}
		if err != nil {
			fail(code, err)
		}
		os.Exit(code)
	}
	parser := kong.Must(&commandLine{},
		kong.Name("ghostdrop"), kong.Description(description), kong.Vars{"version": version()},
		kong.Writers(out, os.Stderr), kong.Exit(func(code int) { exit(code, nil) }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.Help(helpTo(out.file)),
		kong.BindSingletonProvider(interruptible), kong.BindFor[fs.FS](site()))
	command, err := parser.Parse(os.Args[1:])
	if err != nil {
		exit(exitUsage, explainUsage(err))
	}
	if err := command.Run(); err != nil {
		exit(exitFailure, err)
	}
	exit(0, nil)
}

// fail ends the program with one line, which may quote a name from anywhere.
func fail(code int, err error) {
	line := strings.NewReplacer("\n", "; ", "\t", " ").Replace(strings.TrimSpace(err.Error()))
	fmt.Fprintf(os.Stderr, "ghostdrop: %s\n", escapeControls([]byte(line)))
	os.Exit(code)
}

// helpTo prints help straight to a file, since kong can then fit it to a terminal's width.
func helpTo(file *os.File) kong.HelpPrinter {
	return func(options kong.HelpOptions, cli *kong.Context) error {
		cli.Stdout = file
		if err := kong.DefaultHelpPrinter(options, cli); err != nil {
			fail(exitFailure, explainOutput(err))
		}
		return nil
	}
}

// explainUsage points to the help of the command that was being typed.
func explainUsage(err error) error {
	help := "ghostdrop"
	if parsing, ok := errors.AsType[*kong.ParseError](err); ok && parsing.Context != nil {
		if command := parsing.Context.Selected(); command != nil && !command.Hidden {
			help += " " + command.Name
		}
	}
	return fmt.Errorf("%w (see `%s --help`)", err, help)
}

// interruptible is made only for commands that take a context. Ctrl-C ends
// the context, and a second one the program. Other commands stop at the first.
func interruptible() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx
}

// version is the commit that Go recorded in the build, and its date.
func version() string {
	recorded := map[string]string{}
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range build.Settings {
			recorded[setting.Key] = setting.Value
		}
	}
	name := "(commit unknown)"
	if commit := recorded["vcs.revision"]; commit != "" {
		name = fmt.Sprintf("%.10s %.12s", recorded["vcs.time"], commit)
	}
	if recorded["vcs.modified"] == "true" {
		name += " with changes"
	}
	return fmt.Sprintf("ghostdrop %s, %s, %s/%s", name, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
