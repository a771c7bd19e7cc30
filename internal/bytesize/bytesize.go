// Package bytesize reads and writes sizes such as 16MB.
package bytesize

import (
	"errors"
	"strconv"
	"strings"
)

// Size is a number of bytes. Its units are powers of 1024. A *Size is a [flag.Value].
//
// [flag.Value]: https://pkg.go.dev/flag#Value
type Size int64

var units = []struct {
	letter string
	bytes  Size
}{{"G", 1 << 30}, {"M", 1 << 20}, {"K", 1 << 10}}

// largest keeps small multiples of a Size within 64 bits.
const largest = 1 << 50

// String writes s in the largest unit that divides it.
func (s Size) String() string {
	for _, unit := range units {
		if s > 0 && s%unit.bytes == 0 {
			return strconv.FormatInt(int64(s/unit.bytes), 10) + unit.letter + "B"
		}
	}
	return strconv.FormatInt(int64(s), 10) + " bytes"
}

// Set reads a positive size such as 4096, 512kb, 16MB, 16MiB or 1.5G.
func (s *Size) Set(text string) error {
	digits := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	scale := Size(1)
	for _, unit := range units {
		if rest, found := strings.CutSuffix(digits, unit.letter); found {
			digits, scale = rest, unit.bytes
			break
		}
	}
	count, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if bytes := count * float64(scale); err == nil && bytes >= 1 && bytes <= largest {
		*s = Size(bytes)
		return nil
	}
	return errors.New("want a size such as 500KB, 16MB or 2GB")
}
