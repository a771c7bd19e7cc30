// Package serve is the server as a program: its flags, and its life from
// listening to shutdown. Both "web" and "wabi serve" run it.
package serve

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

	"github.com/pkg/browser"

	"wabi/internal/version"
	"wabi/web"
)

// UntilSignalled runs a server with the flags in args, until an interrupt or SIGTERM.
// The flag -help writes to help.
func UntilSignalled(args []string, help io.Writer) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	err := run(ctx, args, os.Getenv, help, os.Stdout, os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return nil
	}
	return err
}

// run serves until ctx has ended and the server has stopped. It prints its
// address on stdout and logs to stderr. After -help it returns [flag.ErrHelp].
func run(ctx context.Context, args []string, getenv func(string) string, help, stdout, stderr io.Writer) (err error) {
	settings, err := parseSettings(args, getenv, help)
	if err != nil {
		return err
	}
	if settings.version {
		fmt.Fprintln(stdout, version.Line())
		return nil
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

	address := "http://" + browsable(listener.Addr().(*net.TCPAddr)).String()
	fmt.Fprintln(stdout, "Wabi is at", address)
	if settings.open {
		go openBrowser(address, settings.Log)
	}
	return server.Serve(ctx, listener)
}

// openBrowser may not return until the browser is closed.
func openBrowser(address string, log *slog.Logger) {
	browser.Stdout, browser.Stderr = nil, nil
	if err := browser.OpenURL(address); err != nil {
		log.Warn("no browser could be opened, so open the address yourself", "error", err)
	}
}

// browsable returns an address at which this machine reaches a listener, which
// "every interface" is not.
func browsable(addr *net.TCPAddr) *net.TCPAddr {
	if addr.IP.IsUnspecified() {
		return &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: addr.Port}
	}
	return addr
}
