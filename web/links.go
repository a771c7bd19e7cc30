package web

import (
	"context"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/internal/operation"
	"wabi/web/internal/record"
)

// A link is short, /a/ID, with its content in the store, or self-contained,
// /s/PAYLOAD. Both hold a document and a view, and both take a format after a
// dot or /embed at the end.

// saveLink keeps a record that [record.Encode] made, and returns its ID.
func (s *Server) saveLink(c echo.Context, content []byte) (string, error) {
	return s.save(c, func(ctx context.Context, content []byte) (string, error) {
		return s.store.SaveLinkBy(ctx, content, record.Sum)
	}, content)
}

// linkKind returns the document, with its View, that the key of a link stands for.
type linkKind func(c echo.Context, key string) (*format.Document, error)

func (s *Server) shortLink(c echo.Context, id string) (doc *format.Document, err error) {
	content, err := s.fetch(c, s.store.Link, id)
	if err != nil {
		return nil, err
	}
	err = s.compute(c.Request().Context(), func(ctx context.Context) (err error) {
		doc, err = record.Decode(ctx, content, s.limits)
		return err
	})
	return doc, err
}

func (s *Server) selfContainedLink(c echo.Context, payload string) (doc *format.Document, err error) {
	err = s.compute(c.Request().Context(), func(ctx context.Context) (err error) {
		doc, err = format.ReadLinkContext(ctx, payload, s.limits)
		return err
	})
	return doc, err
}

// linkKey splits the last part of a link into its key and a format. It forgives
// what mail and PDFs add: white space, and the punctuation of the sentence around.
func linkKey(c echo.Context) (key, to string) {
	key = c.Param("key")
	if plain, err := url.PathUnescape(key); err == nil {
		key = plain
	}
	key = strings.Join(strings.Fields(key), "")
	key, to, _ = strings.Cut(strings.TrimRight(key, `.,;:!?)]}>"'`), ".")
	return key, operation.TargetOfExtension(strings.ToLower(to))
}

// linkCaching lets files be kept for a day. Their content never changes, but a
// new release may draw it better.
const linkCaching = "public, max-age=86400"

// openLink serves a link's page, or its file if the link ends in a format.
func (s *Server) openLink(kind linkKind) echo.HandlerFunc {
	return func(c echo.Context) error {
		key, to := linkKey(c)
		doc, err := kind(c, key)
		if err != nil {
			return err
		}
		if to == "" {
			return s.workbench(c, doc, doc.View)
		}
		if _, err := operation.FindTarget(to); err != nil {
			return fault.New(fault.NotFound, "%v", err)
		}
		c.Response().Header().Set(echo.HeaderCacheControl, linkCaching)
		return s.sendFile(c, operation.AsDrawn(doc), to)
	}
}
