package web

import (
	"context"

	lru "github.com/hashicorp/golang-lru/v2"
	"github.com/labstack/echo/v4"

	"wabi/web/internal/exercise"
	"wabi/web/internal/sheet"
	"wabi/web/templates"
)

const (
	// The commonest mistakes that are shown: what a lecturer will read, and what fits on a screen.
	mistakesListed    = 12
	mistakesProjected = 4
	// keptGroupers is how many questions can be watched at once, each poll costing only the new answers.
	keptGroupers = 32
)

// sheetQuestion names a question among all sheets.
type sheetQuestion struct {
	sheet  string
	number int
}

type grouperCache = lru.Cache[sheetQuestion, *exercise.Grouper]

func newGrouperCache() *grouperCache {
	cache, _ := lru.New[sheetQuestion, *exercise.Grouper](keptGroupers) // fails only for a size below 1
	return cache
}

func (s *Server) grouperOf(question sheetQuestion, e *exercise.Exercise) *exercise.Grouper {
	grouper, found := s.groupers.Get(question)
	if !found {
		grouper = e.NewGrouper()
		s.groupers.Add(question, grouper)
	}
	return grouper
}

// updateMistakes sends a question with its commonest wrong answers, and who gave them.
func (s *Server) updateMistakes(c echo.Context, sh *sheet.Sheet, request marksPoll, reply *marksUpdate) error {
	report, results, err := s.questionReport(c, sh, request.Question, mistakesListed)
	if err != nil {
		return err
	}
	return s.compute(c.Request().Context(), func(ctx context.Context) (err error) {
		reply.HTML, err = rendered(ctx, templates.NamedMistakes(report, results.Rows))
		return err
	})
}

// updateProjector sends the same without names.
func (s *Server) updateProjector(c echo.Context, sh *sheet.Sheet, request marksPoll, reply *marksUpdate) error {
	report, _, err := s.questionReport(c, sh, request.Question, mistakesProjected)
	if err != nil {
		return err
	}
	reply.HTML, err = rendered(c.Request().Context(), templates.ProjectedMistakes(report))
	return err
}

// questionReport returns how the class has fared at a question, with at most so many mistakes. The report has no
// names; the results beside it do.
func (s *Server) questionReport(
	c echo.Context, sh *sheet.Sheet, number, most int,
) (report templates.QuestionReport, results *sheet.Results, err error) {
	ctx := c.Request().Context()
	if err := sh.CheckNumber(number); err != nil {
		return report, nil, err
	}
	class, err := s.sheets.Class(ctx, sh)
	if err != nil {
		return report, nil, s.unread(c, err)
	}
	wrong, err := s.sheets.WrongAnswers(ctx, sh, class, number)
	if err != nil {
		return report, nil, s.unread(c, err)
	}
	var e *exercise.Exercise
	var mistakes []sheet.Mistake
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		results, err = class.Results(ctx)
		if err != nil {
			return err
		}
		e, err = sh.Exercise(ctx, number, 0)
		if err != nil {
			return err
		}
		mistakes, err = wrong.Group(ctx, s.grouperOf(sheetQuestion{sh.ID, number}, e))
		return err
	})
	if err != nil {
		return report, nil, err
	}
	report = templates.QuestionReport{
		Number: number, Collects: sh.Collect, Joined: len(results.Rows), Tally: results.Tallies[number-1],
		Rarer: max(len(mistakes)-most, 0), LeftOut: wrong.LeftOut,
	}
	for _, mistake := range mistakes[:len(mistakes)-report.Rarer] {
		answer := s.shownOrWhyNot(c, mistake.Shown)
		report.Mistakes = append(report.Mistakes,
			templates.Mistake{Answer: answer, Reason: mistake.Mark.Reason, Students: mistake.Students})
	}
	report.Question, err = s.briefOf(ctx, e)
	return report, results, err
}
