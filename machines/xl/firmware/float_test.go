package firmware

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"rollcall/machines/machinetest"

	"rollcall/machines/cpu"
	"rollcall/machines/cpu/m6502"
)

// float is a number in the package's six-byte form.
type float [6]byte

func (f float) rat() *big.Rat {
	r, _ := new(big.Rat).SetString(fmt.Sprintf("%x.%xe%d", f[1:2], f[2:], 2*(int(f[0]&0x7F)-64)))
	if f[0]&0x80 != 0 {
		r.Neg(r)
	}
	return r
}

func (f float) value() float64 {
	v, _ := f.rat().Float64()
	return v
}

// cut keeps as many digits of r as the format holds.
func cut(r *big.Rat) (f float) {
	if r.Sign() == 0 {
		return f
	}
	hundred, rest, exponent := big.NewRat(100, 1), new(big.Rat).Abs(r), 64
	for ; rest.Cmp(hundred) >= 0; exponent++ {
		rest.Quo(rest, hundred)
	}
	for ; rest.Cmp(big.NewRat(1, 1)) < 0; exponent-- {
		rest.Mul(rest, hundred)
	}
	f[0] = byte(exponent)
	if r.Sign() < 0 {
		f[0] |= 0x80
	}
	for i := 1; i < len(f); i++ {
		pair := new(big.Int).Quo(rest.Num(), rest.Denom()).Int64()
		f[i] = byte(pair/10<<4 | pair%10)
		rest.Mul(rest.Sub(rest, big.NewRat(pair, 1)), hundred)
	}
	return f
}

func number(text string) float {
	r, _ := new(big.Rat).SetString(text)
	return cut(r)
}

// calculator is the ROM with only a CPU and RAM, which is all that this package needs.
type calculator struct {
	t       *testing.T
	memory  [0x10000]byte
	cpu     *m6502.CPU
	address map[string]uint32
}

func (c *calculator) Read(addr uint16) byte         { return c.memory[addr] }
func (c *calculator) Fetch(addr uint16) byte        { return c.memory[addr] }
func (c *calculator) Write(addr uint16, value byte) { c.memory[addr] = value }

func newCalculator(t *testing.T) *calculator {
	c := &calculator{t: t, address: machinetest.Values(Symbols())}
	copy(c.memory[Base:], OS(Shipped).Image)
	c.cpu = m6502.New(c, cpu.Untracked{})
	return c
}

func (c *calculator) at(name string) []byte { return c.memory[c.address[name]:] }

// call runs a routine on FR0 and FR1. It gives FR0, and whether C came back clear.
func (c *calculator) call(routine string, operands ...float) (float, bool) {
	c.t.Helper()
	const caller = 0x0600
	for i, f := range operands {
		copy(c.at(fmt.Sprint("FR", i)), f[:])
	}
	c.cpu.PC = caller
	c.cpu.Call(c.address[routine], func(addr uint32, value byte) { c.memory[addr] = value })
	for steps := 0; c.cpu.PC != caller; steps++ {
		if steps > 200_000 {
			c.t.Fatalf("%s of % X does not return", routine, operands)
		}
		c.cpu.Step()
	}
	return float(c.at("FR0")), c.cpu.P&m6502.FlagC == 0
}

func randomFloat(random *rand.Rand, exponents int) float {
	f := number(fmt.Sprintf("%de%d", 1e8+random.Int64N(99e8), 2*random.IntN(exponents)-exponents/2*2-8))
	f[0] |= byte(random.IntN(2)) << 7
	return f
}

func TestArithmeticIsExactAsFarAsTheDigitsGo(t *testing.T) {
	c, random := newCalculator(t), rand.New(rand.NewPCG(1, 2))
	for _, op := range []struct {
		routine   string
		exact     func(z, x, y *big.Rat) *big.Rat
		exponents int // sums lose the digits that are shifted out, so theirs must agree
	}{
		{"FADD", (*big.Rat).Add, 1}, {"FSUB", (*big.Rat).Sub, 1}, {"FMUL", (*big.Rat).Mul, 40}, {"FDIV", (*big.Rat).Quo, 40},
	} {
		for range 300 {
			x, y := randomFloat(random, op.exponents), randomFloat(random, op.exponents)
			want := cut(op.exact(new(big.Rat), x.rat(), y.rat()))
			if got, ok := c.call(op.routine, x, y); got != want || !ok {
				t.Fatalf("%s of % X and % X = % X, %v; want % X", op.routine, x, y, got, ok, want)
			}
		}
	}
}

func TestResultsAtTheEdgesOfTheRange(t *testing.T) {
	c := newCalculator(t)
	for _, line := range []string{
		"FADD 1000000 0.005 1000000", "FADD 0.5 1000000 1000000.5", "FSUB 1 1 0", "FSUB 0 2 -2", "FADD 9e97 9e97 error",
		"FMUL 0 5 0", "FMUL 1e60 1e60 error", "FMUL 1e97 1e97 error", "FMUL 1e-60 1e-60 0",
		"FDIV 1 0 error", "FDIV 0 7 0", "FDIV 1e97 1e-97 error", "FDIV 1e-97 1e97 0",
		"EXP 0 0 1", "EXP 226 0 error", "EXP -1000 0 0", "EXP10 3 0 1000", "EXP10 -98 0 1e-98", "EXP10 98 0 error",
		"LOG 1 0 0", "LOG 0 0 error", "LOG -1 0 error", "LOG10 1e-20 0 -20", "LOG10 1000 0 3",
	} {
		f := strings.Fields(line)
		got, ok := c.call(f[0], number(f[1]), number(f[2]))
		if ok == (f[3] == "error") || ok && got != number(f[3]) {
			t.Errorf("%s: got % X, %v", line, got, ok)
		}
	}
}

func TestExponentialsAndLogarithmsAreGoodToSevenDigits(t *testing.T) {
	c := newCalculator(t)
	for routine, exact := range map[string]func(float64) float64{
		"EXP": math.Exp, "EXP10": func(x float64) float64 { return math.Pow(10, x) }, "LOG": math.Log, "LOG10": math.Log10,
	} {
		for x := 0.0123; x < 90; x *= 1.37 {
			arg := number(fmt.Sprint(x))
			want := exact(arg.value())
			if got, ok := c.call(routine, arg); !ok || math.Abs(got.value()-want) > 5e-8*max(1, math.Abs(want)) {
				t.Errorf("%s(%v) = %v, %v; want %v", routine, arg.value(), got.value(), ok, want)
			}
		}
	}
}

// Atari BASIC was seen to work out x^y in this way.
func TestPowersOfWholeNumbersAreExactOnceBASICHasRoundedThemUp(t *testing.T) {
	c := newCalculator(t)
	for x := 2.0; x <= 400; x++ {
		log, _ := c.call("LOG10", number(fmt.Sprint(x)))
		for y, want := 1, x; want < 9e6; y, want = y+1, want*x {
			product, _ := c.call("FMUL", log, number(fmt.Sprint(y)))
			if got, _ := c.call("EXP10", product); math.Ceil(got.value()) != want {
				t.Errorf("%v^%d = %v, want just under %v", x, y, got.value(), want)
			}
		}
	}
}

func TestWordsSurviveARoundTripAndFractionsRound(t *testing.T) {
	c := newCalculator(t)
	for n := 0; n <= 0xFFFF; n += 255 {
		f, _ := c.call("IFP", float{byte(n), byte(n >> 8)})
		back, ok := c.call("FPI")
		if f != number(fmt.Sprint(n)) || !ok || int(back[0])|int(back[1])<<8 != n {
			t.Fatalf("%d became % X and then % X", n, f, back[:2])
		}
	}
	const refused = -1
	for text, want := range map[string]int{
		"0.005": 0, "0.49": 0, "0.5": 1, "255.5": 256, "65535.5": refused, "65536": refused, "999999": refused, "-1": refused,
	} {
		f, ok := c.call("FPI", number(text))
		if got := int(f[0]) | int(f[1])<<8; ok == (want == refused) || ok && got != want {
			t.Errorf("FPI of %s = %d, %v; want %d", text, got, ok, want)
		}
	}
}

// The expected text is what Rev 2 gives for the same input.
func TestNumbersAreReadAndWrittenAsByTheOriginalOS(t *testing.T) {
	c := newCalculator(t)
	for _, test := range []struct{ in, out, unread string }{
		{"0", "0", ""}, {"  12x", "12", "x"}, {"+5", "5", ""}, {"-.5", "-0.5", ""}, {"1.2.3", "1.2", ".3"},
		{"1E+", "1", "E+"}, {"1E5", "100000", ""}, {"1E-5", "1.0E-05", ""}, {"1E100", "1E+10", "0"},
		{"1234567891", "1234567890", ""}, {"12345678912", "1.23456789E+10", ""}, {".0123456789", "0.0123456789", ""},
		{".00123", "1.23E-03", ""}, {"9.9E97", "9.9E+97", ""}, {"1E-98", "1E-98", ""}, {"1E-99", "0", ""},
		{"1E98", "", ""}, {".", "", ""}, {"- 1", "", ""}, {"E5", "", ""},
	} {
		const text = 0x0400
		copy(c.memory[text:], test.in+"\x9B")
		copy(c.at("CIX"), []byte{0, text & 0xFF, text >> 8})
		if _, ok := c.call("AFP"); ok != (test.out != "") {
			t.Errorf("AFP accepts %q: %v", test.in, ok)
		} else if ok {
			unread := test.in[c.at("CIX")[0]:]
			c.call("FASC")
			want := []byte(test.out)
			want[len(want)-1] |= 0x80
			got := c.memory[int(c.at("INBUFF")[0])|int(c.at("INBUFF")[1])<<8:][:len(want)]
			if string(got) != string(want) || unread != test.unread {
				t.Errorf("%q became %q, leaving %q; want %q, leaving %q", test.in, got, unread, want, test.unread)
			}
		}
	}
}
