package archive

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"lseries/app/internal/batch/manifest"
	"lseries/app/internal/batch/shard"
	"lseries/app/internal/results/format"
	"lseries/engine"
)

// JoinList is [Join] for the shards of a list of curves. They must be all the shards of one job, in one format.
func JoinList(files []File) (whole manifest.Job, faults []string) {
	common := commonest(files)
	if common.List == "" {
		common = files[slices.IndexFunc(files, File.IsList)].Job
	}
	whole = common
	whole.Shard = shard.Shard{}
	count := max(common.Shard.Count, 1)
	owners := make([]string, count)
	for _, f := range files {
		want := common
		want.Shard.Index = f.Job.Shard.Index
		switch other := f.Job.Difference(want); {
		case other != "":
			faults = append(faults, fmt.Sprintf("%s is a stranger: it is for %s", f.Name, other))
		case owners[want.Shard.Index] != "":
			faults = append(faults, fmt.Sprintf("overlap: %s and %s have the same curves", owners[want.Shard.Index], f.Name))
		default:
			owners[want.Shard.Index] = f.Name
		}
	}
	if faults != nil {
		return whole, faults
	}
	for first := 0; first < count; first++ {
		last := first
		for owners[first] == "" && last+1 < count && owners[last+1] == "" {
			last++
		}
		if last > first {
			faults = append(faults, fmt.Sprintf("gap: no file has the shards %d/%d to %d/%[2]d", first, count, last))
		} else if owners[first] == "" {
			faults = append(faults, fmt.Sprintf("gap: no file has the shard %d/%d", first, count))
		}
		first = last
	}
	slices.SortFunc(files, func(a, b File) int { return cmp.Compare(a.Job.Shard.Index, b.Job.Shard.Index) })
	return whole, faults
}

// CopyList writes the text that one run would have, from the files that JoinList has accepted.
func CopyList(ctx context.Context, out io.Writer, files []File) error {
	job := files[0].Job
	frame := format.ListFrame(format.Options{Format: job.Format}, engine.Job{To: job.To, A1Only: job.A1Only})
	separator := ""
	for i, f := range files {
		err := f.withBody(frame, func(header []byte, body io.Reader, length int64) error {
			if i == 0 {
				if _, err := out.Write(header); err != nil {
					return err
				}
			}
			if length == 0 {
				return nil
			}
			if _, err := io.WriteString(out, separator); err != nil {
				return err
			}
			separator = frame.Between
			return manifest.Copy(ctx, out, body, length)
		})
		if err != nil {
			return err
		}
	}
	_, err := io.WriteString(out, frame.Footer)
	return err
}

// withBody reads the header of a list's result, and passes on the part that holds its curves.
func (f File) withBody(frame format.Frame, use func(header []byte, body io.Reader, length int64) error) error {
	file, err := os.Open(f.Name)
	if err != nil {
		return err
	}
	defer file.Close()
	in := bufio.NewReader(file)
	// The header of a table depends on the curves, but the number of its lines does not.
	var header []byte
	for _, b := range []byte(frame.Header) {
		if b == '\n' {
			line, _ := in.ReadBytes('\n') // a short file fails the test below
			header = append(header, line...)
		}
	}
	length := f.Bytes - int64(len(header)+len(frame.Footer))
	if length < 0 {
		return &manifest.DamageError{Name: f.Name, How: "it is cut short"}
	}
	return use(header, in, length)
}
