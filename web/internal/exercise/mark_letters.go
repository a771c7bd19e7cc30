package exercise

import (
	"strings"

	"wabi/internal/spelling"
	"wabi/web/internal/notation"
)

// withStrayLetter puts before a reason that the answer has a letter outside the alphabet, unless that is "".
// The view shows the alphabet, so this tells nothing of a hidden automaton.
func (e *Exercise) withStrayLetter(reason notation.Prose, letter string) notation.Prose {
	if letter == "" {
		return reason
	}
	said := say("Your {} has the letter {}, which is not in the alphabet {}.",
		e.answerNoun(), word([]string{letter}), notation.Set(e.a.Letters()))
	meant, weight, isWeighted := spelling.Weighted(letter)
	if e.question.Kind == Express {
		said = said.Then("{}", e.expressionAdvice(letter))
	} else if isWeighted && meant != "" {
		said = said.Then("For a weight, write {}.", notation.Code(meant+", "+weight))
	}
	return said.Then("{}", reason)
}

// expressionAdvice says what a stray letter of an expression may have been meant as.
func (e *Exercise) expressionAdvice(letter string) notation.Prose {
	for _, known := range e.a.Letters() {
		if strings.Contains(known, letter) {
			return say("Put a letter of several characters in quotes: {}.", notation.Code(inExpression(known)))
		}
	}
	if strings.Trim(letter, "0123456789") == "" {
		return say("A weight goes in angle brackets: {}.", notation.Code("<"+letter+">"))
	}
	return say("The empty word is {}.", notation.Code(`\e`))
}
