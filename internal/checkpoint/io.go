package checkpoint

import (
	"context"
	"io"
)

// piece is the most that is read or written between two checkpoints: about a
// millisecond of compressing or parsing.
const piece = 64 << 10

// Reader returns a reader of r that passes the checkpoint before each piece.
func Reader(ctx context.Context, r io.Reader) io.Reader { return reader{ctx, r} }

type reader struct {
	ctx context.Context
	r   io.Reader
}

func (r reader) Read(p []byte) (int, error) {
	if err := Pass(r.ctx); err != nil {
		return 0, err
	}
	return r.r.Read(p[:min(len(p), piece)])
}

// Writer returns a writer to w that passes the checkpoint before each piece.
func Writer(ctx context.Context, w io.Writer) io.Writer { return writer{ctx, w} }

type writer struct {
	ctx context.Context
	w   io.Writer
}

func (w writer) Write(p []byte) (written int, err error) {
	for written < len(p) && err == nil {
		if err := Pass(w.ctx); err != nil {
			return written, err
		}
		var n int
		n, err = w.w.Write(p[written:min(len(p), written+piece)])
		written += n
	}
	return written, err
}
