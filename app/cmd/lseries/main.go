// Lseries computes the L-polynomials of curves of genus 1, 2 and 3 over Q.
// docs/command.md is its manual.
package main

import (
	"os"

	"lseries/app/internal/cli"
)

func main() { os.Exit(cli.Main()) }
