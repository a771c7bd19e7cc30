package panel

import (
	"context"
	"encoding/json"
	"slices"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/web/internal/notation"
)

// placedMove is a move of the user's, with the pair that it was made from. After an edit, a move
// that is still legal may come at another pair, where nobody chose it.
type placedMove struct {
	At []string `json:"at,omitempty"`
	engine.GameMove
}

// choice is the move that the user is putting together.
type choice struct {
	placedMove
	Hinted bool `json:"hinted,omitempty"`
}

// play is a game as the view has it.
type play struct {
	subject
	*engine.Game
	moves   []placedMove // those of the view that hold
	choice  choice
	remarks []Block // on moves that were dropped, and on a click that chose nothing
}

// gameEntry is the way into the game, on the side that can win it.
func (c comparison) gameEntry() []Block {
	if c.Bisimilar == nil || c.Left[0].State == c.Right[0].State {
		return nil
	}
	side := engine.Spoiler
	if *c.Bisimilar {
		side = engine.Duplicator
	}
	keys := []string{keyGame, string(side), keyMoves, "", keyChoice, "", keyTouch, ""}
	if c.apart == nil { // the pair that Compare chose itself could change with an edit
		keys = append(keys, keyLeft, typed(c.Left[0].State), keyRight, typed(c.Right[0].State))
	}
	return []Block{group("game-entry", Button{ID: "play-game", Text: say("Play it as a game"), Set: setting(keys...)})}
}

var leaveGame = setting(keyGame, "", keyMoves, "", keyChoice, "", keyTouch, "")

// playsGame makes the game the whole panel if the view asks for it and it can be played, and reports whether it did.
func (p *page) playsGame(ctx context.Context, s subject, left, right engine.Vector) bool {
	side := engine.Player(p.view[keyGame])
	if side != engine.Spoiler && side != engine.Duplicator {
		return false
	}
	isState := func(v engine.Vector) bool { return len(v) == 1 && v[0].Weight == s.a.One() }
	var board Board
	var err error = fault.New(fault.Invalid, "it needs a single state on each side")
	if isState(left) && isState(right) {
		board, err = p.board(ctx, s, left[0].State, right[0].State, true)
	}
	if err != nil {
		leave := Button{ID: "leave-game", Text: say("Leave the game"), Set: leaveGame}
		p.add(notice("The game cannot go on. {}", sentence(err)), group("actions", leave))
		return false
	}
	p.Blocks, p.Wide = []Block{board}, true
	return true
}

// BuildGame returns the board alone, without hints or a way out. The view's left and right are exact names.
func BuildGame(ctx context.Context, doc *format.Document, view View) (*Panel, error) {
	a, err := engine.Load(doc)
	if err != nil {
		return nil, err
	}
	p := &page{Panel: &Panel{Tab: "compare"}, subject: subjectOf(a), doc: doc, view: view}
	board, err := p.board(ctx, p.subject, view[keyLeft], view[keyRight], false)
	if err != nil {
		return nil, err
	}
	p.add(board)
	return p.Panel, nil
}

// replay makes the view's moves as far as they hold in the automaton as it is now.
func replay(ctx context.Context, s subject, left, right string, view View) (*play, error) {
	game, err := s.a.Play(ctx, left, right, engine.Player(view[keyGame]), nil)
	if err != nil {
		return nil, err
	}
	g := &play{subject: s, Game: game}
	stored := decoded[[]placedMove](view[keyMoves])
	if len(stored) > 0 && !g.isAt(stored[0].At) {
		stored = nil // they belong to a game from other states
	}
	for _, move := range stored {
		if !g.isAt(move.At) {
			break
		}
		move.At = g.pair()
		err := g.Move(ctx, move.GameMove)
		if err != nil && fault.From(err).Code != fault.Invalid {
			return nil, err
		}
		if err != nil {
			break
		}
		g.moves = append(g.moves, move)
	}
	if dropped := len(stored) - len(g.moves); dropped > 0 {
		g.remarks = append(g.remarks, notice("The automaton has changed, so {} of yours {} taken back.",
			count(dropped, "move"), plural(dropped, "is", "are")))
	}
	if g.Winner == "" {
		g.resume(decoded[choice](view[keyChoice]))
		g.touch(view[keyTouch])
	}
	return g, nil
}

func (g *play) pair() []string { return []string{g.Turn().Left, g.Turn().Right} }

// isAt reports whether this is the present pair. None at all stands for any.
func (g *play) isAt(pair []string) bool { return pair == nil || slices.Equal(pair, g.pair()) }

// resume takes up what is still possible of a choice.
func (g *play) resume(stored choice) {
	if !g.isAt(stored.At) {
		stored = choice{}
	}
	g.choice = choice{placedMove{At: g.pair()}, stored.Hinted}
	if g.Side == engine.Duplicator {
		if slices.Contains(g.Turn().Set, stored.Inside) {
			g.choice.Inside = stored.Inside
		}
		if slices.Contains(g.Turn().Outside, stored.Outside) {
			g.choice.Outside = stored.Outside
		}
		return
	}
	letters := g.Letters()
	g.choice.Letter = letters[max(0, slices.Index(letters, stored.Letter))]
	if g.choice.Letter != stored.Letter {
		return
	}
	isChosen := membership(stored.Set)
	for _, s := range g.Successors(stored.Letter) {
		if isChosen[s.State] {
			g.choice.Set = append(g.choice.Set, s.State)
		}
	}
}

// touch puts a state into the choice, or takes it out, or says why it cannot be chosen.
func (g *play) touch(state string) {
	if _, exists := g.a.Index(state); !exists {
		return
	}
	turn, c := g.Turn(), g.choice
	toggled := func(chosen string) string {
		if chosen == state {
			return ""
		}
		return state
	}
	reaches := func(letter string) bool {
		return slices.ContainsFunc(g.Successors(letter), func(s engine.Successor) bool { return s.State == state })
	}
	letters := g.Letters()
	switch other := slices.IndexFunc(letters, reaches); {
	case slices.Contains(turn.Set, state):
		c.Inside = toggled(c.Inside)
	case slices.Contains(turn.Outside, state):
		c.Outside = toggled(c.Outside)
	case slices.Contains(c.Set, state):
		c.Set = slices.DeleteFunc(c.Set, func(member string) bool { return member == state })
	case g.Side == engine.Spoiler && reaches(c.Letter):
		c.Set = append(c.Set, state)
	case g.Side == engine.Spoiler && len(c.Set) == 0 && other >= 0:
		c.Letter, c.Set = letters[other], []string{state}
	default:
		g.remarks = append(g.remarks, notice("{} cannot be chosen: neither {} nor {} reaches it on {}.",
			name(state), name(turn.Left), name(turn.Right), notation.Letter(g.letter())))
	}
	g.resume(c)
}

// letter returns the letter of the present turn, whoever chooses it.
func (g *play) letter() string {
	if g.Turn().Letter != "" {
		return g.Turn().Letter
	}
	return g.choice.Letter
}

// choosing returns the query that makes this the choice.
func choosing(c choice) string { return setting(keyChoice, encoded(c), keyTouch, "") }

// playing returns the query that makes these the moves.
func playing(moves []placedMove) string {
	text := ""
	if len(moves) > 0 {
		text = encoded(moves)
	}
	return setting(keyMoves, text, keyChoice, "", keyTouch, "")
}

func encoded(value any) string {
	text, _ := json.Marshal(value) // strings always marshal
	return string(text)
}

// decoded returns the zero value where the text makes no sense.
func decoded[T any](text string) (value T) {
	if json.Unmarshal([]byte(text), &value) != nil {
		var none T
		return none
	}
	return value
}

func membership(states []string) map[string]bool {
	isMember := make(map[string]bool, len(states))
	for _, state := range states {
		isMember[state] = true
	}
	return isMember
}
