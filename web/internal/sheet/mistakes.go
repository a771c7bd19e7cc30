package sheet

import (
	"cmp"
	"context"
	"slices"

	"wabi/web/internal/exercise"
)

// maxGrouped is the bytes of wrong answers to one question that are grouped: some ten thousand ordinary drawings.
const maxGrouped = 8 << 20

// WrongAnswers is the wrong attempts at one question, by students who later solved it too.
type WrongAnswers struct {
	// LeftOut counts the attempts that are too many to group: the latest of those who tried most often.
	LeftOut int

	attempts []exercise.Attempt
	students []int // who made each
}

// WrongAnswers returns those of a class at a question.
func (r *Register) WrongAnswers(ctx context.Context, sh *Sheet, class Class, question int) (WrongAnswers, error) {
	stored, err := r.Store.WrongAnswers(ctx, sh.ID, question, maxGrouped)
	if err != nil {
		return WrongAnswers{}, err
	}
	seeds := map[int]uint64{}
	for _, student := range class.students {
		seeds[student.Number] = questionSeed(seedOf(student.Token), question)
	}
	var wrong WrongAnswers
	for _, answer := range stored {
		wrong.LeftOut = answer.Of - len(stored)
		seed, current := seeds[answer.Student]
		if current {
			wrong.attempts = append(wrong.attempts, exercise.Attempt{Seed: seed, Answer: answer.Content})
			wrong.students = append(wrong.students, answer.Student)
		}
	}
	return wrong, nil
}

// Mistake is a wrong answer, in the terms of the lecturer's own automaton, with all who gave it in some form.
type Mistake struct {
	exercise.Mistake
	Students []int // their numbers
}

// Group returns the mistakes that the most students made first. Repeating a mistake does not make it commoner.
func (w WrongAnswers) Group(ctx context.Context, grouper *exercise.Grouper) ([]Mistake, error) {
	groups, err := grouper.Group(ctx, w.attempts)
	if err != nil {
		return nil, err
	}
	mistakes := make([]Mistake, len(groups))
	for i, group := range groups {
		var students []int
		for _, member := range group.Members {
			students = append(students, w.students[member])
		}
		slices.Sort(students)
		mistakes[i] = Mistake{group, slices.Compact(students)}
	}
	slices.SortStableFunc(mistakes, func(a, b Mistake) int { return cmp.Compare(len(b.Students), len(a.Students)) })
	return mistakes, nil
}
