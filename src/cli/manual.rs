//! `cttx completions` and `cttx man`, both made from the same definitions as the help.

use std::io::{self, Write};

use clap::{Args, Command, CommandFactory};
use clap_complete::Shell;

use super::{Answer, Cttx, Outcome, Output};

const CLOSING_SECTIONS: &str = r#".SH "EXIT STATUS"
.IP 0
Yes: done, in order, no faults, no differences.
.IP 1
No: not in order, faults found, the orders differ.
.IP 2
The command could not run.
.SH FILES
.IP "$XDG_CONFIG_HOME/cttx/config.toml"
The workbench's theme, keys and default table.
.IP "$XDG_STATE_HOME/cttx/recovery/"
Copies of unsaved work.
.SH ENVIRONMENT
.IP NO_COLOR
If set, nothing is coloured.
.IP "VISUAL, EDITOR"
The editor that the workbench hands a delta to.
.IP I18NPATH
Where glibc locale sources are looked for.
.SH "SEE ALSO"
.BR sort (1),
.BR localedef (1)
"#;

/// Print the completion script for a shell
#[derive(Args)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, out: &mut Output) -> Outcome {
        // The generator panics if it cannot write, and to memory it always can.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cttx::command(), "cttx", &mut script);
        out.write_all(&script)?;
        Ok(Answer::Yes)
    }
}

/// Print the manual page, in roff
#[derive(Args)]
pub struct Man;

impl Man {
    /// One page for all commands, with the shared options given once.
    pub fn run(self, out: &mut Output) -> Outcome {
        let cttx = Cttx::command();
        let page = clap_mangen::Man::new(cttx.clone().mut_args(with_lines_apart));
        page.render_title(out)?;
        page.render_name_section(out)?;
        writeln!(out, ".SH SYNOPSIS")?;
        write_usage(cttx.clone(), out)?;
        page.render_description_section(out)?;
        page.render_options_section(out)?;
        writeln!(out, ".SH COMMANDS")?;
        for command in cttx.get_subcommands() {
            write_command(command, out)?;
        }
        out.write_all(CLOSING_SECTIONS.as_bytes())?;
        Ok(Answer::Yes)
    }
}

/// roff fills a paragraph, so each line of a list has to be one.
fn with_lines_apart(option: clap::Arg) -> clap::Arg {
    let Some(help) = option.get_long_help().map(ToString::to_string) else {
        return option;
    };
    let lines: Vec<&str> = help.lines().filter(|line| !line.is_empty()).collect();
    option.long_help(lines.join("\n\n"))
}

fn write_usage(mut command: Command, out: &mut Output) -> io::Result<()> {
    for line in command
        .render_usage()
        .to_string()
        .trim_start_matches("Usage:")
        .lines()
    {
        writeln!(out, ".B {}\n.br", line.trim().replace('-', "\\-"))?;
    }
    Ok(())
}

fn write_command(command: &Command, out: &mut Output) -> io::Result<()> {
    let name = format!("cttx {}", command.get_name());
    let shared = |option: &clap::Arg| {
        Cttx::command()
            .get_arguments()
            .any(|other| other.get_long().is_some() && other.get_id() == option.get_id())
    };
    let own = command
        .clone()
        .bin_name(&name)
        .disable_help_flag(true)
        .mut_args(|option| {
            let is_hidden = option.is_hide_set() || shared(&option);
            option.hide(is_hidden)
        });
    let (page, mut roff) = (clap_mangen::Man::new(own.clone()), Vec::new());
    page.render_description_section(&mut roff)?;
    page.render_options_section(&mut roff)?;
    writeln!(out, ".SS \"{name}\"")?;
    write_usage(own, out)?;
    // The sections of a page of its own become paragraphs of this one.
    for line in String::from_utf8_lossy(&roff).lines() {
        writeln!(
            out,
            "{}",
            if line.starts_with(".SH") { ".PP" } else { line }
        )?;
    }
    Ok(())
}
