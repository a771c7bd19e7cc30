package semiring

import (
	"math"
	"time"

	"wabi/internal/checkpoint"
)

// Arithmetic past machine words announces its cost, so that a server can stop it.
// The costs are those of math/big, to within a small factor.
const (
	allocationCost = 200 * time.Nanosecond
	// productCost is for each word of the longer factor, times the root of the words of the shorter.
	productCost = 8 * time.Nanosecond
	// reductionCost is for each pair of words in finding lowest terms.
	reductionCost = 2 * time.Nanosecond
	// conversionProducts is how many products it takes to turn a number into digits, or back.
	conversionProducts = 3

	wordBits = 64
)

// words returns the length of a's numerator and denominator, less the first word of each.
func (a Number) words() (num, den int) {
	if a.large == nil {
		return 0, 0
	}
	num = a.large.Num().BitLen() / wordBits
	if a.large.IsInt() {
		return num, 0
	}
	return num, a.large.Denom().BitLen() / wordBits
}

func costOfProduct(m, n int) time.Duration {
	return allocationCost + productCost*time.Duration(float64(max(m, n))*math.Sqrt(float64(1+min(m, n))))
}

// announcePass announces going once over so many bits.
func announcePass(bits int) { checkpoint.Calculate(allocationCost + time.Duration(bits/wordBits)) }

// announceProduct announces a product of a and b that is not brought to lowest terms.
func announceProduct(a, b Number) {
	checkpoint.Calculate(costOfProduct(a.Bits()/wordBits, b.Bits()/wordBits))
}

// announceReduced announces a sum or product of a and b in lowest terms.
func announceReduced(a, b Number) {
	numA, denA := a.words()
	numB, denB := b.words()
	pairs := (numA + numB + denA + denB) * (denA + denB)
	checkpoint.Calculate(costOfProduct(numA+denA, numB+denB) + reductionCost*time.Duration(pairs))
}

// announceConversion announces turning so many bits into digits, or back.
func announceConversion(bits int) {
	checkpoint.Calculate(conversionProducts * costOfProduct(bits/wordBits, bits/wordBits))
}
