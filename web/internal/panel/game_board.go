package panel

import (
	"context"
	"slices"

	"wabi/engine"
	"wabi/render"
	"wabi/web/internal/notation"
)

// Board is a position of the bisimulation game. It has no IDs, so a page can hold several.
type Board struct {
	Title         string
	Before, After []Control // the title
	Picture       Block     // a figure, or why there is none
	Verdict       Verdict
	Remarks       []Block
	// Letters, Sums, Status and Confirm put the user's move together, until the game is Over.
	Letters []Control
	Sums    Sums
	Status  notation.Prose
	Confirm Control
	History []notation.Prose // a line for each move and its answer
	Over    bool
	// Touch is the query for a click on a state, up to that state's name.
	Touch string
	// Moves is the user's moves, as a JSON list of [engine.GameMove].
	Moves string
}

func (Board) block() {}

// Control is a button of a board. Press is a URL query that sets keys of the view, or empty while it can do nothing.
type Control struct {
	Name    string
	Text    notation.Prose
	Press   string
	Pressed bool
}

// Sums is the table of what the pair sends to each successor, and into the set.
type Sums struct {
	Head []notation.Prose
	Rows []SumsRow
}

// SumsRow is a successor that can be chosen, or without a State the sums.
type SumsRow struct {
	State          string
	Label          notation.Prose
	Weights        [2]Cell
	Chosen, Inside bool
}

// setName is what Spoiler's set is called.
const setName = "C"

// board returns the position that the view has come to. In the workbench it has hints, both sides and a way out.
func (p *page) board(ctx context.Context, s subject, left, right string, inWorkbench bool) (Board, error) {
	g, err := replay(ctx, s, left, right, p.view)
	if err != nil {
		return Board{}, err
	}
	own := make([]engine.GameMove, len(g.moves))
	for i, move := range g.moves {
		own[i] = move.GameMove
	}
	b := Board{
		Title: "You are " + playerNames[g.Side], Before: g.backwards(), Remarks: g.remarks,
		History: g.history(), Over: g.Winner != "", Moves: encoded(own),
		Picture: p.figure("game", "The automaton", say("The pair in play is tinted."), g.a, g.marks()),
	}
	if inWorkbench {
		other := opponent(g.Side)
		swap := setting(keyGame, string(other)) + "&" + playing(nil)
		b.After = []Control{
			{Name: "swap", Text: say("Play {}", playerNames[other]), Press: swap},
			{Name: "done", Text: say("Done"), Press: leaveGame},
		}
	}
	if b.Over {
		b.Verdict = g.ending(inWorkbench)
		return b, nil
	}
	b.Touch = choosing(g.choice) // keys are in order, so it ends with the empty keyTouch
	if err := g.offerMove(ctx, &b); err != nil {
		return Board{}, err
	}
	if inWorkbench {
		if err := g.offerHint(ctx, &b); err != nil {
			return Board{}, err
		}
	}
	spoken := b.Status
	for _, remark := range b.Remarks {
		spoken = spoken.Then("{}", remark.(Paragraph).Text)
	}
	b.Verdict = Verdict{{Text: g.task(), Detail: spoken.String()}}
	return b, nil
}

func (g *play) backwards() []Control {
	back, again := Control{Name: "back", Text: say("Take back")}, Control{Name: "again", Text: say("Start again")}
	if len(g.moves) > 0 {
		last := len(g.moves) - 1
		back.Press, again.Press = playing(g.moves[:last]), playing(nil)
	}
	return []Control{back, again}
}

// set returns Spoiler's set, whether it is played or being chosen.
func (g *play) set() []string { return slices.Concat(g.Turn().Set, g.choice.Set) }

// chosen returns the states that the user has clicked.
func (g *play) chosen() []string {
	all := append([]string{g.choice.Inside, g.choice.Outside}, g.choice.Set...)
	return slices.DeleteFunc(all, func(state string) bool { return state == "" })
}

func (g *play) marks() render.Figure {
	marks := render.Figure{Tinted: true, Badges: map[int32]string{}}
	if g.a.Size() > render.MaxStates {
		return marks
	}
	marks.Classes, marks.LitStates = [][]int32{slices.Compact(g.indices(g.pair()))}, g.indices(g.chosen())
	for _, x := range g.indices(g.set()) {
		marks.Badges[x] = setName
	}
	for _, s := range g.Successors(g.letter()) {
		marks.LitTransitions = append(marks.LitTransitions, g.arrowsInto(g.letter(), []string{s.State}, g.pair()...)...)
	}
	return marks
}

// offerMove adds the controls by which the user puts a move together and makes it.
func (g *play) offerMove(ctx context.Context, b *Board) error {
	left, right, err := g.Sums(ctx, g.letter(), g.set())
	if err != nil {
		return err
	}
	b.Sums = g.sumsTable(left, right)
	if total := len(g.Successors(g.letter())); total > len(b.Sums.Rows)-1 {
		b.Remarks = append(b.Remarks, aside("Only {} of {} successors are listed.", len(b.Sums.Rows)-1, total))
	}
	b.Confirm = Control{Name: "confirm", Text: say("Play this pair")}
	var isLegal bool
	if g.Side == engine.Duplicator {
		b.Status, isLegal = g.pairStatus()
	} else {
		b.Confirm.Text, b.Letters = say("Play this set"), g.letterControls()
		b.Status, isLegal = g.setStatus(left, right)
	}
	if isLegal {
		b.Confirm.Press = playing(append(slices.Clip(g.moves), g.choice.placedMove))
	}
	return nil
}

// letterControls lists the first letters, and the chosen one wherever it comes.
func (g *play) letterControls() (controls []Control) {
	for i, letter := range g.Letters() {
		c := Control{Name: "letter-" + letter, Text: say("{}", notation.Letter(letter)), Pressed: letter == g.letter()}
		if i >= maxRows && !c.Pressed {
			continue
		}
		next := g.choice
		if !c.Pressed {
			next.GameMove = engine.GameMove{Letter: letter}
		}
		c.Press = choosing(next)
		controls = append(controls, c)
	}
	return controls
}

// sumsTable has the sums at its foot, or for Duplicator between the states inside the set and those outside.
func (g *play) sumsTable(left, right string) Sums {
	turn := g.Turn()
	isInside, isChosen := membership(g.set()), membership(g.chosen())
	var above, below []SumsRow
	for _, s := range g.Successors(g.letter()) {
		rows := &above
		if g.Side == engine.Duplicator && !isInside[s.State] {
			rows = &below
		}
		if len(*rows) < maxRows || isChosen[s.State] && len(*rows) < 2*maxRows {
			*rows = append(*rows, SumsRow{
				State: s.State, Label: say("{}", name(s.State)), Chosen: isChosen[s.State], Inside: isInside[s.State],
				Weights: [2]Cell{g.cell(s.LeftWeight), g.cell(s.RightWeight)},
			})
		}
	}
	noun := "sum"
	if g.k.Sum == "minimum" || g.k.Sum == "maximum" {
		noun = g.k.Sum
	}
	sums := SumsRow{Label: say("{} into {}", noun, name(setName))}
	sums.Weights = [2]Cell{label(g.weight(left)), label(g.weight(right))}
	return Sums{
		Head: []notation.Prose{
			say("on {} to", notation.Letter(g.letter())), say("from {}", name(turn.Left)), say("from {}", name(turn.Right)),
		},
		Rows: slices.Concat(above, []SumsRow{sums}, below),
	}
}

// offerHint adds the button that first tells how the game stands, and then chooses a best move.
func (g *play) offerHint(ctx context.Context, b *Board) error {
	next := g.choice
	next.Hinted = true
	control := Control{Name: "hint", Text: say("Hint")}
	if g.choice.Hinted {
		hint, err := g.Hint(ctx)
		if err != nil {
			return err
		}
		control.Text, next.GameMove = say("Show the move"), hint.Move
		b.Remarks = append(b.Remarks, Paragraph{Text: g.advice(hint), Style: "note"})
	}
	control.Press = choosing(next)
	b.Before = append(b.Before, control)
	return nil
}
