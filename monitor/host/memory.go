package host

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// garbageRoom is about as much garbage as may wait for the collector.
const garbageRoom = 48 << 20

// BoundGarbage keeps the process close to the size of what it holds. Go lets garbage
// grow as large as all that is live, which would double what a full history or a
// large disk costs. A GOGC in the environment is obeyed instead.
func BoundGarbage() {
	if os.Getenv("GOGC") == "" {
		percent := garbagePercent(0)
		debug.SetGCPercent(percent)
		paceNextCollection(percent)
	}
}

// paceNextCollection fits the pace to the heap after each collection, which it
// learns of from the clean-up of an object that is garbage from the start.
func paceNextCollection(percent int) {
	runtime.AddCleanup(new(*byte), func(was int) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		wanted := garbagePercent(live[0].Value.Uint64())
		if wanted != was {
			debug.SetGCPercent(wanted)
		}
		paceNextCollection(wanted)
	}, percent)
}

func garbagePercent(live uint64) int {
	const (
		least = 10  // below which a long history would be scanned too often
		most  = 200 // which spares start-up a few collections
	)
	return int(min(max(100*garbageRoom/(live+1), least), most))
}

// allocate returns room for a file.
func allocate(size int64) []byte {
	if size > garbageRoom {
		debug.FreeOSMemory() // the file may have been read already, just to tell its kind
	}
	return make([]byte, size)
}
