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
	parser := kong.Must(&commandLine{},
		kong.Name("ghostdrop"), kong.Description(description), kong.Vars{"version": version()},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.BindSingletonProvider(interruptible), kong.BindFor[fs.FS](site()))
	command, err := parser.Parse(os.Args[1:])
	if err != nil {
		exit(exitUsage, explainUsage(err))
	}
	if err := command.Run(); err != nil {
		exit(exitFailure, err)
	}
}

func exit(code int, err error) {
	fmt.Fprintln(os.Stderr, "ghostdrop:", strings.ReplaceAll(strings.TrimSpace(err.Error()), "\n", "; "))
	os.Exit(code)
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
