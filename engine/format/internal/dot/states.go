package dot

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/scan"
)

// maxShownName is the longest text in a node that is taken for its name.
const maxShownName = 40

func identifier(p *place) string { return p.ID.Unescaped() }

func shownText(p *place) string { return p.text }

// addStates makes a state of each place, with the initial and final marks that are drawn.
// It names them by name if that tells them apart, as it then reports, and otherwise by their identifiers.
func (d *drawing) addStates(name func(*place) string) (named bool) {
	taken := map[string]bool{}
	named = d.everyPlace(func(p *place) bool {
		text := scan.Normal(norm.NFC, name(p))
		fits := text != "" && !taken[text] && len(text) <= maxShownName && !strings.Contains(text, "\n")
		taken[text] = true
		return fits
	})
	if !named {
		name = identifier
	}
	for i := 0; i < len(d.places) && d.OK(); i++ {
		p := d.places[i]
		d.At = p.ID.At
		text := name(p)
		if scan.TrimBlank(text) == "" {
			text = "start"
		}
		p.state = d.State(d.UnusedName(text))
		if p.isFinal() {
			d.Doc.States[p.state].Output = d.One()
		}
	}
	d.each(d.starts, func(a arrow) { d.mark(&d.Doc.States[a.to.state].Initial, a.text) })
	d.each(d.ends, func(a arrow) { d.mark(&d.Doc.States[a.from.state].Output, a.text) })
	return named
}

// mark gives a state the weight that labels its initial or final arrow, or else one.
func (d *drawing) mark(weight *document.WeightRef, label string) {
	text, found := bareWeight(label)
	switch {
	case found && *weight != 0 && *weight != d.One():
		d.Failf(fault.Ambiguous, "the state has two weighted arrows from or to nowhere; draw one, with their sum")
	case found:
		*weight = d.Weight(text)
	case *weight == 0:
		*weight = d.One()
	}
	if !found && label != "" && label != "in" && !startWord.MatchString(label) && !endWord.MatchString(label) {
		d.Notice("The label %s on an initial arrow is no weight, and was left out.", fault.Quote(label))
	}
}

// addNamedStates adds states whose text is only a name.
func (d *drawing) addNamedStates() {
	if d.addStates(shownText) || d.everyPlace(func(p *place) bool { return p.text == "" || p.text == identifier(p) }) {
		return
	}
	if len(d.places) > 0 {
		d.Notice("The texts in the nodes are too long or too alike to be names, so states go by their identifiers, " +
			"and those texts do not tell them apart.")
	}
}

// repeatsText reports whether two places show the same text, which is then no name.
func (d *drawing) repeatsText() bool {
	seen := map[string]bool{}
	return slices.ContainsFunc(d.places, func(p *place) bool {
		repeated := seen[p.text] && p.text != ""
		seen[p.text] = true
		return repeated
	})
}

// addOutputs labels each state with what it outputs, if anything.
func (d *drawing) addOutputs(output func(*place) string) {
	if d.Options.Keep == nil {
		d.Offer("Ignore the labels of states", "keep", "actions")
	} else {
		d.Offer("Keep all labels and actions", "keep", "")
	}
	for i := 0; i < len(d.places) && d.OK(); i++ {
		p := d.places[i]
		d.At = p.ID.At
		switch text := strings.Join(strings.Fields(output(p)), " "); {
		case text == "":
		case d.Options.Keep == nil && !d.Keeps(text): // here "init" is an output like any other
			d.Transition(document.Transition{From: p.state, Letter: d.Letter("[" + text + "]"), To: p.state})
		default:
			d.Label(p.state, text)
		}
	}
}

// everyStateFinal is for the kinds of machine that have no final states, unless the drawing marks some.
func (d *drawing) everyStateFinal(kind, rules string) {
	d.ReadAs(kind)
	switch {
	case d.marksFinal() && d.Options.Final == "":
		d.Notice("The file was read as %s: %s. Only the marked states are final; final=all makes all so.", kind, rules)
		d.Offer("Make every state final", "final", scan.FinalAll)
	case d.Options.Final == scan.FinalMarked:
		d.Notice("The file was read as %s: %s.", kind, rules)
	default:
		d.AllFinal()
		d.Notice("The file was read as %s: %s, and every state is final.", kind, rules)
	}
}

func (d *drawing) hasInitial() bool {
	return slices.ContainsFunc(d.Doc.States, func(s document.State) bool { return s.Initial != 0 })
}

var firstName = regexp.MustCompile(`^[\pL_]*[0₀]$`)

// initialSigns are how people show the initial state when they draw no arrow from nowhere, the surest first.
var initialSigns = []struct {
	reason string
	holds  func(*place) bool
}{
	{"is called the start", func(p *place) bool {
		return p.Setting("initial") == "true" || startWord.MatchString(p.text) || startWord.MatchString(p.Setting("xlabel"))
	}},
	{"is drawn in bold", func(p *place) bool { return p.HasStyle("bold") }},
	{"has no arrow into it", func(p *place) bool { return p.in == 0 && p.out > 0 }},
	{"is numbered 0", func(p *place) bool { return firstName.MatchString(p.text) }},
}

// guessInitial makes initial the one state that has a sign of it, if none is marked.
func (d *drawing) guessInitial() {
	if !d.OK() || d.hasInitial() {
		return
	}
	for _, sign := range initialSigns {
		signed := slices.DeleteFunc(slices.Clone(d.places), func(p *place) bool { return !d.OK() || !sign.holds(p) })
		if len(signed) == 1 {
			d.assumeInitial(signed[0], "alone "+sign.reason)
			return
		}
	}
}

// needInitial is guessInitial for the kinds of machine whose tools start from the first state.
func (d *drawing) needInitial() {
	d.guessInitial()
	if d.OK() && !d.hasInitial() && len(d.places) > 0 {
		d.assumeInitial(d.places[0], "comes first")
	}
}

func (d *drawing) assumeInitial(p *place, reason string) {
	state := &d.Doc.States[p.state]
	state.Initial = d.One()
	d.Notice("No arrow from nowhere marks an initial state, so %s, which %s, was made initial. The weights of words "+
		"depend on that.", fault.Quote(state.Name), reason)
}
