package web

import (
	"net"
	"net/netip"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
)

// origin returns the address of the server as the client knows it, with no
// slash at the end.
func (s *Server) origin(c echo.Context) string {
	switch {
	case s.config.PublicURL != "":
		return s.config.PublicURL
	case c.Scheme() == "https":
		return "https://" + c.Request().Host
	}
	return "http://" + c.Request().Host
}

// sharedOrigin returns the address to give to other people, and whether it is
// one that only this machine can reach after all.
//
// A lecturer who has opened the server to the room is still looking at it
// through localhost, so there the machine's network address is used.
func (s *Server) sharedOrigin(c echo.Context) (origin string, local bool) {
	origin = s.origin(c)
	if u, err := url.Parse(origin); err != nil || !isLocal(u.Hostname()) {
		return origin, false
	}
	if listener := s.listening.Load(); listener != nil && listener.IP.IsUnspecified() && s.config.PublicURL == "" {
		if ip := networkAddress(); ip != nil {
			return "http://" + (&net.TCPAddr{IP: ip, Port: listener.Port}).String(), false
		}
	}
	return origin, true
}

// isLocal reports whether host means "this machine" wherever it is said.
func isLocal(host string) bool {
	if ip, err := netip.ParseAddr(host); err == nil {
		return ip.IsLoopback() || ip.IsUnspecified()
	}
	return strings.HasSuffix("."+strings.TrimSuffix(strings.ToLower(host), "."), ".localhost")
}

// networkAddress returns the IPv4 address of the first connected interface, or
// nil. Tunnels are passed over, and bridges for containers come later in the list.
func networkAddress() net.IP {
	interfaces, _ := net.Interfaces() // if they cannot be listed there is no address
	for _, each := range interfaces {
		if each.Flags&net.FlagRunning == 0 || each.Flags&(net.FlagLoopback|net.FlagPointToPoint) != 0 {
			continue
		}
		addresses, _ := each.Addrs()
		for _, address := range addresses {
			if network, ok := address.(*net.IPNet); ok && network.IP.To4() != nil && network.IP.IsGlobalUnicast() {
				return network.IP
			}
		}
	}
	return nil
}
