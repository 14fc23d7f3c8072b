package outfile

import (
	"errors"
	"os"
	"testing"

	"lseries/app/internal/batch/manifest"
)

func begin(t *testing.T, name string, replace bool, text string) *File {
	t.Helper()
	file, err := Create(name, replace)
	if err == nil {
		_, err = file.WriteString(text)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func expect(t *testing.T, name, want string) {
	t.Helper()
	if got, err := os.ReadFile(name); err != nil || string(got) != want {
		t.Errorf("%s holds %q, %v; want %q", name, got, err, want)
	}
}

func TestOldFileLastsUntilTheNewIsWhole(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.WriteFile("real", []byte("old"), 0o600), os.Symlink("real", "link")); err != nil {
		t.Fatal(err)
	}
	if _, err := Create("link", false); !errors.Is(err, ErrExists) {
		t.Errorf("got %v", err)
	}
	expect(t, begin(t, "link", true, "half").Abandon(), "half")
	file := begin(t, "link", true, "new")
	expect(t, "real", "old")
	if err := file.Finish(); err != nil {
		t.Fatal(err)
	}
	expect(t, "real", "new")
	expect(t, "real.partial", "half")
	if info, _ := os.Stat("real"); info.Mode().Perm() != 0o600 {
		t.Errorf("the mode became %v", info.Mode())
	}
}

func TestOneWriterOfEitherKind(t *testing.T) {
	t.Chdir(t.TempDir())
	file := begin(t, "out", false, "first")
	if _, err := Begin(t.Context(), "out", manifest.Job{}, Options{Resume: true}); !errors.Is(err, ErrBusy) {
		t.Fatalf("a run beside a file gave %v", err)
	}
	if err := file.Finish(); err != nil {
		t.Fatal(err)
	}
	expect(t, "out", "first")

	run, err := Begin(t.Context(), "rows", manifest.Job{}, Options{})
	if err == nil {
		_, err = run.Write([]byte("half"))
	}
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Create("rows", true); !errors.Is(err, ErrBusy) {
		t.Errorf("a file beside a run gave %v", err)
	}
	kept := run.Abandon()
	if _, err := Create("rows", false); err == nil {
		t.Error("a file took the name of an unfinished run")
	}
	expect(t, kept, "half")
}

func TestFileOfAnotherProgramIsLeft(t *testing.T) {
	t.Chdir(t.TempDir())
	file := begin(t, "out", false, "ours")
	if err := os.WriteFile("out", []byte("theirs"), 0o666); err != nil || file.Finish() == nil {
		t.Fatalf("got %v, or the file was replaced", err)
	}
	expect(t, "out", "theirs")
	expect(t, file.Abandon(), "ours")
}

func TestEmptyRunLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	kept := begin(t, "out", false, "").Abandon()
	if files, _ := os.ReadDir("."); kept != "" || len(files) > 0 {
		t.Errorf("left %q, %v", kept, files)
	}
}
