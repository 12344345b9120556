// Package devices is ADAMnet, the nodes on it, and the cards in the ADAM's slots.
//
// The Z80 never touches the wire. It leaves a command in a DCB, and the [Master],
// a processor of its own that reaches RAM by DMA, finds it there, exchanges
// packets with the node and posts the result. Each exchange of one packet and
// its answer is one step of the master, and takes as long as its bytes do.
//
// [Net] and [Cards] are plain state. [Wire] and [Slots] join them to a [Host].
package devices
