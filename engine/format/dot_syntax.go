package format

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"wabi/engine/fault"
)

// maxDOTTokens bounds the syntax tree of a DOT file, which takes some 200
// bytes a token. It allows 100,000 labelled edges; Graphviz draws far fewer.
const maxDOTTokens = 1_000_000

// dotToken is a sign, keyword or identifier of a DOT file.
type dotToken struct {
	raw    string // without quotes or the brackets of HTML
	at     int
	isHTML bool
	more   bool // in a list of nodes such as "a, b", the next token is the next node
}

// dotLexer prepares DOT for gonum's parser, whose syntax tree has no places, and
// which lacks some of what Graphviz and people allow: "a, b" for several nodes,
// "a" + "b", curly quotes and so on. It rewrites the file with a token on each
// line, and each identifier replaced by its index among the tokens.
type dotLexer struct {
	*cursor
	tokens []dotToken
	plain  []byte
}

var dotKeywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

// parseDOT returns the graph in b's text, or nil, and the tokens that its
// identifiers number.
func parseDOT(b *builder) (*ast.Graph, []dotToken) {
	l := &dotLexer{cursor: newCursor(b), tokens: []dotToken{{at: nowhere}}} // token 0 is "none"
	if l.scan(); !b.ok() {
		return nil, nil
	}
	file, err := dot.ParseBytes(l.plain)
	b.at = nowhere
	switch {
	case err != nil:
		l.syntaxError(err)
	case len(file.Graphs) > 1:
		b.failf(fault.Unsupported, "the file holds %d graphs; open one at a time", len(file.Graphs))
	case !file.Graphs[0].Directed:
		b.failf(fault.Unsupported, "this is an undirected graph; an automaton is a digraph, with “->” for its arrows")
	default:
		return file.Graphs[0], l.tokens
	}
	return nil, nil
}

// syntaxError moves an error of the parser, "LINE:COLUMN: …", to its token.
func (l *dotLexer) syntaxError(err error) {
	var line int
	switch _, unplaced := fmt.Sscanf(err.Error(), "%d:", &line); {
	case unplaced != nil:
		l.failf(fault.Syntax, "this is not a valid digraph: %s", err)
	case line >= len(l.tokens):
		l.at = len(strings.TrimRightFunc(l.text, isBlank))
		l.failf(fault.Syntax, "the graph ends too early; is a “}” missing?")
	default:
		l.at = l.tokens[line].at
		l.failf(fault.Syntax, "%s is out of place in DOT", fault.Quote(l.tokens[line].raw))
	}
}

func (l *dotLexer) scan() {
	braces, inAttributes := 0, false
	for l.skipComments(); l.rest != "" && l.ok(); l.skipComments() {
		switch next := l.rest[0]; {
		case arrowLength(l.rest) > 0:
			l.emit(dotToken{raw: l.take(arrowLength(l.rest))}, "->")
		case strings.HasPrefix(l.rest, "--"):
			l.emit(dotToken{raw: l.take(2)}, "--")
		case strings.IndexByte("{}[]=;:,", next) >= 0:
			inAttributes = next == '[' || inAttributes && next != ']'
			if braces += strings.Count(l.rest[:1], "{") - strings.Count(l.rest[:1], "}"); braces > maxNesting {
				l.fail(tooDeep())
			}
			l.emit(dotToken{raw: l.take(1)}, string(next))
		default:
			l.identifiers(inAttributes)
		}
	}
}

func (l *dotLexer) emit(token dotToken, plain string) {
	if len(l.tokens) > maxDOTTokens {
		l.failf(fault.Limit, "the DOT file has more than the limit of %d tokens", maxDOTTokens)
	}
	token.at = l.at
	l.tokens, l.plain = append(roomy(l.tokens), token), append(append(l.plain, plain...), '\n')
}

func (l *dotLexer) skipComments() {
	for l.ok() {
		switch next := l.peek(); {
		case next == '#', strings.HasPrefix(l.rest, "//"):
			_, l.rest, _ = strings.Cut(l.rest, "\n")
		case strings.HasPrefix(l.rest, "/*"):
			var closed bool
			if _, l.rest, closed = strings.Cut(l.rest[2:], "*/"); !closed {
				l.failf(fault.Syntax, "the comment is not closed by “*/”")
			}
		default:
			return
		}
	}
}

// identifiers reads a keyword, an identifier, or a list of nodes, which the
// parser sees as its first node alone.
func (l *dotLexer) identifiers(inAttributes bool) {
	plain := strconv.Itoa(len(l.tokens))
	for l.ok() {
		at, bare := l.at, !l.atQuote() && l.peek() != '<'
		token := l.identifier(inAttributes)
		if word := strings.ToLower(token.raw); bare && slices.Contains(dotKeywords, word) {
			plain = word
		}
		l.skipComments()
		token.more = !inAttributes && l.accept(',')
		l.at = at
		if l.emit(token, plain); !token.more {
			return
		}
		l.skipComments()
		plain = ""
	}
}

func (l *dotLexer) identifier(inAttributes bool) dotToken {
	if l.atQuote() {
		var text strings.Builder
		for more := true; more && l.ok() && l.atQuote(); more = l.accept('+') {
			text.WriteString(l.quotedRaw())
		}
		return dotToken{raw: text.String()}
	}
	if l.peek() == '<' {
		return dotToken{raw: l.htmlRaw(), isHTML: true}
	}
	n := 0
	for n < len(l.rest) {
		r, size := utf8.DecodeRuneInString(l.rest[n:])
		sign := r == '-' && (n == 0 || inAttributes)
		if isBlank(r) || isCurly(r) || arrowLength(l.rest[n:]) > 0 || r < utf8.RuneSelf && !isAlphanumeric(byte(r)) && r != '_' && r != '.' && !sign {
			break
		}
		n += size
	}
	if n == 0 {
		l.expected("a name (put it in double quotes if it has signs in it)")
	}
	return dotToken{raw: l.take(n)}
}

// quotedRaw reads a quoted string, and leaves its escapes for later.
func (l *dotLexer) quotedRaw() string {
	curly, escaped := l.takeRune() != `"`, false
	for i, r := range l.rest {
		if !escaped && (r == '"' || curly && isCurly(r)) {
			return l.take(i + utf8.RuneLen(r))[:i]
		}
		escaped = r == '\\' && !escaped
	}
	l.failf(fault.Syntax, "the quotation mark is not closed")
	return ""
}

func (l *dotLexer) htmlRaw() string {
	depth := 0
	for i := range len(l.rest) {
		switch l.rest[i] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return l.take(i + 1)[1:i]
			}
		}
	}
	l.failf(fault.Syntax, "the HTML label is not closed by “>”")
	return ""
}

var (
	dotEscapes = strings.NewReplacer(`\\`, `\`, `\"`, `"`, "\\\n", "", `\n`, "\n", `\l`, "\n", `\r`, "\n")
	htmlBreak  = regexp.MustCompile(`(?i)<br\b[^>]*>|</tr>`)
	htmlTag    = regexp.MustCompile(`<[^>]*>`)
)

// unescaped returns the token with its backslashes resolved.
func (t dotToken) unescaped() string {
	if !strings.Contains(t.raw, `\`) {
		return t.raw
	}
	return dotEscapes.Replace(t.raw)
}

// shown returns the text that Graphviz would draw for the token as a label.
func (t dotToken) shown() string {
	text := t.unescaped()
	if t.isHTML {
		text = htmlTag.ReplaceAllString(htmlBreak.ReplaceAllString(t.raw, "\n"), "")
	}
	if strings.Contains(text, ";") {
		text = html.UnescapeString(text)
	}
	return plainSpaces(trimBlank(text))
}
