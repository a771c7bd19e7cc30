package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"path"
	"strconv"
	"sync"
	"time"

	"wabi/internal/launch"
	"wabi/internal/sample"
)

const (
	sheetStudents = 300
	// Students arrive during the first half of the minute, and take the other half to answer.
	sheetTime = time.Minute
	// pollEvery is as often as the lecturer's pages ask.
	pollEvery = 2 * time.Second
)

// forked gives the word ab the weight 2/3, and has x1 and x2 bisimilar.
const forked = `semiring nonnegative
initial x0
x0 -> x1: a, 1/3
x0 -> x2: a, 1/3
x1 -> x3: b
x2 -> x3: b
output x3: 1`

type object = map[string]any

var sheetQuestions = []object{
	{"kind": "group", "relation": "bisimilarity", "automaton": forked},
	{"kind": "draw", "given": "words", "automaton": forked},
	{"kind": "word", "left": "x0", "right": "x1", "automaton": forked},
}

// sheetAnswers returns a wrong and then a right answer to each question. The wrong drawings have 40 languages.
func sheetAnswers(r *rand.Rand) []object {
	const drawing = "initial p\np -> q: a, %s\nq -> r: b\noutput r"
	return []object{
		{"question": 1, "groups": [][]string{{"x0", "x" + strconv.Itoa(1+r.IntN(3))}}},
		{"question": 1, "groups": [][]string{{"x1", "x2"}}},
		{"question": 2, "drawing": fmt.Sprintf(drawing, strconv.Itoa(1+r.IntN(40)))},
		{"question": 2, "drawing": fmt.Sprintf(drawing, "2/3")},
		{"question": 3, "word": "a"},
		{"question": 3, "word": "b"},
	}
}

// classroom is what the students of the sheet's load test have seen.
type classroom struct {
	hall
	sheet          struct{ ID, ResultsURL, ProjectorURL string }
	answers, polls []time.Duration
}

// answerSheet is the load test of a sheet: a class behind one address answers within a minute, while the lecturer
// watches the table and projects the wrong drawings. The server is then killed, and a new one must have every answer.
func (b *bench) answerSheet() error {
	server, err := launch.Start(b.binary, b.dir, nil)
	if err != nil {
		return err
	}
	room := &classroom{}
	room.url = server.URL
	err = room.run()
	server.Kill()
	if err != nil {
		return err
	}
	server, err = launch.Start(b.binary, b.dir, nil)
	if err != nil {
		return err
	}
	kept, err := keptAnswers(server.URL + "/r/" + path.Base(room.sheet.ResultsURL) + ".json")
	if err := errors.Join(err, server.Stop()); err != nil {
		return err
	}
	lost := len(room.answers) - kept
	milliseconds := func(times []time.Duration, share float64) int64 { return quantile(times, share).Milliseconds() }
	fmt.Println("\n| Students | Answers | p50 | p95 | p99 | Errors | Lost | The lecturer's polls, p95 |")
	fmt.Println("|--:|--:|--:|--:|--:|--:|--:|--:|")
	fmt.Printf("| %d | %d | %d ms | %d ms | %d ms | %d | %d | %d ms |\n", sheetStudents, len(room.answers),
		milliseconds(room.answers, 0.5), milliseconds(room.answers, 0.95), milliseconds(room.answers, 0.99),
		len(room.failures), lost, milliseconds(room.polls, 0.95))
	if lost != 0 {
		return fmt.Errorf("%d answers were sent and %d are kept", len(room.answers), kept)
	}
	return errors.Join(room.failures[:min(3, len(room.failures))]...)
}

func (c *classroom) run() error {
	if err := c.call("/api/v1/sheets", object{"collect": true, "questions": sheetQuestions}, &c.sheet); err != nil {
		return err
	}
	ctx, endLecture := context.WithCancel(context.Background())
	var lecturer, students sync.WaitGroup
	lecturer.Go(func() { c.watch(ctx, "table", c.sheet.ResultsURL) })
	lecturer.Go(func() { c.watch(ctx, "projector", c.sheet.ProjectorURL) })
	for i := range sheetStudents {
		students.Go(func() { c.study(ctx, i) })
	}
	students.Wait()
	endLecture()
	lecturer.Wait()
	if len(c.answers) == 0 {
		return errors.Join(c.failures...)
	}
	return nil
}

// study joins the sheet and answers it. Each answer is timed from when it was due, so that a backlog shows.
func (c *classroom) study(ctx context.Context, student int) {
	r := sample.Rand(student)
	due := time.Now().Add(time.Duration(r.Int64N(int64(sheetTime / 2))))
	sleep(ctx, time.Until(due))
	var joined struct{ Token string }
	err := c.call("/api/v1/sheets/"+c.sheet.ID+"/students", object{"name": fmt.Sprint("Student ", student)}, &joined)
	c.record(new([]time.Duration), due, err)
	answers := sheetAnswers(r)
	for i, answer := range answers {
		due = due.Add(sheetTime / 2 / time.Duration(len(answers)))
		sleep(ctx, time.Until(due))
		answer["token"], answer["key"] = joined.Token, strconv.Itoa(i)
		var reply struct{ Mark string }
		err := c.call("/api/v1/sheets/"+c.sheet.ID+"/answers", answer, &reply)
		if want := [...]string{"wrong", "right"}[i%2]; err == nil && reply.Mark != want {
			err = fmt.Errorf("%v is marked %s", answer, reply.Mark)
		}
		c.record(&c.answers, due, err)
	}
}

// watch polls as one of the lecturer's pages does.
func (c *classroom) watch(ctx context.Context, part, link string) {
	var seen struct {
		Stamp    string
		Revision int
	}
	for sleep(ctx, pollEvery) {
		start := time.Now()
		request := object{"key": path.Base(link), "stamp": seen.Stamp, "revision": seen.Revision, "question": 2}
		c.record(&c.polls, start, c.call("/ui/marks/"+part, request, &seen))
	}
}

func (c *classroom) call(route string, request object, reply any) error {
	var body bytes.Buffer
	if err := postJSON(c.url+route, request, &body); err != nil {
		return err
	}
	return json.Unmarshal(body.Bytes(), reply)
}

// keptAnswers counts the attempts in a sheet's results.
func keptAnswers(url string) (int, error) {
	response, err := client.Get(url)
	if err != nil {
		return 0, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return 0, fmt.Errorf("the results: %s", response.Status)
	}
	var results struct {
		Students []struct{ Questions []struct{ Attempts int } }
	}
	if err := json.NewDecoder(response.Body).Decode(&results); err != nil {
		return 0, err
	}
	kept := 0
	for _, student := range results.Students {
		for _, question := range student.Questions {
			kept += question.Attempts
		}
	}
	return kept, nil
}
