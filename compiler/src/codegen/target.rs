//! The machines that we generate code for, and Cranelift's settings.

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use std::fmt;
use target_lexicon::{Aarch64Architecture, Architecture, OperatingSystem, PointerWidth, Triple};

pub struct Target {
    pub isa: OwnedTargetIsa,
    /// Whether the runtime and C lie within reach of a relative call, as a linker makes sure.
    pub(super) imports_are_near: bool,
}

#[derive(Debug)]
pub struct TargetError {
    triple: String,
}

impl fmt::Display for TargetError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "the target `{}` is not supported; `x86_64-unknown-linux-gnu` and `aarch64-unknown-linux-gnu` are",
            self.triple
        )
    }
}

impl Target {
    /// For an object file that runs on any processor of its kind; by default, this machine's.
    pub fn for_object(triple: Option<&str>) -> Result<Self, TargetError> {
        let refusal = || TargetError {
            triple: triple.map_or_else(|| Triple::host().to_string(), str::to_owned),
        };
        let triple = triple.map_or(Ok(Triple::host()), str::parse).map_err(|_| refusal())?;
        let builder = is_supported(&triple).then(|| isa::lookup(triple).ok()).flatten();
        builder.and_then(|builder| Self::finish(&builder, true)).ok_or_else(refusal)
    }

    /// For running in this process.
    pub fn for_memory() -> Result<Self, TargetError> {
        let builder =
            cranelift_native::builder().ok().filter(|builder| is_supported(builder.triple()));
        let target = builder.and_then(|builder| Self::finish(&builder, false));
        target.ok_or_else(|| TargetError { triple: Triple::host().to_string() })
    }

    /// Whether the system's linker and our runtime archive fit it.
    pub fn is_host(&self) -> bool {
        self.isa.triple().architecture == Triple::host().architecture
    }

    fn finish(builder: &isa::Builder, imports_are_near: bool) -> Option<Self> {
        let mut flags = settings::builder();
        let verify = if cfg!(debug_assertions) { "true" } else { "false" };
        // `is_pic` stays off: all our symbols are near, which gives relative addresses without a GOT.
        for (name, value) in [
            ("opt_level", "none"),
            ("enable_verifier", verify),
            ("preserve_frame_pointers", "true"),
            ("enable_pinned_reg", "true"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
        ] {
            flags.set(name, value).expect("Cranelift has this setting");
        }
        Some(Self { isa: builder.finish(settings::Flags::new(flags)).ok()?, imports_are_near })
    }
}

fn is_supported(triple: &Triple) -> bool {
    matches!(
        triple.architecture,
        Architecture::X86_64 | Architecture::Aarch64(Aarch64Architecture::Aarch64)
    ) && triple.operating_system == OperatingSystem::Linux
        && triple.pointer_width() == Ok(PointerWidth::U64)
}
