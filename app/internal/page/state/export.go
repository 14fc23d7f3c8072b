package state

import (
	"fmt"
	"slices"
	"strings"

	"lseries/app/internal/page/wire"
)

// An Export is a download in the making. The clerk gets one block at a time and turns it into
// text, so neither the rows nor the file are ever all in this program's memory.
type Export struct {
	Format      string
	Rows, Total int // written, and to write

	name   string
	pieces []*piece // yet to send
	busy   bool
	open   bool // more curves may follow
}

// download saves the results so far.
func (s *State) download(format string) {
	r := s.Run
	if r == nil || r.Next == r.Job.From || s.Export != nil {
		return
	}
	if r.Nameless() {
		s.Notice = r.File + " does not name its curve, and a download needs that. Type the curve, and open the file again."
		return
	}
	s.beginExport(&Export{Format: format, name: "lpoly_" + r.FileName()}, 0)
	s.exportRun("")
}

var inFileName = strings.NewReplacer(" ", "", "*", "", "^", "", "/", "over")

// FileName says which curve and primes the results so far are for, without an extension.
func (r *Run) FileName() string {
	curve := inFileName.Replace(r.Reading.Equation)
	if len(curve) > 80 {
		curve = fmt.Sprint("genus", r.Reading.Genus)
	}
	return fmt.Sprintf("%s_%d-%d", curve, max(r.Job.From, 2), max(r.Next, 2)-1)
}

func (s *State) beginExport(e *Export, listGenus int) {
	s.Export = e
	s.emit(Spool{Afresh: true})
	s.write(wire.Request{Op: wire.BeginFile, Text: e.Format, Genus: listGenus}, nil)
}

func (s *State) exportRun(label string) {
	r, e := s.Run, s.Export
	e.pieces, e.Total = r.pieces, e.Total+r.Rows
	job := r.part(wire.Chunk{From: r.Job.From, To: r.Next - 1})
	s.write(wire.Request{Op: wire.BeginCurve, Text: label, Job: job}, func(reply wire.Reply) {
		if notes := reply.Reading.Notes; len(notes) > 0 {
			s.Notice = strings.Join(notes, " ")
		}
	})
}

// write sends a step of the present export to the clerk.
func (s *State) write(request wire.Request, then func(wire.Reply)) {
	e := s.Export
	s.pool.Submit(clerk, request, 1, func(reply wire.Reply) {
		switch {
		case s.Export != e:
		case reply.Problem.Message != "":
			s.failExport(reply.Problem.Message)
		default:
			s.emit(Spool{Data: reply.Data})
			if then != nil {
				then(reply)
			}
		}
	})
}

func (s *State) failExport(cause string) {
	s.Notice = "The download failed: " + cause + "."
	s.dropExport()
	s.endBatch()
}

func (s *State) dropExport() {
	s.Export = nil
	s.emit(Spool{Afresh: true})
}

func (s *State) advanceExport() {
	e := s.Export
	switch {
	case e == nil || e.busy:
	case len(e.pieces) > 0:
		p := e.pieces[0]
		if !s.ready(p) {
			return
		}
		e.pieces, e.busy = e.pieces[1:], true
		s.write(wire.Request{Op: wire.WriteRows, Summary: p.Encode(), Data: p.Data}, func(wire.Reply) {
			e.Rows, e.busy = e.Rows+p.Rows, false
		})
		if p.stored && !slices.Contains(s.shelves(), p.shelf) {
			p.Data = nil
		}
	case !e.open:
		e.busy = true
		s.write(wire.Request{Op: wire.EndFile}, func(reply wire.Reply) {
			s.emit(Save{e.name + reply.Extension, reply.MediaType})
			s.Export = nil
		})
	}
}
