package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
)

// readStrictJSON reads the request's body into v, as a computation. An empty body counts as {}.
func (s *Server) readStrictJSON(c echo.Context, v any) error {
	content, err := io.ReadAll(c.Request().Body)
	if err != nil {
		return err
	}
	if len(content) == 0 {
		return nil
	}
	return s.compute(c.Request().Context(), func(context.Context) error {
		if err := checkValues(content); err != nil {
			return err
		}
		return decodeStrictly(content, v)
	})
}

// decodeStrictly reads a JSON object into the struct v. A field that v lacks is a fault, since a misspelt option
// would otherwise be dropped in silence.
func decodeStrictly(content []byte, v any) error {
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(v); err != nil {
		return jsonFault(err)
	}
	if len(bytes.TrimSpace(content[decoder.InputOffset():])) > 0 {
		return fault.New(fault.Syntax, "the body goes on after its JSON object")
	}
	return nil
}

// jsonKinds names Go's kinds as the author of a request knows them.
var jsonKinds = map[reflect.Kind]string{
	reflect.Bool: "true or false", reflect.Int: "a whole number", reflect.String: "a string",
	reflect.Slice: "a list", reflect.Struct: "an object", reflect.Map: "an object",
}

func jsonFault(err error) error {
	problem, ours := errors.AsType[*fault.Error](err)
	mismatch, isMismatch := errors.AsType[*json.UnmarshalTypeError](err)
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	quoted, isUnknown := strings.CutPrefix(err.Error(), "json: unknown field ") // it has no type of its own
	switch {
	case ours:
		return problem
	case isMismatch && mismatch.Field == "":
		return fault.New(fault.Syntax, "a JSON object is needed, in braces")
	case isMismatch:
		field := mismatch.Field[strings.LastIndex(mismatch.Field, ".")+1:]
		return fault.New(fault.Invalid, "%s has the value or type %s where %s is needed",
			fault.Quote(field), fault.Quote(mismatch.Value), jsonKinds[mismatch.Type.Kind()])
	case isUnknown:
		field, _ := strconv.Unquote(quoted) // package json quoted it
		return fault.New(fault.Invalid, "there is no field %s", fault.Quote(field))
	case isSyntax:
		return fault.New(fault.Syntax, "the body is not JSON: %v, at byte %d", syntax, syntax.Offset)
	}
	return fault.New(fault.Syntax, "the body ends before its JSON does")
}

// soleFlag returns the one option that an address takes in its query.
func soleFlag(c echo.Context, name string) (bool, error) {
	for given := range c.QueryParams() {
		if given != name {
			return false, fault.New(fault.Invalid, "there is no option %s; the only one here is %s", fault.Quote(given), name)
		}
	}
	value := c.QueryParam(name)
	if c.QueryParams().Has(name) && value != "true" && value != "false" {
		return false, fault.New(fault.Invalid, "%s is true or false, not %s", name, fault.Quote(value))
	}
	return value == "true", nil
}
