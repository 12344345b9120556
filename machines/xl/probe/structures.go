package probe

import "rollcall/machines"

var handlerTable = machines.Structure{}.
	Then(machines.HoldsReturn, 2, "open", "close", "get", "put", "status", "special").
	Then(machines.HoldsBytes, 1, "jmp").
	Then(machines.HoldsAddress, 2, "init")

// structures has what the rows of some views lead to.
var structures = machines.Structures{
	viewHATABS: handlerTable,
	viewChain: handlerTable.
		Then(machines.HoldsBytes, 1, "checksum").
		Then(machines.HoldsNumber, 2, "size").
		Then(machines.HoldsAddress, 2, "next"),
	"iocbs": machines.Structure{}.
		Then(machines.HoldsNumber, 1, "ICHID", "ICDNO", "ICCOM", "ICSTA").
		Then(machines.HoldsAddress, 2, "ICBAL").
		Then(machines.HoldsReturn, 2, "ICPTL").
		Then(machines.HoldsNumber, 2, "ICBLL").
		Then(machines.HoldsNumber, 1, "ICAX1", "ICAX2", "ICAX3", "ICAX4", "ICAX5", "ICAX6"),
}
