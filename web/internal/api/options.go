package api

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wabi/engine/fault"
)

// Options are the options of a request, by name.
type Options url.Values

// ParseOptions reads a URL's query. A semicolon is ordinary text there, and so
// is the plus of semiring=r+, which would otherwise be a space and name the rationals.
func ParseOptions(query string) (Options, error) {
	values, err := url.ParseQuery(strings.ReplaceAll(query, ";", "%3B"))
	if err != nil {
		return nil, fault.New(fault.Syntax, "the options cannot be read (%v); a %% that is meant as text is written %%25", err)
	}
	for i, name := range values["semiring"] {
		if strings.EqualFold(name, "r ") || strings.EqualFold(name, "q ") {
			values["semiring"][i] = "r+"
		}
	}
	return Options(values), nil
}

// Get returns an option's value, or "" if it was not given.
func (o Options) Get(name string) string { return url.Values(o).Get(name) }

// is reports whether an option with a list of choices was given as choice.
func (o Options) is(name, choice string) bool { return o.Get(name) == choice }

// number returns an option that has a range, or otherwise if it was not given.
func (o Options) number(name string, otherwise int) int {
	if n, err := strconv.Atoi(o.Get(name)); err == nil {
		return n
	}
	return otherwise
}

// lostPlus matches a space with no operator on either side.
var lostPlus = regexp.MustCompile(`[^-−*· ] +[^-−*· ]`)

// Explain adds a hint to a mistake in the input where a vector has such a space
// and no plus sign: in a query, x0+x1 reads as "x0 x1". Other errors are kept.
func (o Options) Explain(err error) error {
	problem, ok := errors.AsType[*fault.Error](err)
	for _, vector := range slices.Concat(o["left"], o["right"], o["from"]) {
		if ok && lostPlus.MatchString(vector) && !strings.Contains(vector, "+") && (problem.Code == fault.Invalid || problem.Code == fault.Syntax) {
			return fault.New(problem.Code, "%s (a + in a query means a space; write %%2B for a sum)", problem.Message)
		}
	}
	return err
}

// Option is something that an operation can be told.
type Option struct {
	Name        string
	Choices     []string // if only these will do, in any letter case
	Least, Most int      // if it is a whole number, its range
	Repeated    bool     // whether it may be given more than once
}

func flag(name string) Option { return Option{Name: name, Choices: []string{"true", "false"}} }

func (o Option) check(values []string) error {
	if len(values) > 1 && !o.Repeated {
		return fault.New(fault.Invalid, "the option %s is given more than once", o.Name)
	}
	for i, value := range values {
		if o.Choices != nil {
			if values[i] = strings.ToLower(value); !slices.Contains(o.Choices, values[i]) {
				return fault.New(fault.Invalid, "the option %s cannot be %s; choose %s", o.Name, fault.Quote(value), alternatives(o.Choices))
			}
		}
		if n, err := strconv.Atoi(value); o.Most > 0 && (err != nil || n < o.Least || n > o.Most) {
			return fault.New(fault.Invalid, "the option %s cannot be %s; give a whole number from %d to %d", o.Name, fault.Quote(value), o.Least, o.Most)
		}
	}
	return nil
}

// Check puts choices in lower case, and returns a fault for the first option
// that has a wrong value. It also returns a notice of any options that the
// operation lacks, which may be misspelt.
func (op Operation) Check(given Options) (notices []string, err error) {
	unknown := maps.Clone(given)
	var names []string
	for _, option := range op.AllOptions() {
		if err := option.check(given[option.Name]); err != nil {
			return nil, err
		}
		delete(unknown, option.Name)
		names = append(names, option.Name)
	}
	if len(unknown) == 0 {
		return nil, nil
	}
	ignored := strings.Join(slices.Sorted(maps.Keys(unknown)), ", ")
	return []string{fmt.Sprintf("Ignored %s: an option of %s is one of %s.", fault.Quote(ignored), op.Name, alternatives(names))}, nil
}

// alternatives joins two or more words as "a, b or c".
func alternatives(words []string) string {
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}
