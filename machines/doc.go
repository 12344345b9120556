// Package machines is the contract between the monitor and the emulated machines.
// What those share only among themselves is in packages chassis and toolchain.
//
// A [Model] builds a [Machine] from a [Config]. The monitor runs it, changes it
// only through [Input] values, and looks at it through peeks and [View] tables.
// The machine runs with a [Tap] on its CPU and bus. The tap keeps the call
// stack, calls the machine's [Probe] at the addresses that the probe has
// hooked, and passes the probe's [Event] values on to the monitor.
//
// A machine is deterministic, which is all that time travel needs:
//
//   - Everything that affects its future is in the parts that State returns,
//     its ROMs and media included. Anything else is wiring, which Restored
//     rebuilds.
//   - Its state at a cycle does not depend on how the way there was cut into
//     calls of Run. So the length of a step never depends on Run's limit, and
//     chips do not catch up merely because Run returns.
//   - Only Run, Apply and Restored change it. Whatever must catch up to be
//     looked at does so on a copy.
//   - It uses no wall clock, goroutine, host file or map order.
//
// machinetest.Conform checks these rules.
package machines
