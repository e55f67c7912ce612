package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// flagsFirst puts each flag directly after the command, wherever it was given,
// since urfave/cli stops reading flags at the first other argument.
func flagsFirst(app *cli.App, args []string) []string {
	if slices.Contains(args, "--generate-bash-completion") {
		return args
	}
	path, flags, positional := slices.Clone(args[:1]), []string(nil), []string(nil)
	known, commands := app.Flags, app.Commands
	for i := 1; i < len(args); i++ {
		arg := args[i]
		sub := slices.IndexFunc(commands, func(c *cli.Command) bool { return c.Name == arg })
		switch {
		case arg == "--":
			positional, i = append(positional, args[i+1:]...), len(args)
		case strings.HasPrefix(arg, "-") && arg != "-":
			if flags = append(flags, arg); takesValue(known, arg) {
				if i++; i == len(args) {
					return slices.Concat(path, flags) // for the parser to refuse
				}
				flags = append(flags, args[i])
			}
		case sub >= 0 && positional == nil:
			path, known, commands = append(path, arg), commands[sub].Flags, commands[sub].Subcommands
		case len(path) == 3 && path[2] == "submit": // the rest is another command line
			positional, i = args[i:], len(args)
		default:
			positional = append(positional, arg)
		}
	}
	if positional == nil || slices.Contains(flags, "--help") || slices.Contains(flags, "-h") {
		return slices.Concat(path, flags)
	}
	return slices.Concat(path, flags, []string{"--"}, positional)
}

func takesValue(known []cli.Flag, arg string) bool {
	return slices.ContainsFunc(known, func(f cli.Flag) bool {
		_, isBool := f.(*cli.BoolFlag)
		return !isBool && slices.Contains(f.Names(), strings.TrimLeft(arg, "-"))
	})
}

func textFlag(name, usage string) cli.Flag { return &cli.StringFlag{Name: name, Usage: usage} }
func listFlag(name, usage string) cli.Flag { return &cli.StringSliceFlag{Name: name, Usage: usage} }

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

// numberFlag reads decimals only, so that 010 is not eight.
func numberFlag(name, usage, byDefault string) cli.Flag {
	return &cli.IntFlag{Name: name, Usage: usage, Base: 10, DefaultText: byDefault}
}

// words splits a flag's value at commas and blanks.
func words(values ...string) []string {
	return strings.FieldsFunc(strings.Join(values, ","), func(c rune) bool { return c == ',' || c == ' ' })
}
