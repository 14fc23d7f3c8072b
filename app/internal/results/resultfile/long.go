package resultfile

// Past genus 3 a coefficient may have more digits than a spreadsheet, R or JavaScript keeps.

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"lseries/app/internal/results"
	"lseries/engine/weil"
)

// isAdmissible reports whether a good row of a prime meets the Weil bounds.
func isAdmissible(genus int, row results.Row) bool {
	if !row.Wide() {
		return weil.Admissible(genus, row.P, row.Coefficients()...)
	}
	for i := 1; i <= genus; i++ {
		if a, _ := row.Big(i).Float64(); math.Abs(a) > (1+1e-9)*weil.Bound(genus, i, row.P) {
			return false
		}
	}
	return true
}

// maxDoubts is the number of rows that are computed again because they look rounded. A true number may look so by
// chance, but in a file that was rounded all the long ones do.
const maxDoubts = 16

// spreadsheetDigits is the number of digits that a spreadsheet keeps.
const spreadsheetDigits = 15

// looksRounded reports whether a row has long numbers, and each is one that floating point could have left.
func looksRounded(row results.Row) (rounded bool) {
	if !row.Wide() {
		return false
	}
	for i := 1; i <= row.Columns(); i++ {
		digits := strings.TrimPrefix(row.Text(i), "-")
		if len(digits) <= spreadsheetDigits {
			continue
		}
		x, accuracy := new(big.Int).Abs(row.Big(i)).Float64()
		if accuracy != big.Exact && len(strings.TrimRight(digits, "0")) > spreadsheetDigits &&
			digits != strconv.FormatFloat(x, 'f', -1, 64) {
			return false
		}
		rounded = true
	}
	return rounded
}
