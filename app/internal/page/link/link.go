// Package link reads and writes the fragment of the page's address, which is how a computation
// is shared. Browsers send no fragment to a server.
package link

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// version is the value of the key v. A link without that key is of version 1.
const version = "1"

// maxLength leaves room for the longest curve with every byte escaped.
const maxLength = 400_000

// A Link holds each value as text, as it would be typed in the page. An empty value is left out of the fragment.
type Link struct {
	Curve, From, To, Method, Workers string // the job
	Degree                           string // "1" for only the primes of degree 1 of a number field

	View   string // what the table shows
	Prime  string // the row that is open
	Ideal  string // which of the rows of that norm, over a number field
	Points string // the one or two points that are chosen on its grid
	Tab    string // empty for the L-polynomials

	At, Zeros, Conductor, Factor string // the fields of the L-function's tab

	Chart    string // the chart on show
	Compare  string // a group or a second curve to lay over it
	Residues string // the residue classes of its primes
	Step     string // the polynomial g(x) of the family

	List                   string // the key of a list in the gallery
	ListTo, By, Conductors string // the fields of its chart

	Tour    string // a step of a guided tour
	Present string // the picture that fills the screen
}

type entry struct {
	key   string
	value *string
}

// entries pairs each key with its field. People print and share links, so a key is never renamed.
func (l *Link) entries() []entry {
	return []entry{
		{key: "curve", value: &l.Curve},
		{key: "from", value: &l.From},
		{key: "to", value: &l.To},
		{key: "method", value: &l.Method},
		{key: "workers", value: &l.Workers},
		{key: "degree", value: &l.Degree},
		{key: "view", value: &l.View},
		{key: "prime", value: &l.Prime},
		{key: "ideal", value: &l.Ideal},
		{key: "points", value: &l.Points},
		{key: "tab", value: &l.Tab},
		{key: "at", value: &l.At},
		{key: "zeros", value: &l.Zeros},
		{key: "conductor", value: &l.Conductor},
		{key: "factor", value: &l.Factor},
		{key: "chart", value: &l.Chart},
		{key: "compare", value: &l.Compare},
		{key: "residues", value: &l.Residues},
		{key: "step", value: &l.Step},
		{key: "list", value: &l.List},
		{key: "list-to", value: &l.ListTo},
		{key: "by", value: &l.By},
		{key: "conductors", value: &l.Conductors},
		{key: "tour", value: &l.Tour},
		{key: "present", value: &l.Present},
	}
}

// Set changes the value of a key. It ignores a key that it does not know.
func (l *Link) Set(key, value string) {
	for _, e := range l.entries() {
		if e.key == key {
			*e.value = value
		}
	}
}

// Parse reads a fragment, with or without its '#'. It skips keys that it does not know.
func Parse(fragment string) (Link, error) {
	var l Link
	if len(fragment) > maxLength {
		return l, fmt.Errorf("the link is past the limit of %d characters", maxLength)
	}
	v := ""
	for pair := range strings.SplitSeq(strings.TrimPrefix(fragment, "#"), "&") {
		key, value, _ := strings.Cut(pair, "=")
		if key == "v" {
			v = unescape(value)
		} else {
			l.Set(key, unescape(value))
		}
	}
	if cmp.Or(v, version) != version {
		return l, fmt.Errorf("the link is of version %.12q and this page reads version %s: update the page", v, version)
	}
	return l, nil
}

// String returns the fragment, without its '#'. Parse gives back l if its text is valid UTF-8.
func (l Link) String() string {
	var pairs []string
	for _, e := range l.entries() {
		if *e.value != "" {
			pairs = append(pairs, e.key+"="+escape(*e.value))
		}
	}
	return strings.Join(pairs, "&")
}

// formEncoded reports whether '+' stands for a space in value. A person who types a link means
// a plus sign; URLSearchParams and its like mean a space, and are known by what they escape.
func formEncoded(value string) bool {
	has := func(part string) bool { return strings.Contains(value, part) }
	value = strings.ToUpper(value)
	if has("%20") || has(" ") {
		return false
	}
	return has("%2B") || has("%3D") || has("%2C+") || has("+-+")
}

// unescape leaves a '%' that starts no escape as it is, so that the curve's reader can point at it.
func unescape(value string) string {
	if formEncoded(value) {
		value = strings.ReplaceAll(value, "+", " ")
	}
	out := make([]byte, 0, len(value))
	for i := 0; i < len(value); i++ {
		b := value[i]
		if b == '%' && i+2 < len(value) {
			if n, err := strconv.ParseUint(value[i+1:i+3], 16, 8); err == nil {
				b = byte(n)
				i = i + 2
			}
		}
		out = append(out, b)
	}
	return strings.ToValidUTF8(string(out), "\uFFFD")
}

// escape percent-encodes a value, but leaves the signs of an equation readable.
func escape(value string) string {
	var out strings.Builder
	for _, b := range []byte(value) {
		alphanumeric := 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || '0' <= b && b <= '9'
		if alphanumeric || strings.IndexByte("^+-*/=(),._[]:", b) >= 0 {
			out.WriteByte(b)
		} else {
			fmt.Fprintf(&out, "%%%02X", b)
		}
	}
	if formEncoded(out.String()) {
		return strings.ReplaceAll(out.String(), "+", "%2B")
	}
	return out.String()
}
