// Editorrules writes what the editor must know of the semirings and the legend,
// as JSON, to the file that its argument names. go generate runs it.
package main

import (
	"encoding/json"
	"log"
	"os"
	"strings"

	"wabi/engine/semiring"
	"wabi/render"
	"wabi/web/internal/legend"
)

// rule is the Rule of web/editor/model/semirings.ts.
type rule struct {
	Name       string `json:"name"`
	Zero       string `json:"zero"`
	One        string `json:"one"`
	Least      string `json:"least"`
	Greatest   string `json:"greatest"`
	Whole      bool   `json:"whole"`
	Described  string `json:"described"`
	Unweighted bool   `json:"unweighted"`
}

func ruleOf(e semiring.Entry) rule {
	return rule{
		Name: e.Name, Zero: e.Zero.String(), One: e.One.String(), Unweighted: e.Unweighted,
		Least: e.Range.Least.String(), Greatest: e.Range.Greatest.String(),
		Whole: e.Range.Whole, Described: e.Range.Text,
	}
}

// classLetters has a letter for each class of two or more states that a drawing can have.
func classLetters() string {
	letters := make([]string, render.MaxStates/2)
	for i := range letters {
		letters[i] = legend.Letter(i)
	}
	return strings.Join(letters, " ")
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: editorrules FILE")
	}
	var named []rule
	for _, entry := range semiring.Catalogue() {
		named = append(named, ruleOf(entry))
	}
	text, err := json.MarshalIndent(map[string]any{
		"maxDigits":   semiring.MaxDigits,
		"maxExponent": semiring.MaxExponent,
		"modular":     ruleOf(semiring.Describe(semiring.ModularName)),
		"named":       named,
		"small":       map[string]int{"states": legend.SmallStates, "arrows": legend.SmallArrows},
		"classMarks":  map[string]any{"tints": legend.Tints, "hues": legend.Hues, "letters": classLetters()},
	}, "", "  ")
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(os.Args[1], append(text, '\n'), 0o600); err != nil {
		log.Fatal(err)
	}
}
