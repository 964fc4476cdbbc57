//! What must hold for any input. Each target panics on a fault, and tells whether the input was accepted.

use std::time::Duration;

use muller::{Error, Format, Game, Options, Player, Reader, Result, Solution, Vertex};

/// Stands between the game and the certificate in an input that has both.
const SEPARATOR: &[u8] = b"\n====\n";

/// The `.muller` reader.
pub fn muller(data: &[u8]) -> bool {
    is_accepted(games(data, Format::Muller))
}

/// The PGSolver reader.
pub fn pgsolver(data: &[u8]) -> bool {
    is_accepted(games(data, Format::PgSolver))
}

/// The reader of HOA arenas and extended HOA.
pub fn hoa(data: &[u8]) -> bool {
    is_accepted(games(data, Format::Hoa))
}

/// The `paritysol` reader: what it accepts has the right winners, and strategies that can be written again.
pub fn paritysol(data: &[u8]) -> bool {
    is_accepted(proof(data, |game, text| {
        let solution = game.read_paritysol(text, "solution", &options())?;
        certify(&solution)?;
        Ok(solution.winners().to_vec())
    }))
}

/// The verifier: what it accepts has the right winners.
pub fn verifier(data: &[u8]) -> bool {
    is_accepted(proof(data, |game, text| game.verify(text, "certificate", &options())))
}

fn options() -> Options {
    Options::new().timeout(Duration::from_secs(5)).memory_budget(64 << 20).state_limit(2000)
}

fn is_accepted(result: Result<()>) -> bool {
    match result {
        Err(Error::Parse { line, column, .. }) => assert!(line > 0 && column > 0),
        Err(Error::Rejected(_) | Error::Unsupported(_)) | Ok(()) => {}
        Err(ref error) => assert!(is_limit(error), "an unexpected kind of error: {error:?}"),
    }
    result.is_ok()
}

fn is_limit(error: &Error) -> bool {
    matches!(error, Error::Limit(_) | Error::OverBudget | Error::Timeout)
}

/// Reading what the library wrote may fail only by a limit.
fn read_back<T>(result: Result<T>, text: &[u8]) -> Result<T> {
    result.inspect_err(|error| assert!(is_limit(error), "{error}\n{}", String::from_utf8_lossy(text)))
}

/// Each game that is read can be solved, proved and written.
fn games(data: &[u8], format: Format) -> Result<()> {
    let mut reader = Reader::from_buffer(data, "game", &options())?;
    if reader.format() != format {
        return Err(Error::Unsupported("another target has this format".into()));
    }
    loop {
        let solution = reader
            .next_game(&options())
            .inspect_err(|_| drop(reader.skip_game(&options())))?
            .solve(&options())?;
        certify(&solution)?;
        Format::ALL.iter().try_for_each(|&format| convert(&solution, format, false))?;
        convert(&solution, Format::PgSolver, true)?;
        if let Ok(realizable) = solution.is_realizable() {
            answer(&solution, realizable)?;
        }
        if !reader.has_next() {
            return Ok(());
        }
    }
}

/// A specification can be explained and drawn, and its winner has a machine.
fn answer(solution: &Solution, realizable: bool) -> Result<()> {
    let options = options().effort(1);
    solution.write_explanation(None, Vec::new(), &options)?;
    solution.write_drawing(None, Vec::new(), &options)?;
    if !realizable {
        return solution.write_counter_strategy(Vec::new(), &options);
    }
    solution.write_hoa_controller(Vec::new(), &options)?;
    solution.write_aiger(true, Vec::new(), &options)
}

fn certify(solution: &Solution) -> Result<()> {
    let mut text = Vec::new();
    solution.write_certificate(&mut text, &options())?;
    assert_eq!(
        read_back(solution.game().verify(&text, "certificate", &options()), &text)?,
        solution.winners()
    );
    Ok(())
}

/// A format that takes the game keeps its winners. Helper vertices come last, and may come and go.
fn convert(solution: &Solution, format: Format, portable: bool) -> Result<()> {
    let (game, mut text) = (solution.game(), Vec::new());
    match game.write_stream(format, &mut text, &options().portable(portable)) {
        Err(Error::Unsupported(_)) => return Ok(()),
        written => written?,
    }
    let copy = read_back(Game::read_buffer(&text, "copy", &options()), &text)?.solve(&options())?;
    let listed = (0..game.vertex_count() as Vertex).take_while(|&vertex| game.id(vertex).is_some()).count();
    assert_eq!(copy.winners()[..listed], solution.winners()[..listed], "as {format}");
    Ok(())
}

fn proof(data: &[u8], check: impl Fn(&Game, &[u8]) -> Result<Vec<Player>>) -> Result<()> {
    let end = data.windows(SEPARATOR.len()).position(|bytes| bytes == SEPARATOR).unwrap_or(data.len());
    let mut game = Game::read_buffer(&data[..end], "game", &options())?;
    let proved = check(&game, data.get(end + SEPARATOR.len()..).unwrap_or_default())?;
    assert_eq!(proved, game.solve(&options())?.winners());
    Ok(())
}
