package web

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf16"
)

// headerNotices carries the notices of a reply that is a bare file.
const headerNotices = "Wabi-Notices"

// maxNoticesHeader leaves room for the other headers in the 4 KB that nginx
// allows a reply by default.
const maxNoticesHeader = 2500

// noticesHeader returns as many notices as fit, as a JSON list in ASCII.
func noticesHeader(notices []string) string {
	var list strings.Builder
	for i, notice := range notices {
		item := asciiJSON(notice)
		if list.Len()+len(item) > maxNoticesHeader {
			fmt.Fprintf(&list, `,"%d more notices are left out."`, len(notices)-i)
			break
		}
		list.WriteString("," + item)
	}
	return "[" + list.String()[1:] + "]"
}

func asciiJSON(text string) string {
	quoted, _ := json.Marshal(text) // a string cannot fail
	var ascii strings.Builder
	for _, unit := range utf16.Encode([]rune(string(quoted))) {
		if unit <= '~' {
			ascii.WriteByte(byte(unit))
		} else {
			fmt.Fprintf(&ascii, `\u%04x`, unit)
		}
	}
	return ascii.String()
}
