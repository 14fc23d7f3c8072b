package state

import (
	"fmt"

	"lseries/app/internal/input/bound"
	"lseries/app/internal/page/block"
	"lseries/app/internal/page/pool"
	"lseries/app/internal/page/wire"
)

const (
	// MaxFileBytes is the size of the largest file that the page takes: the CSV of genus 1 to 2^26 fits.
	MaxFileBytes = 64 << 20
	// fileBytesPerSecond is a low estimate of how fast a worker reads a file. It sets the timeout.
	fileBytesPerSecond = 1e5
)

func (e Dropped) apply(s *State)   { s.openFile(e.Name, e.Data) }
func (e Oversized) apply(s *State) { s.refuseOversized(e.Name) }

func (s *State) refuseFile(name, cause string) {
	s.Notice = fmt.Sprintf("%s was not read: %s.", name, cause)
}

func (s *State) refuseOversized(name string) {
	const cause = "it is past the page's limit of %d MB; the lseries command takes longer files"
	s.refuseFile(name, fmt.Sprintf(cause, MaxFileBytes>>20))
}

// openFile has a worker read a file, and shows it as results or as a list of curves.
func (s *State) openFile(name string, contents []byte) {
	if len(contents) > MaxFileBytes {
		s.refuseOversized(name)
		return
	}
	request := &wire.ReadFile{Contents: contents, FormCurve: s.Form.Curve}
	cost := shortRequestSeconds + float64(len(contents))/fileBytesPerSecond
	pool.Submit(&s.pool, foregroundWorker, request, cost, func(reply *wire.ReadFileReply, problem wire.Problem) {
		switch {
		case problem.Message != "":
			s.refuseFile(name, problem.Message)
		case len(reply.Blocks) > 0:
			s.openResults(name, reply)
		default:
			s.openList(name, reply)
		}
	})
}

// openResults shows the blocks of a file. They get a set of their own that is never stored: only a sample of their
// rows has been checked, so no computation may reuse them.
func (s *State) openResults(name string, reply *wire.ReadFileReply) {
	var blocks []block.Block
	for _, encoded := range reply.Blocks {
		b, err := block.Decode(encoded.Summary, encoded.Data)
		if err != nil {
			s.refuseFile(name, err.Error())
			return
		}
		blocks = append(blocks, b)
	}
	job := wire.Job{Curve: reply.Curve.Equation, Method: "auto", From: blocks[0].From, To: blocks[len(blocks)-1].To}
	job.DegreeOne = reply.DegreeOne
	r := &Run{Job: job, CurveInfo: reply.Curve, File: name, Workers: s.reader.workers, set: &blockSet{name: "file"}}
	for _, b := range blocks {
		s.addBlock(r.set, b)
	}
	r.collectBlocks()
	s.endBatch()
	s.describeInForm(r)
	s.Notice = ""
	s.replaceRun(r)
	if !r.CurveUnknown() {
		s.pushAddress()
	}
}

// describeInForm fills the form with the job of a file, without submitting it.
func (s *State) describeInForm(r *Run) {
	s.setCurve(r.Job.Curve)
	s.Form.From = ""
	if r.Job.From > 2 {
		s.Form.From = bound.Format(r.Job.From)
	}
	s.Form.To = bound.Format(r.Job.To)
	s.Form.Method = ""
	s.Form.Prime = ""
	s.Form.Degree = ""
	if r.Job.DegreeOne {
		s.Form.Degree = "1"
	}
	s.CurveInfo = r.CurveInfo
	s.Problem = wire.Problem{}
	s.Offer = nil
	s.reader.drafting = false
	s.reader.outdated = s.reader.pending
}
