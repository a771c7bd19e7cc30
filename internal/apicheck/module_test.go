package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestFromAnotherModule runs the program of docs/go.md, in a module that is set up as that page says.
func TestFromAnotherModule(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds a program")
	}
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile(filepath.Join(root, "docs", "go.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, program, _ := strings.Cut(string(page), "```go\n")
	program, _, _ = strings.Cut(program, "```")
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "main.go"), []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	run := func(args ...string) string {
		t.Helper()
		command := exec.Command("go", args...)
		command.Dir, command.Stdin = folder, strings.NewReader("semiring natural\nx -> y: a\nx -> z: a\noutput y\noutput z")
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, output)
		}
		return string(output)
	}
	run("mod", "init", "example")
	run("mod", "edit", "-require", "wabi@v0.0.0", "-replace", "wabi="+root)
	run("mod", "tidy")
	if got, want := run("run", "."), "[[x] [y z]]\n"; got != want {
		t.Errorf("the program printed %q, want %q", got, want)
	}
}
