//! The runtime as an archive, for builds that run the linker themselves.
//!
//! Each classic name has a member of its own, so the linker takes just those that the user's
//! files do not define.

use super::{RUNTIME, stubs};
use gently_runtime::abi::library::Item;
use object::{Object, ObjectSymbol};

const MAGIC: &[u8] = b"!<arch>\n";
const HEADER_BYTES: usize = 60;

pub fn runtime_archive() -> Vec<u8> {
    let mut members = vec![("main.o".to_owned(), stubs::for_main())];
    // A member's name has at most 15 bytes, and need not say anything.
    let stub = |(number, &item)| (format!("library{number}.o"), stubs::for_items(&[item]));
    members.extend(Item::ALL.iter().enumerate().map(stub));
    members.push(("runtime.o".to_owned(), RUNTIME.to_vec()));

    let mut body = Vec::new();
    let (mut offsets, mut names) = (Vec::new(), Vec::new());
    for (name, content) in &members {
        let file = object::File::parse(content.as_slice()).expect("we made the object");
        for symbol in file.symbols().filter(|symbol| symbol.is_global() && !symbol.is_undefined()) {
            offsets.push(body.len());
            names.extend(symbol.name_bytes().expect("we made the object").iter().chain(&[0]));
        }
        add_member(&mut body, name, content);
    }
    // The index holds the number of symbols, the offset of each one's member, and their names.
    let index_bytes = (4 + 4 * offsets.len() + names.len()).next_multiple_of(2);
    let start = MAGIC.len() + HEADER_BYTES + index_bytes;
    let numbers = std::iter::once(offsets.len()).chain(offsets.iter().map(|offset| start + offset));
    let index: Vec<u8> =
        numbers.flat_map(|number| (number as u32).to_be_bytes()).chain(names).collect();
    let mut archive = MAGIC.to_vec();
    add_member(&mut archive, "", &index);
    archive.extend(body);
    archive
}

fn add_member(archive: &mut Vec<u8>, name: &str, content: &[u8]) {
    let (name, size) = (format!("{name}/"), content.len());
    archive.extend(format!("{name:<16}{0:<12}{0:<6}{0:<6}{1:<8}{size:<10}`\n", 0, 644).bytes());
    archive.extend(content);
    archive.resize(archive.len().next_multiple_of(2), b'\n');
}
