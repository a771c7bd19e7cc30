package operation

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/internal/wording"
)

// Options are the values that a request gives, by the option's name.
type Options map[string][]string

// Get returns an option's value, or "" if it was not given.
func (o Options) Get(name string) string {
	if len(o[name]) == 0 {
		return ""
	}
	return o[name][0]
}

// Option is something that an operation can be told.
type Option struct {
	Name        string
	Help        string   // a sentence or two
	Default     string   // its value where it is not given, if it has one
	Choices     []string // if only these will do, in any letter case
	Usual       []string // values to suggest, where others will do too
	Least, Most int      // if it is a whole number, its range
	Repeated    bool     // whether it may be given more than once
	IsVector    bool     // whether it is a sum of states, such as 2*x0 + x1
}

var trueOrFalse = []string{"true", "false"}

// flag returns an option that is false unless it is given as true.
func flag(name, help string) Option { return Option{Name: name, Help: help, Choices: trueOrFalse} }

// IsFlag reports whether the option is true or false.
func (o Option) IsFlag() bool { return slices.Equal(o.Choices, trueOrFalse) }

// IsNumber reports whether the option is a whole number.
func (o Option) IsNumber() bool { return o.Most > 0 }

// Suggestions returns the values that a shell may offer for the option.
func (o Option) Suggestions() []string { return slices.Concat(o.Choices, o.Usual) }

// Options that several operations have.
var (
	effortOption = Option{
		Name: "effort", Default: "0", Most: engine.MaxEffort, Help: "Each level allows four times the steps.",
	}
	equationsOption = Option{
		Name: "equations", Choices: []string{"some", "all"}, Help: "All lists the equations however large they are.",
	}
	quotientOption = Option{
		Name: "quotient", Default: "true", Choices: trueOrFalse, Help: "False leaves the quotient out.",
	}
)

// settle returns the values with choices in lower case, or the default where
// there are none. It returns a fault for the first wrong one.
func (o Option) settle(given []string) ([]string, error) {
	if len(given) == 0 && o.Default != "" {
		return []string{o.Default}, nil
	}
	if len(given) > 1 && !o.Repeated {
		return nil, fault.New(fault.Invalid, "the option %s is given more than once", o.Name)
	}
	var values []string
	for _, value := range given {
		if remedy := o.remedy(value); remedy != "" {
			return nil, fault.New(fault.Invalid, "the option %s cannot be %s; %s", o.Name, fault.Quote(value), remedy)
		}
		if o.Choices != nil {
			value = strings.ToLower(value)
		}
		values = append(values, value)
	}
	return values, nil
}

// remedy says what to give in place of a wrong value. It is "" for a right one.
func (o Option) remedy(value string) string {
	if o.Choices != nil && !slices.Contains(o.Choices, strings.ToLower(value)) {
		return "choose " + wording.Or(o.Choices)
	}
	n, err := strconv.Atoi(value)
	if o.IsNumber() && (err != nil || n < o.Least || n > o.Most) {
		return fmt.Sprintf("give a whole number from %d to %d", o.Least, o.Most)
	}
	return ""
}

// settle returns the values of the operation's options, and a notice of any
// others that were given, which may be misspelt.
func (op Operation) settle(given Options) (settled Options, notices []string, err error) {
	settled = Options{}
	unknown := maps.Clone(given)
	var names []string
	for _, option := range op.AllOptions() {
		settled[option.Name], err = option.settle(given[option.Name])
		if err != nil {
			return nil, nil, err
		}
		delete(unknown, option.Name)
		names = append(names, option.Name)
	}
	if len(unknown) > 0 {
		ignored := fault.Quote(strings.Join(slices.Sorted(maps.Keys(unknown)), ", "))
		notices = []string{fmt.Sprintf("Ignored %s: an option of %s is one of %s.", ignored, op.Name, wording.Or(names))}
	}
	return settled, notices, nil
}

// Check returns a fault if one of the given options has a value that it cannot have.
func (op Operation) Check(given Options) error {
	_, _, err := op.settle(given)
	return err
}

// is reports whether an option with a list of choices has the given one.
func (o Options) is(name, choice string) bool { return o.Get(name) == choice }

// number returns an option that is a whole number, or 0 if it has no value.
func (o Options) number(name string) int {
	n, _ := strconv.Atoi(o.Get(name)) // settle has refused what is no number
	return n
}
