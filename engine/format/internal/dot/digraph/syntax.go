package digraph

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"wabi/engine/fault"
	"wabi/engine/format/internal/scan"
	"wabi/internal/unbounded"
)

// maxTokens bounds the syntax tree of a DOT file, which takes some 200
// bytes a token. It allows 100,000 labelled edges; Graphviz draws far fewer.
const maxTokens = 1_000_000

// maxHTML bounds a label whose tags are taken out in one step. It is a table of thousands of cells.
const maxHTML = 512 << 10

// lexer prepares DOT for gonum's parser, whose syntax tree has no places, and
// which lacks some of what Graphviz and people allow: "a, b" for several nodes,
// "a" + "b", curly quotes and so on. It rewrites the file with a token on each
// line, and each identifier replaced by its index among the tokens.
type lexer struct {
	*scan.Cursor
	tokens []Token
	plain  []byte
}

// continuations joins the lines of a quoted string that a backslash breaks.
var continuations = strings.NewReplacer(`\\`, `\\`, "\\\n", "")

var keywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

// parse returns the graph in b's text, or nil, and the tokens that its
// identifiers number.
func parse(b *scan.Builder) (*ast.Graph, []Token) {
	l := &lexer{Cursor: scan.NewCursor(b), tokens: []Token{{At: scan.Nowhere}}} // token 0 is "none"
	l.scan()
	if !b.OK() {
		return nil, nil
	}
	file, err := dot.ParseBytes(l.plain)
	b.At = scan.Nowhere
	switch {
	case err != nil:
		l.syntaxError(err)
	case len(file.Graphs) > 1:
		b.Failf(fault.Unsupported, "the file holds %d graphs; open one at a time", len(file.Graphs))
	case !file.Graphs[0].Directed:
		b.Failf(fault.Unsupported, "this undirected graph is not an automaton, which is a digraph with “->” for "+
			"its arrows")
	default:
		return file.Graphs[0], l.tokens
	}
	return nil, nil
}

// syntaxError moves an error of the parser, "LINE:COLUMN: …", to its token.
func (l *lexer) syntaxError(err error) {
	var line int
	switch _, unplaced := fmt.Sscanf(err.Error(), "%d:", &line); {
	case unplaced != nil:
		l.Failf(fault.Syntax, "this is not a valid digraph: %s", err)
	case line >= len(l.tokens):
		l.At = len(strings.TrimRightFunc(l.Text, scan.IsBlank))
		l.Failf(fault.Syntax, "the graph ends too early; is a “}” missing?")
	default:
		l.At = l.tokens[line].At
		l.Failf(fault.Syntax, "%s is out of place in DOT", fault.Quote(l.tokens[line].Raw))
	}
}

func (l *lexer) scan() {
	braces, inAttributes := 0, false
	for l.skipComments(); l.Rest != "" && l.OK(); l.skipComments() {
		switch next := l.Rest[0]; {
		case scan.ArrowLength(l.Rest) > 0:
			l.emit(Token{Raw: l.Take(scan.ArrowLength(l.Rest))}, "->")
		case strings.HasPrefix(l.Rest, "--"):
			l.emit(Token{Raw: l.Take(2)}, "--")
		case strings.IndexByte("{}[]=;:,", next) >= 0:
			inAttributes = next == '[' || inAttributes && next != ']'
			braces += strings.Count(l.Rest[:1], "{") - strings.Count(l.Rest[:1], "}")
			if braces > scan.MaxNesting {
				l.Fail(scan.TooDeep())
			}
			l.emit(Token{Raw: l.Take(1)}, string(next))
		default:
			l.identifiers(inAttributes)
		}
	}
}

func (l *lexer) emit(token Token, plain string) {
	if len(l.tokens) > unbounded.Or(l.Ctx, maxTokens) {
		l.Failf(fault.Limit, "the DOT file has more than the limit of %d tokens", maxTokens)
	}
	token.At = l.At
	l.tokens, l.plain = append(scan.Grown(l.tokens), token), append(append(l.plain, plain...), '\n')
}

func (l *lexer) skipComments() {
	for l.OK() {
		switch next := l.Peek(); {
		case next == '#', strings.HasPrefix(l.Rest, "//"):
			_, l.Rest, _ = strings.Cut(l.Rest, "\n")
		case strings.HasPrefix(l.Rest, "/*"):
			var closed bool
			_, l.Rest, closed = strings.Cut(l.Rest[2:], "*/")
			if !closed {
				l.Failf(fault.Syntax, "the comment is not closed by “*/”")
			}
		default:
			return
		}
	}
}

// identifiers reads a keyword, an identifier, or a list of nodes, which the
// parser sees as its first node alone.
func (l *lexer) identifiers(inAttributes bool) {
	plain := strconv.Itoa(len(l.tokens))
	for l.OK() {
		at, bare := l.At, !l.AtQuote() && l.Peek() != '<'
		token := l.identifier(inAttributes)
		if word := strings.ToLower(token.Raw); bare && slices.Contains(keywords, word) {
			plain = word
		}
		l.skipComments()
		if !inAttributes {
			l.skipPort()
		}
		token.more = !inAttributes && l.Accept(',')
		l.At = at
		l.emit(token, plain)
		if !token.more {
			return
		}
		l.skipComments()
		plain = ""
	}
}

// skipPort passes over ":port" or ":port:side", which only say where an edge meets its node.
func (l *lexer) skipPort() {
	for parts := 0; parts < 2 && l.Accept(':'); parts++ {
		l.skipComments()
		l.identifier(false)
		l.skipComments()
	}
}

func (l *lexer) identifier(inAttributes bool) Token {
	if l.AtQuote() {
		var text strings.Builder
		for more := true; more && l.OK() && l.AtQuote(); more = l.Accept('+') {
			text.WriteString(continuations.Replace(l.quotedRaw()))
		}
		return Token{Raw: text.String()}
	}
	if l.Peek() == '<' {
		return Token{Raw: l.htmlRaw(), IsHTML: true}
	}
	n := 0
	for n < len(l.Rest) {
		r, size := utf8.DecodeRuneInString(l.Rest[n:])
		sign := r == '-' && (n == 0 || inAttributes)
		if scan.IsBlank(r) || scan.IsCurly(r) || scan.ArrowLength(l.Rest[n:]) > 0 || r < utf8.RuneSelf &&
			!scan.IsAlphanumeric(byte(r)) && r != '_' && r != '.' && !sign {
			break
		}
		n += size
	}
	if n == 0 {
		l.Expected("a name (put it in double quotes if it has signs in it)")
	}
	return Token{Raw: l.Take(n)}
}

// quotedRaw reads a quoted string, and leaves its escapes for later.
func (l *lexer) quotedRaw() string {
	curly, escaped := l.TakeRune() != `"`, false
	for i, r := range l.Rest {
		if !escaped && (r == '"' || curly && scan.IsCurly(r)) {
			return l.Take(i + utf8.RuneLen(r))[:i]
		}
		escaped = r == '\\' && !escaped
	}
	l.Failf(fault.Syntax, "the quotation mark is not closed")
	return ""
}

func (l *lexer) htmlRaw() string {
	depth := 0
	for i := range len(l.Rest) {
		switch l.Rest[i] {
		case '<':
			depth++
		case '>':
			depth--
			if depth == 0 && i > maxHTML {
				l.Failf(fault.Limit, "the HTML label is longer than the limit of %d KB", maxHTML>>10)
			}
			if depth == 0 {
				return l.Take(i + 1)[1:i]
			}
		}
	}
	l.Failf(fault.Syntax, "the HTML label is not closed by “>”")
	return ""
}
