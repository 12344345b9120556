module rollcall

go 1.26

require (
	github.com/alecthomas/participle/v2 v2.1.4
	golang.org/x/text v0.41.0
	pgregory.net/rapid v1.3.0
)

require github.com/alecthomas/repr v0.5.2 // indirect
