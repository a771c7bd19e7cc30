package tikz

import (
	"cmp"
	"math/cmplx"
	"regexp"
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/engine/format/internal/tex"
	"wabi/internal/spelling"
)

// automaton is a drawing, taken for states and arrows.
type automaton struct {
	*picture
	states  []*state
	stateOf map[*node]*state
	arrows  []*arrow
	// floating holds the texts that belong to no state and no arrow.
	floating []*node
	single   map[rune]bool // see areLetters
}

// state is a node that stands for a state. Its weights are text, where "" is none and one stands for the semiring's.
type state struct {
	*node
	shownName       string
	initial, output string
	lower           string   // the lower half of a state with output
	beside          []string // what label= sets
	tags            []string // its labels, as Wabi draws them
	index           int32
}

const one = "one"

// arrow is a line between two states.
type arrow struct {
	from, to *state
	line     *line
	reversed bool     // it runs against its line
	rows     []string // the lines of its labels, as text
}

// samePlace is the distance in centimetres within which two things are drawn on top of each other.
const samePlace = 0.05

var (
	startWord = regexp.MustCompile(`(?i)^(?:start|init|initial|begin|in|inicio|início|début|inizio|старт|начало)?$`)
	endWord   = regexp.MustCompile(`(?i)^(?:end|final|accept|out|stop)?$`)
)

// automaton reads a figure, or says why it cannot.
func (s *source) automaton(f figure) (*automaton, *problem) {
	a := &automaton{picture: s.draw(f), stateOf: map[*node]*state{}}
	a.traceDesigner()
	a.checkTexts()
	a.findStates()
	for i := 0; i < len(a.lines) && a.ok(); i++ {
		a.follow(a.lines[i])
	}
	a.at = f.start
	a.check()
	if a.err == nil && !s.OK() {
		return nil, &problem{s.Err, f.start}
	}
	return a, a.err
}

// maxTextBytes is the longest text of a node. Setting one is a single step, which this keeps short.
const maxTextBytes = 256 << 10

// checkTexts refuses a picture in which a node or a label is too long to set.
func (a *automaton) checkTexts() {
	nodes := slices.Clone(a.nodes)
	for _, l := range a.lines {
		nodes = append(nodes, l.labels...)
	}
	for _, n := range nodes {
		if len(n.text) > maxTextBytes {
			a.at = n.at
			a.refuse(fault.Limit, "the text of this node is longer than the limit of %d KB", maxTextBytes>>10)
		}
	}
}

// shownText returns what a label shows, and refuses one whose meaning depends on an unknown macro.
func (a *automaton) shownText(source string) string {
	a.spend(len(source))
	text, unknown := tex.Shown(source)
	if unknown != "" {
		a.refuseMacro(unknown)
	}
	return text
}

// labelOf returns the lines of all of a line's labels.
func (a *automaton) labelOf(l *line) (rows []string) {
	for _, n := range l.labels {
		a.at = n.at
		if text := a.shownText(n.text); text != "" {
			for row := range strings.SplitSeq(text, "\n") {
				rows = append(rows, spelling.WithoutPercent(row))
			}
		}
	}
	a.at = l.at
	if len(rows) == 2 && !isWeight(rows[0]) && isNoLetter(rows[1]) {
		return []string{rows[0] + ", " + rows[1]} // a letter above its weight
	}
	return rows
}

// use says how lines touch a node.
type use struct{ touched, lettered, numbered bool }

// findStates decides which nodes are states: those marked so, and those that arrows with letters join.
func (a *automaton) findStates() {
	uses := map[*node]use{}
	for i := 0; i < len(a.lines) && a.ok(); i++ {
		l := a.lines[i]
		if l.hidden {
			continue
		}
		text := strings.Join(a.labelOf(l), " ")
		for _, n := range []*node{l.from.node, l.to.node} {
			u := uses[n]
			u.touched = true
			u.numbered = u.numbered || isWeight(text)
			u.lettered = u.lettered || !isWeight(text) && !startWord.MatchString(text)
			uses[n] = u
		}
	}
	hasMarked := slices.ContainsFunc(a.nodes, (*node).looksLikeState)
	byName := map[string]*state{}
	for i := 0; i < len(a.nodes) && a.ok(); i++ {
		n, u := a.nodes[i], uses[a.nodes[i]]
		text := n.shown()
		if owner, isTag := n.options.get("tag of"); isTag && byName[owner] != nil {
			byName[owner].tags = append(byName[owner].tags, text)
			continue
		}
		isDot := text == "" && n.options.isOn("fill") && !u.lettered && !u.numbered
		isEnd := !n.isOutlined() && (startWord.MatchString(text) || endWord.MatchString(text))
		isState := n.looksLikeState() || n.isCircle() && !isDot && (u.touched || !hasMarked) ||
			!n.isUnseen() && !isEnd && (u.lettered || u.numbered && !isWeight(text))
		switch earlier := byName[n.name]; {
		case isState && earlier != nil && n.name != "" && cmplx.Abs(earlier.place-n.place) < samePlace:
			a.stateOf[n] = earlier // drawn again, to add a mark or a colour
			a.applyMarks(earlier, n)
		case isState:
			byName[n.name] = a.addState(n)
		case text != "" && !u.touched:
			a.floating = append(a.floating, n)
		}
	}
}

func (a *automaton) addState(n *node) *state {
	a.at = n.at
	s := &state{node: n}
	parts := nodePart.Split(n.text, 2)
	name, unknown := tex.Shown(parts[0])
	s.shownName = oneLine(name)
	if unknown != "" {
		a.notice("Wabi does not know the macro %s, on line %d. Only the name of a state depends on it.", unknown)
	}
	if strings.Trim(s.shownName, "….") == "" && s.shownName != "" {
		a.refuseDots()
	}
	if len(parts) > 1 {
		s.lower = oneLine(a.shownText(parts[1]))
	}
	a.applyMarks(s, n)
	a.states, a.stateOf[n] = append(a.states, s), s
	return s
}

func (a *automaton) refuseDots() {
	a.refuse(fault.Unsupported, "these dots stand for a part of the automaton that is not drawn; write it out")
}

// applyMarks gives a state what a node's options say of it.
func (a *automaton) applyMarks(s *state, n *node) {
	a.at = n.at
	const byStyle = "The style %s, on line %d, was taken to mark "
	if style := n.key(initialStyle); n.isInitial() || style != "" {
		text, _ := n.options.get("initial text")
		s.initial = a.endWeight(text)
		if !n.isInitial() {
			a.notice(byStyle+"an initial state.", style)
		}
	}
	if style := n.key(finalStyle); n.isFinal() || style != "" && style != "accepting" {
		text, _ := n.options.get("accepting text")
		s.output = a.endWeight(text)
		if !n.isFinal() {
			a.notice(byStyle+"a final state.", style)
		}
	}
	a.noteUnknownStyles(slices.DeleteFunc(slices.Clone(n.options), func(o option) bool {
		return initialStyle.MatchString(o.key) || finalStyle.MatchString(o.key)
	}))
	for _, source := range n.besides() {
		if text, _ := tex.Shown(source); text != "" {
			s.beside = append(s.beside, oneLine(text))
		}
	}
}

// endWeight returns the weight that the text on an initial or final arrow gives.
func (a *automaton) endWeight(source string) string {
	text, _ := tex.Shown(source)
	if isWeight(text) {
		return text
	}
	if !startWord.MatchString(text) && !endWord.MatchString(text) {
		a.notice("The text %s, on an initial or final arrow on line %d, is no weight, so that arrow weighs one.", text)
	}
	return one
}

// check refuses a drawing that is no finite automaton, or whose meaning is in something that was not followed.
func (a *automaton) check() {
	a.spend(len(a.rings) * len(a.states))
	isMarked := func(s *state) bool { return s.looksLikeState() || s.initial != "" }
	isLabelled := func(arrow *arrow) bool { return len(arrow.rows) > 0 }
	switch {
	case !a.ok():
		return
	case len(a.states) == 0 && len(a.rings) > 0:
		a.refuse(fault.Unsupported, "this picture draws bare circles and lines, so nothing says which arrow joins "+
			"which states; Wabi reads states that are nodes, as in \\node[state]")
	case !slices.ContainsFunc(a.states, isMarked) && !slices.ContainsFunc(a.arrows, isLoopArrow):
		a.refuse(fault.Invalid, "this picture is not an automaton: no node is a state, initial or accepting")
	case !slices.ContainsFunc(a.arrows, isLabelled) &&
		(len(a.arrows) > 0 || !slices.ContainsFunc(a.nodes, (*node).looksLikeState)):
		a.refuse(fault.Invalid, "this picture is not an automaton: no edge has a label")
	}
	for _, ring := range a.rings {
		if s := a.stateAt(spot{place: ring.place}); s != nil && cmplx.Abs(s.place-ring.place) < samePlace && a.ok() {
			a.at, s.output = s.at, cmp.Or(s.output, one)
			a.notice("The circle drawn over %s, the state on line %d, was taken to make it final.", s.shownName)
		}
	}
	for _, arrow := range a.arrows {
		a.at = arrow.line.at
		a.checkLabel(arrow)
	}
	for _, n := range a.floating {
		a.at = n.at
		if strings.Trim(n.shown(), "….") == "" && n.shown() != "" {
			a.refuseDots()
		}
		a.notice("The text %s, on line %d, belongs to no state or arrow, so it was left out.", n.shown())
	}
}

func isLoopArrow(arrow *arrow) bool { return slices.ContainsFunc(arrow.line.options, isLoop) }
