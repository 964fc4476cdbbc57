//! The table of targets. A target is met only if it is in every form of the game.

use std::cell::LazyCell;
use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use muller::{Family, Format, Game, Options, Strategy, Vertex};

use crate::families::*;
use crate::figure::{Figure, cell};
use crate::runs::{self, OURS, Time};
use crate::sketch::{Form, Sketch};
use crate::{Bench, SHORT, TIMEOUT, clock, parity};

/// How much longer than the baseline still counts as the same time, and than the next smaller game as no step.
const NOISE: f64 = 1.25;
const STEP: f64 = 1.5;

type Maker = fn() -> Sketch;

#[derive(Clone, Copy)]
enum Target {
    Kept,
    Yardstick,
    Faster(f64),
}

#[derive(Default)]
struct Row {
    /// By form, as far as they apply.
    ours: Vec<Figure>,
    baseline: Option<Figure>,
    oink: Option<Figure>,
    limit: Option<Figure>,
    /// The forms that are held to the baseline's time on that same form, with their limits.
    own_limits: Vec<(usize, Figure)>,
}

impl Row {
    fn print(&self, name: &str, target: &str) {
        let limit = |form| self.own_limits.iter().find(|own| own.0 == form).map(|own| own.1).or(self.limit);
        let verdicts =
            Vec::from_iter((0..).zip(&self.ours).map(|(form, figure)| figure.is_within(limit(form)?)));
        let own = self
            .own_limits
            .iter()
            .map(|&(form, limit)| format!("; {} {}", Form::ALL[form].name(), cell(Some(limit))));
        let limits = cell(self.limit) + &own.collect::<String>();
        let missed = Form::ALL.iter().zip(&verdicts).filter(|pair| *pair.1 == Some(false));
        let met = match Vec::from_iter(missed.map(|pair| pair.0.name())).join(", ") {
            forms if !forms.is_empty() => format!("no: {forms}"),
            _ if verdicts.is_empty() || verdicts.contains(&None) => "unknown".into(),
            _ => "yes".into(),
        };
        let ours = (0..Form::ALL.len()).map(|form| self.ours.get(form).copied());
        let cells = Vec::from_iter(ours.chain([self.baseline, self.oink]).map(cell)).join(" | ");
        println!("| {name} | {cells} | {target} | {limits} | {met} |");
    }
}

/// Making a controller and getting its first move, over solving.
fn first_move(sketch: &Sketch, form: Form) -> Figure {
    let (options, now) = (Options::new(), || clock::cpu_time(libc::CLOCK_THREAD_CPUTIME_ID).as_secs_f64());
    let since = |start| Time { was_stopped: false, seconds: now() - start };
    let mut solves = Vec::new();
    let moving = runs::best(|| {
        let (mut game, start) = (sketch.game(form), now());
        let solution = game.solve(&options).unwrap();
        solves.push(since(start));
        let has_move = |&vertex: &Vertex| solution.winner(vertex).unwrap() == game.owner(vertex).unwrap();
        let (vertex, start) = ((0..).find(has_move).unwrap(), now());
        let mut controller = Strategy::new(&solution, game.owner(vertex).unwrap()).unwrap();
        assert!(controller.next(vertex).unwrap().is_some());
        since(start)
    });
    Figure::ratio(moving, solves.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap())
}

impl Bench {
    pub fn targets(&self) {
        println!(
            "| Game | Plain | Renumbered | Swapped | Assumed | Baseline | Oink | Target | At most | Met |"
        );
        println!("|---|--:|--:|--:|--:|--:|--:|---|--:|---|");
        self.solving();
        let rows: [(&str, &str, &dyn Fn() -> Row); 8] = [
            ("goals 300: the first move, in solves", "3 solves", &|| {
                let sketch = goals(300, 1, false);
                let ours = Form::ALL.map(|form| first_move(&sketch, form)).into();
                Row { ours, limit: Some(Figure::factor(3.0)), ..Row::default() }
            }),
            ("ring 6,000: verifying", "10× faster", &|| {
                self.on_ring(|program, game| {
                    let (writing, proof) = (self.certify(program, game), self.folder.path().join("proof"));
                    if writing.was_stopped {
                        return Time { seconds: 0.0, ..writing };
                    }
                    runs::command(program, "verify", game, &[proof.as_ref()], TIMEOUT)
                })
            }),
            ("ring 6,000: a lasso", "10× faster", &|| {
                self.on_ring(|program, game| {
                    let [with, without] =
                        ["evidence", "solve"].map(|task| runs::command(program, task, game, &[], TIMEOUT));
                    Time { seconds: (with.seconds - without.seconds).max(1e-4), ..with }
                })
            }),
            ("ladder 32,000: a certificate, HOA over `.muller`", "5 times", &|| self.certificates()),
            ("two counters plus: 32 over 31", "no step", &|| {
                self.step([32, 31].map(|bits| parity::two_counters_plus(bits).game()), "npp")
            }),
            ("two counters: 104 over 103", "no step", &|| {
                self.step([104, 103].map(|bits| parity::two_counters(bits).game()), "rtl")
            }),
            ("random 10⁷: Streett of three pairs over parity", "3 times", &|| self.large()),
            ("the folder's small games: reading and solving", "0.8 of Oink", &|| self.small_games()),
        ];
        rows.iter().filter(|row| self.wants(row.0)).for_each(|(name, target, row)| row().print(name, target));
    }

    fn solving(&self) {
        use Target::*;
        let yardstick = LazyCell::new(|| {
            let game = self.write(&requests(200, false).game(Form::Plain), Format::Hoa);
            self.baseline.as_ref().map(|program| Figure::from(runs::solve(program, &game, false, TIMEOUT).0))
        });
        let rows: [(&str, Target, Maker); 12] = [
            ("tour 3,000", Kept, || tour(3000, false)),
            ("goals 1,000", Kept, || goals(1000, 1, false)),
            ("wide goals 100", Kept, || goals(100, 50, false)),
            ("peel 100,000", Kept, || peel(100_000, 2, 1)),
            ("requests 200", Kept, || requests(200, false)),
            ("assumed 200", Yardstick, || assumed(200)),
            ("iff 200", Yardstick, || iff(200)),
            ("desks 200", Yardstick, || desks(200)),
            ("stations 200", Yardstick, || stations(200)),
            ("slippery 6,400", Faster(20.0), || slippery(6400)),
            ("weak-fair 20,000", Faster(20.0), || weak_fair(20_000)),
            ("zones 32,000", Faster(20.0), || zones(32_000)),
        ];
        for (name, target, make) in rows.into_iter().filter(|row| self.wants(row.0)) {
            let (sketch, patience) = (make(), if matches!(target, Yardstick) { SHORT } else { TIMEOUT });
            let write = |form| self.write(&sketch.game(form), Format::Hoa);
            let (plain, baseline) = self.compare(&write(Form::Plain), patience);
            let others = Form::ALL[1..].iter().map(|&form| self.solve(&write(form)));
            let ours: Vec<_> = [plain].into_iter().chain(others).map(Figure::from).collect();
            let baseline = baseline.map(Figure::from);
            let (words, factor) = match target {
                Kept => ("no slower".into(), Some(NOISE)),
                Yardstick => ("the yardstick".into(), None),
                Faster(gain) => (format!("{gain}× faster"), Some(1.0 / gain)),
            };
            let limit = factor.map_or_else(|| *yardstick, |factor| baseline.map(|time| time.times(factor)));
            // Another form can be harder for the baseline too, if only for the cache.
            let over = (1..ours.len())
                .filter(|&form| limit.is_some_and(|limit| ours[form].is_within(limit) == Some(false)));
            let own_limits = Vec::from_iter(over.filter_map(|form| {
                let (factor, program) = (factor?, self.baseline.as_ref()?);
                Some((
                    form,
                    Figure::from(runs::solve(program, &write(Form::ALL[form]), false, patience).0)
                        .times(factor),
                ))
            }));
            Row { ours, baseline, oink: None, limit, own_limits }.print(name, &words);
        }
    }

    fn certify(&self, program: &OsStr, game: &Path) -> Time {
        let proof = self.folder.path().join("proof");
        runs::command(program, "solve", game, &["--certificate".as_ref(), proof.as_ref()], TIMEOUT)
    }

    fn on_ring(&self, run: impl Fn(&OsStr, &Path) -> Time) -> Row {
        let sketch = ring(6000);
        let time = |program, form| Figure::from(run(program, &self.write(&sketch.game(form), Format::Hoa)));
        let baseline = self.baseline.as_deref().map(|program| time(program, Form::Plain));
        let ours = Form::ALL.map(|form| time(OURS.as_ref(), form)).into();
        Row { ours, baseline, limit: baseline.map(|time| time.times(0.1)), ..Row::default() }
    }

    /// A row of one program's time on the first game over its time on the second.
    fn ratios(
        &self,
        games: [(&dyn Fn() -> Game, Format); 2],
        limit: f64,
        run: impl Fn(&OsStr, &Path) -> Time,
    ) -> Row {
        let [first, second] = games.map(|(make, format)| {
            let game = self.write(&make(), format);
            (run(OURS.as_ref(), &game), self.baseline.as_ref().map(|program| run(program, &game)))
        });
        let baseline = first.1.zip(second.1).map(|(first, second)| Figure::ratio(first, second));
        Row {
            ours: vec![Figure::ratio(first.0, second.0)],
            baseline,
            limit: Some(Figure::factor(limit)),
            ..Row::default()
        }
    }

    /// Writing takes what the command takes more with a certificate than without.
    fn certificates(&self) -> Row {
        let ladder = || Game::generate(Family::Ladder, 32_000, 1, &Options::new()).unwrap();
        self.ratios([(&ladder, Format::Hoa), (&ladder, Format::Muller)], 5.0, |program, game| {
            let (with, without) =
                (self.certify(program, game), runs::command(program, "solve", game, &[], TIMEOUT));
            Time { seconds: (with.seconds - without.seconds).max(1e-3), ..with }
        })
    }

    fn large(&self) -> Row {
        const SIZE: usize = 10_000_000;
        let (streett, parity) = (|| random_streett(SIZE, 3), || random_parity(SIZE, 6));
        self.ratios([(&streett, Format::Hoa), (&parity, Format::PgSolver)], 3.0, |program, game| {
            runs::solve(program, game, false, 6.0 * TIMEOUT).0
        })
    }

    /// An assumption would make these no parity games.
    fn step(&self, games: [Game; 2], solver: &str) -> Row {
        let sketches = games.each_ref().map(Sketch::of_parity);
        let ratio = |form, run: &dyn Fn(&Path) -> Option<Time>| {
            let [larger, smaller] =
                sketches.each_ref().map(|sketch| run(&self.write(&sketch.game(form), Format::PgSolver)));
            Some(Figure::ratio(larger?, smaller?))
        };
        Row {
            ours: Form::ALL[..3]
                .iter()
                .flat_map(|&form| ratio(form, &|game| Some(self.solve(game))))
                .collect(),
            baseline: ratio(Form::Plain, &|game| {
                Some(runs::solve(self.baseline.as_ref()?, game, false, TIMEOUT).0)
            }),
            oink: ratio(Form::Plain, &|game| runs::oink(&[solver], game, false, SHORT)),
            limit: Some(Figure::factor(STEP)),
            ..Row::default()
        }
    }

    /// All but the three largest files.
    fn small_games(&self) -> Row {
        let entries = self.pgsolver.iter().flat_map(|folder| fs::read_dir(folder).unwrap());
        let entries =
            entries.map(Result::unwrap).filter(|entry| entry.file_name().to_string_lossy().contains(".pg"));
        let mut games = Vec::from_iter(entries.map(|entry| entry.path()));
        games.sort_by_key(|game| std::cmp::Reverse(game.metadata().unwrap().len()));
        let times = Vec::from_iter(games.iter().skip(3).map(|game| {
            let run = |program| runs::solve(program, game, true, SHORT).0;
            let oink = runs::oink(&["tl", "zlk", "pp"], game, true, SHORT);
            [Some(run(OURS.as_ref())), self.baseline.as_deref().map(run), oink]
        }));
        let [ours, baseline, oink] = std::array::from_fn(|side| {
            times.iter().map(|times| times[side]).reduce(|a, b| Some(a?.plus(b?))).flatten().map(Figure::from)
        });
        Row {
            ours: Vec::from_iter(ours),
            baseline,
            oink,
            limit: oink.map(|time| time.times(0.8)),
            ..Row::default()
        }
    }
}
