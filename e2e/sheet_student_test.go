package e2e

import (
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"
)

func (p *page) ownLink() string {
	p.t.Helper()
	p.click("#own")
	link := p.valueOf("#own-link")
	p.must(p.expect("#own-dialog img").Not().ToHaveJSProperty("naturalWidth", 0))
	p.accessible()
	p.press("Escape")
	return link
}

func TestAStudentGoesOnElsewhere(t *testing.T) {
	s := newWordSheet(t, true, false)
	p := open(t, s.URL, phone...)
	p.joins("Ada")
	p.fill("#q1-word", "a")
	p.checks(1, "right")
	p.turnsTo(2)
	p.fill("#q2-word", "aaa")
	p.turnsTo(1)
	p.turnsTo(2)
	p.holds("#q2-word", "aaa")
	p.reloads()
	p.holds("#q2-word", "aaa")
	p.stands("solved new")

	link := p.ownLink()
	_, token, _ := strings.Cut(link, "#")
	laptop := open(t, "", dark)
	laptop.OnRequest(func(r playwright.Request) {
		address, _, _ := strings.Cut(r.URL(), "#")
		if strings.Contains(address+r.Headers()["referer"], token) {
			t.Errorf("the request for %s gives the token away", address)
		}
	})
	laptop.visit(link + ".")
	laptop.sees("#sheet-name", "Ada")
	laptop.stands("solved new")
	laptop.holds("#q1-word", "a")
	laptop.isMarkedAt(1, "right")
	laptop.accessible()
	if laptop.URL() != s.URL {
		t.Errorf("the address is still %s", laptop.URL())
	}

	cut := open(t, link[:len(link)-3])
	cut.tolerate("status of 403")
	cut.sees("#sheet-problem", "cut short")
	// Typing her name makes another student, who has none of her marks.
	cut.joins("Ada")
	cut.stands("new new")
	cut.checks(1, "wrong")
	eventually(t, "Ada 1 0|Ada 1 0", s.attempts)
}

func TestStudentsShareAComputer(t *testing.T) {
	s := newWordSheet(t, true, false)
	p := open(t, s.URL)
	p.joins("Ada")
	p.fill("#q1-word", "a")
	p.checks(1, "right")
	adas := p.ownLink()
	forgottenTab := p.tab(s.URL)
	forgottenTab.sees("#sheet-name", "Ada")

	p.click("#leave")
	p.accessible()
	p.click("#leave-confirm")
	p.must(p.expect("#student-name").ToBeVisible())
	forgottenTab.must(forgottenTab.expect("#student-name").ToBeVisible())
	var keys []string
	if p.read(&keys, "Object.keys(localStorage)"); len(keys) > 0 {
		t.Errorf("the browser still has %v", keys)
	}
	p.joins("Grace")
	p.holds("#q1-word", "")
	p.stands("new new")

	// Ada's link does not displace Grace unasked.
	p.visit(adas)
	p.sees("#leave-dialog[open]", "belongs to Ada")
	p.sees("#sheet-name", "Grace")
	p.click("#leave-confirm")
	p.sees("#sheet-name", "Ada")
	p.stands("solved new")
}

func TestAnUnsavedAnswerIsKeptAndCountsOnce(t *testing.T) {
	s := newWordSheet(t, true, false)
	p := open(t, s.URL, phone...)
	p.tolerate("ERR_FAILED")
	p.joins("Ada")

	// The first answer arrives, and its reply is lost. The second never arrives.
	const answers = "**/answers"
	p.must(p.Route(answers, func(route playwright.Route) {
		if body, _ := route.Request().PostData(); strings.Contains(body, `"question":1`) {
			_, _ = route.Fetch() // the count of attempts shows whether it arrived
		}
		_ = route.Abort() // the page may have been reloaded meanwhile
	}))
	p.click("#q1-check")
	p.sees("#q1-mark", "Not marked")
	p.turnsTo(2)
	p.fill("#q2-word", "a")
	p.click("#q2-check")
	p.sees("#sheet-unsent:visible", "questions 1 and 2 are not saved")
	p.accessible()
	eventually(t, "Ada 1 0", s.attempts)

	p.reloads()
	p.stands("unsent unsent")
	p.sees("#q2-mark", "Not marked")
	p.must(p.Unroute(answers))
	p.isMarkedAt(2, "right")
	p.stands("tried solved")
	p.must(p.expect("#sheet-unsent").ToBeHidden())
	eventually(t, "Ada 1 1", s.attempts)
}

func TestAClosedOrDeletedSheetSaysSo(t *testing.T) {
	s := newWordSheet(t, true, false)
	p := open(t, s.URL, phone...)
	p.tolerate("status of 4")
	p.joins("Ada")
	callAPI(t, "PATCH", s.ResultsURL, map[string]bool{"closed": true}, nil)
	p.fill("#q1-word", "a")
	p.click("#q1-check")
	p.must(p.expect("#sheet-closed").ToBeVisible())
	p.stands("unsent new")
	late := open(t, s.URL)
	late.must(late.expect("#sheet-closed").ToBeVisible())
	late.must(late.expect("#join").ToBeHidden())

	callAPI(t, "PATCH", s.ResultsURL, map[string]bool{"closed": false}, nil)
	p.click("#resend")
	p.isMarkedAt(1, "right")
	p.must(p.expect("#sheet-closed").ToBeHidden())

	callAPI(t, "DELETE", s.ResultsURL, nil, nil)
	p.reloads()
	p.sees("#sheet-problem", "no longer on the server")
	p.joins("Ada")
	callAPI(t, "DELETE", s.ResultsURL+"?sheet=true", nil, nil)
	p.click("#q1-check")
	p.sees("#sheet-problem", "has been deleted")
	p.reloads()
	p.sees("main", "deleted")
}

func TestASheetAsksOnlyForWhatItCollects(t *testing.T) {
	poll := newWordSheet(t, true, true)
	p := open(t, poll.URL, phone...)
	p.sees("#terms", "No name is asked for")
	p.must(p.expect("#student-name").ToHaveCount(0))
	eventually(t, "", poll.attempts)
	p.click("#begin")
	p.checks(1, "wrong")
	eventually(t, " 1 0", poll.attempts)

	practice := newWordSheet(t, false, false)
	p.visit(practice.URL)
	p.sees("#terms-toggle", "Nothing is collected")
	p.fill("#q1-word", "a")
	p.checks(1, "right")
	p.reloads()
	p.stands("solved new")
	eventually(t, "", practice.attempts)
}
