//! A faulty file is refused with the place and the cause.

use muller::{Error, Game, Options};

use crate::read;

#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, expected: &str) {
    let error = read(bytes).unwrap_err();
    assert!(matches!(error, Error::Parse { .. }), "{error:?}");
    assert!(error.to_string().starts_with(&format!("game:{expected}")), "{error}");
}

#[test]
fn faulty_statements() {
    for (body, expected) in [
        ("0 0 1;\n1 1 0;\n 0 1 1;", "4:2: vertex 0 is defined twice, first on line 2"),
        ("0 0 0,5;", "2:7: vertex 5 is a successor, but is not defined"),
        ("5 0 5,0;", "2:7: vertex 0 is a successor, but is not defined"),
        ("0 0 4294967296;", "2:5: vertex 4294967296 is a successor, but is not defined"),
        ("0 0;\nwin 0,\n  3;", "4:3: vertex 3 is a member of a winning set, but is not defined"),
        ("start  1;\n0 0;", "2:8: vertex 1 is the start vertex, but is not defined"),
        ("0 0;1 0;start 0;start 1;", "2:23: the start is already vertex 0"),
        ("deadends stuck;deadends player1;", "2:25: an earlier statement chose the other rule"),
        ("deadends player0;", "2:10: expected `stuck` or `player1`, found `player0`"),
        ("0 2 0;", "2:3: the owner is 2, but must be 0 or 1"),
        ("0\n", "2:2: expected the owner, 0 or 1, found the end of the line"),
        ("0 0 -1;", "2:5: expected a successor, a name in double quotes or `;`, found `-1`"),
        ("0 0 0 0;", "2:7: expected `,`, a name in double quotes or `;`, found `0`"),
        ("0 0 0.5;", "2:6: expected `,`"),
        ("0 0 0,;", "2:7: expected a successor, found `;`"),
        ("0 0 0,", "2:7: expected a successor, found the end of the file"),
        ("0 0 18446744073709551616;", "2:5: 18446744073709551616 is too large for a successor"),
        ("0 0 \"a;\n1 1 \"b\";", "2:5: this name has no closing `\"` on its line"),
        ("0 0 \"a\\\n\";", "2:5: this name has no closing"),
        ("0 0 \"é\" 0;", "2:9: expected `;` or the end of the line, found `0`"),
        ("0 0 “a”;", "2:5: expected a successor, a name in double quotes or `;`, found `“` (U+201C)"),
        ("0\u{a0}0;", "2:2: expected the owner, 0 or 1, found U+00A0"),
        ("0 \x1b[1m0;", "2:3: expected the owner, 0 or 1, found a terminal's colour code"),
        ("wins 0;", "2:1: expected a vertex's id, `win`, `start` or `deadends`, found `wins`"),
        ("0 0;win 0 0;", "2:11: expected `,` or `;`"),
        ("0 0;win all,0;", "2:12: expected `;`"),
        ("muller v1;", "2:1: expected a vertex's id"),
    ] {
        // The padding sends plain statements through the fast path.
        let padding = if body.ends_with(';') { "\n# and a comment at the end\n" } else { "" };
        for line_end in ["\n", "\r\n", "\r"] {
            refused(format!("muller v1;\n{body}{padding}").replace('\n', line_end), expected);
        }
    }
}

#[test]
fn faulty_starts() {
    refused("", "1:1: the file holds no game");
    refused("# only a comment\n", "2:1: the file holds no game");
    refused("muller v2;", "1:8: expected `v1`");
    refused("muller v10;", "1:8: expected `v1`");
    refused("muller v1.1;", "1:10: expected `;`");
    refused("digraph {}", "1:1: expected a game that begins with");
    refused("paritysol 1;\n0 0 0;", "1:1: the file is the solution of a parity game");
    refused(b"\xfd7zXZ\0", "1:1: the file is compressed with xz");
    refused(b"\x7fELF\x02\x01\x01\0\0", "1:1: the file is binary data");
    refused(b"\xff\xfem\0\n\0u", "2:1: the file is in UTF-16 and ends within a character");
}

#[test]
fn a_muller_file_without_its_header_is_not_taken_for_pgsolver() {
    let error = Game::read_buffer(b"0 0 1;\n1 1 0;\n", "a.muller", &Options::new()).unwrap_err();
    assert_eq!(error.to_string(), "a.muller:1:1: expected the header `muller v1;`, found `0`");
}

#[test]
fn a_message_stays_short() {
    let error = read(format!("muller v1; 0 0 {};", "9".repeat(100_000))).unwrap_err();
    assert!(error.to_string().len() < 200);
}

#[test]
#[cfg(all(feature = "gzip", feature = "bzip2"))]
fn compressed_data_that_is_cut_or_damaged() {
    for (compress, name) in [(crate::gzip as fn(&[u8]) -> Vec<u8>, "gzip"), (crate::bzip2, "bzip2")] {
        let mut whole = compress(b"muller v1; 0 0 0; win 0;");
        for length in 4..whole.len() {
            refused(&whole[..length], &format!("1:1: the {name} data is cut short"));
        }
        refused(compress(&whole), "1:1: the file is compressed twice");
        whole[12] ^= 0x10;
        refused(&whole, "1:1: ");
    }
}

#[test]
fn a_muller_text_without_its_header_is_told_so() {
    refused("0 0 1;\n1 1 0;\nwin all;", "3:1: this is a statement of the muller format");
}

#[test]
fn a_nul_in_a_name() {
    refused("muller v1; 0 0 0 \"a\0\";", "1:20: a name cannot hold a NUL");
    refused("parity 0; 0 0 0 0 \"a\\/\0\";", "1:23: a name cannot hold a NUL");
    refused("HOA: v1 Acceptance: 0 t --BODY-- State: 0 \"a\0\" --END--", "1:45: a name cannot hold a NUL");
}
