package web

import (
	"context"
	"encoding/json"
	"io"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
)

const (
	// slightJSON is decoded within a millisecond or two, without a turn in the queue.
	slightJSON = 64 << 10
	// maxJSONValues keeps decoding, which cannot be interrupted, to a part of a second.
	// The largest drawing has a fifth as many.
	maxJSONValues = 400_000
)

// readJSON reads the request's body into v.
func readJSON(c echo.Context, v any) error {
	content, err := io.ReadAll(c.Request().Body)
	if err != nil {
		return err
	}
	decode := func(context.Context) error {
		if err := checkValues(content); err != nil {
			return err
		}
		if err := json.Unmarshal(content, v); err != nil {
			return fault.New(fault.Syntax, "the request is not the JSON that this address expects: %v", err)
		}
		return nil
	}
	if len(content) <= slightJSON {
		return decode(c.Request().Context())
	}
	return c.Get(serverKey).(*Server).compute(c.Request().Context(), decode)
}

// checkValues refuses JSON that is past maxJSONValues, by its commas.
func checkValues(content []byte) error {
	commas, quoted := 0, false
	for i := 0; i < len(content); i++ {
		switch c := content[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case c == ',' && !quoted:
			commas++
		}
	}
	if commas > maxJSONValues {
		return fault.New(fault.Limit, "the request has more than the limit of %d values", maxJSONValues)
	}
	return nil
}
