//! Helpers that every test binary shares.
#![allow(dead_code)] // Each binary uses its own part.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A file of the reference material, which lies in `CTTX_SHARED` or else in `../shared`.
pub fn shared(relative: &str) -> PathBuf {
    let root = std::env::var_os("CTTX_SHARED").map_or_else(
        || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared"),
        PathBuf::from,
    );
    let path = root.join(relative);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

/// The text of a file that a test cannot do without.
pub fn read(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// What a run of the binary gave.
#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// The real binary, cut off from the user's own configuration and recovery files.
pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cttx"));
    let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join("empty-home");
    command
        .env("XDG_CONFIG_HOME", &home)
        .env("XDG_STATE_HOME", &home);
    command
}

/// Runs the real binary with `input` on its standard input.
pub fn cttx(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(command().args(arguments), input)
}

/// Runs any program with `input` on its standard input.
pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let input = input.as_ref();
    let output = std::thread::scope(|scope| {
        // A program may exit without reading its input.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().expect("ended by a signal"),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

/// Runs a shell command in `folder`, in which `$CTTX` is the binary.
#[cfg(unix)]
pub fn shell(folder: &Path, script: &str) -> Run {
    let mut shell = Command::new("sh");
    shell
        .current_dir(folder)
        .env("CTTX", env!("CARGO_BIN_EXE_cttx"));
    run(shell.args(["-c", script]), "")
}

/// The permission bits of a file.
#[cfg(unix)]
pub fn mode(path: &Path) -> u32 {
    std::os::unix::fs::PermissionsExt::mode(&path.metadata().unwrap().permissions()) & 0o777
}
