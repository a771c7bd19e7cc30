package aldebaran

import (
	"regexp"
	"strconv"
	"strings"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/emit"
	"wabi/engine/format/internal/scan"
)

// autCursor reads the Aldebaran format of CADP and mCRL2: a header
// "des (first, transitions, states)", then "(from, label, to)" on each line.
type autCursor struct {
	*scan.Cursor
	promised int // transitions, by the header
	headerAt int
	spaced   bool // the header has spaces after its commas, as CADP writes it
}

func readAldebaran(b *scan.Builder) {
	c := &autCursor{Cursor: scan.NewCursor(b), headerAt: scan.Nowhere}
	b.SetSemiring("boolean")
	c.EachLine(func() {
		switch next := c.Peek(); {
		case c.Rest == "", next == '#', next == '%', strings.HasPrefix(c.Rest, "//"):
		case c.headerAt == scan.Nowhere:
			c.header()
		default:
			c.edge()
		}
	})
	b.At = c.headerAt
	switch {
	case c.headerAt == scan.Nowhere:
		b.Failf(fault.Syntax, "the file has no header such as “des (0, 5, 3)”")
	case len(b.Doc.Transitions) < c.promised:
		b.Failf(fault.Invalid, "the header promises %d transitions but the file has %d; it may have been cut short",
			c.promised, len(b.Doc.Transitions))
	case len(b.Doc.Transitions) > c.promised:
		b.Notice("The header promises %d transitions but the file has %d; all were read.", c.promised,
			len(b.Doc.Transitions))
	}
	b.ReadAs("a transition system", "all final")
	c.noticeInternal()
}

// noticeInternal tells of a label that its tool keeps for internal steps: tau,
// and in CADP i. Strong bisimilarity sees them, so they are letters unless hidden.
func (c *autCursor) noticeInternal() {
	for _, label := range []string{"tau", "τ", "i"} {
		if _, used := c.Letters[label]; !used || c.Options.Silent != nil {
			continue
		}
		c.Offer("Hide "+label, "silent", label)
		if label != "i" || c.spaced {
			c.Notice("The internal step %s was read as a letter like any other. To compare only what can be seen, "+
				"hide it with silent=%[1]s.", label)
		}
		return // a tool has one such label
	}
}

func (c *autCursor) header() {
	c.headerAt, c.spaced = c.At, strings.Contains(c.Rest, ", ")
	if len(c.Rest) < len("des") || !strings.EqualFold(c.Rest[:len("des")], "des") {
		c.Expected("a header such as “des (0, 5, 3)”")
		return
	}
	c.Take(len("des"))
	c.require('(')
	first := c.number(',')
	c.promised = c.number(',')
	states := c.number(')')
	c.Skip()
	if c.Rest != "" && c.Rest[0] == '(' {
		c.Failf(fault.Syntax, "each transition needs a line of its own, below the header")
	}
	c.At = c.headerAt
	switch limits := c.Options.Limits; {
	case !c.OK():
	case states > limits.States:
		c.Fail(scan.TooMany("states", limits.States))
	case c.promised > limits.Transitions:
		c.Fail(scan.TooMany("transitions", limits.Transitions))
	case first >= states:
		c.Failf(fault.Invalid, "the first state is %d, but the header counts only %d states, numbered from 0",
			first, states)
	default:
		var names scan.Numerals
		names.Reserve(states, states)
		c.Doc.States = make([]document.State, states)
		for x := range states {
			c.Doc.States[x] = document.State{Name: names.Text(x), Output: c.One()}
		}
		c.Doc.States[first].Initial = c.One()
		c.Doc.Transitions = make([]document.Transition, 0, min(c.promised, len(c.Text)/len("(0,a,0)")))
	}
}

func (c *autCursor) require(sign byte) {
	if !c.Accept(sign) {
		c.Expected("“" + string(sign) + "”")
	}
}

// number reads digits and the sign that ends them.
func (c *autCursor) number(end byte) int {
	c.Skip()
	at, digits := c.At, c.Take(scan.DigitsPrefix(c.Rest))
	if digits == "" {
		c.Expected("a number")
	} else if scan.IsDigit(c.Peek()) && strings.Contains(c.Rest, "/") {
		c.Failf(fault.Unsupported, "this is mCRL2's probabilistic form of Aldebaran, which Wabi does not read")
	}
	c.require(end)
	c.At = at
	n, _ := strconv.Atoi(digits) // out of range gives the largest int, which is past every limit
	return n
}

func (c *autCursor) stateNumber(end byte) int32 {
	x := c.number(end)
	if x >= len(c.Doc.States) {
		c.Failf(fault.Invalid, "there is no state %d: the header counts %d states, numbered from 0", x,
			len(c.Doc.States))
	}
	return int32(x)
}

// edge takes the label to run up to the last comma, since it may hold commas
// and quotes with no escapes.
func (c *autCursor) edge() {
	c.require('(')
	t := document.Transition{From: c.stateNumber(',')}
	c.Skip()
	end := strings.LastIndexByte(c.Rest, ',')
	if end < 0 {
		c.Expected("a label, a comma and a state")
		return
	}
	label := scan.PlainSpaces(scan.UnwrapQuotes(scan.TrimBlank(c.Take(end + 1)[:end])))
	letters := len(c.Doc.Letters)
	t.Letter = c.Letter(label)
	if len(c.Doc.Letters) > letters && c.Worked(len(label)) {
		c.checkLabel(label)
	}
	t.To = c.stateNumber(')')
	c.Skip()
	if c.Rest != "" {
		c.Expected("the end of the line")
	}
	c.Transition(t)
}

var (
	// runTogether finds the end of one transition and the start of the next.
	runTogether = regexp.MustCompile(`", *\d+ *\) *\( *\d+ *, *"`)
	// stochastic finds the delays and chances of CADP's extended labels.
	stochastic = regexp.MustCompile(`(?:^|; *)(?:rate|prob) +[\d.]`)
)

// checkLabel looks at a new label for what is more than a letter.
func (c *autCursor) checkLabel(label string) {
	switch {
	case runTogether.MatchString(label):
		c.Failf(fault.Syntax, "each transition needs a line of its own")
	case stochastic.MatchString(label):
		c.Notice("The label %s was read as a plain letter, so its number is no weight and is not added to others.",
			fault.Quote(label))
	}
}

func writeAldebaran(out *emit.Printer, e *emit.Export) error {
	const name = "Aldebaran"
	if err := e.RequireUnweighted(name); err != nil {
		return err
	}
	for _, s := range e.States {
		if s.Output == 0 {
			return emit.Misfit(name, "the state "+fault.Quote(s.Name)+", which is not final",
				"every state of a transition system is final")
		}
	}
	initial := e.InitialStates()
	if len(initial) != 1 {
		return emit.Misfit(name, "an automaton with "+strconv.Itoa(len(initial))+" initial states",
			"it has exactly one")
	}
	if err := checkLetters(name, e.UsedLetters()); err != nil {
		return err
	}
	out.Line("des (", strconv.Itoa(int(initial[0])), ",", strconv.Itoa(len(e.Transitions)), ",",
		strconv.Itoa(len(e.States)), ")")
	for _, t := range emit.UntilFailed(out, e.Transitions) {
		out.Buf = scan.AppendNumber(append(out.Buf, '('), t.From)
		if letter := e.Letters[t.Letter]; strings.Contains(letter, `"`) {
			out.Print(",", letter, ",")
		} else {
			out.Print(`,"`, letter, `",`)
		}
		out.Buf = scan.AppendNumber(out.Buf, t.To)
		out.Line(")")
	}
	return nil
}
