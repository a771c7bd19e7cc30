package format

import (
	"strings"

	"wabi/engine/fault"
	"wabi/engine/semiring"
)

type algebra = semiring.Semiring[semiring.Number]

const (
	// maxInterned is the length from which a weight is unlikely to come twice,
	// and maxInternedWeights the count from which weights evidently do not.
	maxInterned        = 24
	maxInternedWeights = 1 << 17
	// maxRespelling is how much longer a weight may get by being respelled, so
	// that 1e400 stays as it is.
	maxRespelling = 32
)

// weight stores the text of a weight, which finish will check.
func (b *builder) weight(text string) WeightRef {
	if len(text) >= maxInterned {
		return b.freshWeight(text)
	}
	ref, found := b.weights[text]
	if !found {
		if ref = b.freshWeight(text); len(b.weights) < maxInternedWeights {
			b.weights[text] = ref
		}
	}
	return ref
}

func (b *builder) freshWeight(text string) WeightRef {
	b.weightAt, b.doc.Weights = append(roomy(b.weightAt), b.at), roomy(b.doc.Weights)
	return b.doc.AddWeight(text)
}

// one refers to the one of whichever semiring the document ends up with.
func (b *builder) one() WeightRef {
	if b.oneRef == 0 {
		b.oneRef = b.freshWeight("")
	}
	return b.oneRef
}

// sum adds weights in the semiring named so far. Long sums are slow, so their
// bits count as implied transitions.
func (b *builder) sum(refs ...WeightRef) WeightRef {
	at := b.at
	k := b.algebra()
	if b.at = at; k == nil {
		return 0
	}
	total := k.Zero()
	for _, ref := range refs {
		value := k.One()
		if ref != b.oneRef {
			var err error
			if value, err = k.Parse(b.doc.Weight(ref)); err != nil {
				b.fail(err)
			}
		}
		total = k.Add(total, value)
	}
	b.imply(total.Bits())
	return b.weight(k.Format(total))
}

// dropUnusedWeights forgets the weights that nothing refers to any more.
func (b *builder) dropUnusedWeights() {
	d := b.doc
	texts, places, moved := d.Weights, b.weightAt, make([]WeightRef, len(d.Weights)+1)
	d.Weights, b.weightAt = nil, nil
	clear(b.weights)
	keep := func(ref *WeightRef) {
		if *ref != 0 && moved[*ref] == 0 {
			moved[*ref], b.weightAt = d.AddWeight(texts[*ref-1]), append(b.weightAt, places[*ref-1])
		}
		*ref = moved[*ref]
	}
	for i := range d.Transitions {
		keep(&d.Transitions[i].Weight)
	}
	for x := range d.States {
		keep(&d.States[x].Initial)
		keep(&d.States[x].Output)
	}
	b.oneRef = moved[b.oneRef]
}

// checkWeights holds the weights to k, which is nil for a broken table.
func (b *builder) checkWeights(k algebra) {
	if b.oneRef != 0 {
		b.doc.Weights[b.oneRef-1] = b.doc.oneText()
	}
	if k == nil {
		return
	}
	for i, text := range b.doc.Weights {
		if !b.ok() {
			return
		}
		spelled, err := spellWeight(k, text)
		if err == nil {
			b.doc.Weights[i] = spelled
		} else if !b.options.KeepBadWeights {
			b.at = b.weightAt[i]
			b.fail(err)
		}
	}
}

// oneText returns how the one of d's semiring is written.
func (d *Document) oneText() string {
	if d.Table != nil {
		return d.Table.One
	}
	if k, err := d.Algebra(); err == nil {
		return k.Format(k.One())
	}
	return "1"
}

// spellWeight checks that text is a weight of k, and returns it as Wabi writes it.
func spellWeight(k algebra, text string) (string, error) {
	plain, negative, whole := classify(text)
	// Most semirings need no arithmetic for this, which is slow on long numbers.
	if plain {
		switch name := k.Name(); {
		case name == "rational", name == "tropical", name == "arctic",
			name == "integer" && whole, name == "nonnegative" && !negative, name == "natural" && whole && !negative:
			return text, nil
		}
	}
	value, err := k.Parse(text)
	switch {
	case k.Name() != semiring.TableName && strings.EqualFold(text, "true"):
		return k.Format(k.One()), nil
	case k.Name() != semiring.TableName && strings.EqualFold(text, "false"):
		return k.Format(k.Zero()), nil
	case err != nil && isDecimalComma(text) && k.Name() != semiring.TableName:
		return "", decimalComma(text)
	case err != nil:
		return "", err
	case plain && k.Name() != semiring.TableName:
		return text, nil
	}
	spelled := formatWeight(k, value, strings.ContainsAny(text, ".eE"))
	if len(spelled) > min(len(text)+maxRespelling, semiring.MaxDigits) {
		return text, nil
	}
	return spelled, nil
}

func formatWeight(k algebra, value semiring.Number, decimal bool) string {
	if decimal && k.Name() != semiring.TableName {
		if text := value.Decimal(); len(text) <= semiring.MaxDigits {
			return text
		}
	}
	return k.Format(value)
}

// classify reports whether text is plainly a finite number, as 3, -2/3 and 0.1
// are, and if so whether it has a minus sign and whether it is only digits.
func classify(text string) (plain, negative, whole bool) {
	body, negative := strings.CutPrefix(text, "-")
	n := digitsPrefix(body)
	if n == 0 || len(text) > semiring.MaxDigits {
		return false, false, false
	}
	if n == len(body) {
		return true, negative, true
	}
	rest := body[n+1:]
	plain = rest != "" && digitsPrefix(rest) == len(rest) && (body[n] == '.' || body[n] == '/' && rest[0] != '0')
	return plain, negative, false
}

// looksNumeric reports whether text is a number or a botched one such as 1/0.
func looksNumeric(text string) bool {
	if digitsPrefix(strings.TrimLeft(text, "+-−–.")) > 0 {
		return true
	}
	_, err := semiring.ParseNumber(text)
	return err == nil
}

func isDecimalComma(text string) bool {
	whole, places, found := strings.Cut(strings.TrimLeft(text, "+-−"), ",")
	return found && isDigits(whole) && digitsPrefix(places) > 0
}

func decimalComma(text string) *fault.Error {
	return fault.New(fault.Ambiguous, "%s looks like a number with a decimal comma; write it with a point, as %s",
		fault.Quote(text), fault.Quote(strings.Replace(text, ",", ".", 1)))
}
