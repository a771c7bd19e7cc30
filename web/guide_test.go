package web

import (
	"html"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"wabi/web/internal/examples"
)

func matches(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, html.UnescapeString(match[1]))
	}
	return found
}

func TestEveryLinkOfTheGalleryAndTheGuideResolves(t *testing.T) {
	s := newServer(t)
	pages := map[string]string{}
	// follow returns the page behind a link, whose anchor it must have.
	follow := func(from, link string) string {
		target, err := (&url.URL{Path: from}).Parse(link)
		if err != nil {
			t.Fatal(err)
		}
		address := target.RequestURI()
		if pages[address] == "" {
			reply := ask(s, "GET", address, "")
			if pages[address] = reply.Body.String(); reply.Code != 200 {
				t.Errorf("%s links to %s, which has status %d", from, link, reply.Code)
			}
		}
		if target.Fragment != "" && !strings.Contains(pages[address], ` id="`+target.Fragment+`"`) {
			t.Errorf("%s links to %s, which has no such anchor", from, link)
		}
		return pages[address]
	}
	for _, from := range []string{"/examples", "/guide"} {
		for _, link := range matches(`href="(.*?)"`, follow("/", from)) {
			follow(from, link)
		}
	}
	for _, example := range examples.All() {
		if pages[exampleLink(example.Name, nil)] == "" {
			t.Errorf("the gallery has no link to %s", example.Name)
		}
	}

	// Terms link to the guide from sentences that only some automata bring out.
	sources, _ := filepath.Glob("internal/*/*.go")
	terms := 0
	for _, source := range sources {
		code, _ := os.ReadFile(source)
		for _, section := range matches(`\bguide\([^()]*, "([a-z-]+)"\)`, string(code)) {
			follow(source, "/guide#"+section)
			terms++
		}
	}
	if terms == 0 {
		t.Error("found no terms that link to the guide")
	}
}

func TestTheGuideShowsTheEnginesAnswers(t *testing.T) {
	page := ask(newServer(t), "GET", "/guide", "").Body.String()
	want := map[string]string{
		"words": "best word is walk", "prefixes": "rank 2",
		"automata": "1101 weighs 13", "bisimulation": "6 classes", "language": "5 classes", "linear-quotient": "reduce to 4",
		"deterministic": "minimal DFA has 4 states",
		"game":          "not bisimilar",
		"expressions":   "(a*b)*a* are equal",
		"minimal":       "needs only 3", "witness": "aa weighs 2 and 1", "homomorphism": "is a homomorphism", "unknown": "unknown", "semirings": "same 3 classes",
	}
	for id, d := range demonstrations {
		section := strings.Join(matches(`(?s)<section id="`+id+`">(.*?)</section>`, page), "")
		verdict := strings.Join(matches(`data-verdict="(.*?)"`, section), "")
		if figures := strings.Count(section, "<svg"); want[id] == "" || !strings.Contains(verdict, want[id]) || figures != len(d.figures) {
			t.Errorf("#%s has %d figures and says %q, want %d and %q", id, figures, verdict, len(d.figures), want[id])
		}
	}
}

// The lecture in the manual is a table whose rows each have a link and, in
// quotation marks, words of the page that it opens.
func TestTheLectureShowsWhatItSays(t *testing.T) {
	manual, err := os.ReadFile("../docs/teaching.md")
	if err != nil {
		t.Fatal(err)
	}
	s := newServer(t)
	steps := regexp.MustCompile(`\]\(http://127\.0\.0\.1:8080(/\?example=[^)]*)\)[^“\n]*“(.*?)”`).FindAllStringSubmatch(string(manual), -1)
	if links := strings.Count(string(manual), "8080/?example="); len(steps) == 0 || len(steps) != links {
		t.Fatalf("%d of %d links are followed by a quotation", len(steps), links)
	}
	for _, step := range steps {
		view := matches(`"view":(\{.*?\})`, ask(s, "GET", step[1], "").Body.String())
		address, _ := url.Parse(step[1])
		example, _ := examples.Find(address.Query().Get("example"))
		// The page itself has its results only if they come quickly.
		results := ask(s, "POST", "/ui/results", withDocument(t, `{"view":`+strings.Join(view, "")+`}`, "document", example.Text)).Body.String()
		if verdict := strings.Join(matches(`data-verdict="(.*?)"`, results), " "); !strings.Contains(verdict, step[2]) {
			t.Errorf("%s says %q, want %q", step[1], verdict, step[2])
		}
	}
}
