//go:build !linux

package collector

func discard([]byte) {}

func enlarge([]byte) {}
