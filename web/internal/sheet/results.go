package sheet

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"time"

	"wabi/internal/checkpoint"
	"wabi/web/internal/exercise"
	"wabi/web/internal/store"
)

// Results is students by questions.
type Results struct {
	Rows    []Row   // by name, and then by number
	Tallies []Tally // one for each question
}

// Row is one student's results.
type Row struct {
	Number int       `json:"number"` // from 1, in the order of joining
	Name   string    `json:"name"`   // empty on an anonymous sheet
	Joined time.Time `json:"joined"`
	Solved int       `json:"solved"`
	Cells  []Cell    `json:"questions"`
	// Namesake says that another student's name reads the same.
	Namesake bool `json:"namesake"`
	// Revision is the sheet's at the student's last change.
	Revision int64 `json:"-"`
}

// Label returns a student's name, or on an anonymous sheet what stands for it.
func Label(number int, name string) string { return cmp.Or(name, "Student "+strconv.Itoa(number)) }

// Cell is how a student has fared at a question. Attempts after the first right one do not count.
type Cell struct {
	// Mark is right if any attempt was, or else unknown if any was, or else wrong. It is empty before the first.
	Mark     exercise.Outcome `json:"mark,omitempty"`
	Attempts int              `json:"attempts"`
	Time     time.Time        `json:"time,omitzero"` // of the last attempt that counts
}

func cellOf(s store.Standing) Cell {
	switch {
	case s.SolvedBy > 0:
		return Cell{exercise.Right, s.SolvedBy, s.SolvedAt.Time()}
	case s.Unknown > 0:
		return Cell{exercise.Unknown, s.Attempts, s.Last.Time()}
	}
	return Cell{exercise.Wrong, s.Attempts, s.Last.Time()}
}

// Tally counts the students at a question.
type Tally struct {
	Answered  int `json:"answered"`
	Right     int `json:"right"`
	FirstTime int `json:"firstTime"` // right at the first attempt
	Unknown   int `json:"unknown"`
}

func (t *Tally) add(cell Cell) {
	t.Answered++
	switch cell.Mark {
	case exercise.Right:
		t.Right++
		if cell.Attempts == 1 {
			t.FirstTime++
		}
	case exercise.Unknown:
		t.Unknown++
	}
}

// Class is what the database has of all who joined a sheet and have not expired.
type Class struct {
	questions int
	students  []store.Student
	standings []store.Standing
}

// Class returns the class of a sheet.
func (r *Register) Class(ctx context.Context, sh *Sheet) (class Class, err error) {
	class.questions = sh.Len()
	class.students, err = r.Store.Students(ctx, sh.ID, r.expired())
	if err != nil {
		return class, err
	}
	class.standings, err = r.Store.Standings(ctx, sh.ID, 1, math.MaxInt32)
	return class, err
}

// Size returns the number of students in a sheet's class. With the sheet's revision it tells whether the results have
// changed, since expiring is no revision.
func (r *Register) Size(ctx context.Context, sh *Sheet) (int, error) {
	return r.Store.CountStudents(ctx, sh.ID, r.expired())
}

// Results sums the class up.
func (c Class) Results(ctx context.Context) (*Results, error) {
	results := &Results{Rows: make([]Row, len(c.students)), Tallies: make([]Tally, c.questions)}
	rowOf, keyOf, bearers := map[int]*Row{}, map[int]string{}, map[string]int{}
	for i, student := range c.students {
		if err := checkpoint.Pass(ctx); err != nil {
			return nil, err
		}
		results.Rows[i] = Row{
			Number: student.Number, Name: student.Name, Joined: student.Joined.Time(),
			Cells: make([]Cell, c.questions), Revision: student.Revision,
		}
		key := folded(student.Name)
		rowOf[student.Number], keyOf[student.Number] = &results.Rows[i], key
		bearers[key]++
	}
	for _, standing := range c.standings {
		row := rowOf[standing.Student]
		if row == nil { // expired, or joined between the two readings
			continue
		}
		cell := cellOf(standing)
		row.Cells[standing.Question-1] = cell
		results.Tallies[standing.Question-1].add(cell)
		if cell.Mark == exercise.Right {
			row.Solved++
		}
	}
	for number, row := range rowOf {
		row.Namesake = row.Name != "" && bearers[keyOf[number]] > 1
	}
	slices.SortStableFunc(results.Rows, func(a, b Row) int { return cmp.Compare(keyOf[a.Number], keyOf[b.Number]) })
	return results, nil
}

// Attempts returns the student with a number, and their answers to a question from first to last.
func (r *Register) Attempts(ctx context.Context, sh *Sheet, number, question int) (Student, []store.Answer, error) {
	if err := sh.CheckNumber(question); err != nil {
		return Student{}, nil, err
	}
	students, err := r.Store.Students(ctx, sh.ID, r.expired())
	if err != nil {
		return Student{}, nil, err
	}
	at := slices.IndexFunc(students, func(s store.Student) bool { return s.Number == number })
	if at < 0 {
		return Student{}, nil, noStudent(number)
	}
	attempts, err := r.Store.Attempts(ctx, sh.ID, number, question)
	return studentOf(students[at]), attempts, err
}
