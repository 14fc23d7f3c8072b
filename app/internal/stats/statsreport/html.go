package statsreport

import (
	"cmp"
	"fmt"
	"io"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"lseries/app/internal/results/format"
	"lseries/app/internal/stats"
	"lseries/app/internal/stats/chart"
	"lseries/app/internal/stats/htmltable"
)

const style = `
body { max-width: 72rem; margin: 2rem auto; padding: 0 1rem; background: #fff; color: #1d2127; ` +
	`font: 1.05rem/1.5 'STIX Two Text', 'Times New Roman', serif }
h1 { font-size: 1.6rem; font-weight: normal; overflow-wrap: anywhere }
p { max-width: 48rem }
.grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(28rem, 100%), 1fr)); ` +
	`gap: 2rem; align-items: start; margin: 2rem 0 }
figure { margin: 0; break-inside: avoid }
figcaption, footer { color: #5b616b; font-size: 0.95rem }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: bold }
th, td { padding: 0.2rem 1rem 0.2rem 0; border-bottom: 1px solid #e4e1d9; ` +
	`text-align: left; vertical-align: baseline; font-weight: normal }
thead { color: #5b616b }
`

// HTML writes a page that runs no script and loads nothing.
func HTML(out io.Writer, reports []Report) error {
	title := fmt.Sprintf("Sato–Tate statistics of %.80s", reports[0].name())
	return writePage(out, title, "stats", g.Map(reports, Report.section))
}

func writePage(out io.Writer, title, command string, content g.Node) error {
	const policy = "default-src 'none'; style-src 'unsafe-inline'"
	head := h.Head(
		h.Meta(h.Charset("utf-8")),
		h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
		h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content(policy)),
		h.TitleEl(g.Text(title)),
		h.StyleEl(g.Raw(style)),
	)
	body := h.Body(
		h.Main(content),
		h.Footer(htmltable.Text("Written by lseries "+command+". "+format.Convention+".")),
	)
	return h.Doctype(h.HTML(h.Lang("en"), head, body)).Render(out)
}

func (r Report) name() string { return cmp.Or(r.Curve, "a file of results") }

func figure(p chart.Plot, caption string) g.Node {
	return h.Figure(g.Raw(p.SVG(chart.Light, caption)), h.FigCaption(htmltable.Text(caption)))
}

func (r Report) section() g.Node {
	var figures g.Group
	for _, kind := range chart.Kinds(r.Stats.Quantities()) {
		figures = append(figures, figure(kind.Draw(r.Analysis), r.Sized(kind.Caption)))
	}
	if r.Family != nil {
		figures = append(figures, figure(chart.Family(r.Family), chart.FamilyCaption))
	}
	table := func(t stats.Table) g.Node { return htmltable.Table(t, nil) }
	return h.Section(
		h.H1(g.If(r.Label != "" && r.Label != r.Curve, g.Text(r.Label+": ")), htmltable.Text(r.name())),
		h.P(htmltable.Text(r.primes()+".")),
		h.P(h.Strong(htmltable.Text(r.Verdict.Summary)), g.Text(" "), htmltable.Text(r.Verdict.Meaning)),
		table(r.Ranking()),
		h.Div(h.Class("grid"), figures),
		h.Div(h.Class("grid"), g.Map(r.dataTables(), table)),
	)
}
