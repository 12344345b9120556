package command

// ExecuteUntrusted runs a script as if it had come in a snapshot.
func (in *Interpreter) ExecuteUntrusted(script *Script) error {
	in.untrusted = true
	return in.Execute(script)
}
