package main

import (
	"rollcall/machines"
	"rollcall/machines/adam"
	"rollcall/machines/bare"
	"rollcall/machines/gs"
	"rollcall/machines/st"
	"rollcall/machines/xl"
)

// models are the machines. The first is the default.
var models = []machines.Model{
	xl.Model,
	st.STE,
	st.ST,
	adam.Model,
	gs.Model,
	bare.M6502,
	bare.Z80,
	bare.M68000,
	bare.W65816,
}

func modelNames() []string {
	names := make([]string, len(models))
	for i, model := range models {
		names[i] = model.Name
	}
	return names
}
