package main

import (
	"regexp"
	"strings"

	"github.com/spf13/pflag"
)

// The engine's messages name options as the API does. These are the forms that they take.
const (
	setting      = `[ (][a-z-]+=\S*`
	namedOption  = `he option [a-z-]+`
	namedSide    = `he file (?:labels|symbols)\b`
	sameSemiring = `give both the same semiring`

	mention = setting + `|` + namedOption + `|` + namedSide + `|` + sameSemiring
)

var (
	// A quotation is the user's own text, and is matched only so that nothing inside it is.
	quotationOrMention = regexp.MustCompile(`“[^”]*”|` + mention)
	trailingStop       = regexp.MustCompile(`[.,;)]?$`)
)

// respell returns a message with each option that is among flags spelled as it is typed in a shell.
func respell(flags *pflag.FlagSet, message string) string {
	return quotationOrMention.ReplaceAllStringFunc(message, func(found string) string {
		name, spelled := asTyped(found)
		if flags == nil || flags.Lookup(name) == nil {
			return found
		}
		return spelled
	})
}

// asTyped returns the option that a match mentions, or "", and the match with that as a flag.
func asTyped(found string) (name, spelled string) {
	if strings.HasPrefix(found, "“") {
		return "", found
	}
	if name, value, isSetting := strings.Cut(found[1:], "="); isSetting {
		stop := trailingStop.FindString(value)
		if value == stop {
			return name, found[:1] + "--" + name + stop
		}
		return name, found[:1] + asFlag(name, strings.TrimSuffix(value, stop)) + stop
	}
	name = found[strings.LastIndex(found, " ")+1:]
	switch {
	case found == sameSemiring:
		return name, found + " with --semiring"
	case strings.HasPrefix(found, "he file"):
		return name, "he file of --" + name
	}
	return name, "he option --" + name
}
