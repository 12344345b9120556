package probe

import "rollcall/machines"

// search is a walk through the jar: a read of _p_cookies, and then of one name
// after another. What it seeks is in no fixed place, but where it stops tells.
type search struct {
	Armed    bool // the pointer has been read
	Event    machines.EventID
	Examined uint32
	Last     uint32 // the latest name
}

func (p *Probe) watchSearches(j jar) {
	guards := []machines.Guard{{Range: machines.Span(pCookies+3, 1), Read: true}}
	if j.addr != 0 && j.readable() {
		guards = append(guards, machines.Guard{Range: machines.Span(j.addr, cookieSize*j.used()), Read: true})
	}
	p.tap.SetGuards(groupSearch, guards...)
}

func (p *Probe) jarRead(access machines.Access) {
	s, offset := &p.known.Search, access.Addr-p.known.Jar.Addr
	switch {
	case p.known.Starting:
		return
	case access.Addr < protectedEnd:
		p.endSearch()
		if s.Armed = true; p.mem.long(pCookies) == 0 && !p.mem.inROM(access.PC) {
			p.beginSearch(0)
			p.endSearch()
		}
		return
	case offset == 0 && s.Armed:
		p.beginSearch(access.Addr)
	}
	if s.Event != 0 && offset == cookieSize*s.Examined {
		if s.Examined, s.Last = s.Examined+1, p.mem.long(access.Addr); s.Last == 0 {
			p.endSearch()
		}
	}
}

func (p *Probe) beginSearch(jar uint32) {
	p.known.Search = search{Event: p.tap.OpenAside(machines.Event{Kind: kindJarSearch, Class: machines.ClassPoll, Args: machines.Fields{
		machines.Hex24(jar).As("jar"), machines.Text(p.nameOf(p.running())).As("program"),
	}})}
	p.tap.SetHooks(groupSearch, machines.Hook{Addr: p.routineEnd(p.tap.PC())})
}

func (p *Probe) endSearch() {
	s := p.known.Search
	if s.Event == 0 {
		return
	}
	name := ""
	if s.Last != 0 {
		name = fourLetters(s.Last)
	}
	p.known.Search = search{}
	p.tap.SetHooks(groupSearch)
	p.tap.Close(s.Event, machines.Bool(s.Last != 0).As("found"), machines.Text(name).As("name"), machines.Dec(s.Examined).As("examined"))
}
