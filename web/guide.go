package web

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"sync"

	"github.com/labstack/echo/v4"

	"wabi/internal/checkpoint"
	"wabi/render"
	"wabi/web/internal/examples"
	"wabi/web/internal/panel"
	"wabi/web/templates"
)

// demonstration is a question that the guide asks of an example.
type demonstration struct {
	example string
	changes map[string]string // to the example's own view
	figures []string          // the drawing, or figures of the panel
}

// demonstrations has an entry for each section of the guide that shows an answer.
var demonstrations = map[string]demonstration{
	"automata":        {"binary-numeral", nil, []string{figureDrawing}},
	"expressions":     {"star-identity", nil, []string{"automaton", "second"}},
	"bisimulation":    {"four-results", map[string]string{"tab": "bisimulation"}, []string{figureDrawing, "quotient"}},
	"language":        {"four-results", map[string]string{"tab": "language"}, []string{figureDrawing, "quotient"}},
	"linear-quotient": {"four-results", nil, []string{"linear"}},
	"minimal":         {"four-results", map[string]string{"reduction": "minimal"}, []string{"minimal"}},
	"deterministic":   {"subsets", nil, []string{figureDrawing, "deterministic"}},
	"words":           {"cheapest-routes", nil, []string{"automaton"}},
	"prefixes":        {"hidden-rank", nil, []string{figureDrawing}},
	"witness":         {"figure-3", map[string]string{"tab": "compare", "left": "x0", "right": "x2"}, []string{"automaton"}},
	"game":            {"coffee-machines", nil, []string{figureDrawing}},
	"homomorphism":    {"figure-1", map[string]string{"tab": "check", "check": "map"}, []string{figureDrawing, "target"}},
	"unknown":         {"shortest-block", nil, []string{figureDrawing}},
	"semirings":       {"two-semirings", nil, []string{"quotient", "beside"}},
}

// guideAnswers keeps the guide's answers from its first reader on, since the
// one that is unknown spends a whole budget of steps.
type guideAnswers struct {
	sync.Mutex
	bySection map[string]templates.Demonstration
}

// guide serves the manual, whose figures and verdicts come from the engine.
func (s *Server) guide(c echo.Context) error {
	answers, err := s.answerGuide(c.Request().Context())
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, templates.Guide(answers))
}

func (s *Server) answerGuide(ctx context.Context) (map[string]templates.Demonstration, error) {
	s.guided.Lock()
	defer s.guided.Unlock()
	if s.guided.bySection != nil {
		return s.guided.bySection, nil
	}
	answers := map[string]templates.Demonstration{}
	for section, d := range demonstrations {
		var err error
		answers[section], err = s.demonstrate(ctx, d)
		if err != nil {
			return nil, err
		}
	}
	// An answer that was cut short by a reader who left is not one to keep.
	if err := checkpoint.Pass(ctx); err != nil {
		return nil, err
	}
	s.guided.bySection = answers
	return answers, nil
}

func (s *Server) demonstrate(ctx context.Context, d demonstration) (templates.Demonstration, error) {
	example, _ := examples.Find(d.example)
	maps.Copy(example.View, d.changes)
	doc := example.Document()
	shown := templates.Demonstration{Title: example.Title, Link: exampleLink(d.example, d.changes)}
	p, err := s.panel(ctx, doc, example.View)
	if err != nil {
		return shown, err
	}
	for _, block := range p.Blocks {
		if verdict, ok := block.(panel.Verdict); ok {
			shown.Verdict = slices.DeleteFunc(verdict, func(f panel.Finding) bool { return f.Tone == panel.Moot })
		}
	}
	for _, id := range d.figures {
		f := p.Figure(id)
		if id == figureDrawing {
			f = &panel.Figure{Picture: render.Figure{Document: doc, Arranged: true, Classes: p.ClassIndices, Tinted: true}}
		} else if f == nil {
			return shown, fmt.Errorf("the results for %s have no figure %s", d.example, id)
		}
		f.SVG, err = s.inline(ctx, f.Picture)
		if err != nil {
			return shown, err
		}
		shown.Figures = append(shown.Figures, f)
	}
	return shown, nil
}
