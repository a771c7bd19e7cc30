package notation

import "strconv"

// Signs of the formulas that tell states apart.
var (
	And       = operator("∧", `\land`)
	Not       = symbol("¬", `\lnot `)
	True      = upright("true")
	DefinedAs = congruent
)

func upright(word string) Math {
	return Math{{element("mtext", word), `\mathrm{` + word + "}", word, false}}
}

// Phi returns φ with the given subscript, or with none for 0.
func Phi(index int) Math {
	phi := Math{{"<mi>φ</mi>", `\varphi `, "φ", false}}
	if index == 0 {
		return phi
	}
	return Sub(phi, number(strconv.Itoa(index)))
}

// OutputIs returns the formula (output = k).
func OutputIs(weight Math) Math { return Tuple(Join(upright("output"), tight("=", "="), weight)) }

// Sends returns ⟨a⟩₌ₖ, which goes before the formula of the states that the weight is sent into.
func Sends(letter, weight Math) Math {
	angled := Join(symbol("⟨", `\langle `), letter, symbol("⟩", `\rangle `))
	modality := Sub(angled, Join(symbol("=", "="), weight))
	modality[0].plain = angled.String() + "=" + weight.String()
	gap := Join(thinGap)
	gap[0].breaks = true
	return Join(modality, gap)
}
