//! The options that bound a command's work.

use std::io::{self, IsTerminal};
use std::str::FromStr;
use std::time::{Duration, Instant};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use muller::{Algorithm, Options};

use crate::{interrupt, progress};

#[derive(clap::Args, Default)]
pub struct Limits {
    /// Give up on a file after this many seconds, with exit code 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,

    /// Give up when one step, such as reading or solving, needs more memory than this: 512M, 8G
    #[arg(long, value_name = "BYTES", value_parser = bytes)]
    memory_budget: Option<usize>,

    /// Give up on a Mealy machine, or a certificate that holds one, with more states [default: 100000]
    #[arg(long, value_name = "N")]
    state_limit: Option<usize>,

    /// Show no progress bar
    #[arg(long)]
    no_progress: bool,
}

/// The options of a command that solves a game.
#[derive(clap::Args)]
pub struct Solving {
    /// `auto` is the fastest; the others are the paper's, for explicit Muller games
    #[arg(long, value_name = "NAME", default_value = "auto", ignore_case = true)]
    #[arg(value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    algorithm: Algorithm,

    /// Test winning sets on this many threads
    #[arg(long, value_name = "N", default_value = "1", value_parser = clap::value_parser!(u16).range(1..))]
    threads: u16,

    /// How long to search for a small machine or circuit; 0 takes the first [default: 10]
    #[arg(long, value_name = "N")]
    effort: Option<usize>,

    #[arg(long, value_name = "TECHNIQUES", value_delimiter = ',', value_parser = technique)]
    #[arg(help = format!("Solve without these shortcuts: all, {}", Vec::from_iter(Options::techniques()).join(", ")))]
    switch_off: Vec<String>,

    #[command(flatten)]
    limits: Limits,
}

impl Limits {
    /// The options for all calls on one file. The timeout runs from now, over all of them.
    pub fn options(&self) -> Options {
        let (started, timeout) = (Instant::now(), self.timeout);
        let is_late = move || timeout.is_some_and(|timeout| started.elapsed() >= timeout);
        let mut options = Options::new().terminate(move || interrupt::requested() || is_late());
        if let Some(bytes) = self.memory_budget {
            options = options.memory_budget(bytes);
        }
        if let Some(states) = self.state_limit {
            options = options.state_limit(states);
        }
        if !self.no_progress && io::stderr().is_terminal() {
            options = options.progress(move |report| progress::show(report, started));
        }
        options
    }
}

impl Solving {
    /// As [`Limits::options`].
    pub fn options(&self) -> Options {
        let options = self.limits.options().algorithm(self.algorithm).threads(self.threads.into());
        let options = self.switch_off.iter().try_fold(options, |options, name| options.switch_off(name));
        let options = options.expect("the names were checked when they were parsed");
        self.effort.into_iter().fold(options, Options::effort)
    }
}

/// Parses the name of one of `choices`, which help and completions then list.
pub fn one_of<T>(choices: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = muller::Error> + Copy + Send + Sync + 'static,
{
    PossibleValuesParser::new(choices.iter().copied().map(name)).try_map(|name| name.parse())
}

fn technique(name: &str) -> muller::Result<String> {
    Options::new().switch_off(name).map(|_| name.into())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok().filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 30 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a number of bytes, perhaps with K, M, G or T for a power of 1024";
    let text = text.to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == unit).ok_or(EXPECTED)?;
    let number = number.trim().parse().ok().filter(|&number: &f64| number >= 0.0).ok_or(EXPECTED)?;
    Ok((number * 1024f64.powi(power as i32)) as usize)
}
