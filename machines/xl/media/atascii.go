package media

// EOL is ATASCII's end of line.
const EOL = 0x9B

// atasciiPictures are the nearest in Unicode to ATASCII's codes 0 to 31.
var atasciiPictures = []rune("♥├▕┘┤┐╱╲◢▗◣▝▘▔▂▖♣┌─┼●▄▎┬┴▌└␛↑↓←→")

var atasciiOthers = map[byte]rune{'`': '♦', '{': '♠', '}': '↰', '~': '◀', 0x7F: '▶'}

// Rune returns the character for an ATASCII code, whose top bit is ignored.
func Rune(code byte) rune {
	if code &= 0x7F; int(code) < len(atasciiPictures) {
		return atasciiPictures[code]
	}
	if other, ok := atasciiOthers[code]; ok {
		return other
	}
	return rune(code)
}
