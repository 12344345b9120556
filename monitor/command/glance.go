package command

import "rollcall/monitor/lang"

// Silence is the Output that drops everything.
type Silence struct{}

// Emit does nothing.
func (Silence) Emit(Record) {}

// glance works something out for a screen, which may be in the middle of any
// command. A definition that it calls can neither change the machine nor print.
func (in *Interpreter) glance(work func()) error {
	out, testing, fields, locals := in.Out, in.testing, in.fields, in.locals
	defer func() { in.Out, in.testing, in.fields, in.locals = out, testing, fields, locals }()
	in.Out, in.testing, in.fields, in.locals = Silence{}, true, nil, nil
	return lang.Try(work)
}

// Glance evaluates an expression with no effect on the machine.
func (in *Interpreter) Glance(e *lang.Expr) (value lang.Value, err error) {
	err = in.glance(func() { value = in.Value(e) })
	return value, err
}
