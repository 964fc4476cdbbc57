//! The names of vertices.

use super::Game;
use crate::base::memory::{Buffer, Refused, Shared, TryClone};
use crate::{Error, Result, Vertex};

/// All names in one array, since files name millions of vertices.
#[derive(Debug, Default)]
pub(crate) struct Names {
    text: Buffer<u8>,
    /// Where each vertex's name starts and ends. Vertices past the last named one have no entry.
    spans: Buffer<(usize, usize)>,
    /// The bytes of `text` that renaming left unused.
    unused: usize,
}

impl TryClone for Names {
    /// The copy leaves out the unused bytes.
    fn try_clone(&self) -> Result<Self, Refused> {
        let mut text = Buffer::with_capacity(self.text.len() - self.unused)?;
        let mut spans = self.spans.try_clone()?;
        for span in &mut spans {
            let start = text.len();
            text.extend_from_slice(&self.text[span.0..span.1])?;
            *span = (start, text.len());
        }
        Ok(Self { text, spans, unused: 0 })
    }
}

impl Game {
    /// Names a vertex, for drawings, explanations and files. The empty name removes a name.
    pub fn set_name(&mut self, vertex: Vertex, name: &str) -> Result<()> {
        self.check_vertex("vertex", vertex)?;
        if let Some(place) = name.find('\0') {
            return Err(Error::InvalidArgument(format!("name[{place}] is NUL, which no name can hold")));
        }
        let names = self.names.make_mut()?;
        if names.unused > names.text.len() / 2 + names.spans.len() {
            *names = names.try_clone()?;
        }
        names.spans.resize(names.spans.len().max(vertex as usize + 1), (0, 0))?;
        let start = names.text.len();
        names.text.extend_from_slice(name.as_bytes())?;
        let old = std::mem::replace(&mut names.spans[vertex as usize], (start, names.text.len()));
        names.unused += old.1 - old.0;
        Ok(())
    }

    /// Replaces all names. Each vertex has its span of `text`, which is UTF-8 without NUL.
    #[inline]
    pub(crate) fn set_names(&mut self, text: Buffer<u8>, spans: Buffer<(usize, usize)>) {
        let unused = text.len() - spans.iter().map(|(start, end)| end - start).sum::<usize>();
        self.names = Shared::new(Names { text, spans, unused });
    }

    /// The name of `vertex`, if it is a vertex and has one.
    pub fn name(&self, vertex: Vertex) -> Option<&str> {
        let &(start, end) = self.names.spans.get(vertex as usize)?;
        std::str::from_utf8(&self.names.text[start..end]).ok().filter(|name| !name.is_empty())
    }
}
