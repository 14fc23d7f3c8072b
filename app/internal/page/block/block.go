// Package block packs the results for a range of primes into bytes. The same bytes serve in a worker's message, in
// the page's memory and in the browser's storage, so the layout is released and must not change within a Version.
//
// A block is its rows and a small summary, which holds their range, statistics and checksum. All rows of a block have
// one width, so the table can read any row without a search. A row is a series of little-endian fields: first
// 2(p - From), plus 1 if p is bad, and then a1, ..., ag in two's complement. Each field is as narrow as the range and
// the Weil bounds allow, which makes five bytes in all in genus 1 up to 2^28.
//
// Over a number field a row ends with two more fields: a byte with 4 times the ideal's degree plus the reason for
// leaving it out, and the ideal's factor. The one row over a finite field is text, as in CSV.
// Past genus 3 the field of a coefficient may be longer than eight bytes.
package block

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sort"
	"strings"

	"lseries/app/internal/results"
	"lseries/app/internal/stats"
	"lseries/engine/satotate"
	"lseries/engine/weil"
)

// Version numbers the layout of rows and summaries. Stored blocks of another version are not read.
const Version = 2

// fieldVersion takes the place of Version for a curve that is not over Q. Its summary has more fields.
const fieldVersion = 3

// longVersion takes the place of both past genus 3. Its summary is as in fieldVersion.
const longVersion = 4

// A Summary is all that the page keeps of a block whose rows are in storage.
type Summary struct {
	Genus       int
	Field       results.Field
	FieldDegree int // of a number field, as in satotate.Options
	From, To    uint64
	Rows        int     // the primes in [From, To], bad ones too
	Cost        float64 // the estimate for computing the block, in seconds on one core
	checksum    uint32  // of the rows
	textSize    int     // of the row over a finite field
	history     []byte  // the encoded stats.History of the good primes
}

// A Block is a summary and its rows. Data is nil while the rows are only in storage.
type Block struct {
	Summary
	Data []byte
}

// layout is the width in bytes of each field of a row.
type layout struct {
	fields [1 + results.MaxColumns]int
	factor int // 0 unless the field is a number field
	width  int
}

// layout leaves one spare bit in each field: for the flag of a bad prime in the first, and for the sign in the others.
func (s *Summary) layout() (l layout) {
	l.fields[0] = (bits.Len64(s.To-s.From) + 8) / 8
	for i := 1; i <= s.Genus; i++ {
		limit := weil.Bound(s.Genus, i, s.To)
		l.fields[i] = (bits.Len64(uint64(min(limit, 1<<62))) + 8) / 8
		if s.shape().IsLong() {
			_, length := math.Frexp(limit)
			l.fields[i] = (length + 8) / 8
		}
	}
	if s.Field == results.NumberField {
		l.factor = (bits.Len64(s.To) + 7) / 8
		l.width = 1 + l.factor
	}
	for _, n := range l.fields {
		l.width += n
	}
	return l
}

// A Builder packs rows as they are computed.
type Builder struct {
	block   Block
	layout  layout
	history *stats.History
}

// NewBuilder starts a block of a curve over Q. It writes over scratch, which may be nil.
func NewBuilder(genus int, from, to uint64, cost float64, scratch []byte) *Builder {
	summary := Summary{Genus: genus, From: from, To: to, Cost: cost}
	return summary.NewBuilder(scratch)
}

// NewBuilder starts a block of a curve over any field. The summary has its genus, field, range and cost.
func (s *Summary) NewBuilder(scratch []byte) *Builder {
	// The genus is that of a curve, so there is no error.
	history, _ := stats.NewHistory(satotate.Options{Genus: s.Genus, FieldDegree: s.FieldDegree})
	return &Builder{
		block:   Block{Summary: *s, Data: scratch[:0]},
		layout:  s.layout(),
		history: history,
	}
}

// Add appends the next prime of the range.
func (b *Builder) Add(r results.Row) {
	if b.block.Field == results.FiniteField {
		b.addText(r)
		return
	}
	head := (r.P - b.block.From) << 1
	if r.Bad {
		head |= 1
	} else {
		b.history.Add(r)
	}
	data := appendField(b.block.Data, head, b.layout.fields[0])
	for i := 1; i <= b.block.Genus; i++ {
		switch width := b.layout.fields[i]; {
		case r.Bad:
			data = append(data, make([]byte, width)...)
		case r.Wide():
			data = appendLongField(data, r.Big(i), width)
		default:
			data = appendField(data, uint64(r.A(i)), width)
		}
	}
	if b.layout.factor > 0 {
		degree, factor := r.Ideal()
		data = appendField(append(data, byte(4*degree)+byte(r.Why)), factor, b.layout.factor)
	}
	b.block.Data = data
	b.block.Rows++
}

func (s *Summary) shape() results.Shape { return results.Shape{Field: s.Field, Coefficients: s.Genus} }

func (b *Builder) addText(r results.Row) {
	shape := b.block.shape()
	for column := range shape.Len() {
		b.block.Data = append(shape.AppendCell(b.block.Data, &r, column), ',')
	}
	b.block.textSize = len(b.block.Data)
	b.block.Rows = 1
}

func appendField(data []byte, value uint64, width int) []byte {
	return binary.LittleEndian.AppendUint64(data, value)[:len(data)+width]
}

// appendLongField is appendField for any width.
func appendLongField(data []byte, value *big.Int, width int) []byte {
	field := new(big.Int).Mod(value, fieldModulus(width)).FillBytes(make([]byte, width))
	slices.Reverse(field)
	return append(data, field...)
}

func fieldModulus(width int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(8*width)) }

// Block returns the finished block.
func (b *Builder) Block() Block {
	b.block.checksum = crc32.ChecksumIEEE(b.block.Data)
	b.block.history, _ = b.history.MarshalBinary()
	return b.block
}

// Size is the length of the block's rows in bytes.
func (s *Summary) Size() int {
	if s.Field == results.FiniteField {
		return s.textSize
	}
	return s.Rows * s.layout().width
}

// Matches reports whether data is the block's rows, undamaged.
func (s *Summary) Matches(data []byte) bool {
	return len(data) == s.Size() && crc32.ChecksumIEEE(data) == s.checksum
}

// History returns the statistics of the block's good primes.
func (s *Summary) History() *stats.History {
	h := new(stats.History)
	_ = h.UnmarshalBinary(s.history) // DecodeSummary has tried it
	return h
}

// Row returns row i, for 0 <= i < Rows.
func (b *Block) Row(i int) results.Row {
	l := b.layout()
	return b.row(&l, i)
}

// All yields the rows in order.
func (b *Block) All(yield func(results.Row) bool) {
	l := b.layout()
	for i := range b.Rows {
		if !yield(b.row(&l, i)) {
			return
		}
	}
}

func (b *Block) row(l *layout, i int) results.Row {
	if b.Field == results.FiniteField {
		r, _ := b.shape().Parse(strings.FieldsFunc(string(b.Data), func(r rune) bool { return r == ',' }))
		r.P = b.From
		return r
	}
	data := b.Data[i*l.width:]
	head := readField(data[:l.fields[0]])
	r := results.Row{P: b.From + head>>1, Bad: head&1 == 1}
	if l.factor > 0 {
		ideal := data[l.width-l.factor-1 : l.width]
		r.SetIdeal(int(ideal[0]/4), readField(ideal[1:]))
		r.Why = results.Omission(ideal[0] % 4)
	}
	if r.Bad {
		return r
	}
	if b.shape().IsLong() {
		coefficients := make([]*big.Int, b.Genus)
		for k := range coefficients {
			data = data[l.fields[k]:]
			coefficients[k] = readLongField(data[:l.fields[k+1]])
		}
		r.SetWide(new(big.Int).SetUint64(r.P), coefficients)
		return r
	}
	for k := range b.Genus {
		data = data[l.fields[k]:]
		spare := 64 - 8*l.fields[k+1] // shifting up and down by this extends the sign
		r.Append(int64(readField(data[:l.fields[k+1]])<<spare) >> spare)
	}
	return r
}

// readField returns the little-endian number in up to 8 bytes.
func readField(data []byte) (value uint64) {
	for i, b := range data {
		value |= uint64(b) << (8 * i & 63)
	}
	return value
}

// readLongField undoes appendLongField.
func readLongField(data []byte) *big.Int {
	field := slices.Clone(data)
	slices.Reverse(field)
	value := new(big.Int).SetBytes(field)
	if int8(field[0]) < 0 {
		value.Sub(value, fieldModulus(len(field)))
	}
	return value
}

// Search returns the index of the first row whose prime is at least p, or Rows if there is none.
func (b *Block) Search(p uint64) int {
	return sort.Search(b.Rows, func(i int) bool { return b.Row(i).P >= p })
}

// An encoded summary has a byte for the version and one for the genus, then these fields at these offsets, then the
// history, and last a checksum of all that. In fieldVersion, the history follows a byte for the kind of field, one for
// its degree, and two for the size of a text.
const (
	fromOffset     = 2
	toOffset       = fromOffset + 8
	rowsOffset     = toOffset + 8
	costOffset     = rowsOffset + 8
	checksumOffset = costOffset + 8
	historyOffset  = checksumOffset + crc32.Size
)

var errDamaged = errors.New("the summary of a block is damaged or of another version")

// Encode returns the summary as bytes.
func (s *Summary) Encode() []byte {
	out := []byte{Version, byte(s.Genus)}
	for _, n := range []uint64{s.From, s.To, uint64(s.Rows), math.Float64bits(s.Cost)} {
		out = binary.LittleEndian.AppendUint64(out, n)
	}
	out = binary.LittleEndian.AppendUint32(out, s.checksum)
	if s.shape().IsLong() {
		out[0] = longVersion
	} else if s.Field != results.Rationals {
		out[0] = fieldVersion
	}
	if out[0] != Version {
		out = binary.LittleEndian.AppendUint16(append(out, byte(s.Field), byte(s.FieldDegree)), uint16(s.textSize))
	}
	out = append(out, s.history...)
	return binary.LittleEndian.AppendUint32(out, crc32.ChecksumIEEE(out))
}

// DecodeSummary undoes Encode. It keeps no reference to data.
func DecodeSummary(data []byte) (Summary, error) {
	end := len(data) - crc32.Size
	if end < historyOffset || data[0] < Version || data[0] > longVersion || data[1] > results.MaxColumns {
		return Summary{}, errDamaged
	}
	if crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return Summary{}, errDamaged
	}
	history := data[historyOffset:end]
	var field [4]byte
	if data[0] != Version {
		history = history[copy(field[:], history):]
	}
	if new(stats.History).UnmarshalBinary(history) != nil {
		return Summary{}, errDamaged
	}
	return Summary{
		Genus:       int(data[1]),
		Field:       results.Field(field[0]),
		FieldDegree: int(field[1]),
		textSize:    int(binary.LittleEndian.Uint16(field[2:])),
		From:        binary.LittleEndian.Uint64(data[fromOffset:]),
		To:          binary.LittleEndian.Uint64(data[toOffset:]),
		Rows:        int(binary.LittleEndian.Uint64(data[rowsOffset:])),
		Cost:        math.Float64frombits(binary.LittleEndian.Uint64(data[costOffset:])),
		checksum:    binary.LittleEndian.Uint32(data[checksumOffset:]),
		history:     slices.Clone(history),
	}, nil
}

// Decode returns the block with this encoded summary and these rows. It does not check the rows; Matches does.
func Decode(summary, data []byte) (Block, error) {
	s, err := DecodeSummary(summary)
	return Block{Summary: s, Data: data}, err
}
