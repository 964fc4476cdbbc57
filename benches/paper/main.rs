//! Holds the steps of the paper's algorithms against their bounds, and times them beside the default solver.
//!
//! `cargo bench --bench paper -- --plot docs/paper-steps.svg` prints two Markdown tables and draws the plot.

mod experiments;
mod plot;

use std::error::Error;
use std::fs::File;
use std::time::Duration;

use experiments::{Experiment, Input, experiments};
use muller::{Algorithm, Family};

const DOUBLINGS: usize = 6;

/// A run that takes longer is left out of the table of times.
const PATIENCE: Duration = Duration::from_secs(3);

const TIMED: [(Family, usize); 9] = [
    (Family::Ladder, 250),
    (Family::Ladder, 4000),
    (Family::Merge, 4000),
    (Family::Merge, 250_000),
    (Family::Triangle, 100),
    (Family::Triangle, 2000),
    (Family::Chain, 250),
    (Family::Patches, 100_000),
    (Family::Powerset, 14),
];

struct Measured {
    experiment: Experiment,
    /// For each series and size, the steps divided by the bound.
    ratios: Vec<Vec<f64>>,
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("| Algorithm | Bound | Family | Sizes | Steps at the largest | Steps ÷ bound, at each size |");
    println!("|---|---|---|---|--:|---|");
    let all = experiments(DOUBLINGS).into_iter().map(measure).collect::<Result<Vec<_>, _>>()?;
    if let Some(path) = std::env::args().skip_while(|argument| argument != "--plot").nth(1) {
        plot::write(&mut File::create(path)?, &all)?;
    }
    let names: Vec<_> = Algorithm::ALL.iter().map(|algorithm| format!("`{algorithm}`")).collect();
    println!("\n| Family | Size | {} |\n|---|--:|{}", names.join(" | "), "--:|".repeat(names.len()));
    for (family, size) in TIMED {
        let times = Algorithm::ALL.iter().map(|&algorithm| time(family, size, algorithm));
        println!("| {family} | {size} | {} |", times.collect::<Result<Vec<_>, _>>()?.join(" | "));
    }
    Ok(())
}

fn measure(experiment: Experiment) -> muller::Result<Measured> {
    let mut ratios = Vec::new();
    for series in &experiment.series {
        let (samples, row) = experiment.run(series)?;
        let (Experiment { title, formula, .. }, last) = (&experiment, samples.len() - 1);
        let (name, least, most, steps) =
            (series.input.name(), series.sizes[0], series.sizes[last], samples[last].steps);
        let shown: Vec<_> = row.iter().map(|&ratio| two_digits(ratio)).collect();
        println!("| {title} | {formula} | {name} | {least}–{most} | {steps} | {} |", shown.join(", "));
        ratios.push(row);
    }
    Ok(Measured { experiment, ratios })
}

fn two_digits(number: f64) -> String {
    format!("{number:.*}", (1.0 - number.log10().floor()).max(0.0) as usize)
}

/// The best of three runs.
fn time(family: Family, size: usize, algorithm: Algorithm) -> muller::Result<String> {
    let mut best = Duration::MAX;
    for _ in 0..3 {
        match Input::Family(family).run(size, &muller::Options::new().algorithm(algorithm).timeout(PATIENCE))
        {
            Ok(sample) => best = best.min(sample.time),
            Err(muller::Error::Timeout) => return Ok(format!("over {} s", PATIENCE.as_secs())),
            Err(muller::Error::Limit(_)) => return Ok("no room".into()),
            Err(error) => return Err(error),
        }
    }
    Ok(format!("{} ms", two_digits(best.as_secs_f64() * 1e3)))
}
