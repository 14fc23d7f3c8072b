package curve

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	numberToken
	wordToken
	symbolToken
)

// A token's text is its one spelling: ** is "^", and \cdot is "*".
type token struct {
	kind tokenKind
	text string
	span
	spaced bool // something was skipped before it
}

func (t token) is(symbols ...string) bool {
	for _, symbol := range symbols {
		if t.kind == symbolToken && t.text == symbol {
			return true
		}
	}
	return false
}

// nesting is 1 for an opening bracket and -1 for a closing one.
func (t token) nesting() int {
	switch {
	case t.is("(", "[", "{"):
		return 1
	case t.is(")", "]", "}"):
		return -1
	}
	return 0
}

type tokens []token

// at returns an endToken for an index that is out of range.
func (ts tokens) at(i int) token {
	if i < 0 || i >= len(ts) {
		return token{}
	}
	return ts[i]
}

// span needs at least one token.
func (ts tokens) span() span { return ts[0].to(ts[len(ts)-1].span) }

// indexOutsideBrackets returns the index of the first token outside brackets that matches, or -1.
func (ts tokens) indexOutsideBrackets(match func(token) bool) int {
	depth := 0
	for i, t := range ts {
		if depth == 0 && match(t) {
			return i
		}
		depth = max(depth+t.nesting(), 0)
	}
	return -1
}

func isSymbol(symbols ...string) func(token) bool {
	return func(t token) bool { return t.is(symbols...) }
}

var (
	promptPattern = lazyRegexp(
		`^[ \t]*((sage|gp|pari|magma|oscar|In ?\[\d+\]|Out ?\[\d+\]):[ \t]|` +
			`(\([\d:]+\) )?(gp ?|julia)>|[?>] |>>> |%\d+ =)`)
	// Digits may be grouped, and Magma breaks a long number with a backslash.
	numberPattern = lazyRegexp(`^(\d+((_|\\,|\{,\})\d{3}|\\\n *\d+)*(\.\d+)?|\.\d+)([eE][-+]?\d+)?`)
	numberNoise   = strings.NewReplacer("_", "", `\,`, "", "{,}", "", "\\\n", "", " ", "")
	wordPattern   = withLetters(`^(\$\.\d+|[\pL_](_\{[\pL\d]+\}|[\pL\d_])*)`)
	// After an expression, // may divide and \\ may break a line of LaTeX. A comment starts
	// with a word or a label.
	remarkPattern = withLetters(`^(%+|..)[ \t]*(\d+\.?[a-w]|[A-Wa-w][\pL])`)
)

// lazyRegexp compiles a pattern at its first use. Most texts need few of the patterns, and the page would otherwise
// compile them all in each of its threads.
func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// withLetters narrows \pL, which must stand in square brackets, to Latin, Greek
// and Cyrillic. The whole class takes milliseconds to compile.
func withLetters(pattern string) func() *regexp.Regexp {
	return lazyRegexp(strings.ReplaceAll(pattern, `\pL`, `A-Za-zÀ-ÖØ-öø-ɏΑ-Ρα-ωΣ-ΩЁ-ё`))
}

// digraphs are the symbols of two characters. Magma writes a list as [* ... *].
var digraphs = map[string]string{
	"**": "^",
	"==": "==",
	":=": ":=",
	"[*": "[",
	"*]": "]",
	"//": "//",
	`\{`: "{",
	`\}`: "}",
}

// A lexer never fails: a stray character is a symbol that no rule takes.
// It drops comments, prompts, quotation marks and the layout of LaTeX.
type lexer struct {
	text   string
	i      int
	out    tokens
	spaced bool
	quoted bool   // an apostrophe is open, so the next is no prime
	braces []bool // for each open brace, whether it is dropped
}

func lex(text string) tokens {
	l := lexer{text: text, out: make(tokens, 0, len(text))}
	for l.i < len(text) {
		if l.i == 0 || text[l.i-1] == '\n' {
			if prompt := promptPattern().FindString(text[l.i:]); prompt != "" {
				l.emit(symbolToken, ";", len(prompt))
				continue
			}
		}
		l.next(text[l.i:])
	}
	return l.out
}

func (l *lexer) emit(kind tokenKind, text string, size int) {
	l.out = append(l.out, token{kind: kind, text: text, span: span{start: l.i, end: l.i + size}, spaced: l.spaced})
	l.i += size
	l.spaced = false
}

func (l *lexer) skip(size int) {
	l.i += size
	l.spaced = true
}

func (l *lexer) last() token { return l.out.at(len(l.out) - 1) }

func (l *lexer) next(rest string) {
	r, size := utf8.DecodeRuneInString(rest)
	pair := rest[:min(2, len(rest))]
	if comment := l.comment(rest, pair); comment > 0 {
		l.skip(comment)
		return
	}
	switch {
	case digraphs[pair] != "":
		l.emit(symbolToken, digraphs[pair], 2)
	case r == '\\':
		l.command(rest)
	case isDigit(r) || r == '.' && len(pair) == 2 && isDigit(rune(pair[1])) && !l.touchesOperand():
		digits := numberPattern().FindString(rest)
		l.emit(numberToken, numberNoise.Replace(digits), len(digits))
	case (unicode.IsLetter(r) || r == '_' || pair == "$.") && wordPattern().MatchString(rest):
		l.word(rest)
	case r == '\n' && !l.last().is("\n"):
		l.emit(symbolToken, "\n", 1)
		l.spaced = true
	case unicode.IsSpace(r) || strings.ContainsRune(`$&~"'`, r):
		l.quoted = l.quoted != (r == '\'')
		l.skip(size)
	case r == '{':
		l.braces = append(l.braces, false)
		l.emit(symbolToken, "{", 1)
	case r == '}' && l.closesDroppedBrace():
		l.skip(1)
	default:
		l.emit(symbolToken, rest[:size], size)
	}
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func (l *lexer) touchesOperand() bool { return !l.spaced && endsOperand(l.last()) }

func endsOperand(t token) bool {
	return t.kind == wordToken || t.kind == numberToken || t.nesting() < 0
}

// comment returns the length of the comment that starts here, or 0.
func (l *lexer) comment(rest, pair string) int {
	fresh := len(l.out) == 0 || l.last().is("\n", ";")
	switch {
	case pair == "/*":
		if length := strings.Index(rest[2:], "*/"); length >= 0 {
			return length + len("/**/")
		}
		return len(rest)
	case rest[0] == '#', (rest[0] == '%' || pair == "//" || pair == `\\`) && (fresh || remarkPattern().MatchString(rest)):
		line, _, _ := strings.Cut(rest, "\n")
		return len(line)
	}
	return 0
}

func (l *lexer) word(rest string) {
	size := len(wordPattern().FindString(rest))
	if !l.quoted {
		size = len(rest) - len(strings.TrimLeft(rest[size:], "'"))
	}
	l.emit(wordToken, rest[:size], size)
}

func (l *lexer) closesDroppedBrace() (dropped bool) {
	if n := len(l.braces) - 1; n >= 0 {
		dropped = l.braces[n]
		l.braces = l.braces[:n]
	}
	return dropped
}
