package panel

import (
	"slices"
	"strconv"
	"strings"

	"wabi/render"
	"wabi/web/internal/legend"
)

// tinted marks the classes of several states as the canvas and the figures do.
// Where the tints do not go round, each also gets a letter.
func tinted(classes [][]string) Classes {
	shown := make(Classes, len(classes))
	var merged []*Class
	for i, class := range classes {
		shown[i].States = class
		if len(class) > 1 {
			merged = append(merged, &shown[i])
		}
	}
	for i, class := range merged {
		class.Tint = i%legend.Tints + 1
		if len(merged) > legend.Tints {
			class.Letter, class.Hue = legend.Letter(i), i%legend.Hues
		}
	}
	return shown
}

// classBlocks writes out a partition. A long one leads with the classes that
// merge states, and one too long for the canvas is a table.
func classBlocks(classes [][]string) []Block {
	shown, states := tinted(classes), 0
	for _, class := range classes {
		states += len(class)
	}
	switch {
	case states <= legend.SmallStates:
		return []Block{shown}
	case states <= render.MaxStates:
		return mergedFirst(shown)
	}
	return []Block{classTable(shown)}
}

// mergedFirst lists the classes that merge states, and folds away the rest.
func mergedFirst(classes Classes) []Block {
	var merged, single Classes
	for _, class := range classes {
		class.Findable = true
		if len(class.States) > 1 {
			merged = append(merged, class)
		} else {
			single = append(single, class)
		}
	}
	var blocks []Block
	if len(merged) > 0 {
		lead := aside("{} {} states. Choose {} in the drawing.",
			count(len(merged), "class"), plural(len(merged), "merges", "merge"), plural(len(merged), "it to see it", "one to see it"))
		blocks = append(blocks, lead, merged)
	}
	if len(single) > 0 {
		summary := strconv.Itoa(len(single)) + " states are each a class of their own"
		if len(single) == 1 {
			summary = "1 state is a class of its own"
		}
		blocks = append(blocks, Details{ID: "single-classes", Summary: summary, Blocks: []Block{single}})
	}
	return blocks
}

func classTable(classes Classes) Details {
	slices.SortStableFunc(classes, func(a, b Class) int { return len(b.States) - len(a.States) })
	table := Table{Name: "Classes, largest first", Head: [][]Cell{{label("States"), {Text: say("Class"), Wordy: true}}}}
	for _, class := range first(classes, maxRows) {
		table.Rows = append(table.Rows, Row{
			States: first(class.States, maxRows), Tint: class.Tint,
			Cells: []Cell{label(len(class.States)), {Text: say("{}", set(class.States)), Wordy: true}},
		})
	}
	blocks := append([]Block{table}, omitted(len(classes), maxRows, "classes")...)
	return Details{ID: "classes", Summary: "The classes, largest first", Open: true, Blocks: blocks}
}

// String returns the class as plain text, after its letter if it has one.
func (c Class) String() string {
	return strings.TrimSpace(c.Letter + " " + say("{}", set(c.States)).String())
}
