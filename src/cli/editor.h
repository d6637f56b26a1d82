/* `trias lsp`: the language server, joined to the standard streams and the command line. */
#ifndef TRIAS_CLI_EDITOR_H
#define TRIAS_CLI_EDITOR_H

/* Returns the exit status, or -1 at once if this build has no server. */
int run_language_server(void);

#endif
