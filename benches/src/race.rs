//! Races parsers of one language: checks that they agree, then times them in turns.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::memory;
use crate::report::{Table, geometric_mean};

/// How many turns each contender gets on an input. The best time of all of them counts.
const ROUNDS: u32 = 15;

/// A turn repeats the input for at least this long.
const TURN: Duration = Duration::from_millis(12);

/// What kind of parser a contender is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Ll1,
    /// Another tool made it from a grammar. The fastest of these is the mark.
    Generated,
    /// It was written by hand or with combinators.
    Reference,
}

/// Descriptions of a value, from the coarsest to the exact one. A contender whose value is of
/// another type gives only those that it can.
pub type Facets = Vec<String>;

/// One parser.
pub struct Contender {
    pub name: &'static str,
    pub role: Role,
    /// The time that it takes over all the texts.
    pub time: fn(&[String]) -> Duration,
    /// What it makes of a text, if it accepts it.
    pub facets: fn(&str) -> Option<Facets>,
}

/// A list of [`Contender`]s from rows of a role, a name, a parser and a description of its value.
macro_rules! contenders {
    ($($role:ident $name:literal: $parse:expr => $facets:expr;)*) => {
        vec![$($crate::race::Contender {
            name: $name,
            role: $crate::race::Role::$role,
            time: |texts| $crate::race::time(texts, |text| $parse(text).into_iter().next()),
            facets: |text| $parse(text).into_iter().next().map(|value| $facets(&value)),
        }),*]
    };
}
pub(crate) use contenders;

/// Each value is dropped when the next is made, and the last after the clock has stopped.
pub fn time<'a, T>(texts: &'a [String], parse: impl Fn(&'a str) -> T) -> Duration {
    let mut value = None;
    let start = clock();
    for text in texts {
        value = Some(parse(black_box(text)));
        black_box(&value);
    }
    let time = clock() - start;
    drop(value);
    memory::settle();
    time
}

/// The thread's own time. By the wall clock, a slow contender is interrupted more often than a fast
/// one, and a busy machine widens every gap.
#[cfg(target_os = "linux")]
fn clock() -> Duration {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: it writes only to `time`.
    assert_eq!(unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) }, 0);
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

#[cfg(not(target_os = "linux"))]
fn clock() -> Duration {
    static START: std::sync::LazyLock<Instant> = std::sync::LazyLock::new(Instant::now);
    START.elapsed()
}

/// Texts that are parsed one after another and timed as a whole.
pub struct Input {
    pub name: String,
    pub texts: Vec<String>,
}

impl Input {
    pub fn new(name: &str, text: String) -> Self {
        Self { name: name.into(), texts: vec![text] }
    }

    pub fn megabytes(&self) -> f64 {
        self.texts.iter().map(String::len).sum::<usize>() as f64 / 1e6
    }
}

/// Contenders, and what they are to parse.
pub struct Race {
    pub title: &'static str,
    pub contenders: Vec<Contender>,
    pub inputs: Vec<Input>,
    /// Texts that all must refuse, so that none wins by checking less.
    pub invalid: &'static [&'static str],
    /// Pairs of contenders whose ratio is worth a line.
    pub rivals: &'static [(&'static str, &'static str)],
    /// Makes texts ten times as large.
    pub tenfold: fn(&[String]) -> Vec<String>,
}

impl Race {
    /// Prints the speed of each contender on each input.
    pub fn run(&self) {
        self.check();
        let by_input: Vec<Vec<f64>> = self.inputs.iter().map(|i| self.speeds(i, ROUNDS)).collect();
        let speeds = |contender: usize| by_input.iter().map(move |speeds| speeds[contender]);
        let mean = |contender| geometric_mean(speeds(contender));
        let mark = geometric_mean(by_input.iter().map(|speeds| {
            let peers =
                self.contenders.iter().zip(speeds).filter(|(c, _)| c.role == Role::Generated);
            peers.map(|(_, speed)| *speed).fold(0.0, f64::max)
        }));

        let inputs = self.inputs.iter().map(|i| format!("{} ({:.1} MB)", i.name, i.megabytes()));
        let has_peers = self.contenders.iter().any(|c| c.role == Role::Generated);
        let (mark, ratio) = match has_peers {
            true => (mark, "× fastest generated peer"),
            false => (mean(0), "× the first"),
        };
        let mut table =
            Table::new(self.title, "MB/s", inputs.chain(["geometric mean".into(), ratio.into()]));
        for (index, contender) in self.contenders.iter().enumerate() {
            let cells = speeds(index).chain([mean(index)]).map(|speed| format!("{speed:.0}"));
            table.row(contender.name, cells.chain([format!("{:.2}", mean(index) / mark)]));
        }
        table.print();

        let named =
            |name| self.contenders.iter().position(|c| c.name == name).expect("a contender");
        for &(ours, theirs) in self.rivals {
            println!("- {ours} is {:.2} × {theirs}", mean(named(ours)) / mean(named(theirs)));
        }
    }

    /// Prints time and peak memory on the last input, and on ten times as much.
    pub fn run_tenfold(&self) {
        let small = self.inputs.last().expect("a race has inputs");
        let large = Input { name: small.name.clone(), texts: (self.tenfold)(&small.texts) };
        self.check_on(&large);
        let [(speeds, peaks), (large_speeds, large_peaks)] =
            [small, &large].map(|input| (self.speeds(input, ROUNDS / 3), self.peaks(input)));

        let title = format!("{}: {} at ten times the size", self.title, small.name);
        let columns = ["MB/s", "MB/s at 10×", "peak heap, kB", "peak heap at 10×, kB"];
        let mut table = Table::new(&title, &format!("{:.1} MB", small.megabytes()), columns);
        for (index, contender) in self.contenders.iter().enumerate() {
            let cells = [speeds[index], large_speeds[index], peaks[index], large_peaks[index]];
            table.row(contender.name, cells.map(|cell| format!("{cell:.0}")));
        }
        table.print();
    }

    /// Panics unless the contenders agree on every text.
    fn check(&self) {
        self.inputs.iter().for_each(|input| self.check_on(input));
        for contender in &self.contenders {
            for text in self.invalid {
                assert!((contender.facets)(text).is_none(), "{} accepts {text:?}", contender.name);
            }
        }
    }

    fn check_on(&self, input: &Input) {
        let (first, others) = self.contenders.split_first().expect("a race has contenders");
        for text in &input.texts {
            let facets = |contender: &Contender| {
                let facets = (contender.facets)(text);
                facets.unwrap_or_else(|| panic!("{} refuses {}", contender.name, input.name))
            };
            let expected = facets(first);
            for other in others {
                for (ours, theirs) in expected.iter().zip(facets(other)) {
                    let (a, b, input) = (first.name, other.name, &input.name);
                    assert!(
                        *ours == theirs,
                        "{a} and {b} differ on {input}:\n{ours:.200}\n{theirs:.200}"
                    );
                }
            }
        }
    }

    /// In MB/s. Taking turns spreads whatever else the machine does over all contenders.
    fn speeds(&self, input: &Input, rounds: u32) -> Vec<f64> {
        let mut best = vec![Duration::MAX; self.contenders.len()];
        for _ in 0..rounds {
            for (contender, best) in self.contenders.iter().zip(&mut best) {
                let start = Instant::now();
                while start.elapsed() < TURN || *best == Duration::MAX {
                    *best = (contender.time)(&input.texts).min(*best);
                }
            }
        }
        best.iter().map(|time| input.megabytes() / time.as_secs_f64()).collect()
    }

    /// In kB, rounded up so that only no allocation at all shows as 0.
    fn peaks(&self, input: &Input) -> Vec<f64> {
        let peak = |contender: &Contender| memory::peak(|| _ = (contender.time)(&input.texts));
        self.contenders.iter().map(|contender| peak(contender).div_ceil(1000) as f64).collect()
    }
}
