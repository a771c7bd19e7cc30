package render

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"wabi/engine/format"
	"wabi/render/internal/plane"
)

// overlaps counts what lies on something else, by brute force.
type overlaps struct{ lineOnLabel, lineOnState, labelOnLabel, labelOnState, stateOnState, arrowOnOpposite, outside int }

type line struct {
	curve    plane.Curve
	from, to int
}

func arrowLines(s *scene) (lines []line) {
	for _, a := range s.graph.Arrows {
		lines = append(lines, line{a.Curve, a.From, a.To})
	}
	for x, state := range s.graph.States {
		if state.Initial {
			lines = append(lines, line{state.InitialArrow, x, x})
		}
	}
	return lines
}

func dashLines(s *scene) (lines []line) {
	for _, dash := range s.dashes {
		lines = append(lines, line{dash.Curve, dash.From, dash.To})
	}
	return lines
}

func (l line) meets(holds func(plane.Point) bool) bool {
	steps := int(l.curve.Length()/2) + 1
	for i := range steps + 1 {
		if holds(l.curve.At(float64(i) / float64(steps))) {
			return true
		}
	}
	return false
}

func measure(s *scene, lines []line) (found overlaps) {
	count := func(counter *int, fault bool) {
		if fault {
			*counter++
		}
	}
	labels, states := s.graph.Labels(), s.graph.States
	for _, l := range lines {
		reach := l.curve.Bounds().Grow(3)
		for _, label := range labels {
			count(&found.lineOnLabel, reach.Overlaps(label.Box()) && l.meets(label.Box().Grow(-1).Holds))
		}
		for x, state := range states {
			count(&found.lineOnState, x != l.from && x != l.to && reach.Overlaps(state.Bounds()) && l.meets(state.Holds))
		}
		count(&found.outside, l.meets(func(p plane.Point) bool { return !s.frame.Grow(1).Holds(p) }))
	}
	for i, label := range labels {
		for _, other := range labels[:i] {
			count(&found.labelOnLabel, label.Box().Overlaps(other.Box()))
		}
		for _, state := range states {
			count(&found.labelOnState, state.Spine().Bounds().Gap(label.Box()) < state.Radius)
		}
		count(&found.outside, s.frame.Union(label.Box()) != s.frame)
	}
	for i, a := range s.graph.Arrows {
		for _, b := range s.graph.Arrows[:i] {
			count(&found.arrowOnOpposite, a.From == b.To && a.To == b.From && a.Curve.At(0.5).Sub(b.Curve.At(0.5)).Length() < 20)
		}
	}
	for x, state := range states {
		for _, other := range states[:x] {
			count(&found.stateOnState, state.Spine().Bounds().Gap(other.Spine().Bounds()) < 2*state.Radius)
		}
	}
	return found
}

// thirds puts every third state in one class.
func thirds(states int) [][]int32 {
	classes := make([][]int32, 3)
	for x := range states {
		classes[x%3] = append(classes[x%3], int32(x))
	}
	return classes
}

func TestNothingOverlapsInRandomAutomata(t *testing.T) {
	dashes, crossing := 0, 0
	for seed := range 56 {
		states := 3 + seed%28
		s := sceneOf(t, Figure{Document: random(seed, states), Classes: thirds(states)})
		if found := measure(s, arrowLines(s)); found != (overlaps{}) {
			t.Errorf("seed %d, %d states: %+v", seed, states, found)
		}
		found := measure(s, dashLines(s))
		dashes, crossing = dashes+len(s.dashes), crossing+found.lineOnLabel+found.lineOnState
	}
	// Dashed lines come last and may not move anything, so a few find no way through.
	if t.Logf("%d dashed lines pass behind %d labels or states", dashes, crossing); crossing > dashes/50 {
		t.Error("that is too many")
	}
}

func TestOppositeArrowsStayApartEvenWhereLabelsLackRoom(t *testing.T) {
	s := sceneOf(t, Figure{Document: read(t, "semiring rational\np -> q: t, 1/2\nq -> p: t, 1/2\np -> r: t, 1/2\nr -> p: t, 1/2")})
	if found := measure(s, arrowLines(s)); found != (overlaps{}) {
		t.Errorf("%+v", found)
	}
}

func TestNothingOverlapsWithAwkwardText(t *testing.T) {
	s := sceneOf(t, Figure{Document: awkwardDocument(), Classes: [][]int32{{0, 4}}})
	if found := measure(s, append(arrowLines(s), dashLines(s)...)); found != (overlaps{}) {
		t.Errorf("%+v", found)
	}
	for x, state := range s.graph.States {
		if name := s.states[x].name; name.Width() > state.Bounds().Size().X-8 {
			t.Errorf("%q does not fit its state", name)
		}
	}
}

func TestLinesPassBehindWhatTheyCannotAvoid(t *testing.T) {
	doc := random(1, 25)
	doc.Positions = map[int32]format.Point{}
	for x := range int32(25) {
		doc.Positions[x] = format.Point{X: float64(60 * (x % 5)), Y: float64(60 * (x / 5))}
	}
	s := sceneOf(t, Figure{Document: doc, Arranged: true, Classes: thirds(25)})
	whole := append(arrowLines(s), dashLines(s)...)
	if found := measure(s, whole); found.lineOnLabel == 0 || found.lineOnState == 0 {
		t.Fatalf("the drawing is not cramped enough for this test: %+v", found)
	}
	var drawn []line
	for _, l := range whole {
		for _, part := range s.overlay.Visible(l.curve, l.from, l.to) {
			drawn = append(drawn, line{part, l.from, l.to})
		}
	}
	if found := measure(s, drawn); found.lineOnLabel+found.lineOnState > 0 {
		t.Errorf("%+v", found)
	}
}

func TestFigure1IsLaidOutAsInThePaper(t *testing.T) {
	s := sceneOf(t, Figure{Document: read(t, figure1), Classes: figure1Classes})
	at := func(x int) plane.Point { return s.graph.States[x].Centre }
	if at(0).Y >= at(1).Y || at(1).Y != at(2).Y || at(2).Y != at(3).Y || at(4).Y <= at(1).Y || at(4).Y != at(5).Y {
		t.Error("the states are not in three ranks from top to bottom")
	}
	if at(1).X >= at(2).X || at(2).X >= at(3).X || at(0).X != at(2).X || at(4).X != at(1).X || at(5).X != at(2).X {
		t.Error("the states are not in three columns from left to right")
	}
	for x := 3; x <= 5; x++ {
		if output := s.graph.States[x].Output.Centre; output.X <= at(x).X || math.Abs(output.Y-at(x).Y) > 0.1 {
			t.Errorf("the output of x%d is not on its right", x)
		}
	}
	var joined [][2]int
	for _, dash := range s.dashes {
		joined = append(joined, [2]int{dash.From, dash.To})
	}
	if want := [][2]int{{1, 2}, {4, 5}, {3, 5}}; !slices.Equal(joined, want) {
		t.Errorf("dashed lines join %v, want %v", joined, want)
	}
	if found := measure(s, append(arrowLines(s), dashLines(s)...)); found != (overlaps{}) {
		t.Errorf("%+v", found)
	}
}

func TestStatesStayPutBetweenSteps(t *testing.T) {
	first := sceneOf(t, Figure{Document: read(t, figure1), Badges: map[int32]string{}})
	later := sceneOf(t, Figure{
		Document: read(t, figure1), Classes: figure1Classes, Tinted: true, LitStates: []int32{1},
		LitTransitions: []Transition{{From: 0, To: 1}}, Badges: map[int32]string{1: "1/3", 3: "-12/35", 4: "1"},
	})
	if first.graph != later.graph || first.frame != later.frame {
		t.Errorf("the layout or the frame changed: %v, then %v", first.frame, later.frame)
	}
}

func TestALayoutIsTheSameWhateverCameBefore(t *testing.T) {
	fresh := NewPool(PoolOptions{Workers: 1})
	defer fresh.Close()
	for _, states := range []int{130, 4, 9, 25} {
		f := Figure{Document: random(states, states)}
		if s := must[*scene](t)(fresh.scene(t.Context(), f)); !reflect.DeepEqual(s.graph, sceneOf(t, f).graph) {
			t.Errorf("two pools laid out %d states differently", states)
		}
	}
}

func TestALongChainIsFoldedToFitAPage(t *testing.T) {
	doc := random(1, 40)
	doc.Transitions = nil
	for x := range int32(39) {
		doc.Transitions = append(doc.Transitions, format.Transition{From: x, To: x + 1})
	}
	s := sceneOf(t, Figure{Document: doc})
	if size := s.frame.Size(); max(size.X, size.Y) > 1000 || measure(s, arrowLines(s)) != (overlaps{}) {
		t.Errorf("size %v with %+v", size, measure(s, arrowLines(s)))
	}
}

func TestArrangedFiguresKeepTheDrawingAndNeedNoGraphviz(t *testing.T) {
	doc := read(t, "semiring natural\nstate p at 0 0\nstate q at 100 0\nstate r at 200 0\np -> q: a\nq -> q: a\np -> r: b\n")
	doc.Shapes = map[format.Pair]format.Shape{{From: 0, To: 1}: {Bend: 30}, {From: 1, To: 1}: {Angle: 45}}
	idle := NewPool(PoolOptions{Workers: 1})
	defer idle.Close()
	idle.workers.Close()
	g := must[*scene](t)(idle.scene(t.Context(), Figure{Document: doc, Arranged: true})).graph
	if g.States[2].Centre != (plane.Point{X: 200}) {
		t.Errorf("r is at %v", g.States[2].Centre)
	}
	if middle := g.Arrows[0].Curve.At(0.5); middle.Sub(plane.Point{X: 50, Y: -30}).Length() > 0.1 {
		t.Errorf("an arrow bent by 30 has its middle at %v", middle)
	}
	if angle := g.Arrows[1].Curve.At(0.5).Sub(g.States[1].Centre).Angle(); math.Abs(angle-45) > 0.1 {
		t.Errorf("a loop at 45° points at %v°", angle)
	}
	if g.Arrows[2].Bend != -32 {
		t.Errorf("the arrow past q bends by %v, and on the canvas by -32", g.Arrows[2].Bend)
	}
}
