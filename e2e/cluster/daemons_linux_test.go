package cluster

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A site is a folder with the daemons of one test. They listen on loopback
// only, have keys of their own, and read none of the system's settings.
type site struct {
	*testing.T
	root string
	env  []string
}

func newSite(t *testing.T) *site {
	if os.Getenv("LSERIES_CLUSTER") == "" {
		t.Skip("run make test-cluster")
	}
	if os.Getuid() != 0 {
		t.Fatal("the daemons need root")
	}
	t.Parallel()
	root, err := filepath.EvalSymlinks(t.TempDir())
	s := &site{T: t, root: root}
	s.check(err)
	s.env = []string{"PATH=" + os.Getenv("PATH") + ":/usr/sbin", "HOME=" + s.folder("home"), "SHELL=/bin/sh", "SLURM_CONF=" + s.path("slurm.conf")}
	return s
}

func (s *site) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *site) path(names ...string) string { return filepath.Join(s.root, filepath.Join(names...)) }

func (s *site) folder(name string) string {
	s.check(os.MkdirAll(s.path(name), 0o755))
	return s.path(name)
}

// write puts the root of the site in the place of each ROOT.
func (s *site) write(name, layout string, args ...any) string {
	s.check(os.WriteFile(s.path(name), []byte(strings.ReplaceAll(fmt.Sprintf(layout, args...), "ROOT", s.root)), 0o600))
	return s.path(name)
}

func (s *site) command(args ...string) *exec.Cmd {
	command := exec.Command("env", append([]string{"--"}, args...)...) // which looks on the site's PATH
	command.Env, command.Dir = s.env, s.root
	return command
}

func (s *site) run(args ...string) string {
	s.Helper()
	var messages strings.Builder
	command := s.command(args...)
	command.Stderr = &messages
	out, err := command.Output()
	if err != nil {
		s.Fatalf("%q: %v\n%s", args, err, &messages)
	}
	return string(out)
}

// start runs a program until the test ends, or dies, with its messages in the
// file NAME.log. It sees the host's name as localhost, since Slurm binds to that name's address.
func (s *site) start(name string, args ...string) (process *os.Process, ended <-chan error) {
	log, err := os.Create(s.path(name + ".log"))
	s.check(err)
	defer log.Close()
	command := s.command(append([]string{"sh", "-c", `hostname localhost && exec "$@"`, "sh"}, args...)...)
	command.Stdout, command.Stderr = log, log
	command.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWUTS, Pdeathsig: syscall.SIGTERM}
	s.check(command.Start())
	result := make(chan error, 1)
	go func() {
		result <- command.Wait()
		close(result)
	}()
	s.Cleanup(func() {
		_ = command.Process.Signal(syscall.SIGTERM)
		defer time.AfterFunc(5*time.Second, func() { _ = command.Process.Kill() }).Stop()
		for range result { // a daemon may end by the signal, which is no failure
		}
		if text := s.log(name); s.Failed() {
			s.Logf("%s:\n%s", name, text[max(len(text)-1500, 0):])
		}
	})
	return command.Process, result
}

func (s *site) log(name string) string {
	text, _ := os.ReadFile(s.path(name + ".log"))
	return string(text)
}

const patience = 2 * time.Minute

func (s *site) await(what string, ready func() bool) {
	s.Helper()
	for start := time.Now(); !ready(); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > patience {
			s.Fatalf("waited in vain for %s", what)
		}
	}
}

// ports returns loopback ports that were free a moment ago.
func (s *site) ports(n int) (ports []any) {
	for range n {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		s.check(err)
		defer listener.Close()
		ports = append(ports, listener.Addr().(*net.TCPAddr).Port)
	}
	return ports
}

// startSlurm starts a controller and two nodes of one processor each. An array holds 3 tasks,
// with indices below 4.
func (s *site) startSlurm() {
	s.write("slurm.conf", `ClusterName=lseries
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=%d
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=ROOT/munge.socket,cred_expire=5
StateSaveLocation=ROOT/state
SlurmdSpoolDir=ROOT/spool-%%n
SlurmctldPidFile=ROOT/slurmctld.pid
SlurmdPidFile=ROOT/slurmd-%%n.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0,max_array_tasks=3
ReturnToService=2
MaxArraySize=4
NodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 Port=%d CPUs=1
NodeName=two NodeHostname=localhost NodeAddr=127.0.0.1 Port=%d CPUs=1
PartitionName=chosen Nodes=one,two State=UP
`, s.ports(3)...)
	s.run("mungekey", "--create", "--keyfile", s.path("munge.key"))
	s.start("munged", "munged", "--foreground", "--force", "--key-file", s.path("munge.key"), "--socket", s.path("munge.socket"),
		"--pid-file", s.path("munge.pid"), "--seed-file", s.path("munge.seed"), "--origin", "127.0.0.1")
	s.await("munged", func() bool { return s.command("munge", "--no-input", "--socket", s.path("munge.socket")).Run() == nil })
	s.folder("state")
	s.start("slurmctld", "slurmctld", "-D")
	for _, node := range []string{"one", "two"} {
		s.folder("spool-" + node)
		s.start("slurmd-"+node, "slurmd", "-D", "-N", node)
	}
	s.await("two idle nodes", func() bool {
		out, _ := s.command("sinfo", "--noheader", "--format=%D %t").Output()
		return string(out) == "2 idle\n"
	})
	s.Cleanup(func() {
		s.run("scancel", "--partition=chosen")
		s.await("an empty queue", func() bool { return s.run("squeue", "--noheader") == "" })
	})
}

// startSSH starts sshd, with the folder remote as its home, and returns how parallel logs in to it.
func (s *site) startSSH() (login string) {
	port := s.ports(1)[0]
	for _, key := range []string{"host", "user"} {
		s.run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", s.path(key))
	}
	s.folder("remote")
	s.check(os.MkdirAll("/run/sshd", 0o755)) // sshd insists on it
	config := s.write("sshd.conf", `ListenAddress 127.0.0.1:%d
HostKey ROOT/host
PidFile none
AuthorizedKeysFile ROOT/user.pub
AuthenticationMethods publickey
StrictModes no
DisableForwarding yes
PermitUserRC no
SetEnv HOME=ROOT/remote
ForceCommand cd && exec sh -c "$SSH_ORIGINAL_COMMAND"
`, port)
	s.start("sshd", "/usr/sbin/sshd", "-D", "-e", "-f", config)
	hostKey, err := os.ReadFile(s.path("host.pub"))
	s.check(err)
	s.write("known", "[127.0.0.1]:%d %s", port, hostKey)
	config = s.write("ssh.conf", `HostName 127.0.0.1
Port %d
IdentityFile ROOT/user
IdentitiesOnly yes
IdentityAgent none
UserKnownHostsFile ROOT/known
KexAlgorithms curve25519-sha256
BatchMode yes
`, port)
	s.await("sshd", func() bool { return s.command("ssh", "-F", config, "node", "true").Run() == nil })
	return "ssh -F " + config + " node"
}
