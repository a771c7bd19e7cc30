package web

import (
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/internal/bytesize"
	"wabi/web/internal/queue"
)

const (
	// readAhead is how much of a body is received before its computation starts,
	// so that a slow line uses up neither the time limit nor a place in the queue.
	readAhead = DefaultMaxUpload
	// smallBody is more than any drawing. Bodies up to it are always received.
	smallBody = 256 << 10
	// uploadShare is the part of the memory limit, as a divisor, that larger
	// bodies may take up together.
	uploadShare = 4
	// lingerTime is how long a refused upload may go on arriving.
	lingerTime = 5 * time.Second
)

// longAgo is a deadline that ends a read or a write at once.
var longAgo = time.Unix(1, 0)

// limitBody refuses a body that says it is too large, and makes reading fail
// with the same fault where one turns out to be.
func (s *Server) limitBody(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		request := c.Request()
		raw := request.Body
		limited := &body{
			ReadCloser: http.MaxBytesReader(nil, raw, s.config.MaxUpload),
			ctx:        request.Context(),
			connection: http.NewResponseController(c.Response().Writer),
			server:     s,
		}
		defer limited.release()
		if request.ContentLength > s.config.MaxUpload {
			err = tooLarge(s.config.MaxUpload)
		} else {
			request.Body = limited
			err = next(c)
			request.Body = raw
		}
		if err != nil && !limited.ended && (request.ContentLength < 0 || request.ContentLength > smallBody) {
			refuseUpload(c, err)
			return nil
		}
		return err
	}
}

func tooLarge(limit int64) error {
	return fault.New(fault.Limit, "the upload is larger than this server's limit of %v", bytesize.Size(limit))
}

// refuseUpload answers at once and then discards what still arrives. Many
// clients read no reply before they have sent everything, and if the connection
// closed under them they would report a broken pipe in place of the reason.
func refuseUpload(c echo.Context, err error) {
	connection := http.NewResponseController(c.Response().Writer)
	duplex := connection.EnableFullDuplex() == nil
	c.Response().Header().Set(echo.HeaderConnection, "close")
	c.Error(err)
	if duplex && connection.Flush() == nil && connection.SetReadDeadline(time.Now().Add(lingerTime)) == nil {
		_, _ = io.Copy(io.Discard, c.Request().Body) // however it ends, the reply is out
	}
}

// body is a request's body whose errors are faults, and which counts towards
// the memory that all uploads share until the request ends.
type body struct {
	io.ReadCloser
	ctx           context.Context
	connection    *http.ResponseController
	server        *Server
	read, charged int64
	ended         bool
}

func (b *body) Read(p []byte) (n int, err error) {
	// Past readAhead, it is a computation that reads.
	queue.AwaitClient(b.ctx, func() { n, err = b.ReadCloser.Read(p) }, b.breakOff)
	queue.Charge(b.ctx, n)
	b.read += int64(n)
	if b.read > smallBody && b.charged < readAhead {
		b.charged += int64(n)
		if all := b.server.uploading.Add(int64(n)); all > max(b.charged, b.server.config.MaxMemory/uploadShare) {
			b.release()
			return 0, errBusy
		}
	}
	if b.ended = err == io.EOF; err == nil || b.ended {
		return n, err
	}
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return n, tooLarge(large.Limit)
	}
	return n, fault.New(fault.Syntax, "the upload broke off before its end")
}

func (b *body) breakOff() {
	_ = b.connection.SetReadDeadline(longAgo) // only a test's recorder has no deadlines
}

func (b *body) release() {
	b.server.uploading.Add(-b.charged)
	b.charged = 0
}

// receive waits for a body, or for the first readAhead bytes of a longer one,
// and returns a reader of all of it that lets go of each piece once it is read.
func receive(body io.Reader) (io.Reader, error) {
	var pieces net.Buffers
	for total, size := 0, 4<<10; total < readAhead; total, size = total+size, min(2*size, 1<<20) {
		piece := make([]byte, size)
		n, err := io.ReadFull(body, piece)
		pieces = append(pieces, piece[:n])
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return &pieces, nil
		} else if err != nil {
			return nil, err
		}
	}
	return io.MultiReader(&pieces, body), nil
}
