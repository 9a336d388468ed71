//! Why a command did not succeed, and its exit status.

use super::command_line::MessageFormat;
use super::messages;
use crate::diagnostics::Task;
use std::io::Write;
use std::process::ExitCode;

pub enum Failure {
    /// The messages have been written.
    Reported,
    /// The command line is wrong.
    Usage(String),
    Other(String),
}

impl Failure {
    pub fn report(self, format: MessageFormat) -> ExitCode {
        if let Self::Usage(message) | Self::Other(message) = &self {
            messages::report_failure(message, format);
        }
        ExitCode::from(if matches!(self, Self::Usage(_)) { 2 } else { 1 })
    }
}

impl From<crate::codegen::Error> for Failure {
    fn from(error: crate::codegen::Error) -> Self {
        Self::Other(error.0)
    }
}

impl From<crate::codegen::TargetError> for Failure {
    fn from(error: crate::codegen::TargetError) -> Self {
        Self::Usage(error.to_string())
    }
}

impl From<crate::native::Error> for Failure {
    fn from(error: crate::native::Error) -> Self {
        Self::Other(error.to_string())
    }
}

pub fn explain_panics() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let note = Task::current().map(|task| format!("\nnote: it happened while {task}"));
        let _ = writeln!(
            std::io::stderr(),
            "error: this is a bug in gently, not in your program; please report it{}",
            note.unwrap_or_default()
        );
        usual(panic);
    }));
}

#[cfg(test)]
mod tests {
    use crate::codegen::{self, Target};
    use crate::{check, lower, optimise};
    use std::path::Path;
    use std::process::Command;

    const STAGE: &str = "STAGE_TO_BREAK";
    const SOURCE: &str = "'action' Victim(INT) 'rule' Victim(N): print(N) 'root' Victim(1)";

    /// Hands a stage a damaged `Victim`.
    fn panic_while(activity: &str) {
        super::explain_panics();
        let mut read = |_: &Path| Ok(SOURCE.into());
        let check::Analysis { program: mut model, sources, .. } =
            check::analyse(Path::new("main.g"), &mut read, &Default::default());
        if activity == "lowering" {
            let victim = model.predicates.iter_mut().find(|each| each.name == "Victim").unwrap();
            victim.rules[0].locals.clear();
        }
        let mut program =
            lower::lower(&model, &sources, None, &Default::default(), &Default::default());
        program.functions.iter_mut().find(|each| each.name == "Victim").unwrap().blocks.clear();
        if activity == "optimising" {
            optimise::optimise(&mut program, optimise::Level::Full);
        }
        let _ = codegen::generate(&program, &Target::for_memory().unwrap(), Default::default());
    }

    /// The hook is the whole process's, so each panic happens in a run of this test by itself.
    #[test]
    fn a_panic_names_its_declaration() {
        if let Ok(activity) = std::env::var(STAGE) {
            return panic_while(&activity);
        }
        for activity in ["lowering", "optimising", "generating code for"] {
            let mut again = Command::new(std::env::current_exe().unwrap());
            again.args(["a_panic_names_its_declaration", "--nocapture"]);
            let ran = again.env(STAGE, activity).env("RUST_BACKTRACE", "0").output().unwrap();
            let expected = format!(
                "error: this is a bug in gently, not in your program; please report it\n\
                 note: it happened while {activity} `Victim`\n"
            );
            let message = String::from_utf8_lossy(&ran.stderr);
            assert!(message.starts_with(&expected), "{message}");
        }
    }
}
