package probe

import (
	"fmt"
	"regexp"
	"slices"
)

// finding is something that is wrong with a table.
type finding struct {
	rule   rule
	pc     uint32
	detail string
}

// checkTables reports what is wrong with the jar and the vectors, and was not before.
func (p *Probe) checkTables() {
	p.followResetHandlers()
	findings := p.checkJar()
	for _, c := range p.mem.chains() {
		if c.fault != "" {
			findings = append(findings, finding{ruleXBRA, p.known.Change.VectorsPC, c.fault})
		}
	}
	var standing []string
	for _, f := range findings {
		if !slices.Contains(p.known.Standing, f.detail) && !slices.Contains(standing, f.detail) {
			p.brokeAt(f.pc, f.rule, "%s", f.detail)
		}
		standing = append(standing, f.detail)
	}
	p.known.Standing = standing
}

var wordCookie = regexp.MustCompile(`(?i)^(COOK|C[O0]+KI|COKE|CO?KIE?|COKY|KOOK|CUKI)$`)

func (p *Probe) checkJar() (findings []finding) {
	h, j := &p.known.Jar, p.mem.jar()
	find := func(r rule, format string, args ...any) {
		findings = append(findings, finding{r, p.known.Change.JarPC, fmt.Sprintf(format, args...)})
	}
	if h.Inherited {
		return nil
	}
	if j.fault != "" {
		find(j.broken, "%s", j.fault)
	}
	if !j.readable() {
		return findings
	}
	for i, c := range j.cookies {
		o, _ := h.origin(c.name)
		switch name := fourLetters(c.name); {
		case slices.ContainsFunc(j.cookies[:i], func(earlier cookie) bool { return earlier.name == c.name }):
			find(ruleDuplicateName, "%s is in the jar twice", name)
		case name[0] == '_' && o.Process != 0:
			find(ruleReservedName, "%s has added the cookie %s, a name that is reserved for Atari", o.By, name)
		case wordCookie.MatchString(name):
			find(ruleObviousName, "%s has added a cookie called %s, which says nothing about it", o.By, name)
		}
	}
	var lost []string
	h.Origins = slices.DeleteFunc(h.Origins, func(o origin) bool {
		gone := !slices.ContainsFunc(j.cookies, func(c cookie) bool { return c.name == o.Name })
		if gone && o.By == ownerBIOS {
			lost = append(lost, fourLetters(o.Name))
		}
		return gone
	})
	// A hard disk driver may replace the ROM's, and a user do anything.
	if i := slices.IndexFunc(lost, func(name string) bool { return name[0] == '_' }); i >= 0 && p.changedByProgram() {
		find(ruleCookiesLost, "the jar has lost %d of the BIOS's cookies, %s among them", len(lost), lost[i])
	}
	return findings
}

func (p *Probe) changedByProgram() bool {
	return !p.known.Change.Poked && !p.mem.inROM(p.known.Change.JarPC)
}

// checkInheritedJar is called as a program starts, by when any ROM has made its own jar.
func (p *Probe) checkInheritedJar() {
	if addr := p.mem.long(pCookies); p.known.Jar.Inherited && addr != 0 {
		p.brokeAt(p.tap.PC(), ruleStaleJar, "_p_cookies still holds $%06X from before the reset, and that memory is free again", addr)
	}
	p.known.Jar.Inherited = false
}
