package main

import (
	"os"
	"strings"
	"text/template"

	"github.com/alecthomas/kong"

	"rollcall/monitor/walk"
)

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish."`
}

// completions is what may follow each subcommand, beside files.
type completions struct {
	Name         string
	Words, Flags []string
}

const bashCompletion = `# Add to your shell's start-up file: eval "$(rollcall completion SHELL)"
_rollcall() {
	local word=${COMP_WORDS[COMP_CWORD]} words flags
	case ${COMP_WORDS[1]} in
{{- range slice . 1}}
	{{.Name}}) words="{{join .Words " "}}" flags="{{join .Flags " "}}" ;;
{{- end}}
	*) words="{{join (index . 0).Words " "}}" flags="{{join (index . 0).Flags " "}}" ;;
	esac
	if [[ $word == -* ]]; then
		COMPREPLY=($(compgen -W "$flags" -- "$word"))
	elif ((COMP_CWORD == 1)); then
		COMPREPLY=($(compgen -W "{{range .}}{{.Name}} {{end}}{{join (index . 0).Words " "}}" -- "$word"))
	elif ((COMP_CWORD == 2)) && [[ " {{range .}}{{.Name}} {{end}}" == *" ${COMP_WORDS[1]} "* ]]; then
		COMPREPLY=($(compgen -W "$words" -- "$word"))
	fi
}
complete -o default -F _rollcall rollcall
`

const fishCompletion = `# Add to config.fish: rollcall completion fish | source
complete -c rollcall -n __fish_use_subcommand -a "{{range .}}{{.Name}} {{end}}{{join (index . 0).Words " "}}"
{{- range $i, $c := .}}
{{- $when := printf "__fish_seen_subcommand_from %s" .Name}}{{if not $i}}{{$when = printf "__fish_use_subcommand; or %s %s" $when (join .Words " ")}}{{end}}
{{- if $i}}
complete -c rollcall -n "{{$when}}" -a "{{join .Words " "}}"
{{- end}}
complete -c rollcall -n "{{$when}}"{{range .Flags}} -l {{slice . 2}}{{end}}
{{- end}}
`

var completionScripts = map[string]string{
	"bash": bashCompletion, "zsh": "autoload -U +X bashcompinit && bashcompinit\n" + bashCompletion, "fish": fishCompletion,
}

func (c *completionCommand) Run(context *kong.Context) error {
	lessons, err := walk.Course()
	if err != nil {
		return err
	}
	words := map[string][]string{"completion": {"bash", "fish", "zsh"}}
	for _, lesson := range lessons {
		words["walk"] = append(words["walk"], lesson.Name)
	}
	var all []completions // the default command first
	for _, node := range context.Model.Children {
		entry := completions{Name: node.Name, Words: words[node.Name], Flags: []string{"--help"}}
		if entry.Words == nil {
			entry.Words = modelNames()
		}
		for _, flag := range node.Flags {
			entry.Flags = append(entry.Flags, "--"+flag.Name)
		}
		all = append(all, entry)
	}
	script := template.Must(template.New(c.Shell).Funcs(template.FuncMap{"join": strings.Join}).Parse(completionScripts[c.Shell]))
	return script.Execute(os.Stdout, all)
}
