package graphviz

import (
	"context"
	"errors"
	"unsafe"

	gv "github.com/goccy/go-graphviz"
)

// parse is [gv.ParseBytes] without its visit to every node to supply a label, which crosses into
// WebAssembly a dozen times a node and so costs more than a small layout does. It calls the two
// functions that ParseBytes calls first; a release that lacks them fails to link.
func parse(ctx context.Context, dot string) (*gv.Graph, error) {
	graph, err := memRead(ctx, dot)
	if err != nil {
		return nil, err
	}
	if graph == nil {
		return nil, errors.New("the graph could not be read")
	}
	return toGraph(graph), nil
}

//go:linkname memRead github.com/goccy/go-graphviz/internal/wasm.MemRead
func memRead(ctx context.Context, dot string) (graph unsafe.Pointer, err error)

//go:linkname toGraph github.com/goccy/go-graphviz/cgraph.toGraph
func toGraph(graph unsafe.Pointer) *gv.Graph
