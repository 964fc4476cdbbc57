//! Time and memory follow the size of the input.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use muller::{Error, Game, Options};

fn within(bytes: usize) -> Options {
    Options::new().memory_budget(bytes)
}

#[test]
fn a_large_id_takes_no_memory() {
    let text = b"muller v1; 4000000000 0 18446744073709551615; 18446744073709551615 1 0; 0 0;";
    assert_eq!(Game::read_buffer(text, "game", &within(1000)).unwrap().vertex_count(), 3);
}

#[test]
fn repeating_win_all_takes_no_memory() {
    let vertices: String = (0..2000).map(|id| format!("{id} 0;win all;")).collect();
    let game =
        Game::read_buffer(format!("muller v1;{vertices}").as_bytes(), "game", &within(100_000)).unwrap();
    assert_eq!(game.winning_set_count(), 1);
}

#[test]
fn every_budget_gives_the_game_or_says_so() {
    let text = b"muller v1; 9 0 5000000000,9 \"a\"; 5000000000 1 9; win 9; win all;";
    let outcomes: Vec<_> = (0..2000).map(|bytes| Game::read_buffer(text, "game", &within(bytes))).collect();
    let enough = outcomes.iter().position(Result::is_ok).unwrap();
    assert!(enough > 0 && outcomes[..enough].iter().all(|outcome| matches!(outcome, Err(Error::OverBudget))));
    assert!(outcomes[enough..].iter().all(Result::is_ok));
}

#[test]
fn a_stream_without_an_end_is_refused_or_stopped() {
    assert!(matches!(Game::read_stream(io::repeat(0), "zeros", &Options::new()), Err(Error::Parse { .. })));
    assert!(matches!(
        Game::read_stream(io::repeat(b' '), "spaces", &within(1 << 22)),
        Err(Error::OverBudget)
    ));
}

#[test]
fn reading_keeps_asking_whether_to_stop() {
    for filler in ["\n", ";", "win;", "0 0 0;\n", "#\n"] {
        let text = format!("muller v1;{}", filler.repeat(2_000_000));
        let asked = Arc::new(AtomicUsize::new(0));
        let options = Options::new().terminate(move || asked.fetch_add(1, Ordering::Relaxed) == 10);
        assert!(matches!(Game::read_buffer(text.as_bytes(), "game", &options), Err(Error::Interrupted)));
    }
}

#[test]
#[cfg(feature = "gzip")]
fn a_small_file_that_expands_to_gigabytes_is_refused() {
    let bomb = [crate::gzip(b"muller v1;"), crate::gzip(&vec![b' '; 1 << 22]).repeat(1000)].concat();
    let error = Game::read_buffer(&bomb, "bomb", &within(600 << 20)).unwrap_err();
    assert!(matches!(error, Error::Limit(_)), "{error}");
    assert!(error.to_string().starts_with("bomb: the gzip data expands to more than 512 MiB"), "{error}");
}

#[test]
#[cfg(all(feature = "gzip", feature = "bzip2"))]
fn the_tables_of_compression_count_against_the_budget() {
    let (text, folder) = (b"muller v1; 0 0 0; win 0;", tempfile::tempdir().unwrap());
    let read = |bytes: &[u8], budget| Game::read_buffer(bytes, "game", &within(budget));
    let game = read(text, 1000).unwrap();
    for (bytes, extension, to_read, to_write) in
        [(crate::gzip(text), "gz", 40_000, 300_000), (crate::bzip2(text), "bz2", 2_400_000, 4_800_000)]
    {
        assert!(matches!(read(&bytes, to_read), Err(Error::OverBudget)), "{extension}");
        read(&bytes, 2 * to_read).unwrap();
        let path = folder.path().join("game.muller").with_extension(extension);
        let write = |budget| game.write_path(muller::Format::Muller, &path, &within(budget));
        assert!(matches!(write(to_write), Err(Error::OverBudget)) && !path.exists(), "{extension}");
        write(2 * to_write).unwrap();
    }
    // Each member has its own size of block, and gives its room back.
    let member = |digit| [&b"BZh"[..], &[digit], &crate::bzip2(b"\n")[4..]].concat();
    read(&[crate::bzip2(text), member(b'6').repeat(5)].concat(), 3_000_000).unwrap();
    assert!(matches!(read(&[crate::bzip2(text), member(b'9')].concat(), 3_000_000), Err(Error::OverBudget)));
}
