// Lseries computes the L-polynomials of curves of genus 1 to 10 over Q.
// docs/command.md is its manual.
package main

import (
	"os"

	"lseries/app/internal/cli"
)

func main() { os.Exit(cli.Main()) }
