package format

import (
	"cmp"
	"slices"
	"strings"

	"wabi/engine/format/internal/aldebaran"
	"wabi/engine/format/internal/att"
	"wabi/engine/format/internal/automatarium"
	"wabi/engine/format/internal/codec"
	"wabi/engine/format/internal/daut"
	"wabi/engine/format/internal/dot"
	"wabi/engine/format/internal/jflap"
	"wabi/engine/format/internal/link"
	"wabi/engine/format/internal/markov"
	"wabi/engine/format/internal/rational"
	"wabi/engine/format/internal/refused"
	transitions "wabi/engine/format/internal/table"
	"wabi/engine/format/internal/tikz"
	"wabi/engine/format/internal/wa"
	"wabi/engine/format/internal/wajson"
	"wabi/internal/wording"
)

// Format describes a file format, for menus, messages and replies.
type Format struct {
	Name       string   // for [ReadOptions.Format] and [Write]: "att"
	Aliases    []string // other names that those accept
	Title      string   // what people call it: "OpenFst"
	Detail     string   // a few words to follow the title in a menu: "AT&T text"
	Extensions []string // without the dot; a written file gets the first
	MediaType  string   // of a written file, as a Content-Type

	Readable, Writable bool // by [Read], and by [Write]
}

const plainText = "text/plain; charset=utf-8"

// table lists every format, in the order of a menu.
var table = []*codec.Format{
	wa.Format,
	wajson.Format,
	att.Format,
	att.Transducer,
	att.SymbolTable,
	daut.Format,
	jflap.Format,
	automatarium.Format,
	aldebaran.Format,
	markov.PRISM,
	markov.DRN,
	dot.Format,
	tikz.Format,
	transitions.Format,
	rational.Format,
	link.Format,
	refused.Mata, refused.Timbuk, refused.BA, refused.Lattice, refused.HOA, refused.PRISM, refused.JSONList,
}

// Formats returns every format, in the order of a menu.
func Formats() []Format {
	var formats []Format
	for _, f := range table {
		if !f.Refused {
			formats = append(formats, describe(f))
		}
	}
	return formats
}

// Lookup returns the format with the given name, alias or extension, in any letter case.
func Lookup(name string) (Format, bool) {
	f := find(name)
	if f == nil || f.Refused {
		return Format{}, false
	}
	return describe(f), true
}

func describe(f *codec.Format) Format {
	return Format{
		Name: f.Name, Aliases: slices.Clone(f.Aliases), Title: f.Title, Detail: f.Detail,
		Extensions: slices.Clone(f.Extensions), MediaType: cmp.Or(f.MediaType, plainText),
		Readable: f.Read != nil, Writable: f.Write != nil,
	}
}

// find returns the format with a name or alias, or else with that extension, or else nil.
func find(name string) *codec.Format {
	name = strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), ".")
	for _, f := range table {
		if f.Name == name || slices.Contains(f.Aliases, name) {
			return f
		}
	}
	for _, f := range table {
		if slices.Contains(f.Extensions, name) {
			return f
		}
	}
	return nil
}

// names lists the names of the wanted formats as choices.
func names(wanted func(Format) bool) string {
	var list []string
	for _, f := range Formats() {
		if wanted(f) {
			list = append(list, f.Name)
		}
	}
	return wording.Or(list)
}

// readableTitles lists the formats that Read recognises, for a message.
func readableTitles() string {
	var titles []string
	for _, f := range table {
		if len(f.Signs) > 0 && !f.Refused {
			titles = append(titles, f.Title)
		}
	}
	return wording.And(titles)
}
