// Command web serves Wabi. It prints its address on standard output, logs to
// standard error, and stops gracefully on an interrupt or SIGTERM.
package main

import (
	"fmt"
	"os"

	"wabi/internal/collector"
	"wabi/internal/serve"
)

func main() {
	collector.Pace()
	if err := serve.UntilSignalled(os.Args[1:], os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "wabi:", err)
		os.Exit(1)
	}
}
