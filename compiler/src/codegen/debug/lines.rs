//! Which source each run of a function's instructions belongs to.

use crate::codegen::emitter::Mark;
use crate::ir::SiteId;
use cranelift_codegen::CompiledCode;

/// Holds up to the next row.
#[derive(Clone, Copy)]
pub struct Row {
    pub offset: u32,
    /// One of the function's own, or none.
    pub site: SiteId,
    /// Whether a debugger may stop here.
    pub is_statement: bool,
}

/// Each block starts a row: a debugger that steps into the middle of one takes its line as shown.
pub fn rows(code: &CompiledCode, marks: &[Mark]) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut end = 0;
    for range in code.buffer.get_srclocs_sorted() {
        let Some(mark) = marks.get(range.loc.bits() as usize) else { continue };
        if let Some(&last) = rows.last().filter(|_| end < range.start) {
            rows.push(Row { offset: end, is_statement: false, ..last });
        }
        rows.push(Row { offset: range.start, site: mark.site, is_statement: mark.is_statement });
        end = range.end;
    }
    rows
}
