package att

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"

	"wabi/engine/format/internal/scan"
)

// batch is a run of whole lines. Splitting it depends on nothing else in the file, so other cores
// split the batches that are to come.
type batch struct {
	text  []byte
	lines []splitLine
	ready chan struct{} // receives once lines is filled
}

// splitLine is "STATE" or "FROM TO LABEL [WEIGHT]", where single spaces or tabs separate the parts and
// the first three have at most seven bytes. Of any other line only the end is known.
type splitLine struct {
	label, weight uint64 // as shortField packs them; a longer weight is 0
	from, to      int32
	end           int32 // of the line in the batch, after its "\n"
	columns       uint8 // 0 for any other line
	weightAt      uint8 // in the line
}

// padding follows a batch's text, so that a field's eight bytes can be loaded anywhere in it.
const padding = "\n\n\n\n\n\n\n\n"

// start copies text, and splits it in the background.
func (b *batch) start(text []byte) {
	b.text = append(append(b.text[:0], text...), padding...)
	go func() {
		b.split()
		b.ready <- struct{}{}
	}()
}

func (b *batch) split() {
	text := b.text
	count := bytes.Count(text, []byte{'\n'}) - len(padding)
	b.lines = slices.Grow(b.lines[:0], count)[:count]
	start := 0
	for i := range b.lines {
		start += b.lines[i].split(text[start:])
		b.lines[i].end = int32(start)
	}
}

// split reads the line that text starts with, and returns its length. It takes each part in one
// load, with no branch on the part's length.
func (l *splitLine) split(text []byte) int {
	field, n, after := shortField(text)
	from, ok := shortNumber(field, n)
	end := n + 1
	if ok && after == '\n' {
		l.from, l.columns = from, 1
		return end
	}
	if !ok || !isSeparator(after) {
		return l.skip(text)
	}
	field, n, after = shortField(text[end:])
	to, ok := shortNumber(field, n)
	if !ok || !isSeparator(after) {
		return l.skip(text)
	}
	end += n + 1
	l.from, l.to, l.columns = from, to, 3
	l.label, n, after = shortField(text[end:])
	end += n + 1
	if isSeparator(after) {
		l.columns, l.weightAt = 4, uint8(end)
		l.weight, n, after = shortField(text[end:])
		if after == 0 {
			l.weight, n, after = 0, bytes.IndexByte(text[end:], '\n'), '\n'
		}
		end += n + 1
	}
	if after != '\n' {
		return l.skip(text)
	}
	return end
}

// skip leaves a line to anyLine, and returns its length.
func (l *splitLine) skip(text []byte) int {
	l.columns = 0
	return bytes.IndexByte(text, '\n') + 1
}

func isSeparator(c byte) bool { return c == '\t' || c == ' ' }

// shortField returns the bytes of text before its first space or control
// character, packed in a word, their number, and that character. If there is
// none among the first eight bytes, the character is 0.
func shortField(text []byte) (packed uint64, n int, after byte) {
	w := binary.LittleEndian.Uint64(text)
	shift := uint(bits.TrailingZeros64((w-'!'*scan.EachByte)&^w&scan.HighBits)) &^ 7
	return w & (1<<shift - 1), int(shift/8) &^ 8, byte(w >> shift)
}

// shortNumber returns the value of n packed bytes, if they are digits.
func shortNumber(packed uint64, n int) (int32, bool) {
	w := (packed ^ '0'*scan.EachByte) << (64 - 8*uint(n))
	ok := n > 0 && (w|(w+(0x7f-9)*scan.EachByte))&scan.HighBits == 0
	w = (w*10 + w>>8) & 0x00ff00ff00ff00ff
	w = (w*100 + w>>16) & 0x0000ffff0000ffff
	return int32(w*10000 + w>>32), ok
}
