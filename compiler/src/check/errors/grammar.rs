//! Errors in nonterms, tokens and grammar rules.

use super::error;
use crate::diagnostics::Diagnostic;
use crate::source::Span;

pub enum GrammarError {
    OutsideRootModule { root: Span },
    Inputs { what: &'static str },
    TokenWithRules,
    MisplacedSymbol { what: &'static str, misplacement: Misplacement },
    EmptyLiteral,
    LiteralWithArguments,
    PositionForm,
    PatternOfNoToken { what: &'static str },
    TokenOutput,
    PatternNotUtf8,
    PatternSyntax { reason: String },
    PatternAnchor,
    PatternWordBoundary,
    PatternLazy,
    PatternMatchesEmpty,
}

pub enum Misplacement {
    AfterMember,
    InStatement,
    OutsideGrammarRule,
    WithoutGrammar,
}

impl GrammarError {
    pub fn at(self, span: Span) -> Diagnostic {
        match self {
            Self::OutsideRootModule { root } => {
                error(span, "the grammar must be in the module that has the root")
                    .label(root, "the root is here")
            }
            Self::Inputs { what } => error(span, format!("{what} has no inputs"))
                .help("outputs follow an arrow, as in `Number(-> INT)`"),
            Self::TokenWithRules => error(span, "a token has no rules")
                .help("declare a `'nonterm'`, or give the token a pattern: 'token' Name = `[a-z]+`"),
            Self::MisplacedSymbol { what, misplacement } => {
                let (place, help) = match misplacement {
                    Misplacement::AfterMember => (
                        "after an ordinary member",
                        "symbols come first; to act between them, use a nonterm without symbols",
                    ),
                    Misplacement::InStatement => (
                        "inside an alternative, option or loop",
                        "declare a nonterm with one rule for each possibility",
                    ),
                    Misplacement::OutsideGrammarRule => {
                        ("outside a grammar rule", "only the root and the rules of nonterms read input")
                    }
                    Misplacement::WithoutGrammar => (
                        "in a program without a grammar",
                        "to parse, declare a nonterm or token; to write text, call `writeln(\"…\")`",
                    ),
                };
                error(span, format!("{what} cannot stand {place}")).help(help)
            }
            Self::EmptyLiteral => error(span, "a literal cannot be empty")
                .help("a rule without symbols matches the empty text"),
            Self::LiteralWithArguments => error(span, "a literal has no arguments")
                .help("`@(-> P)` after it gives its position"),
            Self::PositionForm => error(span, "`@` has exactly one output").help("write `@(-> P)`"),
            Self::PatternOfNoToken { what } => {
                error(span, format!("{what} cannot have a pattern")).help("declare a `'token'`")
            }
            Self::TokenOutput => error(span, "a token with a pattern cannot have this output")
                .note("it has no output, or one of the type `STRING`, `IDENT` or `INT`"),
            Self::PatternNotUtf8 => error(span, "a token pattern must be UTF-8")
                .help("save the file as UTF-8, or write a single byte as `(?-u:\\xE9)`"),
            Self::PatternSyntax { reason } => Diagnostic::error("this token pattern is not valid")
                .label(span, reason)
                .note("a backslash makes any of `\\ . + * ? ( ) | [ ] { } ^ $` an ordinary character"),
            Self::PatternAnchor => error(span, "a token pattern cannot have an anchor")
                .note("a token always starts where the previous one ended")
                .help("write `\\^` or `\\$` for the character, and `[^\\n]*` for the rest of a line"),
            Self::PatternWordBoundary => error(span, "a token pattern cannot have a word boundary")
                .help("leave it out: the longest match wins, so a whole word beats its start"),
            Self::PatternLazy => error(span, "a token pattern cannot have lazy repetition")
                .note("the longest match always wins")
                .help("exclude the closing text instead: `\"[^\"]*\"`, or `/\\*([^*]|\\*+[^*/])*\\*+/`"),
            Self::PatternMatchesEmpty => error(span, "this token pattern matches the empty text")
                .help("a token has at least one character: write `+` for `*`"),
        }
    }
}
