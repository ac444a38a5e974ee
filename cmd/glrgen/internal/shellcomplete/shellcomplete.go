// Package shellcomplete writes shell completion scripts from the model of a command line, so that they
// cannot fall behind it. It knows one level of commands, of which one is the default.
package shellcomplete

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

func commands(app *kong.Application) []*kong.Node {
	return slices.DeleteFunc(slices.Clone(app.Children), func(n *kong.Node) bool { return n.Hidden })
}

func names(app *kong.Application) string {
	var list []string
	for _, command := range commands(app) {
		list = append(list, command.Name)
	}
	return strings.Join(list, " ")
}

func flags(command *kong.Node) []*kong.Flag { return slices.Concat(command.AllFlags(true)...) }

func spellings(f *kong.Flag) []string {
	if f.Short != 0 {
		return []string{"--" + f.Name, "-" + string(f.Short)}
	}
	return []string{"--" + f.Name}
}

// choices returns the words that a flag takes: those of its enum, or of a placeholder such as a|b.
func choices(f *kong.Flag) string {
	if f.Enum == "" && strings.Contains(f.PlaceHolder, "|") {
		return strings.ReplaceAll(f.PlaceHolder, "|", " ")
	}
	return enum(f.Value)
}

func enum(v *kong.Value) string { return strings.TrimSpace(strings.ReplaceAll(v.Enum, ",", " ")) }

// arguments returns the words that a command takes, or "" if it takes files.
func arguments(command *kong.Node) string {
	if len(command.Positional) == 0 {
		return ""
	}
	return enum(command.Positional[0])
}

func summary(help string) string {
	first, _, _ := strings.Cut(help, ". ")
	return strings.TrimSuffix(first, ".")
}

// Bash returns the script for bash.
func Bash(app *kong.Application) string {
	var cases strings.Builder
	for _, command := range commands(app) {
		var all []string
		for _, f := range flags(command) {
			all = append(all, spellings(f)...)
			if !f.IsBool() {
				prefix := command.Name + ":"
				fmt.Fprintf(&cases, "\t%s) words=%q ;;\n", prefix+strings.Join(spellings(f), "|"+prefix), choices(f))
			}
		}
		fmt.Fprintf(&cases, "\t%s:*) flags=%q words=%q ;;\n", command.Name, strings.Join(all, " "), arguments(command))
	}
	return fmt.Sprintf(`_%[1]s() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} command=%[3]s flags= words=
	[[ $COMP_CWORD -gt 1 && " %[2]s " == *" ${COMP_WORDS[1]} "* ]] && command=${COMP_WORDS[1]}
	# Bash cuts --flag=value into three words.
	[[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD-2]}
	[[ $word == = ]] && word=
	case $command:$before in
%[4]s	esac
	[[ $COMP_CWORD -eq 1 ]] && words="%[2]s"
	[[ $word == -* ]] && words=$flags
	COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _%[1]s %[1]s
`, app.Name, names(app), app.DefaultCmd.Name, cases.String())
}

// Zsh returns the script for zsh, which can be sourced or put on the fpath.
func Zsh(app *kong.Application) string {
	quote := func(s string) string { return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'" }
	escape := strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, ":", `\:`).Replace
	action := func(words string) string {
		if words == "" {
			return "_files"
		}
		return "(" + words + ")"
	}
	var described, cases strings.Builder
	for _, command := range commands(app) {
		fmt.Fprintf(&described, "\t\t%s\n", quote(command.Name+":"+summary(command.Help)))
		fmt.Fprintf(&cases, "\t%s) _arguments \\\n", command.Name)
		for _, f := range flags(command) {
			for _, spelling := range spellings(f) {
				help := "[" + escape(summary(f.Help)) + "]"
				if !f.IsBool() {
					help = "=" + help + ":" + f.Name + ":" + action(choices(f))
				}
				fmt.Fprintf(&cases, "\t\t%s \\\n", quote("*"+spelling+help))
			}
		}
		fmt.Fprintf(&cases, "\t\t%s ;;\n", quote("*:argument:"+action(arguments(command))))
	}
	return fmt.Sprintf(`#compdef %[1]s
_%[1]s() {
	local command=%[2]s
	local -a described=(
%[3]s	)
	if (( CURRENT == 2 )); then
		[[ $PREFIX == -* ]] || _describe command described
	elif (( ${described[(I)${(b)words[2]}:*]} )); then
		command=$words[2]
		shift words
		(( CURRENT-- ))
	fi
	case $command in
%[4]s	esac
}
if [[ $funcstack[1] == _%[1]s ]]; then _%[1]s "$@"; else compdef _%[1]s %[1]s; fi
`, app.Name, app.DefaultCmd.Name, described.String(), cases.String())
}

// Fish returns the script for fish.
func Fish(app *kong.Application) string {
	quote := func(s string) string { return "'" + strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace(s) + "'" }
	var b strings.Builder
	complete := func(condition, rest string) {
		fmt.Fprintf(&b, "complete -c %s -n %s %s\n", app.Name, quote(condition), rest)
	}
	for _, command := range commands(app) {
		complete("__fish_use_subcommand", "-a "+command.Name+" -d "+quote(summary(command.Help)))
		within := "__fish_seen_subcommand_from " + command.Name
		if command == app.DefaultCmd {
			within += "; or not __fish_seen_subcommand_from " + names(app)
		}
		if words := arguments(command); words != "" {
			complete(within, "-f -a "+quote(words))
		}
		for _, f := range flags(command) {
			rest := "-l " + f.Name
			if f.Short != 0 {
				rest += " -s " + string(f.Short)
			}
			if words := choices(f); words != "" {
				rest += " -x -a " + quote(words)
			} else if !f.IsBool() {
				rest += " -r"
			}
			complete(within, rest+" -d "+quote(summary(f.Help)))
		}
	}
	return b.String()
}
