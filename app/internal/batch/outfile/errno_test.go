package outfile

import (
	"os"
	"runtime"
	"testing"
)

func TestClosedPipeIsRecognised(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	reader.Close()
	if _, err = writer.WriteString("row"); !IsClosedPipe(err) || IsFull(err) {
		t.Errorf("%#v is not taken for a closed pipe alone", Cause(err))
	}
}

// Linux has a device that is always full, and Wine shows it on the drive Z.
func TestFullDiskIsRecognised(t *testing.T) {
	name := "/dev/full"
	if runtime.GOOS == "windows" {
		name = `Z:\dev\full`
	}
	device, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer device.Close()
	if _, err = device.WriteString("row"); !IsFull(err) || IsClosedPipe(err) {
		t.Errorf("%#v is not taken for a full disk alone", Cause(err))
	}
}
