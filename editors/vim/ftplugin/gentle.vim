if exists("b:did_ftplugin")
  finish
endif
let b:did_ftplugin = 1

setlocal expandtab shiftwidth=3 softtabstop=3 autoindent
setlocal comments=:--,s1:/*,mb:*,ex:*/ commentstring=--\ %s
let b:undo_ftplugin = "setlocal expandtab< shiftwidth< softtabstop< autoindent< comments< commentstring<"
