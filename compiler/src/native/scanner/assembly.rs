//! Joins the files, the literals and the default blocks into one flex program.

use super::files::{Files, Part};
use super::reserved;
use crate::check::model::Program;
use crate::grammar::{self, TokenKind};
use crate::native::compile::OLD_HABITS;
use rustc_hash::FxHashMap;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

const YYSTYPE: &str = "#include \"gen.h\"\n";
const SETPOS: &str = "extern long yypos;\n\
    #define yysetpos() { yylval.attr[0] = yypos; yypos += yyleng; }\n";
const LAYOUT: &str = "[ \\t\\r] { yypos += 1; }\n\\n { yy_default_line(); }\n";
const ILLEGAL: &str = ". { yysetpos(); yy_default_illegal(); }\n";
const YYWRAP: &str = "#ifndef yywrap\nint yywrap(void) { return 1; }\n#endif\n";

/// The default rules call these, which are defined last. `LEXFUNC.b` may define what they call,
/// and clang refuses a `void` function that was called before it was declared.
const HELPER_DECLARATIONS: [&str; 2] =
    ["static void yy_default_line(void);\n", "static void yy_default_illegal(void);\n"];
const HELPERS: [&str; 2] = [
    "static void yy_default_line(void) { yyPosToNextLine(); }\n",
    "static void yy_default_illegal(void) { yyerror(\"illegal token\"); }\n",
];

/// Skips a byte-order mark where a file starts. Elsewhere its first byte is illegal like any other.
const BYTE_ORDER_MARK: &str = "\"\\357\\273\\277\" { if (yypos % 1000000000 != 1001) \
    { yyless(1); yysetpos(); yy_default_illegal(); } }\n";

/// A flex program that knows where its lines came from.
pub(super) struct Assembly<'a> {
    pub text: Vec<u8>,
    lines: usize,
    /// Each file, with its first line here (from 1) and its number of lines.
    origins: Vec<(&'a Path, usize, usize)>,
    files: &'a Files,
    /// Of the tokens that cannot be macros.
    codes: FxHashMap<Vec<u8>, u32>,
}

impl<'a> Assembly<'a> {
    pub fn of(model: &Program, files: &'a Files) -> Self {
        let tokens = grammar::tokens(model);
        let definitions = files.block("LEXDEF").map_or(&[][..], |part| &part.text);
        let conditions: Vec<&[u8]> = reserved::start_conditions(definitions).collect();
        let mut this = Self {
            text: Vec::new(),
            lines: 0,
            origins: Vec::new(),
            files,
            codes: FxHashMap::default(),
        };
        let mut undefinitions = String::new();
        for token in &tokens {
            let TokenKind::Declared { name, .. } = &token.kind else { break };
            let is_condition = conditions.contains(&name.as_bytes());
            if is_condition {
                undefinitions += &format!("#undef {name}\n");
            }
            if is_condition
                || reserved::is_reserved_by_c(name)
                || reserved::is_reserved_by_flex(name)
            {
                this.codes.insert(name.clone().into_bytes(), token.code);
            }
        }

        this.write("%option 8bit\n%{\n");
        // So that the C also compiles under a makefile's own flags.
        for warning in ["pragmas", "unknown-warning-option"].iter().chain(&OLD_HABITS) {
            this.write(format!("#pragma GCC diagnostic ignored \"-W{warning}\"\n"));
        }
        this.helpers(HELPER_DECLARATIONS);
        this.code_block("YYSTYPE", YYSTYPE);
        this.code_block("SETPOS", SETPOS);
        this.code_block("LITBLOCK", "");
        this.write(undefinitions + "%}\n");
        this.block("LEXDEF", "");
        this.write("%%\n");
        for token in &tokens {
            let TokenKind::Literal(bytes) = &token.kind else { continue };
            let boundary =
                if files.word_boundary && bytes.contains(&b' ') { "/[^a-zA-Z]" } else { "" };
            this.write(format!(
                "{}{boundary} {{ yysetpos(); return {}; }}\n",
                quoted(bytes),
                token.code
            ));
        }
        files.tokens.iter().for_each(|part| this.part(part));
        this.block("COMMENTS", "");
        this.block("LAYOUT", LAYOUT);
        // The rule needs `yypos`, and must not take the bytes from a block that wants them.
        if files.block("ILLEGAL").is_none()
            && (files.block("LAYOUT").is_none() || files.block("SETPOS").is_none())
        {
            this.write(BYTE_ORDER_MARK);
        }
        this.block("ILLEGAL", ILLEGAL);
        this.write("%%\n");
        this.code_block("LEXFUNC", "");
        this.code_block("YYWRAP", YYWRAP);
        this.write(line_directive(Path::new("default rules"), 1));
        this.helpers(HELPERS);
        this
    }

    /// The user's file and line for a line of the program. A line of ours has none.
    pub fn origin(&self, line: usize) -> Option<(&'a Path, usize)> {
        let (path, first, count) = self.last_file_up_to(line)?;
        (line < first + count).then_some((path, line - first + 1))
    }

    /// The same, but for a line of ours it is the last line of the user's before it.
    pub fn nearest_origin(&self, line: usize) -> Option<(&'a Path, usize)> {
        let (path, first, count) = self.last_file_up_to(line)?;
        Some((path, (line - first + 1).min(count)))
    }

    fn last_file_up_to(&self, line: usize) -> Option<(&'a Path, usize, usize)> {
        self.origins[..self.origins.partition_point(|&(_, first, _)| first <= line)].last().copied()
    }

    fn write(&mut self, text: impl AsRef<[u8]>) {
        self.lines += text.as_ref().iter().filter(|&&byte| byte == b'\n').count();
        self.text.extend(text.as_ref());
    }

    /// Writes the text for each of the two blocks that is the default one.
    fn helpers(&mut self, texts: [&str; 2]) {
        for (block, text) in ["LAYOUT", "ILLEGAL"].into_iter().zip(texts) {
            if self.files.block(block).is_none() {
                self.write(text);
            }
        }
    }

    fn part(&mut self, part: &'a Part) {
        let before = self.lines;
        self.write(reserved::with_codes(&part.text, &self.codes));
        if self.lines > before {
            self.origins.push((&part.path, before + 1, self.lines - before));
        }
    }

    fn block(&mut self, name: &str, default: &str) {
        match self.files.block(name) {
            Some(part) => self.part(part),
            None => self.write(default),
        }
    }

    /// Flex says where C text starts, but not where one file of it ends and the next begins.
    fn code_block(&mut self, name: &str, default: &str) {
        let default_name = format!("default {name}.b");
        let path = self.files.block(name).map_or(Path::new(&default_name), |part| &part.path);
        self.write(line_directive(path, 1));
        self.block(name, default);
        // The file may end in a backslash.
        self.write("\n");
    }
}

pub(super) fn line_directive(path: &Path, line: usize) -> String {
    format!("#line {line} {}\n", quoted(path.as_os_str().as_bytes()))
}

/// A string that means these bytes to C, flex and flex's m4 alike.
fn quoted(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte.is_ascii_alphanumeric() || b" ./-+=<>:;,".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", bytes.iter().map(escape).collect::<String>())
}
