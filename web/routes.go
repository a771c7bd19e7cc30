package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"wabi/internal/operation"
	"wabi/web/static"
)

// routes lists every address that the server answers. Those under /ui/ are
// private to Wabi's own pages and may change with any release.
func (s *Server) routes() {
	get := func(path string, handler echo.HandlerFunc) {
		s.router.Match([]string{http.MethodGet, http.MethodHead}, path, handler)
	}

	// Pages.
	get("/", s.home)
	get("/examples", s.gallery)
	get("/guide", s.guide)

	// Exercises.
	get("/exercises/new", explainExercises)
	s.router.POST("/exercises/new", s.newExercise)
	s.router.POST("/ui/exercises", s.setExercise)
	get("/e/:key", s.showExercise)
	s.router.POST("/ui/exercises/:key", s.markAnswer)

	// Sheets.
	s.sheetRoutes()

	// Composing sheets.
	get("/sheets", showShelf)
	get("/sheets/new", s.showComposer)
	s.router.POST("/ui/composer/form", s.questionForm)
	s.router.POST("/ui/composer/check", s.checkQuestion)
	s.router.POST("/ui/preview/sheet", s.previewSheet)
	s.router.POST("/ui/preview/question", s.previewQuestion)
	s.router.POST("/ui/preview/mark", s.previewMark)

	// Links.
	get("/a/:key", s.openLink(s.shortLink))
	get("/s/:key", s.openLink(s.selfContainedLink))
	get("/a/:key/embed", s.embedLink(s.shortLink))
	get("/s/:key/embed", s.embedLink(s.selfContainedLink))

	// What the pages call.
	s.router.POST("/ui/results", s.showResults)
	s.router.POST("/ui/game", s.showGame)
	s.router.POST("/ui/export", s.export)
	s.router.POST("/ui/share", s.share)
	s.router.POST("/ui/open", s.openFile)
	s.router.POST("/ui/read", s.readText)
	s.router.POST("/ui/second", s.readSecond)
	s.router.POST("/ui/text", s.writeText)
	s.router.POST("/ui/expression/read", s.readExpression)
	s.router.POST("/ui/expression/write", s.writeExpression)
	s.router.POST("/ui/tidy", s.tidy)
	s.router.POST("/ui/silent", s.removeSilent)
	for _, op := range operation.Constructions {
		s.router.POST("/ui/build/"+op.Name, s.build(op))
	}
	for _, op := range operation.All {
		if op.Name == "bisimulation" || op.Name == "language" {
			s.router.POST("/ui/classes/"+op.Name, s.sendClasses(op))
		}
	}
	s.router.POST("/ui/semiring", s.checkTable)
	get("/ui/examples/:name", s.sendExample)

	// The API.
	for _, op := range apiOperations {
		s.router.POST("/api/v1/"+op.Name, s.operate(op))
	}
	s.router.POST("/api/v1/:operation", unknownOperation)
	get("/api/v1", describeAPI)
	get("/api/v1/openapi.yaml", describeAPI)

	// The server itself.
	get("/healthz", healthz)
	get("/static/:name", staticFile)
}

// sheetRoutes lists the addresses that carry a sheet's secret, a student's token or what they show.
func (s *Server) sheetRoutes() {
	route := func(method, path string, handler echo.HandlerFunc) {
		s.router.Add(method, path, handler, confidential)
		if method == http.MethodGet {
			s.router.HEAD(path, handler, confidential)
		}
	}
	route(http.MethodPost, "/api/v1/sheets", s.createSheet)
	route(http.MethodGet, "/api/v1/sheets/:id", s.describeSheet)
	route(http.MethodPost, "/api/v1/sheets/:id/students", s.joinSheet)
	route(http.MethodPost, "/api/v1/sheets/:id/answers", s.answerSheet)
	route(http.MethodPost, "/api/v1/sheets/:id/progress", s.sendProgress)

	route(http.MethodGet, "/r/:key", s.sendResults)
	route(http.MethodPatch, "/r/:key", s.closeSheet)
	route(http.MethodDelete, "/r/:key", s.deleteResults)
	route(http.MethodGet, "/r/:key/sheet", s.sendDraft)
	route(http.MethodDelete, "/r/:key/students/:number", s.deleteStudent)
	route(http.MethodGet, "/p/:key", s.showProjector)

	route(http.MethodGet, "/sheets/:key", s.showSheetLinks)
	route(http.MethodGet, "/q/:key", s.showSheet)
	route(http.MethodPost, "/ui/student/:key/question", s.showSheetQuestion)
	route(http.MethodPost, "/ui/student/:key/link", s.showOwnLink)
	route(http.MethodPost, "/ui/sheets/:id/answers", s.answerSheetForPage)
	route(http.MethodPost, "/ui/marks/table", s.poll(s.sheets.BySecret, s.updateTable))
	route(http.MethodPost, "/ui/marks/mistakes", s.poll(s.sheets.BySecret, s.updateMistakes))
	route(http.MethodPost, "/ui/marks/projector", s.poll(s.sheets.ByProjector, s.updateProjector))
	route(http.MethodPost, "/ui/marks/attempts", s.showAttempts)
}

// healthz does not ask the database, without which the server is still useful.
func healthz(c echo.Context) error {
	return c.String(http.StatusOK, "ok\n")
}

func staticFile(c echo.Context) error {
	if !static.Serve(c.Response(), c.Request(), c.Param("name")) {
		return echo.ErrNotFound
	}
	return nil
}
