package store

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"wabi/internal/testdb"
)

func open(t *testing.T, place testdb.Place) *Store {
	t.Helper()
	opener, where := OpenSQLite, place.Data
	if place.Database != "" {
		opener, where = OpenPostgres, place.Database
	}
	s, err := opener(where)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return s
}

func save(t *testing.T, s *Store, content string) string {
	t.Helper()
	id, err := s.SaveLink(t.Context(), []byte(content))
	if err != nil {
		t.Fatal(err)
	}
	return id
}

func wantLink(t *testing.T, s *Store, id, want string) {
	t.Helper()
	if got, err := s.Link(t.Context(), id); err != nil || string(got) != want {
		t.Errorf("Link(%q) = %.40q, %v; want %.40q", id, got, err, want)
	}
}

func execute(t *testing.T, s *Store, statement string, args ...any) {
	t.Helper()
	if err := s.Prepare(t.Context()); err != nil {
		t.Fatal(err)
	}
	if _, err := s.db.ExecContext(t.Context(), statement, args...); err != nil {
		t.Fatal(err)
	}
}

// abcID is the first 60 bits of SHA-256("abc"), ba7816bf8f01cfe, in base 32.
const abcID = "q9w1dfwf077y"

func TestLinksComeBackAsSaved(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		s := open(t, place)
		for _, content := range []string{"abc", "007", "1e3", "'); DROP TABLE links; --", "\x00\xff", strings.Repeat("é", 1<<20)} {
			id := save(t, s, content)
			if again := save(t, s, content); again != id {
				t.Errorf("%.40q was saved as %s and then as %s", content, id, again)
			}
			wantLink(t, open(t, place), id, content)
		}
		wantLink(t, s, abcID, "abc")
		wantLink(t, s, "Q9WlDFWFO77Y", "abc")
	})
}

func TestUnknownIDs(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		s := open(t, place)
		save(t, s, "abc")
		for _, id := range []string{"", abcID[:IDLength-1], abcID + "0", "000000000000", "q9w1df\x00f077y", "q9w1df\xfff077y", "q9w1dfwf077%"} {
			if _, err := s.Link(t.Context(), id); !errors.Is(err, ErrNotFound) {
				t.Errorf("Link(%q): %v, want ErrNotFound", id, err)
			}
		}
	})
}

func TestCollidingContentGetsALongerID(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		s := open(t, place)
		execute(t, s, "INSERT INTO links (id, content) VALUES ($1, $2)", abcID, []byte("here first"))
		id := save(t, s, "abc")
		if len(id) != IDLength+1 || save(t, s, "abc") != id {
			t.Errorf("ID %q, want one more character than %q, and the same each time", id, abcID)
		}
		wantLink(t, s, id, "abc")
		wantLink(t, s, abcID, "here first")
	})
}

func TestExercisesAreApartFromLinks(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		s, ctx, target := open(t, place), t.Context(), []byte("the hidden target")
		id, err := s.SaveExercise(ctx, target)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := s.Exercise(ctx, id); err != nil || !bytes.Equal(got, target) {
			t.Errorf("Exercise = %q, %v", got, err)
		}
		if guess, err := s.SaveExercise(ctx, target); err != nil || guess == id {
			t.Errorf("saving a right guess gave %q, %v, which confirms it", guess, err)
		}
		if _, err := s.Link(ctx, id); !errors.Is(err, ErrNotFound) {
			t.Errorf("an exercise as a link: %v, want ErrNotFound", err)
		}
		if _, err := s.Exercise(ctx, save(t, s, "abc")); !errors.Is(err, ErrNotFound) {
			t.Errorf("a link as an exercise: %v, want ErrNotFound", err)
		}
	})
}

func TestReplicasStartTogether(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		const replicas = 8
		var group errgroup.Group
		var own, common [replicas]string
		for i := range replicas {
			s := open(t, place)
			group.Go(func() (err error) {
				if common[i], err = s.SaveLink(t.Context(), []byte("abc")); err == nil {
					own[i], err = s.SaveLink(t.Context(), fmt.Append(nil, i))
				}
				return err
			})
		}
		if err := group.Wait(); err != nil {
			t.Fatal(err)
		}
		s := open(t, place)
		for i := range replicas {
			wantLink(t, s, own[i], fmt.Sprint(i))
			if common[i] != abcID {
				t.Errorf("replica %d saved the common content as %s", i, common[i])
			}
		}
	})
}

func TestALaterReleaseMigratesAndThisOneThenRefuses(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		save(t, open(t, place), "abc")

		released := migrations
		migrations = append(released[:len(released):len(released)], "ALTER TABLE links ADD COLUMN opened integer")
		later := open(t, place)
		err := later.Prepare(t.Context())
		migrations = released
		if err != nil {
			t.Fatal(err)
		}
		execute(t, later, "UPDATE links SET opened = 1")
		wantLink(t, later, abcID, "abc")

		if _, err := open(t, place).SaveLink(t.Context(), []byte("def")); !errors.Is(err, ErrTooNew) {
			t.Errorf("saving to a newer database: %v, want ErrTooNew", err)
		}
	})
}

func TestADatabaseThatTakesNoMoreStillServes(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		save(t, open(t, place), "abc")
		var full *Store
		if place.Database != "" { // as hosts do to a database past its quota
			full = open(t, testdb.Place{Database: testdb.WithSetting(t, place.Database, "default_transaction_read_only", "on")})
		} else {
			full = open(t, place)
			execute(t, full, "PRAGMA max_page_count = 1")
		}
		if id, err := full.SaveLink(t.Context(), make([]byte, 1<<16)); err == nil {
			t.Errorf("a full database acknowledged %s", id)
		}
		wantLink(t, full, abcID, "abc")
	})
}

func TestAFolderThatAppearsLate(t *testing.T) {
	obstacle := filepath.Join(t.TempDir(), "odd name?#%20")
	if err := os.WriteFile(obstacle, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	s := open(t, testdb.Place{Data: obstacle})
	if _, err := s.Link(t.Context(), abcID); err == nil || errors.Is(err, ErrNotFound) {
		t.Errorf("with no database: %v, want a failure other than ErrNotFound", err)
	}
	if err := os.Remove(obstacle); err != nil {
		t.Fatal(err)
	}
	wantLink(t, s, save(t, s, "abc"), "abc")
	if _, err := os.Stat(filepath.Join(obstacle, "wabi.db")); err != nil {
		t.Error(err)
	}
}

func TestABadURLKeepsItsPassword(t *testing.T) {
	if _, err := OpenPostgres("postgres://ada:s3cret@:port/"); err == nil || strings.Contains(err.Error(), "s3cret") {
		t.Errorf("error %v, want one without the password", err)
	}
}
