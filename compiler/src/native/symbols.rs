//! Reads the global symbols of objects, archives and shared objects.

use super::Error;
use object::read::archive::ArchiveFile;
use object::{Object, ObjectKind, ObjectSymbol};
use rustc_hash::FxHashMap;
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// An object, alone or in an archive; or a shared object.
#[derive(Debug, Default)]
pub(super) struct Unit {
    /// As the user knows it.
    pub name: String,
    pub defined: Vec<String>,
    /// Those of the defined names that no other object may define.
    pub strong: Vec<String>,
    /// Variables without an initial value, which give way to a definition.
    pub common: Vec<String>,
    pub undefined: Vec<String>,
    /// References that take nothing from an archive.
    pub weak: Vec<String>,
}

/// What the linker will be given beyond the units.
#[derive(Debug, Default)]
pub(super) struct Unseen {
    /// Libraries that may define anything, but know nothing of the program.
    pub has_libraries: bool,
    /// Code that may use or replace any name, such as objects for link-time optimisation.
    pub has_own_code: bool,
    pub takes_whole_archives: bool,
}

#[derive(Debug, Default)]
pub(super) struct Inputs {
    /// These are linked in any case.
    pub objects: Vec<Unit>,
    pub shared: Vec<Unit>,
    /// Of all archives, in order.
    pub members: Vec<Unit>,
    pub shared_folders: Vec<PathBuf>,
    pub unseen: Unseen,
}

impl Inputs {
    /// `name` is the file that the user knows: the source, for an object that we compiled.
    pub fn read(&mut self, path: &Path, name: &Path) -> Result<(), Error> {
        let bytes = std::fs::read(path).map_err(|error| Error::unreadable(name, error))?;
        let folder = path.parent().unwrap_or(Path::new(""));
        let Ok(archive) = ArchiveFile::parse(&*bytes) else {
            // Text may be a linker script; what starts with `BC` is LLVM's code.
            let is_foreign = !bytes.is_empty() && !bytes.contains(&0) || bytes.starts_with(b"BC");
            if !is_foreign && object::File::parse(&*bytes).is_err() {
                return Err(Error::unreadable(name, "it is no object file or library"));
            }
            match self.unit(&bytes, name.display().to_string()) {
                Some((unit, ObjectKind::Dynamic)) => {
                    self.shared.push(unit);
                    self.shared_folders.extend(std::path::absolute(folder.join(".")));
                }
                Some((unit, _)) => self.objects.push(unit),
                None => {}
            }
            return Ok(());
        };
        for member in archive.members() {
            let member = member.map_err(|error| Error::unreadable(name, error))?;
            let member_path = Path::new(OsStr::from_bytes(member.name()));
            let outside;
            let data = if member.is_thin() {
                let path = folder.join(member_path);
                outside = std::fs::read(&path).map_err(|error| Error::unreadable(path, error))?;
                &outside
            } else {
                member.data(&*bytes).map_err(|error| Error::unreadable(name, error))?
            };
            let unit = self.unit(data, format!("{}({})", name.display(), member_path.display()));
            self.members.extend(unit.map(|(unit, _)| unit));
        }
        Ok(())
    }

    /// Adds the object of the classic scanner, unless the user's files hold that scanner already.
    pub fn add_scanner(&mut self, object: &Path) -> Result<bool, Error> {
        self.read(object, Path::new("the scanner"))?;
        let has_yylex = |unit: &Unit| unit.defined.iter().any(|name| name == "yylex");
        let is_double = matches!(&self.objects[..], [own @ .., ours] if has_yylex(ours) && own.iter().any(has_yylex));
        if is_double {
            self.objects.pop();
        }
        Ok(!is_double)
    }

    /// A name that two of the objects define, and those two.
    pub fn defined_twice(&self) -> Option<(String, [String; 2])> {
        let mut first_holders: FxHashMap<&str, &str> = FxHashMap::default();
        self.objects.iter().find_map(|unit| {
            unit.strong.iter().find_map(|name| {
                let first = first_holders.insert(name, &unit.name)?;
                Some((name.clone(), [first.to_owned(), unit.name.clone()]))
            })
        })
    }

    /// Nothing for what only the linker can read: a script, or code that it is still to compile.
    fn unit(&mut self, bytes: &[u8], name: String) -> Option<(Unit, ObjectKind)> {
        let file = object::File::parse(bytes).ok();
        let Some(file) = file.filter(|file| file.symbol_by_name("__gnu_lto_slim").is_none()) else {
            self.unseen.has_own_code = true;
            return None;
        };
        let is_shared = file.kind() == ObjectKind::Dynamic;
        let mut unit = Unit { name, ..Unit::default() };
        for symbol in if is_shared { file.dynamic_symbols() } else { file.symbols() } {
            if symbol.is_definition() && symbol.is_global() && !symbol.is_weak() {
                unit.strong.extend(symbol.name().map(str::to_owned));
            }
            let list = match symbol.is_undefined() {
                _ if symbol.is_local() => continue,
                _ if symbol.is_common() => &mut unit.common,
                true if symbol.is_weak() => &mut unit.weak,
                true => &mut unit.undefined,
                false => &mut unit.defined,
            };
            list.extend(symbol.name().ok().filter(|name| !name.is_empty()).map(str::to_owned));
        }
        Some((unit, file.kind()))
    }
}
