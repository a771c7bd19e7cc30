package meter

import (
	"iter"

	"wabi/internal/checkpoint"
)

// FirstTurn is the length of each method's first turn in a race. It lets the
// refinement finish, and give the proof, on anything drawn by hand.
const FirstTurn = 100_000

// Runner is a method in a race. Its Run reports whether it settled the question.
type Runner struct {
	*Meter
	Run func(*Meter) bool
	// HeadStart lengthens its first turn.
	HeadStart int64
}

// Race lets the runners take turns, each twice as long as its last, until one
// settles the question or all have stopped. They are coroutines, so only one
// runs at a time and the same one always wins.
func Race(runners []Runner) (settled bool) { return Unlimited().Host(runners) }

// Host is a [Race] whose steps count on m too. It ends when m stops, and pauses
// between turns if m is in a race itself.
func (m *Meter) Host(runners []Runner) (settled bool) {
	resume := make([]func() (struct{}, bool), len(runners))
	for i, r := range runners {
		next, stop := iter.Pull(func(yield func(struct{}) bool) {
			r.yield = yield
			checkpoint.Braked(r.ctx, func() { settled = r.Run(r.Meter) || settled })
		})
		defer stop()
		resume[i], r.turnEnds = next, r.HeadStart
	}
	for turn, running := int64(FirstTurn), true; running; turn *= 2 {
		running = false
		for i, r := range runners {
			r.turnEnds += turn
			before := r.used
			_, paused := resume[i]()
			if settled || !m.Spend(int(min(r.used, r.limit)-min(before, r.limit))) {
				return settled
			}
			running = running || paused
		}
	}
	return false
}
