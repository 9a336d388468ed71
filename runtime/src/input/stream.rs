//! Reads the stream `yyin`, taking what is there without waiting for more.

use std::cell::RefCell;
use std::ffi::CStr;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::os::fd::BorrowedFd;

use super::Location;
use super::decoding::Decoder;
use super::texts::{self, Content};
use crate::machine::Global;
use crate::output;

/// C's `FILE`.
pub type CFile = std::ffi::c_void;

mod c {
    use super::CFile;
    use std::ffi::{c_char, c_int, c_long};

    unsafe extern "C" {
        pub static mut stdin: *mut CFile;
        pub fn fopen(name: *const c_char, mode: *const c_char) -> *mut CFile;
        pub fn fileno(file: *mut CFile) -> c_int;
        pub fn ftell(file: *mut CFile) -> c_long;
        pub fn fread(to: *mut u8, size: usize, count: usize, file: *mut CFile) -> usize;
        pub fn getc(file: *mut CFile) -> c_int;
        pub fn ferror(file: *mut CFile) -> c_int;
        pub fn __fbufsize(file: *mut CFile) -> usize;
    }
}

const PIECE_BYTES: usize = 1 << 16;

/// The stream that [`open`] made, and the name that it was given.
static OPENED: Global<RefCell<Option<(*mut CFile, String)>>> = Global::new(RefCell::new(None));

/// Opens the file that the command line names.
pub fn open(name: &CStr) -> io::Result<*mut CFile> {
    // SAFETY: both are C strings.
    let stream = unsafe { c::fopen(name.as_ptr(), c"r".as_ptr()) };
    if stream.is_null() {
        return Err(io::Error::last_os_error());
    }
    OPENED.replace(Some((stream, name.to_string_lossy().into_owned())));
    // SAFETY: the stream is open.
    unsafe { Source::new(stream) }.refuse_folder().map(|()| stream)
}

/// Lets messages show the text that a classic scanner is about to read from `stream`.
///
/// # Safety
/// The stream is open, or null for standard input.
pub unsafe fn watch(stream: *mut CFile, start: Location) {
    // SAFETY: the caller's promise.
    let source = unsafe { Source::new(stream) };
    source.refuse_folder().unwrap_or_else(|error| source.unreadable(error));
    let content = source.content(Decoder::new(true));
    texts::add(source.name, start, content.unwrap_or(Content::Unknown));
}

struct Source {
    stream: *mut CFile,
    name: String,
    /// A second descriptor, which outlasts the stream.
    file: Option<File>,
}

impl Source {
    /// # Safety
    /// The stream is null, for standard input, or is open for as long as the result is used.
    unsafe fn new(stream: *mut CFile) -> Self {
        // SAFETY: by the caller's promise the stream is open, and so is its descriptor.
        let (stream, descriptor, file) = unsafe {
            let stream = if stream.is_null() { c::stdin } else { stream };
            let descriptor = c::fileno(stream);
            let copy = || BorrowedFd::borrow_raw(descriptor).try_clone_to_owned().ok();
            (stream, descriptor, (descriptor >= 0).then(copy).flatten().map(File::from))
        };
        let name = match &*OPENED.borrow() {
            Some((opened, name)) if *opened == stream => name.clone(),
            _ if descriptor == 0 => "<stdin>".into(),
            _ => std::fs::read_link(format!("/proc/self/fd/{descriptor}"))
                .map_or("<input>".into(), |path| path.display().to_string()),
        };
        Self { stream, name, file }
    }

    fn is(&self, test: fn(&std::fs::Metadata) -> bool) -> bool {
        self.file.as_ref().is_some_and(|file| file.metadata().is_ok_and(|metadata| test(&metadata)))
    }

    fn refuse_folder(&self) -> io::Result<()> {
        if self.is(std::fs::Metadata::is_dir) {
            return Err(io::Error::other("it is a folder, not a file"));
        }
        Ok(())
    }

    /// The rest of the stream, if it can be read a second time.
    fn content(&self, decoder: Decoder) -> Option<Content> {
        let file = self.file.as_ref().filter(|_| self.is(std::fs::Metadata::is_file))?;
        // SAFETY: the stream is open.
        let offset = u64::try_from(unsafe { c::ftell(self.stream) }).ok()?;
        Some(Content::InFile { file: file.try_clone().ok()?, offset, decoder })
    }

    fn unreadable(&self, error: io::Error) -> ! {
        let message = format!("error: cannot read '{}': {}\n", self.name, output::reason(&error));
        output::write_error(message.as_bytes());
        output::exit(1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Manner {
    /// A file, which never keeps its reader waiting.
    Blocks,
    /// A pipe or terminal.
    Directly,
    /// The same, where C has used the stream and may have left bytes in its buffer.
    Lines,
}

/// The built-in scanner's way through one stream.
pub struct Reader {
    source: Source,
    manner: Manner,
    decoder: Decoder,
    piece: Vec<u8>,
    /// Where the text starts, and how to get at it, until there turns out to be some.
    unannounced: Option<(Location, Content)>,
}

impl Reader {
    /// # Safety
    /// The stream is null, for standard input, or is open until its end has been read.
    pub unsafe fn new(stream: *mut CFile, start: Location, keeps_carriage_returns: bool) -> Self {
        // SAFETY: the caller's promise.
        let source = unsafe { Source::new(stream) };
        source.refuse_folder().unwrap_or_else(|error| source.unreadable(error));
        let decoder = Decoder::new(keeps_carriage_returns);
        let content = source.content(decoder.clone());
        let manner = if content.is_some() || source.file.is_none() {
            Manner::Blocks
        // SAFETY: the stream is open.
        } else if unsafe { c::__fbufsize(source.stream) } == 0 {
            Manner::Directly
        } else {
            Manner::Lines
        };
        let unannounced = Some((start, content.unwrap_or(Content::Handed)));
        Self { source, manner, decoder, piece: vec![0; PIECE_BYTES], unannounced }
    }

    /// Adds what there is to `text`, and tells whether more may come.
    pub fn read(&mut self, text: &mut Vec<u8>) -> bool {
        if self.manner != Manner::Blocks {
            // Whoever is writing may be waiting for an answer.
            output::flush();
        }
        let length = loop {
            match self.read_piece() {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result.unwrap_or_else(|error| self.source.unreadable(error)),
            }
        };
        if let Some((start, content)) =
            self.unannounced.take_if(|_| length > 0 || texts::are_none())
        {
            texts::add(self.source.name.clone(), start, content);
        }
        let start = text.len();
        self.decoder.decode(&self.piece[..length], text);
        texts::hand_in(&text[start..]);
        length > 0
    }

    fn read_piece(&mut self) -> io::Result<usize> {
        let stream = self.source.stream;
        let length = match (self.manner, &mut self.source.file) {
            (Manner::Directly, Some(file)) => return file.read(&mut self.piece),
            (Manner::Lines, _) => {
                let mut length = 0;
                // SAFETY: the stream is open.
                while let Ok(byte) = u8::try_from(unsafe { c::getc(stream) }) {
                    self.piece[length] = byte;
                    length += 1;
                    if byte == b'\n' || length == PIECE_BYTES {
                        break;
                    }
                }
                length
            }
            // SAFETY: the stream is open, and the piece has this size.
            _ => unsafe { c::fread(self.piece.as_mut_ptr(), 1, PIECE_BYTES, stream) },
        };
        // SAFETY: the stream is open.
        let failed = length == 0 && unsafe { c::ferror(stream) } != 0;
        if failed { Err(io::Error::last_os_error()) } else { Ok(length) }
    }
}
