package store

import (
	"errors"
	"math/rand/v2"
	"testing"

	"wabi/internal/testdb"
)

func TestAFullDatabaseRefusesSavesUntilSomethingIsDeleted(t *testing.T) {
	const capacity, each = 1 << 20, 100 << 10
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		s := open(t, place)
		s.SetCapacity(capacity)
		random := rand.NewChaCha8([32]byte{})
		noise := func() []byte { // which PostgreSQL cannot compress
			content := make([]byte, each)
			_, _ = random.Read(content)
			return content
		}
		first := string(noise())
		id := save(t, s, first)
		saved := 1
		var err error
		for ; err == nil && saved < 100; saved++ {
			_, err = s.SaveLink(t.Context(), noise())
		}
		if held := (saved - 1) * each; !errors.Is(err, ErrFull) || held > capacity || held < capacity*3/4 {
			t.Fatalf("after %d bytes: %v", held, err)
		}
		if _, err := s.SaveExercise(t.Context(), noise()); !errors.Is(err, ErrFull) {
			t.Errorf("an exercise: %v", err)
		}
		wantLink(t, s, id, first)
		if again := save(t, s, first); again != id {
			t.Errorf("what is there already is now %s, not %s", again, id)
		}
		execute(t, s, "DELETE FROM links WHERE id <> $1", id)
		s.capacity.reuseUntil = s.capacity.reuseUntil.AddDate(-1, 0, 0) // in case a measure was slow
		save(t, s, string(noise()))
	})
}
