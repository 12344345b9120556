package machines

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Callable is a Machine whose OS can be called from the monitor, so that a
// driver can be tried without writing a program.
type Callable interface {
	OSCalls() []OSCall
}

// OSCall is a call of the OS, as the `os` command offers it.
type OSCall struct {
	Name   string // as its manual has it: "Fopen", "DStatus"
	Help   string
	Params []Param
	// Prepare works out how to make the call from the present moment, or says why
	// it cannot be made now. It changes nothing. args has every parameter.
	Prepare func(args Fields) (Invocation, error)
}

// ErrBusy from Prepare means that the call can be made once the machine has run on a little.
var ErrBusy = errors.New("the OS is busy")

// Param is a parameter of an OSCall.
type Param struct {
	Name string
	// Default also gives the type. A number must fit its format; in a text, each
	// character stands for a byte (see [Value.Bytes]).
	Default  Value
	Required bool
	// Named lets a text stand for the number, for Prepare to look up.
	Named bool
}

// Required is a parameter that must be given. The value is only for its type.
func Required(name string, kind Value) Param { return Param{Name: name, Default: kind, Required: true} }

// Optional is a parameter that may be left out.
func Optional(name string, otherwise Value) Param { return Param{Name: name, Default: otherwise} }

// PrepareCall binds and prepares the call of a machine's OS that has exactly this name.
func PrepareCall(m Callable, name string, given ...Field) (Invocation, error) {
	calls := m.OSCalls()
	i := slices.IndexFunc(calls, func(c OSCall) bool { return c.Name == name })
	if i < 0 {
		return Invocation{}, fmt.Errorf("no OS call %s", name)
	}
	args, err := calls[i].Bind(given)
	if err != nil {
		return Invocation{}, err
	}
	return calls[i].Prepare(args)
}

// Usage writes the call's name and parameters.
func (c OSCall) Usage() string {
	words := []string{c.Name}
	for _, p := range c.Params {
		switch {
		case p.Required:
			words = append(words, p.Name)
		case p.Default.IsText():
			words = append(words, fmt.Sprintf("[%s=%q]", p.Name, p.Default.Text))
		default:
			words = append(words, fmt.Sprintf("[%s=$%X]", p.Name, p.Default.Int))
		}
	}
	return strings.Join(words, " ")
}

// Bind checks arguments and fills in the defaults. Those with no name go to the
// parameters in order.
func (c OSCall) Bind(given Fields) (Fields, error) {
	args, set := make(Fields, len(c.Params)), make([]bool, len(c.Params))
	for position, arg := range given {
		i := slices.IndexFunc(c.Params, func(p Param) bool { return p.Name == arg.Name })
		if arg.Name == "" && position < len(c.Params) {
			i = position
		}
		switch {
		case i < 0 && arg.Name == "":
			return nil, fmt.Errorf("too many arguments; usage: %s", c.Usage())
		case i < 0:
			return nil, fmt.Errorf("no parameter %s; usage: %s", arg.Name, c.Usage())
		case set[i]:
			return nil, fmt.Errorf("%s is given twice", c.Params[i].Name)
		}
		value, err := c.Params[i].take(arg.Value)
		if err != nil {
			return nil, fmt.Errorf("%w; usage: %s", err, c.Usage())
		}
		args[i], set[i] = value.As(c.Params[i].Name), true
	}
	for i, p := range c.Params {
		if !set[i] && p.Required {
			return nil, fmt.Errorf("%s is missing; usage: %s", p.Name, c.Usage())
		} else if !set[i] {
			args[i] = p.Default.As(p.Name)
		}
	}
	return args, nil
}

func (p Param) take(v Value) (Value, error) {
	format := p.Default.Format
	switch bits := 8 * int(format); {
	case p.Named && v.IsText():
		return v, nil
	case format == FormatText && !v.IsText():
		return v, fmt.Errorf("%s is a text, in double quotes", p.Name)
	case format == FormatText && strings.ContainsFunc(v.Text, func(r rune) bool { return r > 0xFF }):
		return v, fmt.Errorf("%s has a character that does not fit in a byte", p.Name)
	case format != FormatText && v.IsText():
		return v, fmt.Errorf("%s is a number", p.Name)
	case format >= FormatHex8 && format <= FormatHex32:
		if v.Int >= 1<<bits || v.Int < -1<<(bits-1) {
			return v, fmt.Errorf("%s does not fit in the %d bits of %s", v, bits, p.Name)
		}
		v.Int &= 1<<bits - 1
	}
	v.Format = format
	return v, nil
}

// Invocation is a call, ready to be made. The monitor applies Setup, calls
// Entry as a subroutine, asks for the Results when that returns, and then puts
// back the registers and the Scratch memory, so that the guest is none the wiser.
type Invocation struct {
	Setup   []Input // pokes and registers
	Entry   uint32  // the OS's own, or a stub that Setup has poked
	Scratch []Range
	Results func() (results Fields, data []byte)
}
