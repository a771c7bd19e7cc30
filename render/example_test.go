package render_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"wabi/engine/format"
	"wabi/render"
)

func ExamplePool_SVG() {
	doc, err := format.Read(strings.NewReader("semiring rational\nx -> y: a, 1/2\noutput y"), format.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	pool := render.NewPool(render.PoolOptions{})
	defer pool.Close()
	svg, err := pool.SVG(context.Background(), render.Figure{Document: doc, Name: "Half a step"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(string(svg), "<svg"), strings.Contains(string(svg), "Half a step"))
	// Output: true true
}
