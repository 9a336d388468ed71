//! The program as one DWARF unit: its functions, and the source line of each instruction.
//!
//! Functions without statements are left out, so a debugger steps over them.

use super::address_of;
use super::lines::Row;
use super::sections::Section;
use crate::codegen::emitter::Symbol;
use crate::codegen::machine_code::MachineCode;
use crate::codegen::{Code, Error};
use crate::ir::{Function, SiteId};
use gently_runtime::abi::description::{Description, Site};
use gimli::write::{
    AttributeValue, DwarfUnit, FileId, LineProgram, LineString, Range, RangeList, Sections,
};
use gimli::{Encoding, Format, LineEncoding};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// Version 4 is what all of gdb, perf and valgrind read.
const ENCODING: Encoding = Encoding { address_size: 8, format: Format::Dwarf32, version: 4 };

pub fn write(code: &Code<'_>, folder: &Path) -> Result<Sections<Section>, Error> {
    let description = &code.program.description;
    let (folder, root_file) = (folder.as_os_str().as_bytes(), description.files[0].as_bytes());
    let name = |bytes: &[u8]| LineString::String(bytes.to_vec());
    let mut lines = LineProgram::new(
        ENCODING,
        LineEncoding::default(),
        name(folder),
        None,
        name(root_file),
        None,
    );
    let directory = lines.default_directory();
    let files: Vec<FileId> = (description.files.iter())
        .map(|file| lines.add_file(name(file.as_bytes()), directory, None))
        .collect();

    let mut dwarf = DwarfUnit::new(ENCODING);
    let (unit, mut ranges) = (&mut dwarf.unit, Vec::new());
    for (index, (symbol, machine_code)) in code.functions.iter().enumerate() {
        let Symbol::Function(id) = *symbol else { continue };
        let function = &code.program.functions[id];
        let site = function.site.filter(|_| machine_code.rows.iter().any(|row| row.is_statement));
        let Some(declaration) = site.map(|site| function.sites[site.index()]) else { continue };
        let (begin, length) = (address_of(index), machine_code.bytes.len() as u64);
        ranges.push(Range::StartLength { begin, length });
        lines.begin_sequence(Some(begin));
        add_rows(&mut lines, &files, function, declaration, machine_code);
        lines.end_sequence(length);
        let entry = unit.add(unit.root(), gimli::DW_TAG_subprogram);
        let place = declaration.place;
        for (attribute, value) in [
            (gimli::DW_AT_name, text(source_name(description, function, declaration).as_bytes())),
            (gimli::DW_AT_external, AttributeValue::Flag(true)),
            (gimli::DW_AT_decl_file, AttributeValue::FileIndex(Some(files[place.file as usize]))),
            (gimli::DW_AT_decl_line, AttributeValue::Udata(place.line.into())),
            (gimli::DW_AT_low_pc, AttributeValue::Address(begin)),
            (gimli::DW_AT_high_pc, AttributeValue::Udata(length)),
        ] {
            unit.get_mut(entry).set(attribute, value);
        }
    }
    unit.line_program = lines;
    let (root, ranges) = (unit.root(), unit.ranges.add(RangeList(ranges)));
    for (attribute, value) in [
        (gimli::DW_AT_producer, text(concat!("gently ", env!("CARGO_PKG_VERSION")).as_bytes())),
        // Gentle has no number, and C lets a debugger take names as they are.
        (gimli::DW_AT_language, AttributeValue::Language(gimli::DW_LANG_C99)),
        (gimli::DW_AT_name, text(root_file)),
        (gimli::DW_AT_comp_dir, text(folder)),
        (gimli::DW_AT_low_pc, AttributeValue::Address(gimli::write::Address::Constant(0))),
        (gimli::DW_AT_ranges, AttributeValue::RangeListRef(ranges)),
    ] {
        unit.get_mut(root).set(attribute, value);
    }
    let mut sections = Sections::new(Section::default());
    dwarf.write(&mut sections)?;
    Ok(sections)
}

fn text(bytes: &[u8]) -> AttributeValue {
    AttributeValue::String(bytes.to_vec())
}

/// All versions of a predicate, such as `Name.TYPE` and `Name.fill`, go by its name, so that a
/// breakpoint catches them all.
fn source_name<'a>(description: &'a Description, function: &'a Function, site: Site) -> &'a str {
    let name = &description.predicates[site.predicate.index()].name;
    if function.name.split('.').next() == Some(name) { name } else { &function.name }
}

fn add_rows(
    lines: &mut LineProgram,
    files: &[FileId],
    function: &Function,
    declaration: Site,
    code: &MachineCode,
) {
    let entry = Row { offset: 0, site: SiteId::NONE, is_statement: true };
    let first_statement = code.rows.iter().find(|row| row.is_statement).map(|row| row.offset);
    let mut place = declaration.place;
    for row in std::iter::once(&entry).chain(&code.rows) {
        place = function.sites.get(row.site.index()).map_or(place, |site| site.place);
        let next = lines.row();
        next.address_offset = row.offset.into();
        next.file = files[place.file as usize];
        (next.line, next.column) = (place.line.into(), place.column.into());
        next.is_statement = row.is_statement;
        next.prologue_end = Some(row.offset) == first_statement;
        lines.generate_row();
    }
}
