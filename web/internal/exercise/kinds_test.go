package exercise

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/internal/sample"
)

// routes has two paths for ab, which weigh 2·(1/3)·5 and 2·(1/2)·3·5.
const routes = "semiring rational\ninitial p: 2\np -> q: a, 1/3\np -> r: a, 1/2\nq -> z: b\nr -> z: b, 3\n" +
	"p -> s: b, 7\ns -> z: a\noutput z: 5"

var (
	express    = Question{Kind: Express, Given: ByWords}
	merge      = Question{Kind: Quotient, Relation: Bisimilarity}
	mergeEqual = Question{Kind: Quotient, Relation: Language}
)

func weigh(word string) Question       { return Question{Kind: Weigh, Word: word} }
func game(left, right string) Question { return Question{Kind: Game, Left: left, Right: right} }

func deterministic(states int) Question {
	return Question{Kind: Draw, Given: ByAutomaton, MaxStates: states, Deterministic: true}
}

const (
	endsInA = "semiring boolean\ninitial p\np -> p: a; b\np -> q: a\noutput q"
	// forks has bisimilar x and y, and a state z that is not.
	forks = "semiring natural\nx -> u: a\nx -> v: a\nx -> w: a\ny -> u: a, 2\ny -> w: a\nz -> u: a\nz -> w: a, 2\n" +
		"u -> u: b\nv -> v: b\nw -> w: b, 2\noutput u\noutput v\noutput w"
)

func TestMarksOfEachKind(t *testing.T) {
	drawn := func(text string) Answer { return Answer{Drawing: document(t, text)} }
	const (
		thirds = "semiring nonnegative\np -> q: a, 2/3\np -> r: a, 1/3\noutput r: 1\n"
		right  = thirds + "q -> r: b\ninitial p\n"
		equals = "semiring nonnegative\nx1 -> o: b\nx2 -> o: c\ny1 -> o: b; c\noutput o: 1\n"
	)
	for _, test := range []struct {
		automaton string
		question  Question
		answer    Answer
		outcome   Outcome
		reason    string
	}{
		{routes, weigh("ab"), Answer{Weight: " 110/6"}, Right, "The word ab weighs 55/3."},
		{routes, Question{Kind: Weigh, Left: "r", Word: "b"}, Answer{Weight: "1.5e1"}, Right, "weighs 15"},
		{routes, weigh("ab"), Answer{Weight: "15"}, Wrong, "it is not the only one"},
		{routes, weigh("ab"), Answer{Weight: "11/3"}, Wrong, "if the outputs did not count"},
		{routes, weigh("ab"), Answer{Weight: "55/6"}, Wrong, "if the initial weights did not count"},
		{routes, weigh("ab"), Answer{Weight: "70"}, Wrong, "read backwards"},
		{routes, weigh("ab"), Answer{Weight: "18.33"}, Wrong, "does not weigh 18.33. If you have rounded"},
		{routes, weigh("ab"), Answer{Weight: "4"}, Wrong, "After a you should be at 2/3 q + r."},
		{routes, weigh(""), Answer{Weight: "2"}, Wrong, "follows no arrow"},
		{"semiring tropical\ninitial p\np -> q: a, 2", weigh("a"), Answer{Weight: "∞"}, Right, "weighs ∞"},
		{"semiring mod-5\ninitial p\np -> p: a, 2\noutput p", weigh("aa"), Answer{Weight: "-1"}, Right, "weighs 4"},
		{endsInA, weigh("ba"), Answer{Weight: "Accepted"}, Right, "weighs 1"},
		{"none-one-many", weigh("aba"), Answer{Weight: "many"}, Right, "weighs many"},

		{endsInA, express, Answer{Expression: "(b*a){+}"}, Right, "Your expression gives every word"},
		{endsInA, express, Answer{Expression: "b*a"}, Wrong, "The word aa should weigh 1, but your expression gives it 0."},
		{"fibonacci", express, Answer{Expression: "a(a+aa)*"}, Right, ""},
		{"fibonacci", express, Answer{Expression: "a(2a)*"}, Wrong, "A weight goes in angle brackets: <2>."},
		{"semiring boolean\ninitial p\np -> q: tea\noutput q", express, Answer{Expression: "tea"}, Wrong, "in quotes: 'tea'"},
		{"none-one-many", express, Answer{Expression: "(a+b)*a(a+b)*"}, Right, ""},

		{endsInA, deterministic(0), drawn(endsInA), Wrong, "The language is right, but your automaton is not deterministic: on a, p goes to both p and q."},
		{endsInA, deterministic(2), drawn("semiring boolean\ninitial p\np -> p: b\np -> q: a\nq -> q: a\nq -> p: b\noutput q"), Right, ""},

		{"figure-1", merge, drawn(right), Right, "6 states in 3 classes"},
		{"figure-1", merge, drawn("figure-1"), Wrong, "Your states x1 and x2 are bisimilar, so they should be one."},
		{"figure-1", merge, drawn(thirds + "q -> r: b"), Wrong, "p stands for {x0}, so its initial weight should be the sum of theirs, not 0."},
		{"figure-1", merge, drawn(right + "q -> r: b"), Wrong, "bisimilar to x1. The nearest is your q. But on b, x1 sends 1 into {x3, x4, x5}, and your q sends 2 into your {r}."},
		{"figure-1", merge, drawn(right + "output z: 3"), Wrong, "z is left over"},
		{"figure-1", merge, drawn("semiring nonnegative\np -> q: a"), Wrong, "None of your states has the output of x3, which is 1."},
		{"figure-1", merge, drawn("semiring nonnegative"), Wrong, "no states yet"},
		{"figure-2", mergeEqual, drawn(equals + "s -> y1: a, 1/2"), Right, "9 states in 5 classes"},
		{"figure-2", mergeEqual, drawn(equals + "s -> x1: a, 1/2\ns -> x2: a, 1/2"), Right, ""},
		{"figure-2", mergeEqual, drawn(equals + "s -> y1: a"), Wrong, "The nearest is your s. The word ab weighs 1/2 from x0, but 1 from your s."},
		{"figure-2", mergeEqual, drawn(equals), Wrong, "None of your states has the language of x0."},

		{forks, game("x", "z"), Answer{Moves: []engine.GameMove{{Letter: "a", Set: []string{"w"}}, {Letter: "b", Set: []string{"w", "u"}}}}, Right, "You won as Spoiler, in 2 moves."},
		{forks, game("x", "y"), Answer{Moves: []engine.GameMove{losingPick(t, stored(t, forks, game("x", "y")))}}, Wrong, "Spoiler won. You could still have won before your move 1, from x and y."},
	} {
		wantMark(t, stored(t, test.automaton, test.question), test.answer, test.outcome, test.reason)
	}
}

// losingPick returns a first move with which Duplicator loses at once.
func losingPick(t *testing.T, e *Exercise) engine.GameMove {
	t.Helper()
	g, err := e.play(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, inside := range g.Turn().Set {
		for _, outside := range g.Turn().Outside {
			move := engine.GameMove{Inside: inside, Outside: outside}
			if after, err := e.play(t.Context(), []engine.GameMove{move}); err == nil && after.Winner == engine.Spoiler {
				return move
			}
		}
	}
	t.Fatal("no pick loses")
	return engine.GameMove{}
}

func TestHelpNeverHasTheWeight(t *testing.T) {
	e := stored(t, routes, weigh("ab"))
	for _, given := range []string{"0", "1", "15", "10/3", "11/3", "55/6", "70", "18.3"} {
		mark, err := e.Mark(t.Context(), Answer{Weight: given})
		if err != nil || mark.Outcome != Wrong || strings.Contains(mark.Reason.String(), "55/3") {
			t.Errorf("%s gets %v and %v", given, mark, err)
		}
	}
}

func TestRefusalsOfEachKind(t *testing.T) {
	for _, test := range []struct {
		automaton string
		question  Question
		answer    *Answer // nil where the question is refused
		want      string
	}{
		{routes, weigh("az"), nil, "no letter “z”"},
		{routes, weigh(strings.Repeat("a", maxWeighed+1)), nil, "longer than the limit"},
		{"figure-2", weigh("a"), nil, "choose a state to start from"},
		{"figure-2", express, nil, "no initial state"},
		{endsInA, deterministic(1), nil, "no deterministic automaton with 1 state has this language: it needs at least 2"},
		{"fibonacci", deterministic(0), nil, "finds no deterministic automaton"},
		{"figure-1", Question{Kind: Quotient, Relation: Bisimilarity, Deterministic: true}, nil, "the quotient is not deterministic"},
		{undecidedPair, mergeEqual, nil, "unknown whether"},
		{forks, game("x", "u"), nil, "Spoiler has won already"},
		{"figure-1", game("x4", "x5"), nil, "Duplicator has won already"},
		{forks, game("x", "x"), nil, "two different states"},
		{"fibonacci", Question{Kind: Express, Given: ByPrompt, Prompt: "Fibonacci", Variants: true}, nil, "cannot vary"},

		{routes, weigh("ab"), &Answer{}, "no weight"},
		{routes, weigh("ab"), &Answer{Weight: "lots"}, "“lots”"},
		{endsInA, express, &Answer{Expression: " "}, "no expression"},
		{forks, game("x", "z"), &Answer{}, "not over yet"},
		{forks, game("x", "z"), &Answer{Moves: []engine.GameMove{{Letter: "a", Set: []string{"u", "v", "w"}}}}, "move 1"},
	} {
		e, _, err := Set(t.Context(), document(t, test.automaton), test.question)
		if err == nil && test.answer != nil {
			_, err = e.Mark(t.Context(), *test.answer)
		}
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want an error with %q", err, test.want)
		}
	}
	_, err := stored(t, endsInA, express).Mark(t.Context(), Answer{Expression: "(a+b))*"})
	if err == nil || fault.From(err).Column != 6 {
		t.Errorf("got %v, want an error at column 6", err)
	}
}

func TestAQuotientOutOfTimeIsNeverWrong(t *testing.T) {
	e := stored(t, "figure-2", mergeEqual)
	right := solved(t, e)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if mark, err := e.Mark(ctx, right); err == nil && mark.Outcome == Wrong {
		t.Error(mark.Reason)
	}
}

func solved(t *testing.T, e *Exercise) Answer {
	t.Helper()
	answer, err := e.solution(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

// randomDocument returns an automaton with two letters in which each of so many states has a bisimilar twin.
func randomDocument(r *rand.Rand, k sample.Semiring, half int) *format.Document {
	a := k.Twinned(r, k.Automaton(r, half, 2))
	doc := &format.Document{Semiring: k.K.Name(), Table: k.Table, Letters: a.Letters, Positions: map[int32]format.Point{}}
	for x := range int32(len(a.States)) {
		doc.States = append(doc.States, format.State{Name: a.States[x], Output: doc.AddWeight(k.K.Format(a.Output[x]))})
		doc.Positions[x] = format.Point{X: float64(100 * x), Y: float64(r.IntN(300))}
		for _, arrow := range a.Arrows(x) {
			weight := doc.AddWeight(k.K.Format(a.Weight(arrow)))
			doc.Transitions = append(doc.Transitions, format.Transition{From: x, Letter: arrow.Letter, To: arrow.To, Weight: weight})
		}
	}
	doc.States[0].Initial = doc.AddWeight(k.K.Format(k.Weight(r)))
	return doc
}

// spelled lists an automaton's weights, with the states numbered as given.
func spelled(t *testing.T, doc *format.Document, numbers []int) string {
	t.Helper()
	a, err := engine.Load(doc)
	if err != nil {
		t.Fatal(err)
	}
	doc = a.Document()
	k, _ := doc.Algebra()
	value := func(ref format.WeightRef) string {
		w, err := k.Parse(doc.Weight(ref))
		return fmt.Sprint(w, err == nil)
	}
	var lines []string
	for x, s := range doc.States {
		lines = append(lines, fmt.Sprintln(numbers[x], value(s.Initial), value(s.Output)))
	}
	for _, arrow := range doc.Transitions {
		lines = append(lines, fmt.Sprintln(numbers[arrow.From], doc.Letters[arrow.Letter], numbers[arrow.To], value(arrow.Weight)))
	}
	slices.Sort(lines)
	return strings.Join(lines, "")
}

func orders(n int) [][]int {
	if n == 0 {
		return [][]int{nil}
	}
	var all [][]int
	for _, order := range orders(n - 1) {
		for at := range n {
			all = append(all, slices.Insert(slices.Clone(order), at, n-1))
		}
	}
	return all
}

func TestADrawingIsRightExactlyWhenItIsTheQuotientRenamed(t *testing.T) {
	outcomes := map[Outcome]int{}
	for i, k := range sample.Semirings() {
		for seed := range 25 {
			r := sample.Rand(100*i + seed)
			e, _, err := Set(t.Context(), randomDocument(r, k, 3), merge)
			if err != nil {
				t.Fatal(err)
			}
			quotient := solved(t, e).Drawing
			n := len(quotient.States)
			shuffle := twist{places: r.Perm(n), states: renaming{quotient.States[0].Name: "x1"}}
			if slices.ContainsFunc(quotient.States[1:], func(s format.State) bool { return s.Name == "x1" }) {
				shuffle.states = nil
			}
			drawing := shuffle.rearranged(quotient)
			drawing.Weights = slices.Clone(drawing.Weights)
			weight := drawing.AddWeight(k.K.Format(k.Weight(r)))
			switch x := r.IntN(n); seed % 5 {
			case 1:
				drawing.States[x].Output = weight
			case 2:
				drawing.States[x].Initial = weight
			case 3:
				drawing.Transitions = append(drawing.Transitions, format.Transition{From: int32(x), To: int32(r.IntN(n)), Weight: weight})
			case 4:
				drawing.Transitions = drawing.Transitions[:len(drawing.Transitions)/2]
			}
			if len(drawing.Letters) == 0 {
				continue
			}
			want, target := Wrong, spelled(t, quotient, orders(n)[0])
			if slices.ContainsFunc(orders(n), func(order []int) bool { return spelled(t, drawing, order) == target }) {
				want = Right
			}
			wantMark(t, e, Answer{Drawing: drawing}, want, "")
			outcomes[want]++
		}
	}
	if outcomes[Right] < 50 || outcomes[Wrong] < 50 {
		t.Errorf("too few of some outcome: %v", outcomes)
	}
}

func TestAnswersAndMarksAreStored(t *testing.T) {
	e := stored(t, routes, express)
	content, err := e.EncodeAnswer(Answer{Expression: "<2>ab", Word: "not this"})
	// These two are as the first version wrote them, and must always be read.
	const answerV1 = `{"version":1,"expression":"<2>ab"}`
	const markV1 = `{"version":1,"outcome":"wrong","text":"a < b","html":"a &lt; b","states":["p"]}`
	if err != nil || string(content) != answerV1 {
		t.Errorf("stored %s, with error %v", content, err)
	}
	if answer, err := DecodeAnswer([]byte(answerV1)); err != nil || answer.Expression != "<2>ab" {
		t.Errorf("read %+v, with error %v", answer, err)
	}
	content, _ = wrong(say("a < b"), "p").Encode()
	mark, err := DecodeMark([]byte(markV1))
	if string(content) != markV1 || err != nil || mark.Outcome != Wrong || mark.Reason != say("a < b") || mark.States[0] != "p" {
		t.Errorf("stored %s and read %+v, with error %v", content, mark, err)
	}
	if _, err := e.EncodeAnswer(Answer{Expression: strings.Repeat("a", MaxAnswer)}); err == nil || fault.From(err).Code != fault.Limit {
		t.Errorf("a long answer gives %v", err)
	}
	_, answerErr := DecodeAnswer([]byte(`{"version":2}`))
	_, markErr := DecodeMark([]byte(`{"version":2}`))
	if answerErr == nil || markErr == nil {
		t.Errorf("later versions give %v and %v", answerErr, markErr)
	}
	content, _ = stored(t, "figure-1", merge).EncodeAnswer(Answer{Drawing: document(t, "title By Ada\nsemiring boolean\noutput p")})
	if answer, err := DecodeAnswer(content); err != nil || answer.Drawing.Title != "" || answer.Drawing.Semiring != "nonnegative" {
		t.Errorf("a drawing is stored as %s, with error %v", content, err)
	}
}

func TestPromptsOfTheFirstVersionHaveNoMathematics(t *testing.T) {
	const automaton = `"automaton":{"version":1,"semiring":"boolean","states":[{"name":"p"},{"name":"q"}]}`
	for version, wantMath := range map[int]bool{1: false, 2: true} {
		e, err := Decode(fmt.Appendf(nil, `{"version":%d,"kind":"group","prompt":"$x_0$ \\$ \\\\$ $$y$$",%s}`, version, automaton))
		if err != nil {
			t.Fatal(err)
		}
		again, _ := e.Encode()
		e, _ = Decode(again)
		view, err := e.View(t.Context())
		if err != nil || view.Prompt.HasMath() != wantMath || !wantMath && view.Prompt.HTML() != `$x_0$ \$ \\$ $$y$$` {
			t.Errorf("version %d shows %s, with error %v", version, view.Prompt.HTML(), err)
		}
	}
}
