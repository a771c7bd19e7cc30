package panel

import (
	"context"
	"strings"

	"wabi/engine"
	"wabi/engine/format"
)

// secondAutomaton reads the automaton whose text is in the view. It returns nil
// if there is none or it has a mistake, and the field that holds the text.
func (p *page) secondAutomaton(ctx context.Context) (*engine.Automaton, Field) {
	field := Field{Key: keyOther, Label: "The second automaton", Value: p.view[keyOther], Lines: 8, Placeholder: "Paste its text here, in any format that Wabi opens"}
	if strings.TrimSpace(field.Value) == "" {
		return nil, field
	}
	doc, err := format.ReadContext(ctx, strings.NewReader(field.Value), format.ReadOptions{Limits: p.limits})
	var other *engine.Automaton
	if err == nil {
		other, err = engine.Load(doc)
	}
	if err != nil {
		field.Problem = sentence(err)
	}
	return other, field
}

// chooser returns the controls by which the second automaton is chosen or typed.
func chooser(field Field) []Block {
	actions := group("actions", Button{ID: "pick-other", Text: say("Choose the second automaton…"), Pick: keyOther})
	summary := "Or type its text"
	if field.Value != "" {
		summary = "Its text"
		actions.Blocks = append(actions.Blocks, Button{ID: "forget-other", Text: say("Remove it"), Set: setting(keyOther, "")})
	}
	return []Block{actions, Details{ID: "other-text", Summary: summary, Open: field.Problem != "", Blocks: []Block{group("question", field)}}}
}
