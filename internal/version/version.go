// Package version says which Wabi this is.
package version

// next is the version that the source is heading for.
const next = "0.2.0"

// stamped is set by scripts/release, through the linker.
var stamped string

// Number returns the version of a release, such as "1.2.3". A build from the
// source has "-dev" after the coming version.
func Number() string {
	if stamped != "" {
		return stamped
	}
	return next + "-dev"
}

// Line returns what the programs print when they are asked for their version.
func Line() string { return "wabi " + Number() }
