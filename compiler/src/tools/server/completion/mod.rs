//! Completion. It offers all names of the right sort, and leaves it to the editor to pick those
//! that match what has been typed.

mod context;
mod scope;

use super::describe;
use super::requests::Cursor;
use super::workspace::Workspace;
use crate::check::model::{PredicateKind, TypeKind};
use crate::check::{self, Target};
use crate::source::Span;
use crate::syntax::ast::DeclarationKind;
use crate::syntax::{Keyword, Token};
use context::{Context, Wanted};
use lsp_types::{CompletionItem, CompletionItemKind as Kind, TextEdit};
use rustc_hash::FxHashSet;
use scope::{Scope, Visible};
use std::path::Path;

pub fn complete(workspace: &mut Workspace, Cursor { checked, at }: &Cursor) -> Vec<CompletionItem> {
    let Context { wanted, typed, item } = context::at(checked, *at);
    let path = &checked.module_of(at.file).path;
    let Some(module) = checked.module_at(path) else { return Vec::new() };
    let scope = Scope::new(checked, module, item);
    let program = scope.program;
    let mut list = List { scope: &scope, typed, items: Vec::new(), seen: FxHashSet::default() };
    match wanted {
        Wanted::Nothing => {}
        Wanted::Keyword => list.keywords(),
        Wanted::Module => list.modules(workspace, path),
        Wanted::Export => list.items(|item| item.module == module),
        Wanted::Type => {
            list.items(|item| matches!(item.target, Target::Type(_)));
            list.predefined(true);
        }
        Wanted::Allocated => list.items(|item| {
            matches!(item.target, Target::Type(ty)
                if matches!(program.types[ty].kind, TypeKind::Table { .. } | TypeKind::Link { .. }))
        }),
        Wanted::Action => list.items(|item| {
            matches!(item.target, Target::Predicate(id)
                if matches!(program.predicates[id].kind, PredicateKind::Action))
        }),
        Wanted::Head => list.head(),
        Wanted::PartOf(prefix) => list.parts(workspace, prefix),
        Wanted::Member => {
            list.locals();
            list.items(|item| !matches!(item.target, Target::Type(_)));
            list.predefined(false);
        }
        Wanted::Term(steps) => {
            list.locals();
            list.targets(scope.functors(scope.expected_type(workspace, &steps)));
        }
    }
    list.items
}

struct List<'a> {
    scope: &'a Scope<'a>,
    typed: Span,
    items: Vec<CompletionItem>,
    seen: FxHashSet<String>,
}

impl List<'_> {
    fn add(&mut self, name: &str, kind: Kind, detail: Option<String>) {
        if !self.seen.insert(name.to_owned()) {
            return;
        }
        // Editors know where a name starts, but not that a quote belongs to a keyword.
        let edit = (kind == Kind::KEYWORD)
            .then(|| TextEdit::new(self.scope.checked.range(self.typed), name.to_owned()).into());
        self.items.push(CompletionItem {
            label: name.to_owned(),
            kind: Some(kind),
            detail,
            sort_text: Some(format!("{:06}", self.items.len())),
            text_edit: edit,
            ..CompletionItem::default()
        });
    }

    fn targets<'a>(&mut self, targets: impl IntoIterator<Item = (&'a str, Target)>) {
        for (name, target) in targets {
            let kind = match target {
                Target::Module(_) => Kind::MODULE,
                Target::Type(_) => Kind::STRUCT,
                Target::Functor(_) => Kind::ENUM_MEMBER,
                Target::Field(_) | Target::Argument(..) => Kind::FIELD,
                Target::Var(_) | Target::Local { .. } => Kind::VARIABLE,
                Target::Predicate(_) | Target::Builtin(_) => Kind::FUNCTION,
            };
            self.add(name, kind, Some(describe::signature(self.scope.program, target, name)));
        }
    }

    fn items(&mut self, is_wanted: impl Fn(&Visible) -> bool) {
        let items = self.scope.items.iter().filter(|item| is_wanted(item));
        self.targets(items.map(|item| (item.name, item.target)));
    }

    fn predefined(&mut self, types: bool) {
        for each in check::predefined_names().filter(|each| each.is_type == types) {
            let kind = if types { Kind::STRUCT } else { Kind::FUNCTION };
            self.add(each.name, kind, Some(each.declaration));
        }
    }

    fn locals(&mut self) {
        for (name, target) in self.scope.locals(self.typed) {
            match target {
                Some(target) => self.targets([(name, target)]),
                None => self.add(name, Kind::VARIABLE, None),
            }
        }
    }

    fn keywords(&mut self) {
        for (spelling, keyword) in Keyword::SPELLINGS {
            if !matches!(keyword, Keyword::Reserved | Keyword::Class) && spelling != "predicate" {
                self.add(&format!("'{spelling}'"), Kind::KEYWORD, None);
            }
        }
    }

    fn modules(&mut self, workspace: &mut Workspace, own: &Path) {
        let elsewhere =
            workspace.settings.check.module_path.iter().map(|folder| folder.join("any.g"));
        for place in std::iter::once(own.to_owned()).chain(elsewhere) {
            for path in workspace.files.beside(&place, &["g"]).iter().filter(|path| *path != own) {
                self.add(
                    &path.file_stem().unwrap_or_default().to_string_lossy(),
                    Kind::MODULE,
                    None,
                );
            }
        }
    }

    fn head(&mut self) {
        let declarations = &self.scope.checked.module_of(self.typed.file).syntax.declarations;
        let last = declarations.iter().rfind(|each| each.span.start < self.typed.start);
        if let Some(DeclarationKind::Predicate(predicate)) = last.map(|last| &last.kind) {
            let name = self.scope.checked.analysis.names.text(predicate.name.word);
            self.items(|item| item.name == name);
        }
    }

    /// Before a `'`, a local variable comes first, then a type, then a module.
    fn parts(&mut self, workspace: &mut Workspace, prefix: &Token) {
        let scope = self.scope;
        if let Some(ty) = scope.local_type(workspace, prefix) {
            for (name, ty) in scope.fields(ty) {
                self.add(name, Kind::FIELD, Some(scope.program.types[ty].name.clone()));
            }
        } else if let Some(Target::Type(ty)) = scope.item(prefix) {
            self.targets(scope.functors(Some(ty)));
        } else {
            self.items(|item| scope.program.modules[item.module].name == scope.text(prefix));
        }
    }
}
