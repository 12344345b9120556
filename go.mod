module rollcall

go 1.26

require golang.org/x/text v0.41.0

require (
	github.com/alecthomas/kong v1.17.0 // indirect
	github.com/alecthomas/participle/v2 v2.1.4 // indirect
	github.com/klauspost/compress v1.20.5 // indirect
)
