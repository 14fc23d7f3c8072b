package command

import (
	"bufio"
	"bytes"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

var (
	kills    = flag.Int("kills", 6, "how many runs TestKills ends before their time")
	killSeed = flag.Uint64("kill-seed", 1, "the seed of their moments")
)

// Each takes about a second, which is several checkpoints. The first three are the short test's.
var killedJobs = []string{
	"lpoly [0,-1,1,-10,-20] --to 2^25 --format lpdata",
	"lpoly x^5-x+1 --to 2^18 --format json",
	"lpoly x^7-x+1 --to 2^15 --method forest",
	"lpoly @list --to 2^16 --format gp",
	"lpoly x^3-x+1 --from 2^40 --to 2^40+2^24 --shard 1/3 --format parquet",
	"stats x^6+x+1 --to 2^17 --method forest --format json",
	"lpoly x^8+x+1 --from 2^18 --to 2^18+2^12 --method padic",
	"lpoly @list --to 2^16 --format parquet",
	"euler @list --to 2^16 --format json --max-seconds 0.01",
	"family x^5-x --shifts 64 --to 2^15 --format json",
}

// TestKills resumes each job until it is whole. Besides the signal, a run may
// lose the end of any of its files, as in a power cut.
func TestKills(t *testing.T) {
	dir, random := tempDir(t), rand.New(rand.NewPCG(*killSeed, 0))
	if err := os.WriteFile(filepath.Join(dir, "list"), []byte("a: x^5+x+3\nb: x^3+2\nc: x^6-x+1\nd: x^5-2x+7\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	command := func(job string, more ...string) *exec.Cmd {
		run := exec.CommandContext(t.Context(), commandPath(t), slices.Concat(strings.Fields(job), more)...)
		run.Dir = dir
		return run
	}
	name, wants, spans := filepath.Join(dir, "out"), map[string][]byte{}, map[string]time.Duration{}
	killed, resumed := 0, 0
	for round := 0; killed < *kills || round < 3; round++ {
		job := killedJobs[round%len(killedJobs)]
		if wants[job] == nil {
			start := time.Now()
			want, err := command(job, "--threads", "1").Output()
			if err != nil {
				t.Fatal(job, err)
			}
			wants[job], spans[job] = want, time.Since(start)
		}
		for try := 0; ; try++ {
			var messages strings.Builder
			run := command(job, "-o", name, "--resume", "--threads", []string{"1", "2"}[random.IntN(2)])
			if run.Stderr = &messages; run.Start() != nil {
				t.Fatal("the command does not start")
			}
			signal := []os.Signal{os.Kill, os.Kill, os.Kill, os.Interrupt, syscall.SIGTERM}[random.IntN(5)]
			if runtime.GOOS == "windows" {
				signal = os.Kill // Go can send no other there
			}
			timer := time.AfterFunc(time.Duration(random.Float64()*0.6*float64(spans[job])), func() { _ = run.Process.Signal(signal) })
			if try >= 6 {
				timer.Stop()
			}
			ended := status(run.Wait())
			timer.Stop()
			// On Windows a killed process has the status 1, which a failure has only after its message.
			if runtime.GOOS == "windows" && ended == 1 && !strings.Contains(messages.String(), "lseries: ") {
				ended = -1
			}
			resumed += strings.Count(messages.String(), "resuming at")
			got, err := os.ReadFile(name)
			if (err == nil || ended == 0) && !bytes.Equal(got, wants[job]) || ended != 0 && ended != 130 && ended != -1 {
				t.Fatalf("%s, try %d: status %d, and %d bytes for %d, after\n%s", job, try, ended, len(got), len(wants[job]), &messages)
			}
			if ended == 0 {
				break
			}
			killed++
			torn := name + []string{".partial", ".checkpoint", ".forest", ".none", ".none", ".none"}[random.IntN(6)]
			if info, err := os.Stat(torn); err == nil {
				_ = os.Truncate(torn, max(info.Size()-1-random.Int64N(300), 0))
			}
		}
		if left, _ := filepath.Glob(name + "*"); len(left) != 2 {
			t.Fatalf("%s left %q", job, left)
		}
		if out, err := command("verify --sample 2", name).CombinedOutput(); err != nil {
			t.Fatalf("%s: %s", job, out)
		}
		os.Remove(name)
	}
	t.Logf("%d kills; %d runs went on from a checkpoint", killed, resumed)
}

func TestResumeGoesOnFromTheCheckpoint(t *testing.T) {
	name := filepath.Join(tempDir(t), "rows.csv")
	marks := func() int {
		text, _ := os.ReadFile(name + ".checkpoint")
		return bytes.Count(text, []byte(`"next"`))
	}
	run := endless(t, "-o", name)
	if err := run.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); marks() == 0 && time.Now().Before(deadline); {
		time.Sleep(10 * time.Millisecond)
	}
	refused := func(want string, flags ...string) {
		t.Helper()
		out, err := endless(t, append(flags, "-o", name)...).CombinedOutput()
		if status(err) != 2 || !strings.Contains(string(out), want) {
			t.Errorf("%q gave status %d and %s", flags, status(err), out)
		}
	}
	refused("another process", "--resume")
	refused("another process", "--force")
	_, _ = run.Process.Kill(), run.Wait()
	refused("add --resume")
	refused("another range, 2 to", "--resume", "--from", "5")
	refused("another format", "--resume", "--format", "json")

	run = endless(t, "-o", name, "--resume")
	messages, err := run.StderrPipe()
	if err != nil || run.Start() != nil {
		t.Fatal("the command does not start")
	}
	line, _ := bufio.NewReader(messages).ReadString('\n')
	_, _ = run.Process.Kill(), run.Wait()
	if !strings.HasPrefix(line, "resuming at ") || line == "resuming at 0\n" {
		t.Errorf("the run began with %q", line)
	}
}
