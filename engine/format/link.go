package format

import (
	"context"

	"wabi/engine/format/internal/link"
	"wabi/engine/format/internal/scan"
)

// Link returns the payload of a self-contained link, BASE/s/PAYLOAD, that holds
// all of doc and view. It is made of letters, digits, "-" and "_".
func Link(doc *Document, view map[string]string) string {
	payload, _ := LinkContext(context.Background(), doc, view) // only a context can fail
	return payload
}

// LinkContext is like [Link], but stops with an error soon after ctx ends.
func LinkContext(ctx context.Context, doc *Document, view map[string]string) (string, error) {
	return link.Payload(ctx, doc, view)
}

// ReadLink returns the document, with its View, that [Link] put in payload.
// Weights that await mending are kept, as by [ReadOptions.KeepBadWeights].
func ReadLink(payload string, limits Limits) (*Document, error) {
	return ReadLinkContext(context.Background(), payload, limits)
}

// ReadLinkContext is like [ReadLink], but stops with an error soon after ctx ends.
func ReadLinkContext(ctx context.Context, payload string, limits Limits) (*Document, error) {
	b := scan.NewBuilder(ctx, scan.Options{Limits: scan.Limits(limits), KeepBadWeights: true})
	link.ReadPayload(b, payload)
	return b.Finish()
}
