package store

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"wabi/internal/testdb"
)

var ample = Quota{Students: 1e6, Answers: 1e6, Attempts: 1e6, StudentBytes: 1e6}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newSheet(t *testing.T, s *Store, name string) string {
	t.Helper()
	id, err := s.SaveSheet(t.Context(), []byte("{}"), []byte("secret "+name), []byte("projector "+name))
	must(t, err)
	return id
}

func wrong(content string) Answer {
	return Answer{Question: 1, Outcome: "wrong", Given: 1, Content: []byte(content), Mark: []byte("m")}
}

// race has two stores on one database try something 24 times at once, and returns how often it worked.
func race(t *testing.T, stores [2]*Store, refusal error, try func(s *Store, i int) error) (successes int) {
	t.Helper()
	errs := make([]error, 24)
	var racers sync.WaitGroup
	for i := range errs {
		racers.Go(func() { errs[i] = try(stores[i%2], i) })
	}
	racers.Wait()
	for _, err := range errs {
		if err == nil {
			successes++
		} else if !errors.Is(err, refusal) {
			t.Errorf("got %v, want %v", err, refusal)
		}
	}
	return successes
}

func TestQuotasHoldAcrossProcesses(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		ctx, stores := t.Context(), [2]*Store{open(t, place), open(t, place)}
		for refusal, quota := range map[error]Quota{
			ErrTooManyAttempts: {Attempts: 5, Answers: 99, StudentBytes: 99},
			ErrTooManyAnswers:  {Attempts: 99, Answers: 5, StudentBytes: 99},
			ErrTooManyBytes:    {Attempts: 99, Answers: 99, StudentBytes: 11},
		} {
			sheet := newSheet(t, stores[0], refusal.Error())
			joined := race(t, stores, ErrTooManyStudents, func(s *Store, i int) error {
				student := Student{Token: fmt.Append(nil, sheet, i), Joined: 1}
				return s.AddStudent(ctx, sheet, student, Quota{Students: 3})
			})
			students, err := stores[1].Students(ctx, sheet, 0)
			if err != nil || joined != 3 || len(students) != 3 {
				t.Fatalf("%d joined and %d are kept, want 3: %v", joined, len(students), err)
			}
			answered := race(t, stores, refusal, func(s *Store, _ int) error {
				_, err := s.AddAnswer(ctx, sheet, students[0].Token, wrong("a"), quota)
				return err
			})
			attempts, err := stores[1].Attempts(ctx, sheet, 1, 1)
			if err != nil || answered != 5 || len(attempts) != 5 {
				t.Errorf("%v: %d were taken and %d are kept, want 5: %v", refusal, answered, len(attempts), err)
			}
		}
	})
}

func TestRetriesAtOnceCountOnce(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		ctx, stores := t.Context(), [2]*Store{open(t, place), open(t, place)}
		sheet, token := newSheet(t, stores[0], ""), []byte("token")
		must(t, stores[0].AddStudent(ctx, sheet, Student{Token: token, Joined: 1}, ample))
		race(t, stores, nil, func(s *Store, _ int) error {
			answer := wrong("a")
			answer.Key = "key"
			_, err := s.AddAnswer(ctx, sheet, token, answer, ample)
			return err
		})
		if attempts, err := stores[0].Attempts(ctx, sheet, 1, 1); err != nil || len(attempts) != 1 {
			t.Errorf("%d attempts, want 1: %v", len(attempts), err)
		}
	})
}

func TestNoStudentCrowdsOutTheWrongAnswersOfOthers(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		ctx, s := t.Context(), open(t, place)
		sheet := newSheet(t, s, "")
		for _, answers := range []string{"abcdef", "z"} {
			must(t, s.AddStudent(ctx, sheet, Student{Token: []byte(answers), Joined: 1}, ample))
			for _, answer := range answers {
				_, err := s.AddAnswer(ctx, sheet, []byte(answers), wrong(string(answer)), ample)
				must(t, err)
			}
		}
		kept, err := s.WrongAnswers(ctx, sheet, 1, 3)
		must(t, err)
		if got := fmt.Sprintf("%v", kept); got != "[{1 [97] 7} {1 [98] 7} {2 [122] 7}]" {
			t.Errorf("got %s, want a and b by student 1 and z by student 2, of 7", got)
		}
	})
}

// The sheets are filled in turns, with answers, so that their rows share pages and are rewritten.
func TestDeletedNamesLeaveNoTraceInSQLitesFiles(t *testing.T) {
	ctx, place := t.Context(), testdb.Place{Data: t.TempDir()}
	s, other := open(t, place), open(t, place)
	execute(t, s, "PRAGMA synchronous = OFF")
	r := rand.New(rand.NewPCG(1, 2))
	var sheets []string
	for i := range 5 {
		sheets = append(sheets, newSheet(t, s, fmt.Sprint(i)))
	}
	for i := range 600 {
		sheet, token := i%5, fmt.Append(nil, i)
		name := fmt.Sprintf("Name-%d-%s", sheet, strings.Repeat("x", r.IntN(90)))
		must(t, s.AddStudent(ctx, sheets[sheet], Student{Token: token, Name: name, Joined: Moment(10 - sheet)}, ample))
		earlier := r.IntN(i + 1)
		answer := wrong(strings.Repeat("a", 200))
		answer.Given = Moment(10 - earlier%5)
		_, err := s.AddAnswer(ctx, sheets[earlier%5], fmt.Append(nil, earlier), answer, ample)
		must(t, err)
	}
	_, err := other.Sheet(ctx, sheets[0]) // so that a second process has the files open
	must(t, err)
	for _, step := range []struct {
		gone   string
		delete func() error
	}{
		{"Name-0", func() error { _, err := s.DeleteStudents(ctx, sheets[0]); return err }},
		{"Name-1", func() error { _, err := s.DeleteSheet(ctx, sheets[1]); return err }},
		{"Name-[34]", func() error { return s.Expire(ctx, 7) }},
	} {
		traces := regexp.MustCompile(step.gone)
		if !traces.Match(files(t, place.Data)) {
			t.Fatalf("%s is not in the files to begin with", step.gone)
		}
		must(t, step.delete())
		if left := len(traces.FindAll(files(t, place.Data), -1)); left > 0 {
			t.Errorf("%d traces of %s", left, step.gone)
		}
	}
	students, err := other.Students(ctx, sheets[2], 0)
	if err != nil || len(students) != 120 {
		t.Errorf("the remaining sheet has %d students, want 120: %v", len(students), err)
	}
}

func files(t *testing.T, folder string) []byte {
	t.Helper()
	var all bytes.Buffer
	for _, name := range []string{"wabi.db", "wabi.db-wal"} {
		content, err := os.ReadFile(filepath.Join(folder, name))
		must(t, err)
		all.Write(content)
	}
	return all.Bytes()
}
