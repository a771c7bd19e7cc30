package panel_test

import (
	"net/url"
	"strings"
	"testing"

	"wabi/web/internal/panel"
)

// table is a game that a test plays by pressing its controls.
type table struct {
	shown
	source string
	view   url.Values
}

func sit(t *testing.T, source, query string) *table {
	g := &table{shown: shown{t: t}, source: source, view: url.Values{"tab": {"compare"}}}
	g.follow(query)
	return g
}

func (g *table) follow(query string) {
	changes, err := url.ParseQuery(query)
	if err != nil {
		g.t.Fatal(err)
	}
	for key := range changes {
		g.view.Set(key, changes.Get(key))
	}
	g.shown = show(g.t, g.source, strings.ReplaceAll(g.view.Encode(), "+", "%20"))
}

func (g *table) edit(source string) {
	g.source = source
	g.follow("")
}

// press presses the controls with these names, or else clicks the states.
func (g *table) press(names ...string) {
	g.t.Helper()
	for _, name := range names {
		b := g.Blocks[0].(panel.Board)
		query := b.Touch + url.QueryEscape(name)
		for _, controls := range [][]panel.Control{b.Before, b.After, b.Letters, {b.Confirm}} {
			for _, control := range controls {
				if control.Name == name {
					query = control.Press
				}
			}
		}
		if query == "" {
			g.t.Fatalf("%s can do nothing in:\n%s", name, g.text())
		}
		g.follow(query)
	}
}

func TestSpoilerWinsOrBlunders(t *testing.T) {
	g := sit(t, "coffee-machines", "left=x0&right=y0&game=spoiler")
	g.press("x1", "y2")
	g.says("sum into C|1|1|", "Not a legal set: both sums are 1.")
	g.has(`name="confirm" data-press="" aria-disabled="true"`)
	g.press("x2")
	g.says("x2 cannot be chosen: neither x0 nor y0 reaches it on coin.")
	g.press("y2", "confirm", "hint")
	g.says("Duplicator: x1 ∼ y1.", "You can win in 1 move. Try a set of 1 state on tea.")
	g.press("x2", "confirm")
	g.says("Duplicator wins: x2 and y3 have the same output", "you could have won in 2 moves")
	g.press("back", "x3", "confirm")
	g.says("You win: x1 has an arrow on tea and y1 has none", "The play took 2 moves")
	g.press("done")
	g.says("They are not bisimilar.")
}

func TestDuplicatorWinsOrBlunders(t *testing.T) {
	g := sit(t, "markov-chain", "left=x1&right=x3&game=duplicator")
	g.press("x0", "x4", "x2")
	g.says("You claim x0 ∼ x2.")
	g.press("confirm")
	g.says("Spoiler wins: x0 has output 1 and x2 has output 0.", "so you could have won")
	g.press("again", "hint", "hint", "confirm", "x4", "x0", "confirm")
	g.says("You win: the pair x0 and x4 has come up before")
	g.press("swap")
	g.says("You are Spoiler", "Duplicator claims that x1 and x3")
}

func TestAnEditLeavesNoImpossiblePlay(t *testing.T) {
	machines := source("coffee-machines")
	g := sit(t, machines, "left=x0&right=y0&game=spoiler")
	g.press("x1", "confirm", "x3", "confirm")
	g.edit(machines + "\nz -> z: milk")
	g.says("You win")
	g.edit(machines + "\ny2 -> y3: coffee") // the first move is still legal, and gets another answer
	g.says("Duplicator claims that x1 and y2", "1 move of yours is taken back")
	g.edit(strings.ReplaceAll(machines, "x1", "u"))
	g.says("Duplicator claims that x0 and y0", "2 moves of yours are taken back")
	g.edit(strings.ReplaceAll(machines, "x0", "u"))
	g.says("The game cannot go on.", "no state “x0”")
	g.edit(machines)
	g.says("You win")
}

func TestAGameOnTwoAutomata(t *testing.T) {
	g := sit(t, "figure-1", "against=automaton&other=figure-1")
	g.has(`data-set="choice=&game=duplicator&moves=&touch="`)
	g.follow("game=duplicator")
	g.press("x1", "x2′", "confirm", "hint", "hint", "confirm")
	g.says("You win", "x0 and x0′ are bisimilar")
}

func TestOddNamesCanBePlayed(t *testing.T) {
	g := sit(t, markupInNames, url.Values{"left": {`"<script>x"`}, "right": {`"a, b"`}, "game": {"spoiler"}}.Encode())
	g.press("letter-{}", `"><script>y`, "confirm")
	g.says("You win")
	if strings.Contains(g.markup, "<script") {
		t.Errorf("a name became markup:\n%s", g.markup)
	}
}

func TestTheFormulaIsSetAndRead(t *testing.T) {
	s := show(t, "coffee-machines", "tab=compare&left=x0&right=y0")
	s.says("φ ≡ ⟨coin⟩=1 (⟨tea⟩=1 true ∧ ⟨coffee⟩=1 true)", "holds in x0 and not in y0",
		"has an arrow on coin to a state that has an arrow on tea and has an arrow on coffee.")
	s.has(`\langle \textit{coin}\rangle _{=1}`)
	const weighted = "semiring rational\nx -> p: a, 1/2\ny -> q: a, 1/2\np -> r: b\nq -> q: b\noutput r: -3"
	show(t, weighted, "tab=compare&left=x&right=y").
		says("sends 1/2 on a into the states that send 1 on b into the states that have output −3.")
}
