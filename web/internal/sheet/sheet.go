// Package sheet keeps sheets of questions, the students who join them and their answers, and sums them up for the
// lecturer. Package exercise sets and marks each question.
//
// Nobody has an account. A sheet's ID lets one join it, a student's token lets one answer as that student, and the
// sheet's secret shows and deletes what it has collected. Tokens and secrets are stored only as hashes.
//
// The methods of a [Register] wait for the database, and belong outside the server's queue. Whatever else takes a
// context computes, and belongs inside it.
package sheet

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"wabi/engine/fault"
	"wabi/internal/bytesize"
	"wabi/internal/checkpoint"
	"wabi/web/internal/exercise"
	"wabi/web/internal/store"
)

// The limits of a sheet. None depends on the network address, which a whole lecture hall may share.
const (
	MaxQuestions = 50      // more than an examination has
	MaxTitle     = 200     // characters: two lines on a phone's tab and heading
	MaxSize      = 2 << 20 // bytes of all questions, which are read for each answer
	MaxName      = 100     // characters: a long name with a student number
	MaxStudents  = 2000    // the largest lecture, with room for those who join twice
	MaxAttempts  = 100     // of a student at a question: past that it is a program guessing
	// MaxStudentBytes holds some thousands of ordinary drawings with their marks.
	MaxStudentBytes = 8 << 20
	// MaxAnswers keeps summing up a sheet within a second. It is 25 attempts by 400 students at 20 questions.
	MaxAnswers = 200_000
	// MaxKey is the length in bytes of the key that makes a retried answer count once: room for a UUID or a hash.
	MaxKey = 64
)

// Settings is what a lecturer chooses for a sheet as a whole.
type Settings struct {
	Title string `json:"title"`
	// Collect keeps students and their answers. Without it nothing is stored about anybody.
	Collect bool `json:"collect"`
	// Anonymous collects without names.
	Anonymous bool `json:"anonymous"`
}

// AsksNames reports whether a student must give a name.
func (s Settings) AsksNames() bool { return s.Collect && !s.Anonymous }

// Draft is a sheet as a lecturer sends it. Each question is a [DraftQuestion].
type Draft struct {
	Settings
	Questions []json.RawMessage `json:"questions"`
}

// DraftQuestion is a question with its automaton: a JSON document, or a string with a file's text.
type DraftQuestion struct {
	exercise.Question
	Automaton json.RawMessage `json:"automaton"`
}

// Check tidies the title, and returns a fault if the draft is wrong whatever its questions say.
func (d *Draft) Check() (err error) {
	switch {
	case len(d.Questions) == 0:
		return fault.New(fault.Invalid, "a sheet needs at least one question")
	case len(d.Questions) > MaxQuestions:
		return fault.New(fault.Limit, "the sheet has %d questions, and the limit is %d", len(d.Questions), MaxQuestions)
	}
	d.Title, err = oneLine("the title", d.Title, MaxTitle)
	return err
}

// Caution is what a lecturer should know about a question before sending it.
type Caution struct {
	Question int    `json:"question"`
	Message  string `json:"message"`
}

// QuestionError is a fault in one question of a draft.
type QuestionError struct {
	Number int
	Fault  *fault.Error
}

func (e *QuestionError) Error() string { return e.Fault.Error() }
func (e *QuestionError) Unwrap() error { return e.Fault }

// InQuestion returns a fault as a [QuestionError] whose message names the question. Other errors are kept.
func InQuestion(number int, err error) error {
	problem, ours := errors.AsType[*fault.Error](err)
	if !ours || problem.Code == fault.Busy {
		return err
	}
	return &QuestionError{number, fault.Within(problem, "question %d", number)}
}

// Sheet is a list of questions, counted from 1. It comes from [New] or [Decode].
type Sheet struct {
	Settings
	ID       string // empty until it is saved
	Closed   bool
	Revision int64 // see [store.Sheet]

	questions []json.RawMessage // as package exercise encodes them
}

// version is that of the record that this release writes. Every later release must go on reading it.
const version = 1

type record struct {
	Version int `json:"version"`
	Settings
	Questions []json.RawMessage `json:"questions"`
}

// New returns a sheet with the settings of a checked draft.
func New(ctx context.Context, settings Settings, exercises []*exercise.Exercise) (*Sheet, error) {
	settings.Anonymous = settings.Anonymous && settings.Collect
	sh, size := &Sheet{Settings: settings}, 0
	for _, e := range exercises {
		if err := checkpoint.Pass(ctx); err != nil {
			return nil, err
		}
		question, err := e.Encode()
		if err != nil {
			return nil, err
		}
		size += len(question)
		if size > MaxSize {
			return nil, fault.New(fault.Limit, "the questions together are larger than the limit of %v", bytesize.Size(MaxSize))
		}
		sh.questions = append(sh.questions, question)
	}
	return sh, nil
}

// Decode reads a sheet that this or an earlier release stored.
func Decode(stored store.Sheet) (*Sheet, error) {
	var r record
	err := json.Unmarshal(stored.Content, &r)
	switch {
	case r.Version > version:
		return nil, fault.New(fault.Unsupported, "the sheet was set with a newer release of Wabi than this server runs")
	case err != nil:
		return nil, fmt.Errorf("a stored sheet is damaged: %w", err)
	}
	return &Sheet{r.Settings, stored.ID, stored.Closed, stored.Revision, r.Questions}, nil
}

// Len returns the number of questions.
func (sh *Sheet) Len() int { return len(sh.questions) }

// CheckNumber returns a fault unless the sheet has a question with that number.
func (sh *Sheet) CheckNumber(number int) error {
	if number < 1 || number > sh.Len() {
		return fault.New(fault.Invalid, "there is no question %d: they count from 1, and this sheet has %d", number, sh.Len())
	}
	return nil
}

// Exercise returns a question as the student with that seed has it. Seed 0 gives the lecturer's own.
func (sh *Sheet) Exercise(ctx context.Context, number int, seed uint64) (*exercise.Exercise, error) {
	if err := sh.CheckNumber(number); err != nil {
		return nil, err
	}
	e, err := exercise.Decode(sh.questions[number-1])
	if err != nil {
		return nil, err
	}
	return e.Variant(ctx, questionSeed(seed, number))
}

// questionSeed gives a student unrelated variants of two questions about one automaton. Stored answers depend on it.
func questionSeed(seed uint64, number int) uint64 {
	if seed == 0 {
		return 0
	}
	return seed + uint64(number)
}

// Draft returns what would set the sheet again.
func (sh *Sheet) Draft(ctx context.Context) (Draft, error) {
	draft := Draft{Settings: sh.Settings}
	for number := 1; number <= sh.Len(); number++ {
		if err := checkpoint.Pass(ctx); err != nil {
			return draft, err
		}
		e, err := sh.Exercise(ctx, number, 0)
		if err != nil {
			return draft, err
		}
		automaton, err := e.Document().MarshalJSON()
		if err != nil {
			return draft, err
		}
		question, err := json.Marshal(DraftQuestion{e.Question(), automaton})
		if err != nil {
			return draft, err
		}
		draft.Questions = append(draft.Questions, question)
	}
	return draft, nil
}
