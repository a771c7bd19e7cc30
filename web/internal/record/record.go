// Package record turns a short link's document and view into the bytes that the
// store keeps, and back. Every later release must go on reading each version.
//
// Version 1 is JSON, which spells out the names in every transition. Version 2 is for
// documents that this makes large: the line {"version":2}, the link's hash, and a zlib
// stream of tables in which each name stands once; see [writeTables].
package record

import (
	"bytes"
	"compress/zlib"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/internal/bytesize"
	"wabi/internal/checkpoint"
)

const (
	// maxPlain is the longest JSON that is stored as it is: a drawing of some dozens of states.
	maxPlain = 16 << 10
	// maxHashedPlain is the longest JSON from which a link's ID is made, however the link is
	// stored. That keeps the IDs that version 1 gave to all that the editor opens.
	maxHashedPlain = 4 << 20

	packedHeader = `{"version":2}` + "\n"
)

// plain is version 1.
type plain struct {
	Version  int               `json:"version"`
	Document json.RawMessage   `json:"document"`
	View     map[string]string `json:"view,omitempty"`
}

// Encode returns the record of a document and a view. If it would be longer
// than limit before compression, it is not built, and the error is a [fault.Limit].
func Encode(ctx context.Context, doc *format.Document, view map[string]string, limit int64) ([]byte, error) {
	text, err := encodePlain(ctx, doc, view)
	if err != nil || text != nil && len(text) <= maxPlain {
		return text, err
	}
	t, err := newTables(ctx, doc, view)
	if err != nil {
		return nil, err
	}
	hash := sha256.New()
	err = writeTables(checkpoint.Writer(ctx, &boundedWriter{hash, limit}), t)
	if errors.Is(err, errTooLong) {
		return nil, TooLarge(limit)
	} else if err != nil {
		return nil, err
	}
	if text != nil {
		hash.Reset()
		hash.Write(text)
	}

	record := bytes.NewBuffer(hash.Sum([]byte(packedHeader)))
	compressor, _ := zlib.NewWriterLevel(record, zlib.BestSpeed) // it fails only for an unknown level
	if err := writeTables(checkpoint.Writer(ctx, compressor), t); err != nil {
		return nil, err
	}
	err = compressor.Close()
	return record.Bytes(), err
}

// TooLarge returns the fault for a record of any kind that is past the limit.
func TooLarge(limit int64) error {
	return fault.New(fault.Limit, "nothing was saved, because it would take more than this server's limit of %v",
		bytesize.Size(limit))
}

// encodePlain returns the record in version 1, or nil if the document's JSON is past maxHashedPlain.
func encodePlain(ctx context.Context, doc *format.Document, view map[string]string) ([]byte, error) {
	var document bytes.Buffer
	err := format.WriteContext(ctx, &boundedWriter{&document, maxHashedPlain}, doc, "json")
	if errors.Is(err, errTooLong) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return json.Marshal(plain{1, document.Bytes(), view})
}

// Sum returns the hash from which a record's ID is made. It depends only on the
// document and the view, and not on the version or the compressor.
func Sum(record []byte) [sha256.Size]byte {
	rest, packed := bytes.CutPrefix(record, []byte(packedHeader))
	if packed && len(rest) >= sha256.Size {
		return [sha256.Size]byte(rest)
	}
	return sha256.Sum256(record)
}

// Decode returns the document of a record, with its View. Weights that await mending are kept.
func Decode(ctx context.Context, record []byte, limits format.Limits) (*format.Document, error) {
	rest, packed := bytes.CutPrefix(record, []byte(packedHeader))
	if !packed {
		return decodePlain(ctx, record, limits)
	}
	inflated, err := zlib.NewReader(bytes.NewReader(rest[min(len(rest), sha256.Size):]))
	if err != nil {
		return nil, damaged(err)
	}
	return readTables(ctx, checkpoint.Reader(ctx, inflated), limits)
}

func decodePlain(ctx context.Context, record []byte, limits format.Limits) (*format.Document, error) {
	var p plain
	if err := json.NewDecoder(checkpoint.Reader(ctx, bytes.NewReader(record))).Decode(&p); err != nil {
		return nil, damaged(err)
	}
	if p.Version > 1 {
		return nil, fault.New(fault.Unsupported, "the link was saved by a newer release of Wabi than this server runs")
	}
	options := format.ReadOptions{Size: int64(len(p.Document)), KeepBadWeights: true, Limits: limits}
	doc, err := format.ReadContext(ctx, bytes.NewReader(p.Document), options)
	if err != nil {
		return nil, err
	}
	doc.View = p.View
	return doc, nil
}

// damaged explains an error in reading a record. A fault within it still shows through.
func damaged(err error) error { return fmt.Errorf("a stored link is damaged: %w", err) }
