package curve

import (
	"strings"
)

var (
	commandPattern = lazyRegexp(`^\\([A-Za-z]+|(?s:.)|$)`)
	// An argument that is not mathematics.
	optionPattern = lazyRegexp(`^\*? *\{[^{}]*\}`)
	// \frac12 is a half.
	bareFraction = lazyRegexp(`^ *\d(\d)?`)

	layoutCommands = setOf(`left right big bigl bigr Big Bigl Bigr bigg biggl biggr Bigg Biggl Biggr
		displaystyle textstyle quad qquad nonumber notag rm bf it cal , ; : ! ( ) [ ] \`)
	optionCommands = setOf("begin end label tag hspace phantom")
	fontCommands   = setOf("mathrm mathbb mathbf mathcal mathscr mathsf mathit mathfrak text textrm mbox operatorname")
	symbolCommands = map[string]string{
		"cdot": "*", "times": "*", "ast": "*", "div": "/", "colon": ":", "coloneqq": ":=",
		"frac": `\frac`, "dfrac": `\frac`, "tfrac": `\frac`, "lbrack": "[", "rbrack": "]", "equiv": "≡",
	}
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// command reads a backslash and what it governs. Any command that is not
// known here, such as \Q or \sqrt, is the word that it spells.
func (l *lexer) command(rest string) {
	command := commandPattern().FindString(rest)
	name, rest := command[1:], rest[len(command):]
	switch {
	case layoutCommands[name] || strings.TrimSpace(name) == "":
		l.skip(len(command))
	case optionCommands[name]:
		l.skip(len(command) + len(optionPattern().FindString(rest)))
	case fontCommands[name]:
		if strings.HasPrefix(rest, "{") {
			l.braces = append(l.braces, true)
			l.i++
		}
		l.skip(len(command))
	case symbolCommands[name] != "":
		l.emit(symbolToken, symbolCommands[name], len(command))
		if digits := bareFraction().FindString(rest); digits != "" && l.last().is(`\frac`) {
			l.skip(strings.LastIndexByte(digits, ' ') + 1)
			for _, digit := range strings.TrimSpace(digits) {
				l.emit(numberToken, string(digit), 1)
			}
		}
	case wordPattern().MatchString(name):
		l.skip(1)
	default:
		l.emit(symbolToken, `\`, 1)
	}
}
