package monitor

import (
	"fmt"
	"slices"

	"rollcall/disasm/spell"
	"rollcall/machines"
)

// Rules lists the rules of the machine's OS, and then those for any CPU.
func (s *Session) Rules() []machines.Rule { return slices.Concat(s.Model.Rules, machines.CPURules) }

// Watches reports whether a rule's problems are reported.
func (s *Session) Watches(name string) bool {
	if isCPURule(name) {
		return s.tap.Audits(name)
	}
	return !s.Silenced[name]
}

func isCPURule(name string) bool {
	return slices.ContainsFunc(machines.CPURules, func(r machines.Rule) bool { return r.Name == name })
}

// SetRule turns a rule on or off, from now on.
func (s *Session) SetRule(name string, on bool) error {
	var names []string
	for _, rule := range s.Rules() {
		names = append(names, rule.Name)
	}
	switch {
	case !slices.Contains(names, name):
		return fmt.Errorf("no rule %s%s (`rules` lists them)", name, spell.Hint(name, slices.Values(names)))
	case isCPURule(name):
		return s.Apply(machines.Audit{Rule: name, On: on})
	case on:
		delete(s.Silenced, name)
	default:
		s.Silenced[name] = true
	}
	return nil
}

func (s *Session) onRequest(kind string) bool {
	return slices.ContainsFunc(s.tap.Kinds(), func(k machines.EventKind) bool { return k.Name == kind && k.OnRequest })
}

// Request turns the tracing of a kind of event that is OnRequest on or off, from now on.
func (s *Session) Request(kind string, on bool) error {
	if !s.onRequest(kind) {
		return fmt.Errorf("%s is no kind of event that is traced only on request (`help events` lists the kinds)", kind)
	}
	return s.Apply(machines.Follow{Kind: kind, On: on})
}
