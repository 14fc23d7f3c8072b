// Package archive reads finished results together with their manifests, and
// finds whether several make up one range.
package archive

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"strings"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/outfile"
	"lseries/app/internal/results"
	"lseries/app/internal/results/format"
	"lseries/app/internal/results/resultfile"
	"lseries/engine"
	"lseries/engine/curve"
)

// The reasons that a file has no manifest.
var (
	ErrUnfinished = errors.New("the run is unfinished; run it again with --resume")
	ErrNoManifest = errors.New("it has no manifest")
)

// A File is a result with its manifest.
type File struct {
	Name string
	manifest.Manifest
}

// Open reads the manifest of a result, and nothing of the result itself.
func Open(name string) (f File, err error) {
	f.Name = name
	info, err := os.Stat(name)
	switch {
	case outfile.IsUnfinished(name):
		return f, ErrUnfinished
	case err != nil:
		return f, outfile.Cause(err)
	case info.IsDir():
		return f, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return f, errors.New("it is a pipe or a device, which cannot be read twice; save it to a file")
	case isManifest(name):
		return f, errors.New("it is a manifest; give the result beside it")
	}
	if f.Manifest, err = manifest.Read(outfile.Resolve(name)); errors.Is(err, fs.ErrNotExist) {
		err = ErrNoManifest
	}
	return f, err
}

func isManifest(name string) bool {
	result, ok := strings.CutSuffix(name, manifest.Suffix)
	if !ok {
		return false
	}
	_, err := manifest.Read(result)
	return err == nil
}

// EngineJob returns what the manifest of one curve's result says was computed.
func (f File) EngineJob() (job engine.Job, err error) {
	job = engine.Job{From: f.Job.From, To: f.Job.To, A1Only: f.Job.A1Only, DegreeOne: f.Job.DegreeOne}
	job.Groups = f.Job.Command == manifest.Group
	if job.Curve, err = curve.ParseAny(f.Job.Curve); err == nil {
		err = engine.Check(job)
	}
	if err != nil {
		return job, &manifest.DamageError{Name: f.Name + manifest.Suffix, How: err.Error()}
	}
	return job, nil
}

// HasRows reports whether Rows can read the file.
func (f File) HasRows() bool {
	return f.Job.Command == manifest.LPoly && f.Job.List == "" && f.Job.Format != format.Table
}

// IsList reports whether the file has the rows of a list of curves.
func (f File) IsList() bool { return f.Job.Command == manifest.LPoly && f.Job.List != "" }

// CopyBody writes all of the file but its first line.
func (f File) CopyBody(ctx context.Context, out io.Writer) error {
	file, err := os.Open(f.Name)
	if err != nil {
		return err
	}
	defer file.Close()
	in := bufio.NewReader(file)
	head, err := in.ReadSlice('\n')
	if err == nil {
		err = manifest.Copy(ctx, out, in, f.Bytes-int64(len(head)))
	}
	if errors.Is(err, io.EOF) {
		return &manifest.DamageError{Name: f.Name, How: "it is cut short"}
	}
	return err
}

// Rows yields a result for each prime of the job, with the checks of package
// resultfile. A fault in the file is a *manifest.DamageError.
func Rows(ctx context.Context, name string, job engine.Job) iter.Seq2[results.Row, error] {
	return func(yield func(results.Row, error) bool) {
		err := Read(name, job.Curve, func(r *resultfile.Reader) error {
			if err := Expect(r, job); err != nil {
				return err
			}
			for row, err := range r.Rows(ctx) {
				if err != nil || !yield(row, nil) {
					return err
				}
			}
			return nil
		})
		if err != nil {
			yield(results.Row{}, err)
		}
	}
}

// Expect tells a reader which job its file should hold.
func Expect(r *resultfile.Reader, job engine.Job) error {
	// An lpdata file with no row does not show its columns.
	if (r.Columns == 1) != (job.A1Only || r.Genus == 1) && r.Format != format.LPData {
		return &resultfile.Error{Line: r.Line(), Message: "the file has other columns than its manifest states"}
	}
	r.ExpectDegreeOne(job.DegreeOne)
	return r.Expect(job.From, job.To)
}

// Read calls use with a reader of a file in any format, Parquet included. If c
// is not nil, the file must be of that curve.
func Read(name string, c *curve.Curve, use func(*resultfile.Reader) error) error {
	file, err := os.Open(name)
	if err != nil {
		return fmt.Errorf("%s: %w", name, outfile.Cause(err))
	}
	defer file.Close()
	in := Text(file)
	defer in.Close()
	r, err := resultfile.Open(in, c)
	if err == nil {
		err = use(r)
	}
	if fault, ok := errors.AsType[*resultfile.Error](err); ok {
		return &manifest.DamageError{Name: name, How: fault.Error()}
	}
	return err
}
