package web

import (
	"fmt"
	"maps"
	"mime"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	"wabi/engine/format"
	"wabi/engine/semiring"
	"wabi/internal/operation"
)

// servedSpec returns the OpenAPI file as s serves it, made strict: a field that
// it does not describe is an error.
func servedSpec(t *testing.T, s *Server) *openapi3.T {
	t.Helper()
	spec, err := openapi3.NewLoader().LoadFromData(ask(s, "GET", "/api/v1/openapi.yaml", "").Body.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	if err := spec.Validate(t.Context()); err != nil {
		t.Fatal(err)
	}
	for _, schema := range spec.Components.Schemas {
		forbidOtherFields(schema)
	}
	return spec
}

func forbidOtherFields(ref *openapi3.SchemaRef) {
	if ref == nil {
		return
	}
	if others := ref.Value.AdditionalProperties.Has; others != nil && !*others {
		return // done already, as for a proof within a proof
	}
	forbidOtherFields(ref.Value.Items)
	for _, property := range ref.Value.Properties {
		ref.Value.AdditionalProperties.Has = new(false)
		forbidOtherFields(property)
	}
}

// wantDescribed checks a reply against what spec says of its operation.
func wantDescribed(t *testing.T, spec *openapi3.T, call string, reply *httptest.ResponseRecorder) {
	t.Helper()
	name, _, _ := strings.Cut(call, "?")
	responses := spec.Paths.Value("/" + name).Post.Responses
	response := responses.Status(reply.Code)
	if reply.Code >= 400 {
		response = responses.Default()
	}
	kind, _, _ := mime.ParseMediaType(reply.Header().Get("Content-Type"))
	if response == nil || response.Value.Content[kind] == nil {
		t.Fatalf("%s: the OpenAPI file has no reply %d of type %q", call, reply.Code, kind)
	}
	if kind == "application/json" {
		if err := response.Value.Content[kind].Schema.Value.VisitJSON(decoded[any](t, reply)); err != nil {
			t.Errorf("%s: %.600v", call, err)
		}
	}
}

func TestOpenAPIListsEveryOperationAndOption(t *testing.T) {
	spec := servedSpec(t, newServer(t))
	if spec.Paths.Len() != len(apiOperations)+sheetPaths {
		t.Errorf("%d paths for %d operations", spec.Paths.Len(), len(apiOperations))
	}
	for _, op := range apiOperations {
		path := spec.Paths.Value("/" + op.Name)
		if path == nil {
			t.Fatalf("%s is missing", op.Name)
		}
		var described, taken []string
		for _, parameter := range slices.Concat(path.Parameters, path.Post.Parameters) {
			schema, most := parameter.Value.Schema.Value, 0
			choices := fmt.Sprint(schema.Enum)
			if schema.Type.Is("boolean") {
				choices = "[true false]"
			}
			if schema.Max != nil {
				most = int(*schema.Max)
			}
			described = append(described, fmt.Sprint(parameter.Value.Name, choices, most, schema.Type.Is("array")))
		}
		for _, option := range op.AllOptions() {
			taken = append(taken, fmt.Sprint(option.Name, fmt.Sprint(option.Choices), option.Most, option.Repeated))
		}
		slices.Sort(described)
		slices.Sort(taken)
		if !slices.Equal(described, taken) {
			t.Errorf("%s is described with\n%q, and takes\n%q", op.Name, described, taken)
		}
	}
}

func TestEveryExampleIsAnsweredAsDescribed(t *testing.T) {
	s := newServer(t)
	spec := servedSpec(t, s)
	for _, op := range operation.All {
		var parts []string
		for i, file := range op.Example.Files {
			role := "file"
			if len(op.Example.Files) > 1 {
				role = op.Inputs.Pair[i]
			}
			parts = append(parts, role, file.Text)
		}
		withoutTo := maps.Clone(op.Example.Options)
		delete(withoutTo, "to")
		for _, options := range []operation.Options{op.Example.Options, withoutTo} {
			call := op.Name + "?" + url.Values(options).Encode()
			reply := postForm(s, call, parts...)
			if reply.Code != 200 || strings.Contains(reply.Body.String(), "Ignored") {
				t.Errorf("%s: %d %s", call, reply.Code, reply.Body)
			}
			wantDescribed(t, spec, call, reply)
		}
	}
}

func TestOpenAPINamesExactlyTheFormatsAndSemirings(t *testing.T) {
	want := map[string][]string{"semiring": {semiring.ModularName}, "to": {"dot", "svg", "tikz", "tikz-picture"}}
	for _, entry := range semiring.Catalogue() {
		want["semiring"] = append(want["semiring"], entry.Name)
	}
	for _, f := range format.Formats() {
		if f.Readable {
			want["format"] = append(want["format"], f.Name)
		}
		if f.Writable {
			want["to"] = append(want["to"], f.Name)
		}
	}
	parameters := servedSpec(t, newServer(t)).Paths.Value("/convert").Post.Parameters
	for name, values := range want {
		// An option that also takes aliases lists its values in words.
		parameter := parameters.GetByInAndName("query", name)
		var described []string
		if _, list, found := strings.Cut(parameter.Description, ": "); found {
			described = strings.Split(strings.Replace(strings.TrimSuffix(list, "."), " or ", ", ", 1), ", ")
		}
		for _, value := range parameter.Schema.Value.Enum {
			described = append(described, fmt.Sprint(value))
		}
		slices.Sort(described)
		slices.Sort(values)
		if !slices.Equal(described, values) {
			t.Errorf("%s is described with %q, and the tables have %q", name, described, values)
		}
	}
}
