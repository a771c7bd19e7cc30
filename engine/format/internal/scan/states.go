package scan

import (
	"golang.org/x/text/unicode/norm"

	"wabi/engine/document"
)

const (
	// Step is the letter of a Markov chain's unnamed moves.
	Step = "step"
	// initLabel marks a chain's initial states, which by itself should not tell them apart.
	initLabel = "init"
	// keepActions, in the option keep, stands for the names of a chain's actions.
	keepActions = "actions"
)

// stateLabel is a label that a state has been given.
type stateLabel struct{ state, letter int32 }

// Keeps reports whether a label of states is to tell them apart.
func (b *Builder) Keeps(label string) bool {
	label = Normal(norm.NFC, label)
	if b.Options.Keep == nil {
		return label != initLabel
	}
	b.keepAsked[label] = true
	return b.Options.Keep[label]
}

// KeepsActions reports whether a chain's actions keep their names. If not they all become [Step].
func (b *Builder) KeepsActions() bool { return b.Keeps(keepActions) }

// Label gives state x a label: a loop "[label]" of weight one, unless the option
// keep leaves it out or the state has it already.
func (b *Builder) Label(x int32, label string) {
	if !b.Keeps(label) {
		return
	}
	letters := len(b.Doc.Letters)
	given := stateLabel{x, b.Letter("[" + label + "]")}
	if len(b.Doc.Letters) > letters {
		b.labels = append(b.labels, label)
	}
	if !b.labelled[given] {
		b.labelled[given] = true
		b.Transition(document.Transition{From: x, Letter: given.letter, To: x})
	}
}

// AllFinal says that in this kind of file every state is final. Finish makes them
// so, unless final=marked was asked for.
func (b *Builder) AllFinal() { b.allFinal = true }

// settleFinal gives the file's own states output one, if the reader or the option final says so.
func (b *Builder) settleFinal() {
	if b.Options.Final == FinalMarked || b.Options.Final == "" && !b.allFinal {
		return
	}
	for x := range b.Doc.States {
		if !b.midway[int32(x)] {
			b.Doc.States[x].Output = b.One()
		}
	}
}
