//! Signals, pipes, terminals and the limits of the system.

use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ChildStdin, Output};

use crate::{Folder, MULLER, Run};

/// Runs a line of the shell, in which `$0` is the command.
fn shell(folder: &Folder, line: &str) -> Run {
    folder.command("sh").args(["-c", line, MULLER]).output().unwrap().into()
}

/// Starts the command from a shell that has run `prelude`, and returns once it is reading its input.
fn reading(folder: &Folder, prelude: &str) -> (Child, ChildStdin) {
    let mut child = start(folder, prelude, "solve -");
    let mut input = child.stdin.take().unwrap();
    // More than a pipe holds.
    input.write_all(&vec![b' '; 1 << 21]).unwrap();
    (child, input)
}

fn start(folder: &Folder, prelude: &str, arguments: &str) -> Child {
    folder.command("sh").args(["-c", &format!("{prelude}; exec \"$0\" {arguments}"), MULLER]).spawn().unwrap()
}

fn send(folder: &Folder, signal: &str, child: &Child) {
    shell(folder, &format!("kill -{signal} {}", child.id())).ok();
}

/// The command ends quietly: by the signal if that is Ctrl-C, and otherwise with the code 130.
#[track_caller]
fn assert_is_ended_by(folder: &Folder, signal: &str, child: Child) {
    send(folder, signal, &child);
    let Output { status, stderr, .. } = child.wait_with_output().unwrap();
    let expected = if signal == "INT" { (None, Some(libc::SIGINT)) } else { (Some(130), None) };
    assert_eq!(((status.code(), status.signal()), stderr), (expected, vec![]), "{signal}");
}

/// Those that end the command, less any that the tests were started to ignore, since that is inherited.
fn signals(folder: &Folder) -> Vec<&'static str> {
    let is_heard = |signal: &&str| shell(folder, &format!("kill -{signal} $$")).code != Some(0);
    ["INT", "TERM", "HUP"].into_iter().filter(is_heard).collect()
}

/// No system has room for such a stack.
const REFUSE_THREADS: &str = "export RUST_MIN_STACK=1000000000000000000";

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::new();
    folder.run("generate ladder 30000 -o large").ok();
    for arguments in
        ["generate ladder 30000", "solve --json large large", "convert large --to muller", "draw large"]
    {
        let mut child = folder.command(MULLER).args(arguments.split(' ')).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        assert_eq!(Run::from(child.wait_with_output().unwrap()).ok(), "");
    }
}

#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    for line in ["solve arbiter.muller >", "generate ladder 9999 >", "solve arbiter.muller --certificate"] {
        shell(&folder, &format!("\"$0\" {line} /dev/full")).fails(2, "No space left");
    }
    let (names, content) = (folder.names(), folder.read("arbiter.muller"));
    let line = "trap '' XFSZ; ulimit -f 8; \"$0\" generate ladder 9999 -o arbiter.muller";
    shell(&folder, line).fails(2, "arbiter.muller: File too large");
    assert_eq!((folder.names(), folder.read("arbiter.muller")), (names, content));
}

#[test]
fn a_signal_ends_a_read_quietly() {
    let folder = Folder::new();
    for signal in signals(&folder) {
        let (child, _input) = reading(&folder, ":");
        assert_is_ended_by(&folder, signal, child);
    }
}

#[test]
fn a_signal_needs_no_thread() {
    let folder = Folder::new();
    let (child, input) = reading(&folder, REFUSE_THREADS);
    send(&folder, "TERM", &child);
    drop(input);
    assert_eq!(Run::from(child.wait_with_output().unwrap()).code, Some(130));
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::new();
    for signal in signals(&folder) {
        let (child, mut input) = reading(&folder, &format!("trap '' {signal}"));
        send(&folder, signal, &child);
        input.write_all(b"parity 1; 0 2 1 0;").unwrap();
        drop(input);
        assert!(Run::from(child.wait_with_output().unwrap()).ok().starts_with("Player 0 wins"));
    }
}

#[test]
#[cfg(feature = "bzip2")]
fn a_signal_leaves_no_file() {
    let folder = Folder::new();
    let before = folder.names();
    let cases = [
        ("trap '' HUP", "TERM"),
        ("trap '' HUP", "INT"),
        ("trap '' INT", "HUP"),
        (REFUSE_THREADS, "TERM"),
        (":", "INT"),
    ];
    for (prelude, signal) in cases.into_iter().filter(|(_, signal)| signals(&folder).contains(signal)) {
        let mut writing = start(&folder, prelude, "generate ladder 300000 -o a.bz2");
        while folder.names() == before && writing.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        assert_is_ended_by(&folder, signal, writing);
        assert_eq!(folder.names(), before, "{prelude}");
    }
}

#[test]
fn a_signal_ends_a_write_to_a_full_pipe() {
    let folder = Folder::new();
    shell(&folder, "mkfifo pipe").ok();
    let child = start(&folder, ":", "generate ladder 30000 -o pipe");
    let mut pipe = std::fs::File::open(folder.0.path().join("pipe")).unwrap();
    pipe.read_exact(&mut [0]).unwrap();
    assert_is_ended_by(&folder, "TERM", child);
}

#[test]
#[cfg(feature = "gzip")]
fn a_gzip_bomb_gets_an_error_in_any_address_space() {
    let gzip = |bytes: &[u8]| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    };
    let folder = Folder::new();
    folder.write("bomb", [gzip(b"muller v1;"), gzip(&vec![b'\n'; 1 << 22]).repeat(1000)].concat());
    shell(&folder, "ulimit -v 1048576; \"$0\" solve bomb")
        .fails(3, "bomb: the gzip data expands to more than");
    shell(&folder, "ulimit -v 262144; \"$0\" solve bomb").fails(3, "bomb: out of memory");
}
