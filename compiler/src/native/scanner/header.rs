//! `gen.h`: what a classic scanner and the parser agree on.

use super::reserved;
use crate::check::model::{PredicateKind, Program};
use crate::grammar::{self, TokenKind};
use rustc_hash::FxHashSet;

/// The size of `yylval`: a position, and the outputs of any symbol.
pub fn attribute_words(model: &Program) -> usize {
    let symbols = model.predicates.iter().filter(|predicate| {
        matches!(predicate.kind, PredicateKind::Nonterm | PredicateKind::Token { .. })
    });
    1 + symbols.map(|symbol| symbol.outputs.len()).fold(1, usize::max)
}

pub fn header(model: &Program) -> String {
    let mut text = format!(
        "/* Written by gently. */\n\
         #ifndef YY_GEN_H\n\
         #define YY_GEN_H\n\n\
         typedef struct {{ long attr[{}]; }} yyATTRIBUTES;\n\
         #define YYSTYPE yyATTRIBUTES\n\
         extern YYSTYPE yylval;\n\n",
        attribute_words(model)
    );
    let mut names = FxHashSet::default();
    for token in grammar::tokens(model) {
        let name = match token.kind {
            TokenKind::Declared { name, .. } => name,
            TokenKind::Literal(text) if text.iter().all(u8::is_ascii_alphanumeric) => {
                format!("yykw_{}", text.escape_ascii())
            }
            TokenKind::Literal(text) => {
                let Some(words) = text.iter().map(sign_name).collect::<Option<Vec<_>>>() else {
                    continue;
                };
                format!("yytk_{}", words.join("_"))
            }
        };
        if !names.insert(name.clone()) || reserved::is_reserved_by_c(&name) {
            continue;
        }
        let definition = format!("#define {name} {}\n", token.code);
        text += &match reserved::is_reserved_by_flex(&name) {
            true => format!("#ifndef FLEX_SCANNER\n{definition}#endif\n"),
            false => definition,
        };
    }
    text + "\n#endif\n"
}

/// As Gentle 97 spells them.
fn sign_name(sign: &u8) -> Option<&'static str> {
    const SIGNS: &[u8] = b" !\"#$%&()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "BLANK EXCLAM DQUOTE SHARP DOLLAR PERCENT AMPERSAND LPAREN RPAREN ASTERISK \
        PLUS COMMA MINUS DOT SLASH COLON SEMICOLON LESS EQUAL GREATER QUESTIONM ATSIGN LBRACKET \
        BACKSLASH RBRACKET POWER UNDERSCORE BACKQUOTE LBRACE BAR RBRACE TILDE";
    NAMES.split(' ').nth(SIGNS.iter().position(|each| each == sign)?)
}
