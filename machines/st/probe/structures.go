package probe

import "rollcall/machines"

// structures has what the rows of some views lead to.
var structures = machines.Structures{
	viewCookies: machines.Structure{}.Then(machines.HoldsText, 4, "name").Then(machines.HoldsNumber, 4, "value"),
	"processes": machines.Structure{}.
		Then(machines.HoldsAddress, 4, "p_lowtpa", "p_hitpa").
		Then(machines.HoldsAddress, 4, "p_tbase").Then(machines.HoldsNumber, 4, "p_tlen").
		Then(machines.HoldsAddress, 4, "p_dbase").Then(machines.HoldsNumber, 4, "p_dlen").
		Then(machines.HoldsAddress, 4, "p_bbase").Then(machines.HoldsNumber, 4, "p_blen").
		Then(machines.HoldsAddress, 4, "p_dta", "p_parent").
		Then(machines.HoldsBytes, 4, "p_flags").
		Then(machines.HoldsAddress, 4, "p_env").
		Then(machines.HoldsBytes, 80, "reserved").
		Then(machines.HoldsText, 128, "p_cmdlin"),
}
