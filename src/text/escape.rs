//! Users' text as a string of another language, quotes included.

use std::fmt::{self, Display, Write};

/// A JSON string. The `.muller` and PGSolver readers take the same escapes.
pub(crate) struct Json<T>(pub(crate) T);

/// A DOT label that shows the text as it is.
pub(crate) struct Dot<T>(pub(crate) T);

impl<T: Display> Display for Json<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        quote(&self.0, out, |character, out| match character {
            '"' | '\\' => write!(out, "\\{character}"),
            '\n' => out.write_str("\\n"),
            '\r' => out.write_str("\\r"),
            '\t' => out.write_str("\\t"),
            _ if character.is_control() => write!(out, "\\u{:04x}", u32::from(character)),
            _ => out.write_char(character),
        })
    }
}

impl<T: Display> Display for Dot<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Graphviz refuses a string of 16 KiB, and joins the strings round a plus.
        const PIECE: usize = 1024;
        let mut count = 0;
        quote(&self.0, out, |character, out| {
            count += 1;
            if count % PIECE == 0 {
                out.write_str("\" + \"")?;
            }
            match character {
                '"' | '\\' => write!(out, "\\{character}"),
                '\n' => out.write_str("\\n"),
                // Graphviz reads HTML entities in every label.
                '&' => out.write_str("&amp;"),
                _ if character.is_control() => write!(out, "\\\\u{:04x}", u32::from(character)),
                _ => out.write_char(character),
            }
        })
    }
}

fn quote(
    text: &dyn Display,
    out: &mut fmt::Formatter<'_>,
    mut escape: impl FnMut(char, &mut fmt::Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    out.write_char('"')?;
    write!(EachCharacter(|character| escape(character, out)), "{text}")?;
    out.write_char('"')
}

struct EachCharacter<F>(F);

impl<F: FnMut(char) -> fmt::Result> Write for EachCharacter<F> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(&mut self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOSTILE: &str = "a\"]; \\N &lt;\n\u{1}\u{7f}é";

    #[test]
    fn json_reads_back() {
        assert_eq!(serde_json::from_str::<String>(&Json(HOSTILE).to_string()).unwrap(), HOSTILE);
    }

    #[test]
    fn dot_leaves_graphviz_nothing_to_interpret() {
        assert_eq!(Dot(HOSTILE).to_string(), r#""a\"]; \\N &amp;lt;\n\\u0001\\u007fé""#);
        assert!(Dot("x".repeat(20_000)).to_string().split(" + ").all(|piece| piece.len() < 2000));
    }
}
