package probe

import "rollcall/machines"

// structures has what the rows of some views lead to.
var structures = machines.Structures{
	viewDCBs: machines.Structure{}.
		Then(machines.HoldsBytes, 1, "status").
		Then(machines.HoldsAddress, 2, "buffer").
		Then(machines.HoldsNumber, 2, "length").
		Then(machines.HoldsNumber, 4, "block").
		Then(machines.HoldsNumber, 1, "unit").
		Then(machines.HoldsBytes, 4, "reserved").
		Then(machines.HoldsNumber, 2, "retries").
		Then(machines.HoldsNumber, 1, "node").
		Then(machines.HoldsNumber, 2, "largest").
		Then(machines.HoldsBytes, 1, "type", "flags"),
	"fcbs": machines.Structure{}.
		Then(machines.HoldsText, 12, "name").
		Then(machines.HoldsBytes, 1, "attributes").
		Then(machines.HoldsNumber, 4, "first").
		Then(machines.HoldsNumber, 2, "allocated", "used", "last count").
		Then(machines.HoldsNumber, 1, "device", "mode").
		Then(machines.HoldsNumber, 4, "block", "last block").
		Then(machines.HoldsAddress, 2, "pointer"),
}
