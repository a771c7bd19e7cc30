package engine_test

import (
	"context"
	"fmt"
	"log"

	"wabi/engine"
)

func ExampleAutomaton_Play() {
	ctx := context.Background()
	a, err := loadText("natural", "x -> p: a\nx -> q: a\ny -> r: a, 2\np -> p: b\nr -> r: b")
	if err != nil {
		log.Fatal(err)
	}
	game, err := a.Play(ctx, "x", "y", engine.Spoiler, []engine.GameMove{{Letter: "a", Set: []string{"q"}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Duplicator picks", game.Turn().Left, "and", game.Turn().Right)
	if err := game.Move(ctx, engine.GameMove{Letter: "b", Set: []string{"p"}}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(game.Winner, game.Ending)
	// Output:
	// Duplicator picks q and p
	// spoiler none-outside
}
