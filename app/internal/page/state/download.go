package state

import (
	"fmt"
	"slices"
	"strings"

	"lseries/app/internal/page/wire"
)

// A Download is a file that is being written. The foreground worker gets one block at a time and turns it into the
// file's format, so neither the rows nor the file are ever all in this program's memory.
type Download struct {
	Format string
	Rows   int // written so far
	Total  int // to write

	name       string         // of the file, without its extension
	blocks     []*cachedBlock // yet to send
	busy       bool           // a block, or the end of the file, is being written
	moreCurves bool           // a batch may add more
}

// download saves the results so far.
func (s *State) download(format string) {
	r := s.Run
	if r == nil || r.Next == r.Job.From || s.Download != nil {
		return
	}
	if r.CurveUnknown() {
		s.Notice = r.File + " does not name its curve, and a download needs that. " +
			"Type the curve, and open the file again."
		return
	}
	s.beginDownload(&Download{Format: format, name: "lpoly_" + r.FileName()}, 0)
	s.addRunToDownload("")
}

var inFileName = strings.NewReplacer(" ", "", "*", "", "^", "", "/", "over")

// FileName says which curve and primes the results so far are for, without an extension.
func (r *Run) FileName() string {
	const longestEquation = 80
	curve := inFileName.Replace(r.CurveInfo.Equation)
	if len(curve) > longestEquation {
		curve = fmt.Sprint("genus", r.CurveInfo.Genus)
	}
	if r.IsFinite() {
		return curve
	}
	return fmt.Sprintf("%s_%d-%d", curve, max(r.Job.From, 2), max(r.Next, 2)-1)
}

// beginDownload starts a file. For listGenus, see wire.BeginFile.
func (s *State) beginDownload(d *Download, listGenus int) {
	s.Download = d
	s.emit(AppendDownload{Restart: true})
	s.write(&wire.BeginFile{Format: d.Format, ListGenus: listGenus}, nil)
}

// addRunToDownload queues the results so far. The blocks of any earlier run must have been sent.
func (s *State) addRunToDownload(label string) {
	r := s.Run
	s.Download.blocks = r.blocks
	s.Download.Total += r.Rows
	job := r.partOfJob(r.Job.From, r.Next-1)
	s.write(&wire.BeginCurve{Job: job, Label: label}, func(part *wire.FilePart) {
		if part.Caution != "" {
			s.Notice = part.Caution
		}
	})
}

// write has a worker perform one step of the download, and adds its bytes to the file. done may be nil.
func (s *State) write(request wire.Request[*wire.FilePart], done func(*wire.FilePart)) {
	d := s.Download
	ask(s, request, func(part *wire.FilePart, problem wire.Problem) {
		if s.Download != d {
			return // it has been cancelled
		}
		if problem.Message != "" {
			s.failDownload(problem.Message)
			return
		}
		s.emit(AppendDownload{Data: part.Contents})
		if done != nil {
			done(part)
		}
	})
}

func (s *State) failDownload(cause string) {
	s.Notice = "The download failed: " + cause + "."
	s.dropDownload()
	s.endBatch()
}

func (s *State) dropDownload() {
	s.Download = nil
	s.emit(AppendDownload{Restart: true})
}

// advanceDownload writes the next block, or finishes the file.
func (s *State) advanceDownload() {
	d := s.Download
	if d == nil || d.busy {
		return
	}
	if len(d.blocks) > 0 {
		s.writeNextBlock(d)
	} else if !d.moreCurves {
		d.busy = true
		s.write(&wire.EndFile{}, s.saveDownload)
	}
}

// saveDownload hands the file to the user, after its last part.
func (s *State) saveDownload(last *wire.FilePart) {
	s.emit(SaveDownload{Name: s.Download.name + last.Extension, MediaType: last.MediaType})
	s.Download = nil
}

func (s *State) writeNextBlock(d *Download) {
	b := d.blocks[0]
	if !s.loadRows(b) {
		return
	}
	d.blocks = d.blocks[1:]
	d.busy = true
	s.write(&wire.WriteRows{Block: b.toWire()}, func(*wire.FilePart) {
		d.Rows += b.Rows
		d.busy = false
	})
	// The cache no longer accounts for a set that is out of use, so its rows are freed here.
	if b.stored && !slices.Contains(s.setsInUse(), b.set) {
		b.Data = nil
	}
}
