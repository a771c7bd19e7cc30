package web

import (
	"cmp"
	"context"
	"fmt"
	"html"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"
	qr "github.com/piglig/go-qr"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/web/internal/record"
)

// sharing is all that the Share dialog offers.
type sharing struct {
	Link    string `json:"link"`              // self-contained
	Short   string `json:"short,omitempty"`   // missing if saving failed
	Problem string `json:"problem,omitempty"` // why it did
	QR      string `json:"qr,omitempty"`      // SVG; missing if the only link is too long
	Embed   string `json:"embed"`             // HTML for a course page
	Local   bool   `json:"local"`             // only this machine can open these links
}

// share saves a drawing and answers with its links. If it cannot be saved, the
// self-contained link stands in for the short one.
func (s *Server) share(c echo.Context) error {
	doc, view, err := s.readDrawing(c)
	if err != nil {
		return err
	}
	origin, local := s.sharedOrigin(c)
	answer := sharing{Local: local}
	var content []byte
	var unsaved error
	err = s.compute(c.Request().Context(), func(ctx context.Context) error {
		payload, err := format.LinkContext(ctx, doc, view)
		if err != nil {
			return err
		}
		answer.Link = origin + "/s/" + payload
		content, unsaved = record.Encode(ctx, doc, view, s.recordLimit())
		return nil
	})
	if err != nil {
		return err
	}
	var id string
	if unsaved == nil {
		id, unsaved = s.saveLink(c, content)
	}
	if unsaved == nil {
		answer.Short = origin + "/a/" + id
	} else {
		answer.Problem = sentence(fault.From(unsaved).Message)
	}
	best := cmp.Or(answer.Short, answer.Link)
	answer.QR = qrCode(best)
	answer.Embed = fmt.Sprintf(`<iframe src="%s/embed" title="%s" width="640" height="480" style="border: 0; max-width: 100%%" loading="lazy"></iframe>`,
		html.EscapeString(best), html.EscapeString(cmp.Or(doc.Title, untitled)))
	return c.JSON(http.StatusOK, answer)
}

// untitled stands in where a title is needed and there is none.
const untitled = "A weighted automaton"

const (
	// qrMargin is the blank border that scanners need, in modules.
	qrMargin = 4
	// qrBytes is what the largest QR code holds.
	qrBytes = 2953
)

// qrCode returns an SVG that scales to any size and is black on white in either
// theme, or "" if text is too long for a QR code. The least error correction
// gives the largest modules, which is what carries to the back of a room.
func qrCode(text string) string {
	if len(text) > qrBytes {
		return ""
	}
	code, err := qr.EncodeText(text, qr.Low)
	if err != nil {
		return ""
	}
	var dark strings.Builder
	for y := range code.Size() {
		for x := range code.Size() {
			if code.Module(x, y) {
				fmt.Fprintf(&dark, "M%d %dh1v1h-1z", x+qrMargin, y+qrMargin)
			}
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]d %[1]d" shape-rendering="crispEdges" role="img" aria-label="QR code of the link">`+
		`<rect width="%[1]d" height="%[1]d" fill="#fff"/><path d="%[2]s" fill="#000"/></svg>`, code.Size()+2*qrMargin, dark.String())
}
