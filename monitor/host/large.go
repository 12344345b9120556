package host

import "runtime/debug"

// largeFile is the size from which a file outweighs the rest of the program.
const largeFile = 64 << 20

// allocate returns room for a file. Go lets garbage grow as large as all that is
// live, which would double what a large image costs, so for one of those the
// collector is told to allow about as much garbage as a file of largeFile would.
func allocate(size int64) []byte {
	if size > largeFile {
		const leastPercent = 10 // below which a long history would be scanned too often
		percent := max(int(100*largeFile/size), leastPercent)
		if before := debug.SetGCPercent(percent); before < percent {
			debug.SetGCPercent(before)
		}
		debug.FreeOSMemory() // the file may have been read already, just to tell its kind
	}
	return make([]byte, size)
}
