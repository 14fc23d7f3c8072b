//go:build !linux

package cli

// Other systems take no such advice.
func preferHugePages(int) {}
