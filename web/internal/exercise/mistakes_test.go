package exercise

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"testing"

	"wabi/engine"
)

func attempt(t testing.TB, v *Exercise, seed uint64, answer Answer) Attempt {
	t.Helper()
	content, err := v.EncodeAnswer(answer)
	if err != nil {
		t.Fatal(err)
	}
	return Attempt{seed, content}
}

func members(mistakes []Mistake) string {
	var all [][]int
	for _, mistake := range mistakes {
		all = append(all, mistake.Members)
	}
	return fmt.Sprint(all)
}

func TestWrongAnswersAreGrouped(t *testing.T) {
	drawn := func(text string) Answer { return Answer{Drawing: document(t, "semiring boolean\n"+text)} }
	const thirds = "p -> q: a, 2/3\np -> r: a, 1/3\noutput r: 1\ninitial p\n"
	weighted := func(text string) Answer { return Answer{Drawing: document(t, "semiring nonnegative\n"+text)} }
	for _, test := range []struct {
		automaton string
		question  Question
		answers   []Answer
		want      string
		reason    string // of the commonest
	}{
		{"figure-1", byBisimilarity, []Answer{grouped("x1 x2"), grouped("x0 x3|x4"), grouped("x5|x3 x0")}, "[[1 2] [0]]", "x0 and x3 are in one group"},
		{"figure-3", apart("x0", "x2"), []Answer{{Word: "a"}, {}, {Word: " a "}}, "[[0 2] [1]]", "The word a weighs 1 from both"},
		{routes, weigh("ab"), []Answer{{Weight: "15"}, {Weight: "1/2"}, {Weight: "30/2"}}, "[[0 2] [1]]", "does not weigh 15"},
		{endsInA, within(0), []Answer{
			drawn("initial p\np -> p: a\noutput p"),
			drawn("p -> q: a\nq -> q: a\noutput p\noutput q"),
			// It agrees with those on all the words of the fingerprint.
			drawn("initial p\np -> q: a\nq -> r: a\nr -> s: a\ns -> t: a\noutput p\noutput q\noutput r\noutput s\noutput t"),
		}, "[[0 1] [2]]", "The empty word ε should weigh 0"},
		{endsInA, deterministic(2), []Answer{
			drawn("initial p\np -> p: a; b\np -> q: a\noutput q"),
			drawn("initial p\np -> p: b\np -> q: a\nq -> q: a\nq -> p: b\noutput q\noutput spare"),
			drawn("initial u\nu -> u: a; b\nu -> v: a\noutput v"),
		}, "[[0 2] [1]]", "not deterministic"},
		{"figure-1", merge, []Answer{
			weighted(thirds), weighted(thirds + "q -> r: b, 2"), weighted(strings.ReplaceAll(thirds, "q", "z")),
		}, "[[0 2] [1]]", "bisimilar to x1"},
	} {
		for _, variants := range []bool{false, true} {
			test.question.Variants = variants
			e := stored(t, test.automaton, test.question)
			var attempts []Attempt
			for i, answer := range test.answers {
				seed := uint64(i + 11)
				v := variant(t, e, seed)
				if variants {
					answer = carried(t, e, v, answer)
				}
				attempts = append(attempts, attempt(t, v, seed, answer))
			}
			attempts = append(attempts, Attempt{1, []byte("damaged")})
			mistakes, err := e.NewGrouper().Group(t.Context(), attempts)
			if err != nil || members(mistakes) != test.want || !strings.Contains(mistakes[0].Mark.Reason.String(), test.reason) {
				t.Errorf("%+v: got %+v and %v, want %s with %q", test.question, mistakes, err, test.want, test.reason)
			}
		}
	}
}

func TestExpressionsAreGroupedAcrossVariants(t *testing.T) {
	e := stored(t, "fibonacci", varied(express, ""))
	var attempts []Attempt
	for i, text := range []string{"<K>L*", "(ε+L{+})<K>", "<K>L", "<K+1>L*"} {
		seed := uint64(i + 3)
		v := variant(t, e, seed)
		k := v.twist.weights.overall.times.String()
		text = strings.NewReplacer("K+1", k+"1", "K", k, "L", v.a.Letters()[0]).Replace(text)
		attempts = append(attempts, attempt(t, v, seed, Answer{Expression: text}))
	}
	mistakes, err := e.NewGrouper().Group(t.Context(), attempts)
	if err != nil || members(mistakes) != "[[0 1] [2] [3]]" || mistakes[0].Shown.Text.String() != "a*" {
		t.Fatalf("got %+v and %v", mistakes, err)
	}
	if reason := mistakes[2].Mark.Reason.String(); !strings.HasPrefix(reason, "In one student’s variant") {
		t.Errorf("a weight that is no multiple of the factor gets %q", reason)
	}
}

func TestLostGamesAreGroupedByTheLosingMove(t *testing.T) {
	e := stored(t, forks, varied(game("x", "z"), ""))
	var attempts []Attempt
	for seed := range uint64(6) {
		v := variant(t, e, seed+1)
		// Duplicator answers with u and v, which are bisimilar, and which Spoiler can only go round in.
		moves := []engine.GameMove{{Letter: v.twist.letters.of("a"), Set: v.twist.states.all([]string{"v"})}}
		for {
			g, err := v.play(t.Context(), moves)
			if err != nil {
				t.Fatal(err)
			}
			if g.Winner != "" {
				break
			}
			hint, _ := g.Hint(t.Context())
			moves = append(moves, hint.Move)
		}
		wantMark(t, v, Answer{Moves: moves}, Wrong, "before your move 1")
		attempts = append(attempts, attempt(t, v, seed+1, Answer{Moves: moves}))
	}
	mistakes, err := e.NewGrouper().Group(t.Context(), attempts)
	if err != nil || len(mistakes) != 1 || mistakes[0].Shown.Text.String() != "From x and z, the move a into {v}" {
		t.Errorf("got %+v and %v", mistakes, err)
	}
}

func TestAnUnknownEquivalenceMakesNoGroup(t *testing.T) {
	e := stored(t, "semiring tropical\ninitial p\np -> p: a; b\noutput p: 5", within(0))
	attempts := []Attempt{
		attempt(t, e, 0, Answer{Drawing: document(t, blocks+"initial p")}),
		attempt(t, e, 0, Answer{Drawing: document(t, blocks+"initial p\ninitial q")}),
	}
	if mistakes, err := e.NewGrouper().Group(t.Context(), attempts); err != nil || members(mistakes) != "[[0] [1]]" {
		t.Errorf("got %s and %v", members(mistakes), err)
	}
}

// hall has the drawings of 300 students, each in their own variant, who make ten mistakes between them.
func hall(t testing.TB) (*Exercise, []Attempt) {
	e := stored(t, routes, varied(Question{Kind: Draw, Given: ByAutomaton}, ""))
	var attempts []Attempt
	for seed := uint64(1); seed <= 300; seed++ {
		v := variant(t, e, seed)
		answer := Answer{Drawing: document(t, fmt.Sprintf("%s\nz -> z: a, %d", routes, 1+seed%10))}
		attempts = append(attempts, attempt(t, v, seed, carried(t, e, v, answer)))
	}
	return e, attempts
}

func TestPollsAtOnceAgree(t *testing.T) {
	e, attempts := hall(t)
	g := e.NewGrouper()
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := g.Group(stopped, attempts); err == nil {
		t.Error("a poll without time has an answer")
	}
	var polls sync.WaitGroup
	for range 4 {
		polls.Go(func() {
			mistakes, err := g.Group(t.Context(), attempts)
			if err != nil || len(mistakes) != 10 || len(mistakes[9].Members) != 30 {
				t.Errorf("got %s and %v", members(mistakes), err)
			}
		})
	}
	polls.Wait()
}

func BenchmarkGrouping300Drawings(b *testing.B) {
	e, attempts := hall(b)
	warm := e.NewGrouper()
	_, _ = warm.Group(b.Context(), attempts)
	for name, grouper := range map[string]func() *Grouper{"first": e.NewGrouper, "again": func() *Grouper { return warm }} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := grouper().Group(b.Context(), attempts); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
