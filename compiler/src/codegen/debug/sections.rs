//! Puts what gimli wrote into the object, with its relocations.

use crate::codegen::Error;
use gimli::write::{EndianVec, RelocateWriter, Relocation, RelocationTarget, Sections};
use gimli::{LittleEndian, SectionId};
use object::write::{Object, StandardSection, SymbolId};
use object::{RelocationEncoding, RelocationFlags, RelocationKind, SectionKind};
use rustc_hash::FxHashMap;

#[derive(Clone)]
pub struct Section {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl Default for Section {
    fn default() -> Self {
        Self { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() }
    }
}

impl RelocateWriter for Section {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}

type Placed = FxHashMap<SectionId, object::write::SectionId>;

pub fn add_frames(
    object: &mut Object<'_>,
    frames: Section,
    functions: &[SymbolId],
) -> Result<(), Error> {
    let id = object.section_id(StandardSection::EhFrame);
    fill(object, id, &frames, 8, functions, &Placed::default())
}

pub fn add_dwarf(
    object: &mut Object<'_>,
    sections: &Sections<Section>,
    functions: &[SymbolId],
) -> Result<(), Error> {
    let mut placed = Placed::default();
    sections.for_each(|id, section| {
        if !section.bytes.slice().is_empty() {
            placed.insert(id, object.add_section(Vec::new(), id.name().into(), SectionKind::Debug));
        }
        Ok::<(), Error>(())
    })?;
    sections.for_each(|id, section| match placed.get(&id) {
        Some(&id) => fill(object, id, section, 1, functions, &placed),
        None => Ok(()),
    })
}

fn fill(
    object: &mut Object<'_>,
    id: object::write::SectionId,
    section: &Section,
    alignment: u64,
    functions: &[SymbolId],
    placed: &Placed,
) -> Result<(), Error> {
    object.append_section_data(id, section.bytes.slice(), alignment);
    for &Relocation { offset, size, target, addend, eh_pe } in &section.relocations {
        let symbol = match target {
            RelocationTarget::Symbol(index) => functions[index],
            RelocationTarget::Section(other) => object.section_symbol(placed[&other]),
        };
        // Always by the section: C may replace a function that it can see, `main` for one.
        let (symbol, start) = object.symbol_section_and_offset(symbol).unwrap_or((symbol, 0));
        let flags = RelocationFlags::Generic {
            kind: if eh_pe.is_some() { RelocationKind::Relative } else { RelocationKind::Absolute },
            encoding: RelocationEncoding::Generic,
            size: size * 8,
        };
        let (offset, addend) = (offset as u64, addend + start as i64);
        (object.add_relocation(id, object::write::Relocation { offset, symbol, addend, flags }))
            .map_err(|error| Error(error.to_string()))?;
    }
    Ok(())
}
