package lab

import (
	"fmt"

	"github.com/alecthomas/kong"

	"ghostdrop/ai"
	"ghostdrop/ai/lab/internal/report"
)

type botsCommand struct {
	Name string `arg:"" optional:"" help:"A built-in name, or a bot file to check and print in full."`
}

func (*botsCommand) Help() string {
	return "Example, to start a bot of your own:\n\n\tghostdrop bots dt10 > mine.json"
}

func (c *botsCommand) Run(cli *kong.Context) error {
	if c.Name != "" {
		spec, err := ai.Load(c.Name)
		if err != nil {
			return err
		}
		file, err := spec.Marshal()
		if err == nil {
			_, err = cli.Stdout.Write(file)
		}
		return err
	}
	var list report.Table
	for _, name := range ai.Names() {
		spec, err := ai.Builtin(name)
		if err != nil {
			return err
		}
		list.Add(name, spec.About)
	}
	_, err := fmt.Fprint(cli.Stdout, list)
	return err
}
