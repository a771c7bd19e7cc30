package operation

import (
	"context"

	"wabi/engine"
	"wabi/engine/fault"
)

var compare = Operation{
	Name:    "compare",
	Summary: "Whether two vectors, or the initial vectors of two automata, have the same language.",
	Example: Example{Files: []ExampleFile{fork, line}},
	Options: []Option{
		{Name: "left", IsVector: true, Help: "A vector. Not for use with two files."},
		{Name: "right", IsVector: true, Help: "A vector. Not for use with two files."},
		effortOption,
		equationsOption,
	},
	Inputs: Inputs{Pair: []string{"left", "right"}, OrOne: true},
	Run:    runCompare,
	Schema: Schema{Name: "Comparison", YAML: `
Comparison:
  type: object
  required: [language, left, right]
  properties:
    notices: *notices
    language: *verdict
    bisimilar: {type: boolean, description: Given where both sides are single states.}
    left: *vector
    right: *vector
    witness: {$ref: "#/components/schemas/Witness"}
    proof: {$ref: "#/components/schemas/Proof"}
    open: {$ref: "#/components/schemas/Open"}
    whyNotBisimilar:
      type: object
      description: "Each reason's class is told apart by the next. “omitted” counts those left out before the last."
      properties: {reasons: {type: array, items: *reason}, omitted: *integer}
    formula: {$ref: "#/components/schemas/Formula"}
Formula:
  type: object
  description: >-
    Where two states are not bisimilar, a formula that holds in the left one and not in the right.
    If it is too large, a notice stands in its place.
  required: [text, depth, parts]
  properties:
    text: *string
    depth: {type: integer, description: "How deep its sums nest, which is the round that parts the states."}
    parts:
      type: array
      description: Each subformula once, after those that it is made of. The last is the whole.
      items:
        type: object
        required: [op, of]
        properties:
          op:
            type: string
            enum: [output, sum, and, not]
            description: >-
              “output” holds where the output is the weight, and “sum” where the arrows on the letter into the
              states of its one operand add up to the weight. An “and” of nothing is true.
          letter: *string
          weight: *string
          of: {type: array, items: *integer, description: "Its operands, as indices into parts from 0."}
          name: {type: string, description: "What the text calls it, if it is written apart."}
Witness:
  type: object
  description: "If they are different, a word that shows it: a shortest one, unless “shortest” is false."
  required: [word, left, right]
  properties:
    word: *names
    left: *string
    right: *string
    shortest: {type: boolean, description: "Given, as false, only where it is not proved to be a shortest one."}
    leftPaths: {$ref: "#/components/schemas/Paths"}
    rightPaths: {$ref: "#/components/schemas/Paths"}
    digits: {type: integer, description: "If the difference looks like rounding, a value of digits that removes it."}
Open:
  type: object
  description: "If it is unknown, what was tried."
  properties:
    agreeUpTo: {type: integer, description: What is undecided weighs all words up to this length the same.}
    tried: {type: array, items: *method}
    stopped: *stop
    ends: {type: boolean, description: "Whether the refinement is sure to end here, given time."}
    reason: {type: string, description: "Over tropical, arctic and viterbi, why this pair is not decided."}
    ambiguity: {$ref: "#/components/schemas/Ambiguities"}
    decidable: {type: boolean, description: Whether the pair lies in a class that a theorem decides.}
Paths:
  type: object
  description: What lies on the paths that read the witness.
  properties:
    states: *names
    arrows: {type: array, items: {type: object, properties: {from: *string, letter: *string, to: *string}}}
Proof:
  type: object
  required: [method]
  description: Which fields are set depends on the method.
  properties:
    method: *method
    inside: {type: string, description: The larger semiring in which spans were taken.}
    classes: *rows
    factors: *vector
    equations: *equations
    equationCount: *integer
    relation:
      type: array
      items:
        type: object
        properties:
          left: *vector
          right: *vector
          origin: {type: string, enum: [reached, bisimilar, dead, simulated]}
          word: *names
    leads: {type: array, items: {type: object, properties: {left: *string, right: *string, weight: *string}}}
    rules: {type: array, items: {type: object, properties: {state: *string, vector: *vector}}}
    ruleCount: *integer
    copies:
      type: array
      description: The states that both sides reach, each with the name of the right side's copy.
      items: {type: object, properties: {state: *string, name: *string}}
    mergings:
      type: array
      description: The rounds of merging. From then on the first state of a class stands for it.
      items:
        type: object
        properties: {backward: {type: boolean}, classes: *rows, classCount: *integer, states: *integer}
    rest:
      type: object
      description: The merged or mirrored automaton, the two sides in it, and the proof there.
      properties:
        automaton: {$ref: "#/components/schemas/Document"}
        left: *vector
        right: *vector
        proof: {$ref: "#/components/schemas/Proof"}
    matchings: {type: array, items: {$ref: "#/components/schemas/Matching"}}
    period: {$ref: "#/components/schemas/Period"}
` + tropicalSchemas},
}

func runCompare(ctx context.Context, r *Request) (*Answer, error) {
	a, result, err := r.comparison(ctx)
	answer, err := fieldsOf(result, err)
	if err != nil || result.Bisimilar == nil || *result.Bisimilar {
		return answer, err
	}
	why, err := a.TellApart(ctx, result.Left[0].State, result.Right[0].State)
	if err != nil { // the verdicts stand without it
		notice := "The reason why the states are not bisimilar is left out: " + fault.From(err).Message + "."
		answer.Notices = append(answer.Notices, notice)
		return answer, nil
	}
	answer.With("whyNotBisimilar", why.Chain)
	answer.Notices = append(answer.Notices, why.Notices...)
	if why.Formula != nil {
		answer.With("formula", why.Formula)
	}
	return answer, nil
}

// comparison also returns the automaton whose states the result names.
func (r *Request) comparison(ctx context.Context) (*engine.Automaton, *engine.Comparison, error) {
	joined, err := r.joined("compare")
	if err != nil {
		return nil, nil, err
	}
	if joined == nil {
		result, err := r.Automaton.Compare(ctx, r.Get("left"), r.Get("right"), r.compareOptions())
		return r.Automaton, result, err
	}
	result, err := joined.CompareSides(ctx, r.compareOptions())
	return joined.Automaton, result, err
}

func (r *Request) compareOptions() engine.CompareOptions {
	return engine.CompareOptions{Effort: r.number("effort"), AllEquations: r.is("equations", "all")}
}

// joined returns the two automata of a request side by side, or nil if it has one
// automaton and two vectors.
func (r *Request) joined(operation string) (*engine.Joined, error) {
	left, right := r.Get("left"), r.Get("right")
	if r.Second == nil && left != "" && right != "" {
		return nil, nil
	}
	if r.Second == nil || left != "" || right != "" {
		return nil, fault.New(fault.Invalid, "%s takes either one automaton and the vectors left and right, "+
			"as in left=x0 and right=y0, or the two files left and right", operation)
	}
	return engine.Join(r.Automaton, r.Second)
}
