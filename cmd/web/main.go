// Command web serves Wabi. It prints its address on standard output, logs to
// standard error, and stops gracefully on an interrupt or SIGTERM.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"syscall"

	"wabi/web"
)

func main() {
	if os.Getenv("GOGC") == "" {
		paceCollector()
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	err := run(ctx, os.Args[1:], os.Getenv, os.Stdout, os.Stderr)
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "wabi:", err)
		os.Exit(1)
	}
}

// run is the whole program. It returns once ctx has ended and the server has stopped.
func run(ctx context.Context, args []string, getenv func(string) string, stdout, stderr io.Writer) (err error) {
	settings, err := parseSettings(args, getenv, stderr)
	if err != nil {
		return err
	}
	settings.Log = slog.New(slog.NewTextHandler(stderr, &slog.HandlerOptions{Level: settings.logLevel}))

	listener, err := net.Listen("tcp", settings.addr)
	if err != nil {
		return fmt.Errorf("%w (choose another address with -addr)", err)
	}
	defer listener.Close()
	server, err := web.New(ctx, settings.Config)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, server.Close()) }()

	fmt.Fprintf(stdout, "Wabi is at http://%s\n", browsable(listener.Addr().(*net.TCPAddr)))
	return server.Serve(ctx, listener)
}

// browsable returns an address at which this machine reaches a listener, which
// "every interface" is not.
func browsable(addr *net.TCPAddr) *net.TCPAddr {
	if addr.IP.IsUnspecified() {
		return &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: addr.Port}
	}
	return addr
}
