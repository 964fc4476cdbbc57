//! Files are written whole or not at all.

use std::fs;
use std::io::{self, Write};

use muller::{Error, Family, Format, Game, Options};

fn game() -> Game {
    Game::generate(Family::Ladder, 5000, 1, &Options::new()).unwrap()
}

#[test]
fn a_failure_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let (old, new) = (folder.path().join("old"), folder.path().join("new"));
    fs::write(&old, "precious").unwrap();
    for path in [&old, &new] {
        let written = muller::write_path(path, |file| {
            file.write_all(&[b'x'; 100_000]).unwrap();
            Err(Error::Interrupted)
        });
        assert!(matches!(written, Err(Error::Interrupted)));
    }
    assert_eq!(fs::read(&old).unwrap(), b"precious");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_missing_file_or_folder_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let (path, options) = (folder.path().join("none/game.muller"), Options::new());
    let written = game().write_path(Format::Muller, &path, &options);
    for error in [Game::read_path(&path, &options).unwrap_err(), written.unwrap_err()] {
        assert!(matches!(&error, Error::Io { file, .. } if path == std::path::Path::new(file)), "{error}");
    }
}

/// Takes this many bytes and is then full.
struct Disk(usize);

impl Write for Disk {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = self.0.checked_sub(bytes.len()).ok_or(io::ErrorKind::StorageFull)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_writer_that_fails_on_the_last_byte_is_an_error() {
    let (game, options, mut text) = (game(), Options::new(), Vec::new());
    game.write_stream(Format::Muller, &mut text, &options).unwrap();
    game.write_stream(Format::Muller, Disk(text.len()), &options).unwrap();
    for room in [0, text.len() / 2, text.len() - 1] {
        assert!(matches!(game.write_stream(Format::Muller, Disk(room), &options), Err(Error::Io { .. })));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for game in [Game::new(), game()] {
        let error = game.write_path(Format::Muller, "/dev/full", &Options::new()).unwrap_err();
        assert!(error.to_string().starts_with("/dev/full: No space left"), "{error}");
    }
}

#[test]
#[cfg(unix)]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (link, target) = (folder.path().join("link"), folder.path().join("target"));
    symlink("target", &link).unwrap();
    game().write_path(Format::Muller, &link, &Options::new()).unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    Game::new().write_path(Format::Muller, &link, &Options::new()).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(&target).unwrap(), b"muller v1;\n");
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
#[cfg(all(feature = "gzip", feature = "bzip2"))]
fn the_extension_chooses_the_compression() {
    use crate::Content;
    let (folder, game, options) = (tempfile::tempdir().unwrap(), game(), Options::new());
    for (name, magic) in
        [("a.muller.gz", &b"\x1f\x8b"[..]), ("a.muller.bz2", b"BZh"), ("a.muller", b"muller")]
    {
        let path = folder.path().join(name);
        game.write_path(Format::Muller, &path, &options).unwrap();
        assert!(fs::read(&path).unwrap().starts_with(magic));
        assert!(Content::of(&Game::read_path(&path, &options).unwrap()) == Content::of(&game));
    }
}
