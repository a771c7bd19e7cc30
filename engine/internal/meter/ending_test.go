package meter

import (
	"testing"

	"wabi/internal/unbounded"
)

func TestOnlyWorkThatEndsIsUnbounded(t *testing.T) {
	plain, lifted := t.Context(), unbounded.Context(t.Context())
	for want, m := range map[Stop]*Meter{Stable: NewEnding(lifted, 10), OutOfSteps: NewEnding(plain, 10)} {
		m.Spend(11)
		if m.Outcome() != want {
			t.Errorf("after too many steps: got %s, want %s", m.Outcome(), want)
		}
	}
	for want, m := range map[Stop]*Meter{Stable: NewEnding(lifted, 10), OutOfMemory: New(lifted, 10)} {
		m.Hold(MaxBytes + 1)
		if m.Outcome() != want {
			t.Errorf("after too many bytes: got %s, want %s", m.Outcome(), want)
		}
	}
}
