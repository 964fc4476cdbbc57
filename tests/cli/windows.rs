//! Paths, pipes, devices and Ctrl-C on Windows.
#![allow(unsafe_code)]

use std::io::{Read, Write};
use std::process::Child;

use crate::{Folder, MULLER, Run};

/// Standard output and standard error, which a new console takes over.
const OUTPUTS: [i32; 2] = [-11, -12];

#[link(name = "kernel32")]
unsafe extern "system" {
    fn AllocConsole() -> i32;
    fn FreeConsole() -> i32;
    fn GenerateConsoleCtrlEvent(event: u32, group: u32) -> i32;
    fn GetStdHandle(number: i32) -> isize;
    fn SetStdHandle(number: i32, handle: isize) -> i32;
    fn SetConsoleCtrlHandler(handler: Option<extern "system" fn(u32) -> i32>, add: i32) -> i32;
}

#[test]
fn paths_may_have_any_character() {
    let folder = Folder::new();
    folder.run("convert arbiter.muller -o é局🎲.muller").ok();
    assert_eq!(folder.run("solve .\\é局🎲.muller").ok(), folder.run("solve arbiter.muller").ok());
    folder.run("solve 局.pg").fails(2, "局.pg: ");
    folder.run("solve arbiter.muller --certificate NUL").ok();
}

#[test]
#[cfg(feature = "gzip")]
fn pipes_carry_bytes_as_they_are() {
    let folder = Folder::new();
    folder.run("generate ladder 3000 -o large.gz").ok();
    let packed = std::fs::read(folder.0.path().join("large.gz")).unwrap();
    assert!(packed.contains(&0x1A));
    let mut child = folder.command(MULLER).args(["convert", "-", "--to", "muller"]).spawn().unwrap();
    child.stdin.take().unwrap().write_all(&packed).unwrap();
    let text = Run::from(child.wait_with_output().unwrap()).ok();
    assert!(text == folder.run("generate ladder 3000").ok() && !text.contains('\r'));
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = Folder::new();
    let mut child = folder.command(MULLER).args(["generate", "ladder", "30000"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    assert_eq!(Run::from(child.wait_with_output().unwrap()).ok(), "");
}

fn interrupt(child: Child) -> Run {
    // SAFETY: it takes no pointer.
    assert_ne!(unsafe { GenerateConsoleCtrlEvent(0, 0) }, 0);
    child.wait_with_output().unwrap().into()
}

#[test]
#[cfg(feature = "bzip2")]
#[ignore = "Ctrl-C reaches all programs on a console, so run this alone"]
fn ctrl_c_is_quiet_and_leaves_no_file() {
    extern "system" fn survive(_: u32) -> i32 {
        1
    }
    // A console of its own spares whoever started the test. Without a handler, the call stops ignoring Ctrl-C.
    // SAFETY: the handler lives for ever.
    unsafe {
        let outputs = OUTPUTS.map(|number| (number, GetStdHandle(number)));
        FreeConsole();
        assert_ne!(AllocConsole(), 0);
        for (number, handle) in outputs {
            SetStdHandle(number, handle);
        }
        SetConsoleCtrlHandler(None, 0);
        SetConsoleCtrlHandler(Some(survive), 1);
    }
    let folder = Folder::new();
    let mut waiting = folder.command(MULLER).args(["solve", "-"]).spawn().unwrap();
    // More than a pipe holds, so the command is reading once this returns.
    let mut input = waiting.stdin.take().unwrap();
    input.write_all(&vec![b' '; 1 << 21]).unwrap();
    let run = interrupt(waiting);
    assert_eq!((run.code, &*run.err), (Some(130), ""));

    let before = folder.names();
    let mut writing =
        folder.command(MULLER).args(["generate", "ladder", "300000", "-o", "a.bz2"]).spawn().unwrap();
    while folder.names() == before && writing.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    let run = interrupt(writing);
    assert_eq!((run.code, &*run.err, folder.names()), (Some(130), "", before));
}
