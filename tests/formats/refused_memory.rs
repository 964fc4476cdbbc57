//! The system refuses the memory for compression.

use std::fs;
use std::process::Command;

#[test]
fn bzip2_without_memory_is_neither_a_damaged_file_nor_a_panic() {
    let folder = tempfile::tempdir().unwrap();
    let text = b"muller v1; 0 0 0; win 0;";
    fs::write(folder.path().join("plain.muller"), text).unwrap();
    fs::write(folder.path().join("packed.muller.bz2"), crate::bzip2(text)).unwrap();
    let run = |kib: usize, arguments: &str| {
        let script = format!("ulimit -d {kib}; exec \"$0\" convert {arguments}");
        let command = ["-c", &script, env!("CARGO_BIN_EXE_muller")];
        Command::new("sh").args(command).current_dir(&folder).output().unwrap()
    };
    let enough =
        |kib: &usize| (0..3).all(|step| run(kib + 256 * step, "plain.muller -o out.muller").status.success());
    let least = (1..).map(|step| 256 * step).take(400).find(enough).unwrap();
    for arguments in ["packed.muller.bz2 -o out.muller", "plain.muller -o out.muller.bz2"] {
        let output = run(least + 256, arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(3) && message.contains("memory"), "{arguments}: {output:?}");
    }
}
