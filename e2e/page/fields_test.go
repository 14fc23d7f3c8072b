package page

import "testing"

func TestOtherFields(t *testing.T) {
	p := open(t)
	p.visit(link("EllipticCurve(GF(7), [0,1])", "to=1000"), "done")
	p.says("#polynomial", "L(T) = 1 + 4T + 7T2")
	p.says("#zeta", "(1 − T)(1 − 7T)")
	p.says("#detail-group", "ℤ/2 × ℤ/6")
	p.says("#code-sage", "GF(7)")
	p.lacks("#distribution")
	p.click("#tab-lfunction")
	p.says("#analysis-status", "only over Q")

	p.visit(link("[0,0,0,-1,0]/(a^2+1)", "to=10000"), "done")
	p.says("#group-name", "U(1)")
	p.click("#view-order")
	p.row(1, "5 a+3 8 2 × 4")
	p.click("#row-3")
	p.says("#detail-title", "norm q = 9")
	p.says("#detail-group", "ℤ/4 × ℤ/4")

	p.visit(link("[x^5+a]/(a^2+1)", "to=2^23"), "error")
	p.says("#to-problem", "More options")
}

func TestPastGenus3(t *testing.T) {
	p := open(t)
	// Sage gives this row, whose last coefficient is past 64 bits.
	p.visit(link("x^21+x+1", "from=8011&to=8011&prime=8011"), "done")
	p.says("#polynomial", "38909834545234940668T10")
	p.says("#grid-body", "38909834545234940668")

	p.visit(link("x^11+1", "view=order"), "done")
	p.says("#verdict", "not generic")
	p.says("#verdict", "1,898 good primes")
	p.says("#table-caption", "only up to genus 3")
	p.click("#tab-lfunction")
	p.says("#analysis-status", "must then be supplied")
}
