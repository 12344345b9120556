package probe

import "strings"

// A call is an entry of a jump table.
type call struct {
	entry uint16
	name  string
	takes []operand
	gives []operand // when it succeeds
	traits
}

// An operand is a value in a register, or a number that goes without saying.
type operand struct{ name, register string }

type traits uint8

const (
	fallible traits = 1 << iota // it sets Z if it succeeds, and else gives an error in A
	asks                        // it only looks whether a command has finished
	ends                        // and says so in the carry
	leaves                      // it does not return
	fills                       // its buffer
	sends                       // its buffer
	ticks                       // NMI handlers call it in every frame
	offered                     // by the monitor's os command
)

var traitLetters = map[rune]traits{'?': fallible, 'a': asks, 'e': ends, 'x': leaves, '<': fills, '>': sends, 't': ticks, '*': offered}

// The tables have a call on each line: its name, its traits, what it takes and what it gives.
// A device that is understood is written as its number, and a text is one that ends in ETX.
const (
	firstTable = `
_EOS_START        x
_CONS_DISP        *    char=a
_CONS_INIT        -    columns=b rows=c left=d top=e address=hl
_CONS_OUT         *    char=a
_DLY_AFT_HRD_RES  -
_END_PR_BUFF      ?ae  device=2
_END_PR_CH        ?ae  device=2
_END_RD_1_BLOCK   ?ae* device=a
_END_RD_CH_DEV    ?ae* device=a
_END_RD_KBD       ?ae  device=1 -> char=a
_END_WR_1_BLOCK   ?ae* device=a
_END_WR_CH_DEV    ?ae* device=a
_FIND_DCB         ?*   device=a -> dcb=iy
_GET_DCB_ADDR     ?    device=a -> dcb=iy
_GET_PCB_ADDR     *    -> address=iy
_HARD_INIT        -
_HARD_RESET_NET   -
_PR_BUFF          ?*   device=2 text=hl
_PR_CH            ?*   device=2 char=a
_RD_1_BLOCK       ?<*  device=a block=bcde buffer=hl
_RD_KBD           ?    device=1 -> char=a
_RD_KBD_RET_CODE  ?a   device=1 -> value=a
_RD_PR_RET_CODE   ?a   device=2 -> value=a
_RD_RET_CODE      ?a*  device=a -> value=a
_RD_TAPE_RET_CODE ?a   device=8 -> value=a
_RELOC_PCB        -    address=hl
_REQUEST_STATUS   ?*   device=a
_REQ_KBD_STAT     ?    device=1
_REQ_PR_STAT      ?    device=2
_REQ_TAPE_STAT    ?    device=8
_SCAN_ACTIVE      -
_SOFT_INIT        -    address=hl
_SOFT_RES_DEV     ?*   device=a
_SOFT_RES_KBD     ?    device=1
_SOFT_RES_PR      ?    device=2
_SOFT_RES_TAPE    ?    device=8
_START_PR_BUFF    ?    device=2 text=hl
_START_PR_CH      ?    device=2 char=a
_START_RD_1_BLOCK ?    device=a block=bcde buffer=hl
_START_RD_CH_DEV  ?    device=a buffer=de length=bc
_START_RD_KBD     ?    device=1
_START_WR_1_BLOCK ?>   device=a block=bcde buffer=hl
_START_WR_CH_DEV  ?>   device=a buffer=hl length=bc
_SYNC             ?
_WR_1_BLOCK       ?>*  device=a block=bcde buffer=hl
_WR_CH_DEV        ?>*  device=a buffer=hl length=bc
_FMGR_INIT        -    buffer=de address=hl
_INIT_TAPE_DIR    ?*   device=a file=hl size=de count=c
_OPEN_FILE        ?*   device=a file=hl mode=b -> number=a
_CLOSE_FILE       ?*   number=a
_RESET_FILE       ?*   number=a
_MAKE_FILE        ?*   device=a file=hl size=bcde
_QUERY_FILE       ?    device=a file=de address=hl -> first=bcde
_SET_FILE         ?    device=a file=de address=hl
_READ_FILE        ?<*  number=a buffer=hl length=bc
_WRITE_FILE       ?>*  number=a buffer=hl length=bc
_SET_DATE         *    day=b month=c year=d
_GET_DATE         ?*   -> day=b month=c year=d
_RENAME_FILE      ?*   device=a file=de text=hl
_DELETE_FILE      ?*   device=a file=hl
_RD_DEV_DEP_STAT  ?*   device=a -> value=a
_GOTO_WP          x
_READ_EOS         -
_TRIM_FILE        ?*   device=a file=de
_CHECK_FCB        ?    file=hl -> number=a
_READ_BLOCK       ?<*  device=a block=bcde buffer=hl
_WRITE_BLOCK      ?>*  device=a block=bcde buffer=hl
_MODE_CHECK       ?
_SCAN_FOR_FILE    ?*   device=a file=hl -> first=bcde
_FILE_QUERY       ?    device=a file=de address=hl -> first=bcde
_POSIT_FILE       ?
_EOS_1            ?
_EOS_2            ?
_EOS_3            ?
_CV_A             ?
PORT_COLLECTION   -
SWITCH_MEM        -    map=a
PUT_ASCII         -    first=hl count=bc vram=de
WRITE_VRAM        -    buffer=hl vram=de length=bc
READ_VRAM         -    buffer=hl vram=de length=bc
WRITE_REGISTER    *    register=b value=c
READ_REGISTER     t    -> value=a
FILL_VRAM         -    value=a vram=hl length=de
INIT_TABLE        -    table=a vram=hl
PUT_VRAM          -    table=a first=de count=iy buffer=hl
GET_VRAM          -    table=a first=de count=iy buffer=hl
CALC_OFFSET       -    top=d left=e -> value=de
PX_TO_PTRN_POS    -    count=de -> value=e
LOAD_ASCII        -
WR_SPR_ATTRIBUTE  -    count=a buffer=de address=hl
POLLER            t    mode=a buffer=ix
UPDATE_SPINNER    -
DECLSN            -    address=hl
DECMSN            -    address=hl
MSNTOLSN          -    address=hl
ADD816            -    value=a address=hl
SOUND_INIT        -    count=b address=hl
TURN_OFF_SOUND    *
PLAY_IT           -    number=b
SOUNDS            t
EFFECT_OVER       -`

	secondTable = `
_DEFER_NMI        t
_GET_HW_CLOCK     ?*
_SET_HW_CLOCK     ?*
_UPDATE_NMI_CLOCK t*
_WRITE_PAR        ?*   char=a
_READ_SER         ?*   port=c -> char=a
_WRITE_SER        ?*   port=c char=a
_INIT_SER         ?*   port=c rate=b bits=d parity=e stops=a
_GET_PHYS         *    logical=a -> physical=a
_SET_PHYS         ?*   logical=a physical=b`
)

var calls = append(parseTable(jumpTable, firstTable), parseTable(secondJumpTable, secondTable)...)

// jumpTableEnd is just past the first table.
var jumpTableEnd = uint16(jumpTable + jumpLength*strings.Count(firstTable, "\n"))

func parseTable(first uint16, text string) (table []call) {
	for i, line := range strings.Split(strings.TrimSpace(text), "\n") {
		words := strings.Fields(line)
		c := call{entry: first + jumpLength*uint16(i), name: words[0]}
		for _, letter := range words[1] {
			c.traits |= traitLetters[letter]
		}
		list := &c.takes
		for _, word := range words[2:] {
			if name, register, found := strings.Cut(word, "="); found {
				*list = append(*list, operand{name, register})
			} else {
				list = &c.gives
			}
		}
		table = append(table, c)
	}
	return table
}

func (t traits) has(trait traits) bool { return t&trait != 0 }

func (c *call) needsEOS8() bool { return c.entry < jumpTable }

// understood reports whether the operand is a number in the table, and in no register.
func (o operand) understood() bool { return o.register[0] <= '9' }

func (o operand) isText() bool { return o.name == "file" || o.name == "text" }
