//! Random games, and the explicit solver as their oracle.

use muller::{DeadEnds, Formula, Game, Options, Parity, Player, Result, Symbolic, SymbolicStrategy, Term};

use crate::masks::{Masks, State, members};

pub const PLAYERS: [Player; 2] = [Player::Zero, Player::One];
pub const COLOURS: u32 = 6;

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        ((x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb) >> 33) as usize % bound
    }

    /// Each of `count` states with a chance of one in `odds`.
    pub fn mask(&mut self, count: usize, odds: usize) -> u64 {
        (0..count).map(|state| u64::from(self.below(odds) == 0) << state).sum()
    }

    /// From one to three, and now and then none.
    fn few(&mut self) -> usize {
        if self.below(40) == 0 { 0 } else { 1 + self.below(3) }
    }

    fn terms(&mut self, atoms: usize) -> Vec<Term> {
        if atoms == 1 {
            let kinds = [Term::Inf, Term::Fin, Term::Inf, Term::Fin, Term::InfNot, Term::FinNot];
            return vec![kinds[self.below(6)](self.below(COLOURS as usize) as u32)];
        }
        let left = 1 + self.below(atoms - 1);
        [self.terms(left), self.terms(atoms - left), vec![[Term::And, Term::Or][self.below(2)]]].concat()
    }
}

#[derive(Clone, Debug)]
pub enum Condition {
    Formula(Vec<Term>),
    Reachability,
    Safety,
}

#[derive(Clone)]
pub struct Case {
    pub masks: Masks,
    pub colours: Vec<u64>,
    pub condition: Condition,
}

/// For each memory state its rules: from, into and the next memory state.
pub type Rules = Vec<Vec<(u64, u64, usize)>>;

pub fn rules(strategy: &SymbolicStrategy<Masks>) -> Rules {
    let rule = |memory, index| strategy.rule(memory, index).map(|rule| (rule.from.0, rule.into.0, rule.next));
    let list = |memory| (0..strategy.rule_count(memory).unwrap()).map(move |i| rule(memory, i).unwrap());
    (0..strategy.memory_count()).map(|memory| list(memory).collect()).collect()
}

impl Case {
    /// The seeds go through the kinds of condition, and through turns and steps of two moves.
    pub fn random(seed: u64) -> Self {
        let random = &mut Random(seed << 20);
        let (count, two_moves) = (1 + random.below(14), seed % 2 == 1);
        let state = |_| {
            let owner = PLAYERS[random.below(2)];
            let option = |random: &mut Random| {
                let answers = if two_moves { random.few() } else { 1 };
                (0..answers).fold(0, |option, _| option | 1 << random.below(count))
            };
            State { owner, options: (0..random.few()).map(|_| option(random)).collect() }
        };
        let masks = Masks::new((0..count).map(state).collect());
        let odds = 2 + random.below(4);
        let colours = (0..COLOURS).map(|_| random.mask(count, odds)).collect();
        let pairs = [(0, 1), (2, 3), (4, 5)];
        let formula = match seed / 2 % 12 {
            0 => return Self { masks, colours, condition: Condition::Reachability },
            1 => return Self { masks, colours, condition: Condition::Safety },
            2 => Formula::generalised_buchi(&[0, 1, 2][..random.below(4)]),
            3 => Formula::co_buchi(0),
            4 => Formula::parity([Parity::MaxEven, Parity::MinOdd][random.below(2)], COLOURS),
            5 => Formula::streett(&pairs),
            6 => Formula::rabin(&pairs),
            7 => Formula::gr1(&[0, 1, 2], &[3, 4, 5]),
            8 => {
                let set = |_| members(random.mask(4, 2)).map(|colour| colour as u32).collect();
                let sets: Vec<Vec<_>> = (0..8).map(set).collect();
                Formula::muller(&[0, 1, 2, 3], &Vec::from_iter(sets.iter().map(Vec::as_slice)))
            }
            _ => {
                let atoms = 1 + random.below(24);
                Formula::from_terms(&random.terms(atoms))
            }
        };
        Self { masks, colours, condition: Condition::Formula(formula.unwrap().terms().to_vec()) }
    }

    pub fn symbolic(&self) -> Result<Symbolic<Masks>> {
        let mut game = Symbolic::new(self.masks.clone(), self.masks.set(self.masks.all()))?;
        for (colour, &states) in self.colours.iter().enumerate().rev() {
            game.set_colour(colour as u32, self.masks.set(states))?;
        }
        match &self.condition {
            Condition::Formula(terms) => game.set_formula(Formula::from_terms(terms)?),
            Condition::Reachability => game.set_reachability(0),
            Condition::Safety => game.set_safety(0),
        }
        Ok(game)
    }

    fn empty_game(&self) -> Game {
        let mut game = Game::new();
        game.set_dead_ends(DeadEnds::StuckLoses);
        match &self.condition {
            Condition::Formula(terms) => game.set_formula(Formula::from_terms(terms).unwrap()),
            Condition::Reachability => game.set_reachability(0),
            Condition::Safety => game.set_safety(0),
        }
        .unwrap();
        game
    }

    fn add_vertex(&self, game: &mut Game, state: usize, owner: Player) -> u32 {
        let vertex = game.add_vertex(owner).unwrap();
        let colours = (0..self.colours.len() as u32).filter(|&c| self.colours[c as usize] >> state & 1 == 1);
        game.set_vertex_colours(vertex, &Vec::from_iter(colours)).unwrap();
        vertex
    }

    /// The regions, by the explicit solver. Each option is a vertex with the colours of its state.
    pub fn regions(&self) -> [u64; 2] {
        let (mut game, states) = (self.empty_game(), &self.masks.states);
        for (index, state) in states.iter().enumerate() {
            self.add_vertex(&mut game, index, state.owner);
        }
        for (index, state) in states.iter().enumerate() {
            for &option in &state.options {
                let middle = self.add_vertex(&mut game, index, state.owner.opponent());
                game.add_edge(index as u32, middle).unwrap();
                members(option).for_each(|next| game.add_edge(middle, next as u32).unwrap());
            }
        }
        let solution = game.solve(&Options::new()).unwrap();
        let won =
            |player| (0..states.len()).filter(|&s| solution.winners()[s] == player).map(|s| 1 << s).sum();
        PLAYERS.map(won)
    }

    /// Whether the player can obey the rules, and wins however she does so. The opponent owns the whole product.
    pub fn is_winning(&self, player: Player, rules: &Rules, region: u64) -> bool {
        let (mut game, states) = (self.empty_game(), &self.masks.states);
        let memories = rules.iter().flatten().map(|rule| rule.2 + 1).fold(rules.len().max(1), usize::max);
        let places = || (0..memories).flat_map(|memory| (0..states.len()).map(move |state| (memory, state)));
        let obeyed = |(memory, state): (usize, usize)| {
            let rule = rules.get(memory)?.iter().find(|rule| rule.0 >> state & 1 == 1)?;
            states[state].can_force(player, rule.1).then_some(*rule)
        };
        for place in places() {
            // Where she cannot obey, she is stuck.
            self.add_vertex(
                &mut game,
                place.1,
                if obeyed(place).is_some() { player.opponent() } else { player },
            );
        }
        for (vertex, place) in places().enumerate() {
            let (Some((_, into, next)), state) = (obeyed(place), &states[place.1]) else { continue };
            let options = state.options.iter().filter(|&option| state.owner != player || option & !into == 0);
            for target in members(options.fold(0, |all, option| all | option) & into) {
                game.add_edge(vertex as u32, (next * states.len() + target) as u32).unwrap();
            }
        }
        let solution = game.solve(&Options::new()).unwrap();
        members(region).all(|state| solution.winners()[state] == player)
    }
}
