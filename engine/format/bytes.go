package format

import (
	"encoding/binary"
	"math/bits"
	"strconv"
)

// Weights run to hundreds of digits, so these scans take eight bytes a step.
const (
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
)

// word returns the first eight bytes of s. It compiles to one load.
func word(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// digitsPrefix returns how many decimal digits s starts with.
func digitsPrefix(s string) int {
	i := 0
	for ; i+8 <= len(s); i += 8 {
		if w := word(s[i:]); ((w-'0'*eachByte)|(w+(0x7f-'9')*eachByte))&highBits != 0 {
			break
		}
	}
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return i
}

// literalPrefix returns how many bytes s starts with that stand for themselves
// between quotes: all but control characters, the quote and the backslash.
func literalPrefix(s string) int {
	i := 0
	for ; i+8 <= len(s); i += 8 {
		w := word(s[i:])
		if ((w-' '*eachByte)|((w^'"'*eachByte)-eachByte)|((w^'\\'*eachByte)-eachByte))&^w&highBits != 0 {
			break
		}
	}
	for i < len(s) && s[i] >= ' ' && s[i] != '"' && s[i] != '\\' {
		i++
	}
	return i
}

func isDigit(c byte) bool    { return c-'0' <= 9 }
func isDigits(s string) bool { return s != "" && digitsPrefix(s) == len(s) }

func isAlphanumeric(c byte) bool { return isDigit(c) || (c|' ')-'a' < 26 }

// appendNumber appends the digits of n ≥ 0. It splits eight of them in halves,
// quarters and eighths of one word, which is three times as fast as strconv.
func appendNumber(buf []byte, n int32) []byte {
	if n == 0 || n >= 1e8 {
		return strconv.AppendInt(buf, int64(n), 10)
	}
	w := uint64(n/1e4) | uint64(n%1e4)<<32
	high := w * (1<<20/100 + 1) >> 20 & 0x7f_0000007f // each half divided by 100
	w = high | (w-100*high)<<16
	high = w * (1<<10/10 + 1) >> 10 & 0x000f_000f_000f_000f // each quarter divided by 10
	w = high | (w-10*high)<<8
	zeros := bits.TrailingZeros64(w) / 8
	buf = binary.LittleEndian.AppendUint64(buf, (w+'0'*eachByte)>>(8*zeros))
	return buf[:len(buf)-zeros]
}
