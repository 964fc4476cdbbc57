//! Reads and runs AIGER circuits, as the format's report describes them.

#[derive(Debug, PartialEq)]
pub struct Aiger {
    pub input_names: Vec<String>,
    pub output_names: Vec<String>,
    latches: Vec<usize>,
    outputs: Vec<usize>,
    gates: Vec<[usize; 2]>,
}

fn line(bytes: &mut &[u8]) -> String {
    let (line, rest) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').unwrap());
    *bytes = &rest[1..];
    String::from_utf8(line.to_vec()).unwrap()
}

fn numbers(bytes: &mut &[u8]) -> Vec<usize> {
    line(bytes).split(' ').filter_map(|word| word.parse().ok()).collect()
}

fn difference(bytes: &mut &[u8]) -> usize {
    let (digits, rest) = bytes.split_at(bytes.iter().position(|&byte| byte < 0x80).unwrap() + 1);
    *bytes = rest;
    digits.iter().rfold(0, |value, digit| value << 7 | usize::from(digit & 0x7F))
}

impl Aiger {
    pub fn parse(mut bytes: &[u8]) -> Self {
        let (binary, bytes) = (bytes.starts_with(b"aig "), &mut bytes);
        let [highest, inputs, latches, outputs, gates] = numbers(bytes)[..] else { panic!("a bad header") };
        assert_eq!(highest, inputs + latches + gates);
        let defining = |variable: usize, bytes: &mut &[u8]| {
            let mut row = numbers(bytes);
            assert!(binary || row.remove(0) == 2 * variable);
            row
        };
        (1..=inputs).filter(|_| !binary).for_each(|variable| assert_eq!(defining(variable, bytes), []));
        let next_values = (1..=latches).map(|latch| defining(inputs + latch, bytes)[0]).collect();
        let driven = (0..outputs).map(|_| numbers(bytes)[0]).collect();
        let gate = |variable| {
            if !binary {
                return defining(variable, bytes).try_into().unwrap();
            }
            let left = 2 * variable - difference(bytes);
            [left, left - difference(bytes)]
        };
        let gates = (1 + inputs + latches..=highest).map(gate).collect();
        let mut names = |letter, count| {
            (0..count)
                .map(|place| line(bytes).strip_prefix(&format!("{letter}{place} ")).unwrap().into())
                .collect()
        };
        let (input_names, output_names) = (names('i', inputs), names('o', outputs));
        assert!(bytes.is_empty());
        Self { input_names, output_names, latches: next_values, outputs: driven, gates }
    }

    /// The outputs and the next latches. Bit j of `memory` is latch j.
    pub fn step(&self, inputs: impl Iterator<Item = bool>, memory: usize) -> (Vec<bool>, usize) {
        let latches = (0..self.latches.len()).map(|latch| memory >> latch & 1 == 1);
        let mut values: Vec<_> = [false].into_iter().chain(inputs).chain(latches).collect();
        let value = |values: &[bool], wire: usize| values[wire / 2] != (wire % 2 == 1);
        for &[left, right] in &self.gates {
            values.push(value(&values, left) && value(&values, right));
        }
        let next = self.latches.iter().rfold(0, |next, &wire| next << 1 | usize::from(value(&values, wire)));
        (self.outputs.iter().map(|&wire| value(&values, wire)).collect(), next)
    }
}
