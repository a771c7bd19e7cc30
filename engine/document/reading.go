package document

import "wabi/engine/fault"

// Reading tells how a file was understood, and how else it could be.
type Reading struct {
	// Format is the name of the format that the file was read in.
	Format string `json:"format"`
	// Summary completes the sentence "The file was read …": "as a Markov chain: 13 states".
	Summary string  `json:"summary"`
	Offers  []Offer `json:"offers,omitempty"`
	// SilentMoves is how many the file had. The document has none.
	SilentMoves int `json:"-"`
}

// Offer is another ordinary way to read a file.
type Offer = fault.Offer
