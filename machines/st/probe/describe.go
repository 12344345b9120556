package probe

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rollcall/machines"
)

// Describe puts an event into words.
func Describe(e *machines.Event) (what, outcome string) {
	switch e.Kind {
	case kindGEMDOS, kindBIOS, kindXBIOS:
		return describeTrap(e)
	case kindAES, kindVDI:
		return describeGEM(e)
	case kindVectorCall:
		return describeVectorCall(e)
	case kindHardwareProbe:
		return describeProbe(e)
	case kindJarSearch:
		return describeSearch(e)
	case kindProgramLoad:
		return describeLoad(e)
	case kindProgramEnd:
		return describeEnd(e)
	case kindFloppy:
		return describeFloppy(e)
	case kindACSI:
		what = fmt.Sprintf("ACSI target %d: %s", e.Args.Int("target"), e.Args.Text("name"))
		if e.Args.Int("count") > 0 {
			what += fmt.Sprintf(", %d from block %d", e.Args.Int("count"), e.Args.Int("block"))
		}
		return what, e.Result.Text("result")
	}
	return e.Kind, ""
}

var (
	controlNames = strings.NewReplacer(`\x0D`, `\r`, `\x0A`, `\n`, `\x1B`, `\e`)
	unshown      = []string{"fn", "name", "sub", "zero", "vector", "address", "owner"}
)

// argumentList writes a call's arguments, by name but for texts and characters.
func argumentList(fields machines.Fields) string {
	var words []string
	for _, f := range fields {
		switch v := f.Value; {
		case slices.Contains(unshown, f.Name), v.IsText() && v.Text == "":
		case v.IsText():
			words = append(words, `"`+controlNames.Replace(v.Text)+`"`)
		case f.Name == "char":
			words = append(words, "'"+controlNames.Replace(machines.GuestText([]byte{byte(v.Int)}))+"'")
		default:
			words = append(words, f.Name+"="+v.String())
		}
	}
	return "(" + strings.Join(words, ", ") + ")"
}

func describeValue(e *machines.Event, t traits) string {
	value, returned := e.Result.Lookup("value")
	if !returned || t&void != 0 {
		return ""
	}
	if name := errorNames[value.Int]; value.Int < -1 && name != "" {
		return fmt.Sprint(value.Int, " ", name)
	}
	return value.String()
}

func describeTrap(e *machines.Event) (what, outcome string) {
	l := layerOf(e.Kind)
	c, known := l.calls[uint16(e.Args.Int("fn"))]
	if !known {
		return fmt.Sprintf("%s function $%X", l.name, e.Args.Int("fn")), describeValue(e, 0)
	}
	if l == gemdos && e.Args.Int("fn") == fnPexec {
		modes := []string{"load and go", "1", "2", "load", "go", "make a basepage", "go, then free", "make a basepage"}
		if outcome = describeValue(e, 0); makesBasepage(e.Args) && e.Result.Int("value") > 0 {
			outcome = machines.Hex24(e.Result.Int("value")).String()
		}
		return strings.TrimSpace("Pexec, " + nth(modes, uint32(e.Args.Int("mode"))) + " " + e.Args.Text("path")), outcome
	}
	return c.name + argumentList(e.Args), describeValue(e, c.traits)
}

func describeGEM(e *machines.Event) (what, outcome string) {
	name := e.Args.Text("name")
	if name == "unknown" {
		name = fmt.Sprint(strings.ToUpper(strings.TrimSuffix(e.Kind, ".call")), " function ", e.Args.Int("fn"))
	}
	return name + argumentList(e.Args), describeValue(e, 0)
}

func describeVectorCall(e *machines.Event) (what, outcome string) {
	what = e.Args.Text("vector")
	var t traits
	if i := slices.IndexFunc(vectors, func(v vector) bool { return v.name == what }); i >= 0 {
		t = vectors[i].traits
	}
	return what + " of " + e.Args.Text("owner") + strings.TrimSuffix(" "+argumentList(e.Args), " ()"), describeValue(e, t)
}

func describeProbe(e *machines.Event) (what, outcome string) {
	what = fmt.Sprintf("probe for %s at $%06X", cmp.Or(e.Args.Text("device"), "hardware"), e.Args.Int("address"))
	if e.Result.Int("answered") != 0 {
		return what, "no bus error"
	}
	return what, "bus error: absent"
}

func describeSearch(e *machines.Event) (what, outcome string) {
	switch what = e.Args.Text("program") + " searches the jar"; {
	case e.Status != machines.Done:
		return what, ""
	case e.Args.Int("jar") == 0:
		return what, "there is none"
	case e.Result.Int("found") != 0:
		return what, "stops at " + e.Result.Text("name")
	}
	return what, fmt.Sprintf("reaches its end, after %d cookies", e.Result.Int("examined")-1)
}

func describeLoad(e *machines.Event) (what, outcome string) {
	outcome = fmt.Sprint(e.Args.Int("size"), " bytes")
	if count, known := e.Args.Lookup("relocations"); known {
		outcome += fmt.Sprint(", ", count, " relocations")
	}
	return fmt.Sprintf("%s relocated to $%06X", e.Args.Text("name"), e.Args.Int("address")), outcome
}

func describeEnd(e *machines.Event) (what, outcome string) {
	if kept := e.Args.Int("kept"); kept != 0 {
		return e.Args.Text("name") + " stays resident", fmt.Sprintf("%d bytes at $%06X", kept, e.Args.Int("basepage"))
	}
	return e.Args.Text("name") + " ends", fmt.Sprint("status ", e.Args.Int("status"))
}

func describeFloppy(e *machines.Event) (what, outcome string) {
	what = fmt.Sprintf("floppy %s: %s, track %d", cmp.Or(e.Args.Text("drive"), "unselected"), e.Args.Text("name"), e.Args.Int("track"))
	if strings.Contains(e.Args.Text("name"), "sector") {
		what += fmt.Sprintf(", side %d, sector %d", e.Args.Int("side"), e.Args.Int("sector"))
	}
	return what, e.Result.Text("result")
}
