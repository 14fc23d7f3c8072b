//go:build !linux

package main

// Other systems take no such advice.
func preferHugePages(int) {}
