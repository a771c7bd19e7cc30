package markov

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/emit"
	"wabi/engine/format/internal/scan"
	"wabi/engine/semiring"
)

const prismName = "PRISM"

// identifier is what PRISM takes as the name of an action or label.
var identifier = regexp.MustCompile(`^[_a-zA-Z]\w*$`)

// model is an automaton in PRISM's terms.
type model struct {
	*emit.Export
	kind   modelType
	moves  []document.Transition // by state and then letter
	labels []string              // by number
	marks  []stateMark           // in order
}

// stateMark says that a state has the label with a number.
type stateMark struct{ state, label int32 }

// writeTra writes the .tra file and after it the .lab file.
func writeTra(out *emit.Printer, e *emit.Export) error {
	m, err := newModel(e)
	if err != nil {
		return err
	}
	m.writeTransitions(out)
	m.writeLabels(out)
	return nil
}

func newModel(e *emit.Export) (*model, error) {
	m := &model{Export: e, labels: []string{initLabel, "deadlock"}}
	if err := m.checkWeights(); err != nil {
		return nil, err
	}
	if err := m.checkStates(); err != nil {
		return nil, err
	}
	if err := m.separateLabels(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(m.moves, func(s, t document.Transition) int {
		return cmp.Or(byState(s, t), cmp.Compare(s.Letter, t.Letter), cmp.Compare(s.To, t.To))
	})
	isDistribution := func(_ int32, sum semiring.Number) bool { return nearOne(sum) }
	switch {
	case e.Semiring == "boolean":
		m.kind = lts
	case eachSum(m.moves, e.Values, false, isDistribution):
		m.kind = dtmc
	case eachSum(m.moves, e.Values, true, isDistribution):
		m.kind = mdp
	default:
		m.kind = ctmc
	}
	return m, nil
}

func (m *model) checkWeights() error {
	if !slices.Contains([]string{"nonnegative", "natural", "rational", "integer", "boolean"}, m.Semiring) {
		return emit.Misfit(prismName, "the semiring "+m.Semiring, "its weights add and multiply as numbers do")
	}
	if weight, found := m.FindWeight(func(ref document.WeightRef) bool { return m.Values[ref].Sign() < 0 }); found {
		return emit.Misfit(prismName, weight, "probabilities and rates are not negative")
	}
	return nil
}

func (m *model) checkStates() error {
	for x, s := range m.States {
		switch {
		case s.Output == 0 || !m.IsOne(s.Output):
			return emit.Misfit(prismName, "the state "+fault.Quote(s.Name)+", whose output is not 1",
				"every state of a chain is final")
		case s.Initial == 0:
		case !m.IsOne(s.Initial):
			return emit.Misfit(prismName, "the initial weight "+fault.Quote(m.Weight(s.Initial))+" of "+
				fault.Quote(s.Name), "a state is initial or it is not")
		default:
			m.marks = append(m.marks, stateMark{int32(x), 0})
		}
	}
	if len(m.marks) == 0 {
		return emit.Misfit(prismName, "an automaton with no initial state", "a model has at least one")
	}
	return nil
}

// separateLabels parts the transitions into moves and marks.
func (m *model) separateLabels() error {
	numbers := map[string]int32{} // of labels, by letter
	for _, letter := range m.UsedLetters() {
		name, isLabel := letter, strings.HasPrefix(letter, "[") && strings.HasSuffix(letter, "]")
		if isLabel {
			name = letter[1 : len(letter)-1]
		}
		switch {
		case !identifier.MatchString(name):
			return emit.Misfit(prismName, "the letter "+fault.Quote(letter),
				"the name of an action or label is English letters, digits and _, and starts with no digit")
		case !isLabel:
		case name == initLabel:
			return emit.Misfit(prismName, "the label init", "it uses that to mark the initial states")
		case name == m.labels[1]:
			numbers[letter] = 1
		default:
			numbers[letter], m.labels = int32(len(m.labels)), append(m.labels, name)
		}
	}
	marked := map[stateMark]bool{}
	for _, t := range m.Transitions {
		number, isLabel := numbers[m.Letters[t.Letter]]
		mark := stateMark{t.From, number}
		switch {
		case !isLabel:
			m.moves = append(m.moves, t)
		case t.From != t.To || !m.IsOne(t.Weight) || marked[mark] && m.Semiring != "boolean":
			return emit.Misfit(prismName, "the arrow "+fault.Quote(m.Letters[t.Letter])+" from "+
				fault.Quote(m.States[t.From].Name), "a label is a loop of weight 1")
		case !marked[mark]:
			marked[mark], m.marks = true, append(m.marks, mark)
		}
	}
	slices.SortFunc(m.marks, func(a, b stateMark) int {
		return cmp.Or(cmp.Compare(a.state, b.state), cmp.Compare(a.label, b.label))
	})
	return nil
}

// startsChoice reports whether move i is the first of its choice.
func (m *model) startsChoice(i int) bool {
	return i == 0 || m.kind == lts || m.moves[i-1].From != m.moves[i].From || m.moves[i-1].Letter != m.moves[i].Letter
}

func (m *model) writeTransitions(out *emit.Printer) {
	hasChoices := m.kind == mdp || m.kind == lts
	out.Line("# Transitions (", strings.ToUpper(string(m.kind)), ")")
	out.Print(strconv.Itoa(len(m.States)), " ")
	if hasChoices {
		choices := 0
		for i := range m.moves {
			if m.startsChoice(i) {
				choices++
			}
		}
		out.Print(strconv.Itoa(choices), " ")
	}
	out.Line(strconv.Itoa(len(m.moves)))
	weights := make([]string, len(m.Values))
	for ref, value := range m.Values {
		weights[ref] = scan.FormatWeight(m.K, value, true)
	}
	var choice int32
	for i, t := range emit.UntilFailed(out, m.moves) {
		if i == 0 || m.moves[i-1].From != t.From {
			choice = 0
		} else if m.startsChoice(i) {
			choice++
		}
		out.Buf = append(scan.AppendNumber(out.Buf, t.From), ' ')
		if hasChoices {
			out.Buf = append(scan.AppendNumber(out.Buf, choice), ' ')
		}
		out.Buf = scan.AppendNumber(out.Buf, t.To)
		if m.kind != lts {
			out.Print(" ", weights[t.Weight])
		}
		if action := m.Letters[t.Letter]; action != scan.Step {
			out.Print(" ", action)
		}
		out.Line()
	}
}

func (m *model) writeLabels(out *emit.Printer) {
	out.Line("# Labels")
	for number, name := range m.labels {
		if number > 0 {
			out.Print(" ")
		}
		out.Print(strconv.Itoa(number), `="`, name, `"`)
	}
	for i, mark := range m.marks {
		if i == 0 || m.marks[i-1].state != mark.state {
			out.Line()
			out.Buf = append(scan.AppendNumber(out.Buf, mark.state), ':')
		}
		out.Buf = scan.AppendNumber(append(out.Buf, ' '), mark.label)
	}
	out.Line()
}

// remarks says how PRISM takes the file, and what a chain's type does not keep.
func remarks(d *document.Document) []string {
	sentences := []string{"The file holds the .tra and then the .lab. For PRISM, save the lines from “# Labels” on " +
		"as the .lab file, and those before as the .tra."}
	if d.Semiring != "nonnegative" && d.Semiring != "boolean" {
		sentences = append(sentences, "This format does not name the semiring; choose "+d.Semiring+" when you open "+
			"the file again.")
	}
	return sentences
}
