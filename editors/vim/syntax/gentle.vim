" Of two matches that start at one place, the later wins.
if exists("b:current_syntax")
  finish
endif

syntax case match
syntax sync fromstart

syntax match gentleOperator "->\|<-\|:-\|-:\|:=\|=:\|::\|[-+*/%$@]"
syntax match gentleBlock "(|\|\[|\|<\*\|<<\||)\||\]\|\*>\|>>\|[{}|]"
syntax match gentleNumber "\<\d\+\>"
syntax match gentleJoker "\<_\>"
syntax match gentleFunctor "\<\l\w*"
syntax match gentlePredicate "\<\u\w*\ze("
syntax keyword gentleType INT STRING POS IDENT RECURRENCES ANY
syntax match gentleBuiltin "\<\%(eq\|ne\|lt\|le\|gt\|ge\|where\|print\)\ze\s*("

function! s:Keywords(group, words, rest) abort
  let l:choice = join(split(a:words . " " . toupper(a:words)), '\|')
  execute 'syntax match' a:group '"''\%(' . l:choice . '\)''"' a:rest
endfunction

call s:Keywords("gentleKeyword", "use export end skip root finalizer defined unset each", "")
call s:Keywords("gentleKeyword", "module var", "nextgroup=gentleName skipwhite")
call s:Keywords("gentleKeyword", "type table link", "nextgroup=gentleTypeName skipwhite")
call s:Keywords("gentleKeyword", "action condition predicate sweep walk choice nonterm token rule",
      \ "nextgroup=gentlePredicateName skipwhite")
syntax match gentleKeyword "'cost'"
syntax match gentleName "\a\w*" contained
syntax match gentleTypeName "\a\w*" contained
syntax match gentlePredicateName "\a\w*" contained
delfunction s:Keywords

syntax match gentleEscape "\\." contained
syntax region gentleString start=+"+ end=+"+ end=+$+ contains=gentleEscape
syntax match gentlePattern "`[^`]*`"

syntax keyword gentleTodo TODO FIXME contained
syntax match gentleComment "--.*" contains=gentleTodo,@Spell
syntax region gentleBlockComment start="/\*" end="\*/" contains=gentleBlockComment,gentleTodo,@Spell

highlight default link gentleOperator Operator
highlight default link gentleBlock Conditional
highlight default link gentleNumber Number
highlight default link gentleJoker Special
highlight default link gentleFunctor Constant
highlight default link gentlePredicate Function
highlight default link gentlePredicateName Function
highlight default link gentleBuiltin Function
highlight default link gentleName Identifier
highlight default link gentleType Type
highlight default link gentleTypeName Type
highlight default link gentleKeyword Keyword
highlight default link gentleEscape SpecialChar
highlight default link gentleString String
highlight default link gentlePattern String
highlight default link gentleTodo Todo
highlight default link gentleComment Comment
highlight default link gentleBlockComment Comment

let b:current_syntax = "gentle"
