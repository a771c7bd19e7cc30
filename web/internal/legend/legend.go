// Package legend says when a drawing is large, and how classes of states are told apart. The panels of results ask
// it, and editorrules copies it for the canvas.
package legend

// The sizes, which the page and the server share.
const (
	// SmallStates and SmallArrows are the most that a drawing has whose labels can all be read at once. With more
	// of either it is large.
	SmallStates = 20
	SmallArrows = 80

	// Tints is how many fills the stylesheet has for classes, and Hues how many colours for their letters. They
	// share no factor, so that pairs repeat late.
	Tints = 8
	Hues  = 7
)

// Letter names the class of this index where the tints do not go round: A to Z, then AA, AB and so on. Numbers
// would be taken for the names of states.
func Letter(index int) string {
	last := string(rune('A' + index%26))
	if index < 26 {
		return last
	}
	return Letter(index/26-1) + last
}
