" Not `setfiletype`, which would give way to Vim's own choice of PCCTS for these files.
autocmd BufRead,BufNewFile *.g setlocal filetype=gentle
