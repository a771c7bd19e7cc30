package link

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/base64"
	"io"
	"net/url"
	"strings"
	"sync"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/emit"
	"wabi/engine/format/internal/scan"
	"wabi/engine/format/internal/wa"
	"wabi/internal/checkpoint"
)

// linkVersion is the first character of a payload. In version 1 the rest is
// unpadded base64url of a zlib stream, which holds the view as a URL query, a
// line break, and the document in the text format. Links are printed in lecture
// notes: every later release must go on reading this.
const linkVersion = '1'

// compressors are kept because each takes a megabyte to set up.
var compressors = sync.Pool{New: func() any { return zlib.NewWriter(nil) }}

// Payload packs a document and a view, for format.Link.
func Payload(ctx context.Context, doc *document.Document, view map[string]string) (string, error) {
	query := url.Values{}
	for key, value := range view {
		query.Set(key, value)
	}
	var packed bytes.Buffer
	compressor := compressors.Get().(*zlib.Writer)
	defer compressors.Put(compressor)
	compressor.Reset(&packed)

	content := emit.Printer{W: checkpoint.Writer(ctx, compressor), Ctx: ctx}
	content.Line(query.Encode())
	wa.Write(&content, emit.WithoutAlias(doc))
	content.Flush()
	if content.Err != nil {
		return "", content.Err
	}
	_ = compressor.Close() // a bytes.Buffer does not fail
	for {
		// Mail programs leave punctuation at the end out of a link; zlib ignores padding.
		payload := base64.RawURLEncoding.EncodeToString(packed.Bytes())
		if strings.TrimRight(payload, "-_") == payload {
			return string(linkVersion) + payload, nil
		}
		packed.WriteByte(0)
	}
}

// readLinkIn reads the first self-contained link in a text.
func readLinkIn(b *scan.Builder) {
	if payload := PayloadIn(b.Text); payload != "" {
		ReadPayload(b, payload)
	} else if strings.HasPrefix(scan.TrimBlank(b.Text), "http") {
		b.Failf(fault.Unsupported, "only a self-contained link, which has /s/ in it, can be opened here; open any "+
			"other address in the browser")
	} else {
		b.Failf(fault.Unsupported, "this is neither an automaton nor a figure that Wabi exported, which carries a "+
			"link to its automaton; Wabi reads %s", b.Options.Readable)
	}
}

// ReadPayload reads what [Payload] made.
func ReadPayload(b *scan.Builder, payload string) {
	if payload != "" && payload[0] > linkVersion && scan.IsDigit(payload[0]) {
		b.Failf(fault.Unsupported, "the link has version %c, and this Wabi reads up to version %c; open it in a "+
			"newer Wabi", payload[0], linkVersion)
		return
	}
	limit := b.Options.Limits.LinkBytes
	content, err := inflate(strings.TrimPrefix(payload, string(linkVersion)), limit+1)
	if len(content) > limit {
		b.Failf(fault.Limit, "the link inflates to more than the limit of %d bytes", limit)
		return
	}
	query, text, _ := strings.Cut(string(content), "\n")
	view, badView := url.ParseQuery(query)
	if err != nil || badView != nil {
		b.Failf(fault.Syntax, "the link is cut short or damaged; copy it again, whole and without line breaks")
		return
	}
	if len(view) > 0 {
		b.Doc.View = map[string]string{}
	}
	for key := range view {
		b.Doc.View[key] = strings.ToValidUTF8(view.Get(key), "\ufffd")
	}
	b.Text, _ = scan.Mend(text)
	wa.Read(b)
}

// inflate returns at most limit bytes of what encoded holds.
func inflate(encoded string, limit int) ([]byte, error) {
	r, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(encoded)))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(r, int64(limit)))
}
