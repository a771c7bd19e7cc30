package web

import (
	"bytes"
	_ "embed"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/labstack/echo/v4"

	"wabi/internal/operation"
)

// openAPIShared is the start of the OpenAPI document. It ends inside the schemas.
//
//go:embed openapi.yaml
var openAPIShared string

// openAPISheets has the last schemas and the first paths, which are those of sheets.
//
//go:embed openapi_sheets.yaml
var openAPISheets string

// describeAPI serves the OpenAPI description, which viewers on other sites may read.
func describeAPI(c echo.Context) error {
	c.Response().Header().Set(echo.HeaderAccessControlAllowOrigin, "*")
	return c.Blob(http.StatusOK, "application/yaml; charset=utf-8", openAPI())
}

// openAPI returns the whole document, with each operation's schemas and path.
var openAPI = sync.OnceValue(func() []byte {
	var w openAPIWriter
	w.WriteString(openAPIShared)
	defined := map[operation.Schema]bool{}
	for _, op := range apiOperations {
		if defined[op.Schema] {
			continue
		}
		defined[op.Schema] = true
		for line := range strings.Lines(strings.TrimPrefix(op.Schema.YAML, "\n")) {
			w.line(2, "%s", strings.TrimSuffix(line, "\n"))
		}
	}
	w.WriteString(openAPISheets)
	for _, op := range apiOperations {
		w.path(op)
	}
	return w.Bytes()
})

// openAPIWriter writes YAML, which reads a string that Go has quoted as Go does.
type openAPIWriter struct{ bytes.Buffer }

func (w *openAPIWriter) line(depth int, format string, arguments ...any) {
	w.WriteString(strings.Repeat("  ", depth) + fmt.Sprintf(format, arguments...) + "\n")
}

func (w *openAPIWriter) path(op operation.Operation) {
	w.line(1, "/%s:", op.Name)
	w.line(2, "post:")
	w.line(3, "operationId: %s", op.Name)
	w.line(3, "summary: %q", op.Summary)
	w.line(3, "parameters:")
	for _, option := range op.AllOptions() {
		w.line(4, "- {name: %q, in: query, schema: %s, description: %q}", option.Name, optionSchema(option), option.Help)
	}
	w.requestBody(op.Inputs)
	w.responses(op)
}

func optionSchema(option operation.Option) string {
	schema, byDefault := "type: string", strconv.Quote(option.Default)
	switch {
	case option.IsFlag():
		schema, byDefault = "type: boolean", option.Default
	case option.IsNumber():
		schema = fmt.Sprintf("type: integer, minimum: %d, maximum: %d", option.Least, option.Most)
		byDefault = option.Default
	case option.Choices != nil:
		schema += `, enum: ["` + strings.Join(option.Choices, `", "`) + `"]`
	}
	if option.Default != "" {
		schema += ", default: " + byDefault
	}
	if option.Repeated {
		return "{type: array, items: {" + schema + "}}"
	}
	return "{" + schema + "}"
}

func (w *openAPIWriter) requestBody(inputs operation.Inputs) {
	if inputs.Pair == nil {
		w.line(3, `requestBody: {$ref: "#/components/requestBodies/File"}`)
		return
	}
	w.line(3, "requestBody:")
	w.line(4, "required: true")
	w.line(4, "content:")
	if inputs.OrOne {
		w.line(5, `"*/*": {schema: *binary}`)
	}
	w.line(5, "multipart/form-data:")
	parts := slices.Concat(inputs.Pair, inputs.SideRoles())
	w.line(6, "schema: {type: object, required: [%s], properties: {%s: *binary}}",
		strings.Join(inputs.Pair, ", "), strings.Join(parts, ": *binary, "))
}

func (w *openAPIWriter) responses(op operation.Operation) {
	status, description := http.StatusOK, "The answer."
	schema := fmt.Sprintf(`{$ref: "#/components/schemas/%s"}`, op.Schema.Name)
	switch {
	case op.Name == linksOperation.Name:
		status, description = http.StatusCreated, "The link."
	case op.Schema.Name == "":
		description, schema = "The file.", "*document"
	case op.Yields:
		description, schema = "The answer, or with `to` its automaton alone.", "{oneOf: ["+schema+", *document]}"
	}
	w.line(3, "responses:")
	w.line(4, `"%d":`, status)
	w.line(5, "description: %q", description)
	schemas := map[string]string{} // by media type
	if op.Yields {
		w.line(5, `headers: {%s: {$ref: "#/components/headers/Notices"}}`, headerNotices)
		for _, target := range operation.Targets() {
			mediaType, _, _ := strings.Cut(target.MediaType, ";")
			schemas[mediaType] = "*string"
		}
	}
	schemas[echo.MIMEApplicationJSON] = schema
	w.line(5, "content:")
	for _, mediaType := range slices.Sorted(maps.Keys(schemas)) {
		w.line(6, "%s: {schema: %s}", mediaType, schemas[mediaType])
	}
	w.line(4, `default: {$ref: "#/components/responses/Error"}`)
}
