package probe

import "rollcall/machines"

// structures has what the rows of some views lead to.
var structures = machines.Structures{
	viewDIBs: machines.Structure{}.
		Then(machines.HoldsAddress, 4, "link", "entry").
		Then(machines.HoldsNumber, 2, "characteristics").
		Then(machines.HoldsNumber, 4, "blocks").
		Then(machines.HoldsText, 32, "name").
		Then(machines.HoldsNumber, 2, "slot", "unit", "version", "id", "head", "forward").
		Then(machines.HoldsAddress, 4, "extended").
		Then(machines.HoldsNumber, 2, "number"),
	viewSIBs: machines.Structure{}.
		Then(machines.HoldsAddress, 4, "entry").
		Then(machines.HoldsNumber, 2, "id", "version").
		Then(machines.HoldsBytes, 8, "reserved"),
}
