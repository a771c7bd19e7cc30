package engine

// Reduction is a smaller automaton, from [Automaton.Reduce] or [Automaton.Minimize].
type Reduction struct {
	// Automaton is over integer or rational where one over natural or nonnegative
	// came to need negative weights. A notice then says so.
	Automaton *Automaton `json:"-"`
	// Map, from Reduce, is the homomorphism.
	Map Homomorphism `json:"map,omitzero"`
	// Minimal is whether it is a theorem that no automaton with fewer states does
	// the same job. False does not mean that one does.
	Minimal bool `json:"minimal"`
	// Complete is false where a budget ran out, so more states might have gone.
	Complete bool     `json:"complete"`
	Notices  []string `json:"notices,omitempty"`
}

// Homomorphism has an image for each state, in the order of the states. In JSON
// it is an object such as {"x1": {"x0": "1", "x3": "1"}}.
type Homomorphism []Image

// Image is a state, and the vector of another automaton that has its language.
type Image struct {
	State  string
	Vector Vector
}

// MarshalJSON keeps the order of the states, which a map would lose.
func (h Homomorphism) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, image := range h {
		if i > 0 {
			out = append(out, ',')
		}
		terms, err := image.Vector.MarshalJSON()
		if err != nil {
			return nil, err
		}
		out = append(append(appendJSON(out, image.State), ':'), terms...)
	}
	return append(out, '}'), nil
}
