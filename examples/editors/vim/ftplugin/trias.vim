" Comments in the native language of trias, and its messages for :make.
" It does not test b:did_ftplugin, which Vim's own plugin for .s files leaves set.

setlocal comments=:; commentstring=;\ %s

" The excerpts are dropped first, since a source line may look like a message.
let &l:errorformat = '%-G %.%#,%f:%l:%c: %trror: %m,%f:%l:%c: %tarning: %m,%f:%l:%c: %tote: %m'
" Make says which folder the paths that follow start from.
let &l:errorformat .= ",%D%*\\a[%*\\d]: Entering directory %*[`']%f',%D%*\\a: Entering directory %*[`']%f'"
let &l:errorformat .= ",%X%*\\a[%*\\d]: Leaving directory %*[`']%f',%X%*\\a: Leaving directory %*[`']%f'"

let b:undo_ftplugin = "setlocal comments< commentstring< errorformat<"
