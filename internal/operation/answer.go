package operation

import (
	"reflect"
	"strings"

	"wabi/engine"
	"wabi/engine/format"
)

// Answer is the result of an operation: the members of a JSON object, in order.
type Answer struct {
	// Document is the automaton that the operation yields, if any.
	Document *format.Document
	// Notices tell of what was changed, assumed or left out.
	Notices []string
	// File, if the request has the option "to", is to be written in place of the answer.
	File *Export
	// Result is what the engine returned, for putting the answer into words.
	Result any

	members []member
}

type member struct {
	key   string
	value any
}

// With adds a member to the answer, and returns the answer.
func (a *Answer) With(key string, value any) *Answer {
	a.members = append(a.members, member{key, value})
	return a
}

// Member returns the value of a member, or nil if the answer has none with that key.
func (a *Answer) Member(key string) any {
	for _, m := range a.members {
		if m.key == key {
			return m.value
		}
	}
	return nil
}

// yielding adds the automaton that an operation yields.
func (a *Answer) yielding(key string, result *engine.Automaton) *Answer {
	a.Document = result.Document()
	return a.With(key, a.Document)
}

// fieldsOf returns the answer whose members are the fields of one of the engine's
// results, as their JSON tags have them. An error is passed on.
func fieldsOf[T any](result *T, err error) (*Answer, error) {
	if err != nil {
		return nil, err
	}
	answer := &Answer{Result: result}
	for field, value := range reflect.ValueOf(result).Elem().Fields() {
		key, omit, _ := strings.Cut(field.Tag.Get("json"), ",")
		empty := value.IsZero() || omit == "omitempty" && value.Kind() == reflect.Slice && value.Len() == 0
		switch {
		case key == "" || key == "-" || omit != "" && empty:
		case key == "notices":
			answer.Notices, _ = value.Interface().([]string)
		default:
			answer.With(key, value.Interface())
		}
	}
	return answer, nil
}
