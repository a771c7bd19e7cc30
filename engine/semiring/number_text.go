package semiring

import (
	"math/big"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/fault"
)

const (
	// MaxDigits bounds the length of a written number. Arithmetic on longer
	// ones is slow enough that a single step could outlast a time limit.
	MaxDigits = 20000
	// MaxExponent bounds the e in 1e-3, so that a few characters cannot stand
	// for megabytes. It covers everything a float64 prints.
	MaxExponent = 400
	// wordDigits is the most decimal digits that always fit an int64.
	wordDigits = 18
)

// ParseNumber reads a number exactly: 3, -2/3, 0.1, .5, 1e-3, ⅓, −2, inf, ∞,
// oo, Infinity, true or false. Text that is no number gives a [fault.Weight]
// error, and one past [MaxDigits] or [MaxExponent] a [fault.Limit] error.
func ParseNumber(text string) (Number, error) {
	if len(text) > MaxDigits {
		return Number{}, fault.New(fault.Limit, "weight %s is longer than the limit of %d digits",
			fault.Quote(text), MaxDigits)
	}
	body, negative := cutSign(strings.TrimSpace(text))
	n, err := parseMagnitude(body)
	if err != nil {
		return Number{}, fault.New(err.Code, "weight %s %s", fault.Quote(text), err.Message)
	}
	if negative {
		return n.Neg(), nil
	}
	return n, nil
}

func cutSign(text string) (rest string, negative bool) {
	for _, minus := range [...]string{"-", "−", "–"} {
		if rest, found := strings.CutPrefix(text, minus); found {
			return rest, true
		}
	}
	return strings.TrimPrefix(text, "+"), false
}

var errNoNumber = fault.New(fault.Weight, "is not a number such as 3, -2/3 or 0.1")

// parseMagnitude reads a number without its sign. The message of its error
// completes a sentence about the weight.
func parseMagnitude(text string) (Number, *fault.Error) {
	if isDigits(text) {
		return parseDigits(text), nil
	}
	switch strings.ToLower(text) {
	case "inf", "infinity", "oo", "∞":
		return Inf(1), nil
	case "true":
		return Int(1), nil
	case "false":
		return Int(0), nil
	}
	// ⅓ decomposes to 1⁄3. Only a lone character is taken so: 1½ would be 11⁄2.
	if spelled := norm.NFKD.String(text); len([]rune(text)) == 1 && strings.Contains(spelled, "⁄") {
		text = spelled
	}
	top, bottom, isFraction := strings.Cut(strings.Replace(text, "⁄", "/", 1), "/")
	num, err := parseDecimal(strings.TrimSpace(top))
	if err != nil || !isFraction {
		return num, err
	}
	den, err := parseDecimal(strings.TrimSpace(bottom))
	if err != nil {
		return Number{}, err
	}
	if den.Sign() == 0 {
		return Number{}, fault.New(fault.Weight, "divides by zero")
	}
	return num.Quo(den), nil
}

func parseDecimal(text string) (Number, *fault.Error) {
	mantissa, exponent := text, 0
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		mantissa = text[:i]
	}
	whole, places, _ := strings.Cut(mantissa, ".")
	digits := whole + places
	if !isDigits(digits) {
		return Number{}, errNoNumber
	}
	if mantissa != text {
		written, negative := cutSign(text[len(mantissa)+1:])
		if !isDigits(written) {
			return Number{}, errNoNumber
		}
		var err error
		exponent, err = strconv.Atoi(written)
		if err != nil || exponent > MaxExponent {
			return Number{}, fault.New(fault.Limit, "has an exponent past the limit of %d", MaxExponent)
		}
		if negative {
			exponent = -exponent
		}
	}
	exponent -= len(places)
	switch {
	case exponent < 0:
		return parseDigits(digits).Quo(powerOfTen(-exponent)), nil
	case exponent > 0:
		return parseDigits(digits).Mul(powerOfTen(exponent)), nil
	}
	return parseDigits(digits), nil
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}

func parseDigits(digits string) Number {
	if len(digits) > wordDigits {
		announceConversion(len(digits) * wordBits / wordDigits)
		r := new(big.Rat).SetInt64(0)
		r.Num().SetString(digits, 10)
		return own(r)
	}
	var n int64
	for i := range len(digits) {
		n = n*10 + int64(digits[i]-'0')
	}
	return Number{num: n}
}

func powerOfTen(n int) Number { return parseDigits("1" + strings.Repeat("0", n)) }

// String returns a as an integer, a fraction in lowest terms, inf or -inf.
func (a Number) String() string {
	if a.large != nil {
		announceConversion(a.Bits())
	}
	switch {
	case a.large != nil && a.large.IsInt():
		return a.large.Num().String()
	case a.large != nil: // RatString would copy each part twice more
		return a.large.Num().String() + "/" + a.large.Denom().String()
	case a.denLess1 == 0:
		return strconv.FormatInt(a.num, 10)
	case !a.IsInf():
		return strconv.FormatInt(a.num, 10) + "/" + strconv.FormatInt(a.denLess1+1, 10)
	case a.num < 0:
		return "-inf"
	}
	return "inf"
}

// Decimal is like String, but writes 0.25 rather than 1/4 where the decimal
// expansion is finite.
func (a Number) Decimal() string {
	if a.IsInf() || a.IsInt() {
		return a.String()
	}
	if a.large != nil {
		announceReduced(a, a) // counting the places takes about as long
	}
	r := a.Rat()
	if places, finite := r.FloatPrec(); finite {
		return r.FloatString(places)
	}
	return a.String()
}
