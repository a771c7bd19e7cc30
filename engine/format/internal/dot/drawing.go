package dot

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wabi/engine/document"
	"wabi/engine/format/internal/dot/digraph"
	"wabi/engine/format/internal/scan"
	"wabi/engine/semiring"
)

// drawing is what a person sees in a graph: places, arrows between them, and
// arrows from or to nowhere. It is the same for every dialect.
type drawing struct {
	*reader
	places       []*place
	arrows       []arrow
	starts, ends []arrow // with no from, and with no to
}

// place is a node that is a state, or a point at which a choice branches.
type place struct {
	*digraph.Node
	text    string // written in it
	in, out int    // arrows
	state   int32
}

type arrow struct {
	*digraph.Edge
	from, to *place
	text     string
	at       int
}

func (a arrow) pair() document.Pair { return document.Pair{From: a.from.state, To: a.to.state} }

var (
	// learnerStart is the node that LearnLib and AALpy start the initial arrow from.
	learnerStart = regexp.MustCompile(`__start\d*$`)
	startWord    = regexp.MustCompile(`(?i)^[_\s]*(?:start(?:ing)?|init(?:ial)?|entry|begin|` +
		`in[ií]cio|inicial|d[ée]but)[_\s]*(?:state|node)?\d*$`)
	endWord    = regexp.MustCompile(`(?i)^[_\s]*(?:end|final|accept(?:ing)?|out|exit)[_\s]*\d*$`)
	bareShapes = []string{"none", "plain", "plaintext"}
	noColours  = []string{"white", "transparent", "none", "invis", "#ffffff"}
	shapeRings = map[string]int{"doublecircle": 2, "doubleoctagon": 2, "tripleoctagon": 3}
)

func newDrawing(g *reader) *drawing {
	d := &drawing{reader: g}
	title, _ := g.get(g.Attributes, "label")
	g.SetTitle(strings.Join(strings.Fields(title.Shown()), " "))
	places := make([]place, len(g.Nodes))
	for n := 0; n < len(places) && g.OK(); n++ {
		places[n] = place{Node: &g.Nodes[n], text: g.Nodes[n].Label().Shown(), state: scan.Outside}
		g.Worked(len(g.Nodes[n].Label().Raw))
	}
	arrows := d.shownArrows(places)
	loose := d.looseEnds(places, arrows)
	for n := 0; n < len(places) && g.OK(); n++ {
		if !loose[&places[n]] {
			d.places = append(d.places, &places[n])
		}
	}
	for _, a := range arrows {
		switch {
		case loose[a.from] && loose[a.to]:
		case loose[a.from]:
			d.starts = append(d.starts, a)
		case loose[a.to]:
			d.ends = append(d.ends, a)
		default:
			d.arrows = append(scan.Grown(d.arrows), a)
		}
	}
	return d
}

// shownArrows returns the visible edges, each the way that its arrowheads point.
func (d *drawing) shownArrows(places []place) (arrows []arrow) {
	add := func(a arrow) {
		a.from.out++
		a.to.in++
		arrows = append(scan.Grown(arrows), a)
	}
	d.eachEdge(func(edge *digraph.Edge) {
		label, dir := edge.Label(), edge.Setting("dir")
		d.At = label.At
		d.Worked(len(label.Raw))
		a := arrow{edge, &places[edge.From], &places[edge.To], d.Bounded("label", label.Shown(), scan.MaxNote), label.At}
		switch {
		case edge.HasStyle("invis"):
			return
		case dir == "none" && a.text == "":
			d.Notice("Lines with no arrowhead and no label were taken for decoration, and left out.")
			return
		case dir == "none" && a.from != a.to:
			d.Notice("Labelled lines with no arrowhead were read as arrows, from the node that is written first.")
		}
		backwards := dir == "back" || dir == "both" && edge.Setting("arrowtail") != "none" && a.from != a.to
		if !backwards || dir == "both" && edge.Setting("arrowhead") != "none" {
			add(a)
		}
		if backwards {
			a.from, a.to = a.to, a.from
			add(a)
		}
	})
	return arrows
}

// looseEnds returns the nodes that are only there to hold an initial or final
// arrow, or a caption: they do not look like states, and their edges go one way
// and carry no letter.
func (d *drawing) looseEnds(places []place, arrows []arrow) map[*place]bool {
	lettered, numbered := map[*place]bool{}, map[*place]bool{}
	for i := 0; i < len(arrows) && d.OK(); i++ {
		a := arrows[i]
		if a.text == "" || a.from.in > 0 && a.to.out > 0 {
			continue
		}
		_, isNumber := bareWeight(a.text)
		numbered[a.from], numbered[a.to] = numbered[a.from] || isNumber, numbered[a.to] || isNumber
		lettered[a.from] = lettered[a.from] || !isNumber && a.text != "in" && !startWord.MatchString(a.text)
		lettered[a.to] = lettered[a.to] || !isNumber && !endWord.MatchString(a.text)
	}
	outlined := slices.ContainsFunc(places, func(p place) bool { return p.Node != nil && !p.isBare() && !p.isUnseen() })
	loose := map[*place]bool{}
	for n := 0; n < len(places) && d.OK(); n++ {
		switch p := &places[n]; {
		case p.in > 0 && p.out > 0:
		case p.in == 0 && learnerStart.MatchString(p.ID.Raw):
			loose[p] = true
		case lettered[p]:
		case p.isUnseen():
			loose[p] = true
		case p.isBare() && !numbered[p] && p.in == 0:
			loose[p] = outlined || startWord.MatchString(p.text)
		case p.isBare() && !numbered[p]:
			loose[p] = endWord.MatchString(p.text)
		}
	}
	return loose
}

func isZero(number string) bool {
	value, err := strconv.ParseFloat(number, 64)
	return err == nil && value == 0
}

// rings counts the outlines of the node. As in Graphviz, peripheries overrides the shape.
func (p *place) rings() int {
	if written := p.Setting("peripheries"); scan.IsDigits(written) {
		rings, _ := strconv.Atoi(written) // the greatest int, if it is too long
		return rings
	}
	return max(shapeRings[p.Setting("shape")], 1)
}

func (p *place) isFinal() bool { return p.rings() > 1 }

func (p *place) isPoint() bool { return p.Setting("shape") == "point" }

// isBare reports whether the node has no outline.
func (p *place) isBare() bool {
	if slices.Contains(bareShapes, p.Setting("shape")) {
		return !p.isFinal()
	}
	return !p.HasStyle("filled") &&
		(p.rings() == 0 || isZero(p.Setting("penwidth")) || slices.Contains(noColours, p.Setting("color")))
}

// isUnseen reports whether the node shows as a dot at most.
func (p *place) isUnseen() bool {
	blank := p.text == "" || slices.Contains(noColours, p.Setting("fontcolor"))
	return p.isPoint() || p.HasStyle("invis") || blank && p.isBare() || p.text == "" && isZero(p.Setting("width"))
}

// bareWeight returns the weight that labels an initial or final arrow, if any.
func bareWeight(label string) (string, bool) {
	label = strings.TrimSuffix(strings.TrimPrefix(label, "<"), ">")
	return label, scan.LooksNumeric(label)
}

// marksFinal reports whether the drawing says which states are final.
func (d *drawing) marksFinal() bool {
	return len(d.ends) > 0 || slices.ContainsFunc(d.places, (*place).isFinal)
}

// byLearner reports whether the initial arrow is drawn as LearnLib and AALpy draw it.
func (d *drawing) byLearner() bool {
	return len(d.starts) > 0 && learnerStart.MatchString(d.starts[0].from.ID.Raw)
}

// wantsWeights reports whether a semiring other than boolean was chosen.
func (d *drawing) wantsWeights() bool {
	k, err := semiring.Lookup(d.Options.Semiring)
	return err == nil && k.Name() != "boolean"
}

// wantsLetters reports whether boolean was chosen.
func (d *drawing) wantsLetters() bool { return d.Options.Semiring != "" && !d.wantsWeights() }

// everyArrow reports whether there are arrows, and holds is true of each.
func (d *drawing) everyArrow(holds func(arrow) bool) bool {
	return len(d.arrows) > 0 && !slices.ContainsFunc(d.arrows, func(a arrow) bool { return !d.OK() || !holds(a) })
}

func (d *drawing) someArrow(holds func(arrow) bool) bool {
	return slices.ContainsFunc(d.arrows, func(a arrow) bool { return d.OK() && holds(a) })
}

// everyPlace reports whether there are places, and holds is true of each.
func (d *drawing) everyPlace(holds func(*place) bool) bool {
	return len(d.places) > 0 && !slices.ContainsFunc(d.places, func(p *place) bool { return !d.OK() || !holds(p) })
}

// each calls read with each of the arrows, whose label errors then blame, until one occurs.
func (d *drawing) each(arrows []arrow, read func(arrow)) {
	for i := 0; i < len(arrows) && d.OK(); i++ {
		d.At = arrows[i].at
		read(arrows[i])
	}
}
