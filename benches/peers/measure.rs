//! Times programs and functions, and prints rows of results.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

pub const CTTX: &str = env!("CARGO_BIN_EXE_cttx");
pub const PACKAGES: &str = "the benchmarks need g++, libicu-dev, locales, wfrench, wdanish, wngerman, wukrainian and wpolish";

/// A scratch folder with the compiled helpers in it.
pub struct Lab {
    pub folder: PathBuf,
}

/// What a whole process took: milliseconds, and MiB at its peak.
#[derive(Clone, Copy)]
pub struct Usage {
    pub wall: f64,
    pub cpu: f64,
    pub memory: f64,
}

impl Lab {
    pub fn new() -> Self {
        let lab = Self {
            folder: Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers"),
        };
        std::fs::create_dir_all(&lab.folder).unwrap();
        let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/peers");
        for (name, libraries) in [("usage", &[][..]), ("icu4c", &["-licui18n", "-licuuc"])] {
            let source = sources.join(name).with_extension("cpp");
            output(
                Command::new("c++")
                    .args(["-O2", "-std=c++17", "-o"])
                    .arg(lab.path(name))
                    .arg(source)
                    .args(libraries),
            );
        }
        lab
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    pub fn write(&self, name: &str, text: &str) -> PathBuf {
        std::fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    /// A command that runs `program` with its output thrown away, and reports its usage.
    pub fn measured(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(self.path("usage"));
        command.arg(program);
        command
    }

    /// Asks ICU4C for one number.
    pub fn icu4c<A: AsRef<OsStr>>(&self, arguments: impl IntoIterator<Item = A>) -> f64 {
        output(Command::new(self.path("icu4c")).args(arguments))
            .trim()
            .parse()
            .unwrap()
    }
}

pub fn output(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}; {PACKAGES}"));
    assert!(
        output.status.success(),
        "{command:?}: {}; {PACKAGES}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The median usage of each measured command. They take turns, so that all meet the same load.
pub fn race<const N: usize>(rounds: usize, mut commands: [&mut Command; N]) -> [Usage; N] {
    let mut samples = [(); N].map(|()| Vec::new());
    for _ in 0..rounds {
        for (command, samples) in commands.iter_mut().zip(&mut samples) {
            samples.push(
                output(command)
                    .split_whitespace()
                    .map(|number| number.parse().unwrap())
                    .collect::<Vec<f64>>(),
            );
        }
    }
    samples.map(|samples| {
        let [wall, cpu, memory] =
            [0, 1, 2].map(|column| median(samples.iter().map(|sample| sample[column])));
        Usage { wall, cpu, memory }
    })
}

pub fn median(samples: impl Iterator<Item = f64>) -> f64 {
    let mut samples: Vec<f64> = samples.collect();
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// The median milliseconds that `work` takes. It is told the number of the round.
pub fn time<T>(rounds: usize, mut work: impl FnMut(usize) -> T) -> f64 {
    median((0..rounds).map(|round| {
        let started = Instant::now();
        std::hint::black_box(work(round));
        started.elapsed().as_secs_f64() * 1000.0
    }))
}

/// What the ratio of the second figure to the first should be.
#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
    None,
}

pub fn report(work: &str, unit: &str, own: f64, (peer, theirs): (&str, f64), target: Target) {
    let figure = |value: f64| {
        format!(
            "{value:.*} {unit}",
            if value < 10.0 {
                2
            } else {
                usize::from(value < 100.0)
            }
        )
    };
    let ratio = theirs / own;
    let outcome = |is_met: bool| if is_met { "met" } else { "MISSED" };
    let target = match target {
        Target::AtLeast(least) => format!("≥ {least}× {}", outcome(ratio >= least)),
        Target::AtMost(most) => format!("≤ {most}× {}", outcome(ratio <= most)),
        Target::None => String::new(),
    };
    println!(
        "{work:<52}{:>12}  {peer:<22}{:>12}{ratio:>8.1}×  {target}",
        figure(own),
        figure(theirs)
    );
}
