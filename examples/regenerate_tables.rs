//! Rewrites each `tables/VERSION.ctt` from the `tables/allkeys-VERSION.0.txt` beside it.

use std::error::Error;
use std::fs;
use std::path::Path;

use cttx::internals::syntax::allkeys::{Variable, convert};

fn main() -> Result<(), Box<dyn Error>> {
    let tables = Path::new(env!("CARGO_MANIFEST_DIR")).join("tables");
    for version in ["13.0", "15.0"] {
        let source = tables.join(format!("allkeys-{version}.0.txt"));
        let target = tables.join(format!("{version}.ctt"));
        let table = convert(&fs::read_to_string(&source)?, Variable::Shifted)
            .map_err(|error| format!("{}: {error}", source.display()))?;
        fs::write(&target, table)?;
        println!("wrote {}", target.display());
    }
    Ok(())
}
