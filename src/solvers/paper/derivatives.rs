//! The derivatives G_k of an arena, stored as what each stage changes.

use super::forest::Forest;
use super::stages::{self, UNFORCED};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::{Game, Options, Player, Result, Vertex};

/// The derivatives of an arena, in space linear in its vertices.
///
/// G_0 has only player 0's edges. F_k holds the vertices of player 1 that have no edge in G_(k−1) and whose
/// successors all lie in one other component of it, and G_k adds their edges. The arena is taken as it is,
/// bipartite or not, and the game's condition plays no part.
///
/// The forest Γ has the vertices as leaves. Each other [`Node`](super::Node) is a component that is new in some
/// derivative, and a forced-connected subgame.
///
/// ```
/// use muller::paper::Derivatives;
/// use muller::{Game, Options, Player};
///
/// let mut game = Game::new();
/// game.add_vertices(&[Player::Zero, Player::One])?;
/// game.add_edges(&[0, 1], &[1, 0])?;
/// let derivatives = Derivatives::new(&game, &Options::new())?;
/// assert_eq!(derivatives.forced(1), [1]);
/// assert_eq!(derivatives.stabilization_point(), 2);
/// assert!(derivatives.is_forced_connected());
/// # Ok::<(), muller::Error>(())
/// ```
#[derive(Debug)]
pub struct Derivatives {
    pub(super) game: Game,
    forced_at: Buffer<u32>,
    /// The vertices by `forced_at`, with a list for each stage before the stabilization point.
    forced: Adjacency,
    pub(super) forest: Forest,
}

impl Derivatives {
    /// Runs all stages, in O((√|V1| + log |V|)(|V| + |E|)). The algorithm in `options` plays no part.
    pub fn new(game: &Game, options: &Options) -> Result<Self> {
        let watch = Watch::new(options);
        let game = &*game.in_force(&watch)?;
        let (stabilization_point, forced_at, forest) = stages::run(&game.arena, &watch)?;
        let forced = Adjacency::of_indices(stabilization_point, &forced_at, &watch)?;
        Ok(Self { game: game.clone(), forced_at, forced, forest })
    }

    /// Whether the arena is forced-connected: the last derivative is strongly connected, and not a lone dead end.
    pub fn is_forced_connected(&self) -> bool {
        self.forest.roots().len() == 1 && self.game.edge_count() > 0
    }

    /// The least k > 0 with F_k empty. From G_(k−1) on, all derivatives are equal.
    pub fn stabilization_point(&self) -> usize {
        self.forced.list_count()
    }

    /// The set F_`stage`, in increasing order. It is empty at stage 0 and from the stabilization point on.
    pub fn forced(&self, stage: usize) -> &[Vertex] {
        if (1..self.stabilization_point()).contains(&stage) { self.forced.of(stage as u32) } else { &[] }
    }

    /// The k for which `vertex` is in F_k, if any.
    pub fn forced_at(&self, vertex: Vertex) -> Result<Option<usize>> {
        self.game.check_vertex("vertex", vertex)?;
        Ok(Some(self.forced_at[vertex as usize])
            .filter(|&stage| stage != UNFORCED)
            .map(|stage| stage as usize))
    }

    /// The edges of G_`stage`, in the game's order. This passes over all edges of the game.
    pub fn edges(&self, stage: usize) -> impl Iterator<Item = (Vertex, Vertex)> + Clone {
        self.game.edges().filter(move |&(from, _)| match self.forced_at[from as usize] {
            UNFORCED => self.game.owners()[from as usize] == Player::Zero,
            forced => forced as usize <= stage,
        })
    }
}
