package tikz

import (
	"regexp"
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/engine/format/internal/scan"
	"wabi/engine/format/internal/tex"
)

// option is one of TikZ's keys with its value. A label in quotes has the key `"`.
type option struct {
	key, value string
	styled     bool // the key is a style of the file's, whose options follow
}

// maxOptions bounds a list, which is searched for every key that is asked of it.
const maxOptions = 10_000

// options is a list in which a later option overrides an earlier one.
type options []option

// get returns the value of the last option with one of the keys.
func (list options) get(keys ...string) (value string, found bool) {
	for _, o := range slices.Backward(list) {
		if slices.Contains(keys, o.key) {
			return o.value, true
		}
	}
	return "", false
}

func (list options) has(keys ...string) bool {
	_, found := list.get(keys...)
	return found
}

// isOn reports whether the last of the keys is given, and not as none or false.
func (list options) isOn(keys ...string) bool {
	value, found := list.get(keys...)
	return found && value != "none" && value != "false"
}

// readSettings reads on from \tikzset or \tikzstyle, and returns what it says as a list of options.
func readSettings(c *tex.Cursor, command string) string {
	name := c.Argument()
	if command == `\tikzset` {
		return name
	}
	handler := "/.style"
	if c.Accept("+") {
		handler = "/.append style"
	}
	c.Accept("=")
	body, _ := c.Group("[]")
	return name + handler + "={" + body + "}"
}

// options reads a list of options. It unfolds the styles in it, and records those that it defines.
func (p *picture) options(text string) options { return p.unfold(nil, text, 0) }

// style returns the options of a style such as "every node", if it is defined.
func (p *picture) style(name string) options { return p.options(p.styles[name]) }

func (p *picture) unfold(list options, text string, depth int) options {
	if depth > scan.MaxNesting {
		p.refuse(fault.Limit, "a style here is defined by itself")
	}
	for p.spend(len(text)); text != "" && p.ok() && p.spend(0); {
		if len(list) > maxOptions {
			p.refuse(fault.Limit, "the styles here come to more than the limit of %d options", maxOptions)
		}
		var item string
		item, text = cutOption(text)
		if strings.HasPrefix(item, `"`) {
			list = append(list, option{key: `"`, value: item[1:max(1, strings.LastIndexByte(item, '"'))]})
			continue
		}
		key, value, hasValue := tex.Cut(item, "=")
		key, value = strings.TrimPrefix(strings.Join(strings.Fields(key), " "), "/tikz/"), tex.Unbraced(value)
		name, handler, isDefinition := strings.Cut(key, "/.")
		body, isStyle := p.styles[key]
		switch {
		case key == "":
		case isDefinition:
			p.defineStyle(scan.TrimBlank(name), handler, value)
		case key == "style":
			list = p.unfold(list, value, depth+1)
		case key == "nodes":
			p.defineStyle("every node", "append style", value)
		case isStyle:
			if !hasValue {
				value = p.styles[key+"/.default"]
			}
			list = append(list, option{key: key, value: value, styled: true})
			if p.spend(strings.Count(body, "#1") * len(value)) {
				list = p.unfold(list, strings.ReplaceAll(body, "#1", value), depth+1)
			}
		default:
			list = append(list, option{key: key, value: value})
		}
	}
	return list
}

// cutOption returns the first option of a list, and the rest. A comma between quotes is taken for part of the label.
func cutOption(text string) (item, rest string) {
	text = scan.TrimBlank(text)
	quoted := 0
	if strings.HasPrefix(text, `"`) {
		if label, _, closed := tex.Cut(text[1:], `"`); closed {
			quoted = len(label) + len(`""`)
		}
	}
	item, rest, _ = tex.Cut(text[quoted:], ",")
	return text[:quoted] + item, rest
}

func (p *picture) defineStyle(name, handler, body string) {
	switch handler {
	case "style":
		p.setStyle(name, body)
	case "append style":
		p.setStyle(name, p.styles[name]+","+body)
	case "prefix style":
		p.setStyle(name, body+","+p.styles[name])
	case "default":
		p.setStyle(name+"/.default", body)
	}
}

// setStyle defines a style until the end of the scope.
func (p *picture) setStyle(name, body string) {
	old, wasDefined := p.styles[name]
	p.undo = append(p.undo, func() {
		p.styles[name] = old
		if !wasDefined {
			delete(p.styles, name)
		}
	})
	p.spend(len(body))
	p.styles[name] = body
}

// arrowSpec matches a key such as ->, <-, -stealth or {Latex[scale=2]}-{Latex}.
var arrowSpec = regexp.MustCompile(`^((?:\{.*\}|[^-{\[]|\[.*\])*)-(.*)$`)

// heads says which ends of a line have an arrowhead.
type heads struct{ start, end bool }

// heads returns the arrowheads that the list sets, or else those given.
func (list options) heads(h heads) heads {
	isHead := func(tip string) bool { return strings.Trim(tip, " {}|*o") != "" }
	for _, o := range list {
		spec := o.key
		if o.key == "arrows" {
			spec = o.value
		}
		if scan.ArrowLength(spec) == len(spec) && spec != "" {
			spec = "->" // as a word processor may have respelled it
		}
		if match := arrowSpec.FindStringSubmatch(spec); match != nil && !o.styled {
			h = heads{isHead(match[1]), isHead(match[2])}
		}
	}
	return h
}

// plainKey matches the keys without a value that TikZ itself defines, as far as automata use them.
var plainKey = regexp.MustCompile(`^(?:state(?: with(?:out)? output)?|(?:initial|accepting)(?: .*)?|` +
	`(?:above|below|left|right|mid|base)(?: left| right)?|(?:very |ultra |semi)?(?:thin|thick)|` +
	`(?:densely |loosely )?(?:dashed|dotted|dash ?dot(?:ted)?)|solid|draw|fill|double|shade|circle(?: split)?|ellipse|` +
	`(?:rounded )?rectangle|rectangle split|diamond|regular polygon|star|cloud|coordinate|(?:rounded|sharp) corners|` +
	`on (?:grid|chain)|auto|swap|'|sloped|midway|(?:very )?near (?:start|end)|at (?:start|end)|centered|text .*|` +
	`transform shape|overlay|remember picture|(?:circular )?drop shadow|decorate|bend (?:left|right)|loop.*|` +
	`(?:semi|nearly )?(?:transparent|opaque)|.*[!-].*|"|red|green|blue|cyan|magenta|yellow|black|white|` +
	`(?:dark|light)?gray|brown|lime|olive|orange|pink|purple|teal|violet|label|font|relative)$`)

// noteUnknownStyles names the options that seem to be styles which the text does not define.
func (p *picture) noteUnknownStyles(list options) {
	for _, o := range list {
		if strings.HasPrefix(o.key, `\`) {
			p.refuseMacro(o.key)
		}
		if o.value == "" && !o.styled && !plainKey.MatchString(o.key) {
			p.notice("The style %s, on line %d, is not defined in this text, so it was ignored. If it marks a state "+
				"or turns an arrow, paste its definition above the picture.", o.key)
		}
	}
}
