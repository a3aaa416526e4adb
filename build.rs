//! Evaluates the built-in tables into their compact form, and lists the built-in deltas.

#[allow(
    dead_code,
    unused_imports,
    reason = "loading a table takes only a part of it"
)]
#[path = "src/syntax/mod.rs"]
mod syntax;
#[allow(
    dead_code,
    unused_imports,
    reason = "loading a table takes only a part of it"
)]
#[path = "src/table/mod.rs"]
mod table;

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use syntax::{Directions, Level, Source};
use table::Tailoring;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=tables");
    println!("cargo::rerun-if-changed=deltas");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for path in files("tables", "ctt")? {
        let name = path.with_extension("compact");
        fs::write(
            out.join(name.file_name().ok_or("a table has no name")?),
            compact(&path)?,
        )?;
    }
    let mut list = String::from("&[");
    for path in files("deltas", "delta")? {
        let name = path
            .file_stem()
            .and_then(|stem| stem.to_str())
            .ok_or("a delta has no name")?;
        let embed = |extension: &str| {
            format!(
                "include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/deltas/{name}.{extension}\"))"
            )
        };
        writeln!(
            list,
            "BuiltinDelta {{ name: {name:?}, text: {}, words: {} }},",
            embed("delta"),
            embed("words")
        )?;
    }
    Ok(fs::write(out.join("deltas.rs"), list + "]")?)
}

fn files(folder: &str, extension: &str) -> std::io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort_by_key(|path| path.with_extension(""));
    Ok(paths)
}

fn compact(path: &Path) -> Result<Vec<u8>, Box<dyn Error>> {
    let tailoring = Tailoring::load(Source::new("", fs::read_to_string(path)?));
    // The compact form has no room for faults, blocks or other directions.
    let evaluation = tailoring.evaluate();
    if let Some(fault) = evaluation.diagnostics.first() {
        return Err(format!(
            "{}:{}: {}",
            path.display(),
            fault.span.origin.line,
            fault.message
        )
        .into());
    }
    if evaluation.table.directions() != Directions::usual(Level::FOURTH)
        || evaluation.table.changed_lines().len() > 0
    {
        return Err(format!("{} is tailored", path.display()).into());
    }
    let to_bytes = if env::var("CARGO_CFG_TARGET_ENDIAN")? == "big" {
        u32::to_be_bytes
    } else {
        u32::to_le_bytes
    };
    Ok(tailoring
        .to_compact()
        .into_iter()
        .flat_map(to_bytes)
        .collect())
}
