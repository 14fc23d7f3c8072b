package resultfile

import (
	"bytes"
	"strconv"
	"strings"

	"lseries/app/internal/input/lazy"
	"lseries/app/internal/input/textfile"
	"lseries/app/internal/results/compute"
	"lseries/app/internal/results/format"
)

// lpdataHead matches "[curve] low high", and "[curve] low high jobs id" of a split run.
// A spreadsheet may have quoted it, and added empty cells.
var lpdataHead = lazy.Regexp(`^\s*"?(\[.*\](?: over )?\S*)\s+(\d+)\s+(\d+)(?:\s+(\d+)\s+(\d+))?"?[,;\s]*$`)

// An lpdata is the source for smalljac's files. It reads any number of them that were joined end to end.
type lpdata struct {
	*lines
	low, high uint64 // the range under the last head
	cells     cellParser
}

func (r *Reader) openLPData(l *lines) error {
	s := &lpdata{lines: l}
	r.Format = format.LPData
	r.source = s
	if err := s.readHead(); err != nil {
		return err
	}
	r.field = compute.FieldOf(r.Curve)
	r.Columns = s.peekColumns()
	if r.jobs.count > 0 {
		r.source = &joinedJobs{file: s}
	}
	return nil
}

func (s *lpdata) readHead() error {
	if s.line.Unfinished {
		return s.damaged("rows should follow")
	}
	head := lpdataHead().FindStringSubmatch(string(s.line.Text))
	job, err := s.parseJob(head[1], head[2], head[3])
	if err != nil {
		return err
	}
	isSplit := head[4] != ""
	if s.Ranged && isSplit != (s.jobs.count > 0) {
		return s.fault("a split run is joined here to one that is not; give the separate files to lseries merge")
	}
	if isSplit {
		count, _ := strconv.Atoi(head[4]) // a number that is too long is refused below
		id, _ := strconv.Atoi(head[5])
		if err := s.jobs.add(count, id); err != nil {
			return s.fault("%v", err)
		}
	}
	if !s.Ranged {
		s.Curve = job.Curve
		s.From = job.From
		s.Ranged = true
	}
	if !isSplit && max(job.From, 2) < max(s.low, 2) {
		return s.fault("this range starts before the last; join the files in order, or give them to lseries merge")
	}
	s.low, s.high = job.From, job.To
	s.From, s.To = min(s.From, job.From), max(s.To, job.To)
	return nil
}

// peekColumns finds how many coefficients the file has, which its head does not say.
func (s *lpdata) peekColumns() int {
	isEnding := func(r rune) bool { return r == '\n' || r == '\r' }
	for line := range bytes.FieldsFuncSeq(s.text.Ahead(), isEnding) {
		if bytes.ContainsAny(line, "?[#") {
			continue
		}
		if cells := lpdataCells(string(line)); len(cells) == 2 {
			return 1
		} else if len(cells) > 2 {
			break
		}
	}
	return s.Curve.Genus()
}

func lpdataCells(line string) []string {
	if i := strings.IndexAny(line, textfile.Delimiters); i >= 0 {
		return cellsOf(line, line[i])
	}
	return nil
}

func (s *lpdata) next() (record, error) {
	for {
		if err := s.advance(); err != nil {
			return record{}, err
		}
		rec, ok := s.parse()
		switch {
		case ok && (rec.P < s.low || rec.P > s.high):
			return rec, s.fault("%d is outside the range, which is from %d to %d", rec.P, s.low, s.high)
		case ok:
			return rec, nil
		case lpdataHead().Match(s.line.Text):
			if err := s.readHead(); err != nil {
				return rec, err
			}
		case !textfile.IsBlank(strings.TrimSpace(string(s.line.Text))):
			return rec, s.notARow()
		}
	}
}

// parse reads the present line as a row, or as the "p,?" of a prime that smalljac passed over.
func (s *lpdata) parse() (rec record, ok bool) {
	rec.unfinished = s.line.Unfinished
	if rec.Row, ok = s.parseRow(s.line.Text); ok {
		s.cells.noDecimals = true
		return rec, true
	}
	cells := lpdataCells(string(s.line.Text))
	passedOver := len(cells) == 2 && textfile.Unquote(cells[1]) == "?"
	if passedOver {
		cells = cells[:1]
	} else if len(cells) != 1+s.Columns {
		return rec, false
	}
	var err error
	rec.Row, err = s.cells.parse(cells)
	rec.Bad = passedOver
	return rec, err == nil
}

func (s *lpdata) finish([]uint64) error { return nil }
