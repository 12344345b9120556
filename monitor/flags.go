package monitor

import (
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// ParseFlags parses a command line on which files may stand before, between and
// after the flags. Kong alone ends a list of files at the first flag.
func ParseFlags(parser *kong.Kong, args []string) (*kong.Context, error) {
	takesValue := map[string]bool{}
	for _, node := range append(parser.Model.Leaves(false), parser.Model.Node) {
		for _, flag := range node.Flags {
			takesValue["--"+flag.Name], takesValue["-"+string(flag.Short)] = !flag.IsBool(), !flag.IsBool()
		}
	}
	var words, flags []string
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			for _, name := range args[i+1:] {
				if strings.HasPrefix(name, "-") {
					name = "./" + name
				}
				words = append(words, name)
			}
			i = len(args)
		case !strings.HasPrefix(arg, "-") || arg == "-":
			words = append(words, arg)
		case takesValue[arg] && i+1 < len(args):
			flags, i = append(flags, arg, args[i+1]), i+1
		default:
			flags = append(flags, arg)
		}
	}
	return parser.Parse(slices.Concat(words, flags))
}
