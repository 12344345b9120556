// Package machinetest has what the tests of all CPUs and machines share.
//
// A [Rig] drives a machine without the monitor, and [Conform] holds a model to the
// contract. [Assemble] and [Device] make what a test gives a machine. [Vectors],
// [Tool] and [Outside] find what is not in the repository, or skip the test.
package machinetest
