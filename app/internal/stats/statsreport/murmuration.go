package statsreport

import (
	"cmp"
	"fmt"
	"io"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/stats/chart"
	"lseries/app/internal/stats/murmuration"
)

// maxListedGroups keeps the table of a report short.
const maxListedGroups = 100

// Murmuration writes the mean traces of a list as a page like that of [HTML].
func Murmuration(out io.Writer, t *murmuration.Table, list, column string, from, to uint64) error {
	groups := t.Sorted()
	row := func(group murmuration.Group) g.Node {
		return h.Tr(h.Th(g.Attr("scope", "row"), g.Text(group.Name)), h.Td(g.Text(fmt.Sprint(group.Curves))))
	}
	picture := chart.Murmuration{Table: t, Column: column, From: from, To: to}
	title := "Mean traces of the curves of " + list
	return writePage(out, title, "average", h.Section(
		h.H1(g.Text(title)),
		h.P(g.Textf("The primes run from %d to %d.", max(from, 2), to)),
		h.Div(h.Style("max-width: 54rem; margin: 2rem 0"), figure(picture.Plot(), picture.Caption())),
		h.Table(
			h.THead(h.Tr(h.Th(g.Text(cmp.Or(column, "group"))), h.Th(g.Text("curves")))),
			h.TBody(g.Map(groups[:min(len(groups), maxListedGroups)], row)),
		),
		g.If(len(groups) > maxListedGroups, h.P(g.Textf("There are %d more groups.", len(groups)-maxListedGroups))),
	))
}
