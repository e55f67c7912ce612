package main

import "fmt"

// Both scripts ask matcat for the words that fit, and fall back on file names.
const (
	bashCompletion = `_matcat() {
    local word=${COMP_WORDS[COMP_CWORD]} dash=
    [[ $word == -* ]] && dash=-
    local fits=$("${COMP_WORDS[@]:0:COMP_CWORD}" $dash --generate-bash-completion 2>/dev/null)
    COMPREPLY=($(compgen -W "$fits" -- "$word"))
}
complete -o default -F _matcat matcat
`
	zshCompletion = "autoload -U +X compinit bashcompinit && compinit && bashcompinit\n" + bashCompletion
)

func completionCommand() command {
	return command{
		name: "completion", args: "bash|zsh|fish", summary: "print a script that makes a shell complete matcat's commands and flags",
		details:  `Load it with: source <(matcat completion bash)`,
		examples: []string{"completion bash"},
		action: func(c *call) error {
			if err := c.arguments(1, 1); err != nil {
				return err
			}
			fish, err := c.App.ToFishCompletion()
			script, ok := map[string]string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fish}[c.Args().First()]
			if !ok {
				return fmt.Errorf("there is no completion for %q: the shells are bash, zsh and fish", c.Args().First())
			}
			c.printf("%s", script)
			return err
		},
	}
}
