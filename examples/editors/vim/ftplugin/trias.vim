" Comments in the native language of trias, and its messages for :make.
if exists("b:did_ftplugin")
  finish
endif
let b:did_ftplugin = 1

setlocal comments=:; commentstring=;\ %s

" The excerpts are dropped first, since a source line may look like a message.
let &l:errorformat = '%-G %.%#,%f:%l:%c: %trror: %m,%f:%l:%c: %tarning: %m,%f:%l:%c: %tote: %m'

let b:undo_ftplugin = "setlocal comments< commentstring< errorformat<"
