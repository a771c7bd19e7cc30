package web

import (
	"bytes"
	"context"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/internal/checkpoint"
	"wabi/internal/operation"
	"wabi/internal/spreadsheet"
)

// rowsPerPass is about a millisecond's worth of rows.
const rowsPerPass = 1000

// sendClasses takes what the API takes for an operation, and answers with its classes as a spreadsheet.
func (s *Server) sendClasses(op operation.Operation) echo.HandlerFunc {
	return func(c echo.Context) error {
		request, err := receiveUpload(c.Request(), op)
		if err != nil {
			return err
		}
		var file []byte
		err = s.compute(c.Request().Context(), func(ctx context.Context) error {
			if err := request.Read(ctx, s.limits); err != nil {
				return err
			}
			answer, err := request.Answer(ctx)
			if err != nil {
				return err
			}
			classes, ok := answer.Member("classes").([][]string)
			if !ok {
				return fault.New(fault.Invalid, "with these options %s gives no classes", op.Name)
			}
			file, err = classesFile(ctx, classes)
			return err
		})
		if err != nil {
			return err
		}
		return c.Blob(http.StatusOK, spreadsheet.MediaType, file)
	}
}

// classesFile has a row for each state, with the number of its class.
func classesFile(ctx context.Context, classes [][]string) ([]byte, error) {
	var file bytes.Buffer
	sheet := spreadsheet.NewWriter(&file)
	sheet.Row("state", "class")
	rows := 0
	for i, class := range classes {
		for _, state := range class {
			sheet.Row(state, strconv.Itoa(i+1))
			rows++
			if rows%rowsPerPass != 0 {
				continue
			}
			if err := checkpoint.Pass(ctx); err != nil {
				return nil, err
			}
		}
	}
	err := sheet.Flush()
	return file.Bytes(), err
}
