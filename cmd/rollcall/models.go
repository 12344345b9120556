package main

import (
	"rollcall/machines"
	"rollcall/machines/bare"
)

// models are the machines. The first is the default.
var models = []machines.Model{
	bare.M6502,
}
