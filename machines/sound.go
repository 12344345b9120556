package machines

// Audible is a Machine that makes sound.
type Audible interface {
	// Listen starts a synthesiser. It lives outside the machine's state, with
	// oscillators of its own, so that sound costs nothing unless it is recorded.
	Listen() Voice
}

// Voice is called between two instructions, some 44,100 times an emulated
// second. It reads the sound chips as they stand, changing nothing, and returns
// their mean output over the cycles since its last call, from -1 to 1. Any
// constant offset is filtered out afterwards.
type Voice func(elapsed Cycle) (left, right float64)
