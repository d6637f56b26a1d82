/* Finding the command that builds a document, and running it on the editor's buffers. */
#include "lsp/workspace.h"
#include "program/references.h"
#include "source/disk.h"
#include "source/path.h"

enum {
    MOST_MENDED_BLOCKS = 4
};

/* What a build needs besides its options. */
typedef struct EditorBuild {
    TriasOptions options; /* first, so that the job's pointer leads back here */
    Workspace *workspace;
    const char *folder;
    EditedFiles replacements;
} EditorBuild;

static Text unsaved_text(void *context, const char *name) {
    const EditorBuild *build = context;
    const char *path = full_path(build->workspace, build->folder, name);
    for (uint32_t i = build->replacements.count; i-- > 0;) {
        if (strcmp(build->replacements.at[i].path, path) == 0) {
            return build->replacements.at[i].text;
        }
    }
    const Document *document = document_at(build->workspace, path);
    return document ? buffer_text(&document->text) : (Text){0};
}

static void build_for_editor(Assembly *assembly) {
    assembly->sources.unsaved_text = unsaved_text;
    assembly->sources.unsaved_context = (void *)assembly->job.options;
    assembly->program.keeps_lines = true;
    references_require(&assembly->program);
    if (!assembly->job.options->dialect) {
        assembly_read_tests(assembly, &assembly->program);
    }
    assemble(assembly);
}

Assembly *project_build(Workspace *workspace, const Project *project, EditedFiles replacements) {
    EditorBuild build = {project->options, workspace, project->folder, replacements};
    TriasOptions *options = &build.options;
    options->run_program = NULL;
    options->symbols = NULL;
    options->listing = options->map = options->depfile = NULL;
    if (!workspace->host->enter_folder(project->folder)) {
        return NULL;
    }
    Assembly *assembly = (Assembly *)assembly_run(&build.options, build_for_editor);
    if (assembly && !assembly->memory.allocations) { /* it ran out, and gave everything back */
        trias_free(&assembly->result);
        return NULL;
    }
    if (assembly) {
        assembly->job.options = &project->options;
        assembly->sources.unsaved_text = NULL;
    }
    return assembly;
}

static void drop_builds(Project *project) {
    trias_free((const TriasResult *)project->build);
    trias_free((const TriasResult *)project->mended);
    project->build = NULL;
    project->mended = NULL;
    arena_release(&project->command_arena);
}

/* A dialect is started under its tool's name, so ca65 takes one module and needs no linker. */
static void rebuild(Workspace *workspace, Project *project) {
    drop_builds(project);
    Arena *arena = &project->command_arena;
    char **words = ARENA_ARRAY(arena, char *, 2);
    words[0] = arena_format(arena, project->has_file ? "@%s" : "./%s", path_name(project->key));
    project->mistake = !workspace->host->enter_folder(project->folder)
                           ? "the project's folder cannot be entered"
                           : workspace->host->parse(arena, project->dialect ? project->dialect : "",
                                                    words, &project->options);
    project->build = project->mistake ? NULL : project_build(workspace, project, (EditedFiles){0});
    project->is_stale = false;
}

static bool builds(const Project *project) {
    return project->build && project->build->result.status == TRIAS_SUCCESS;
}

/* Another dialect is taken only if the source has errors here, and none there. */
static void find_dialect(Workspace *workspace, Project *project) {
    static const char *const tools[] = {NULL, "ca65", "pceas", "nesasm", "asar", "spcasm", NULL};
    for (size_t i = 0; i < COUNT_OF(tools) && !builds(project); i++) {
        project->dialect = tools[i];
        rebuild(workspace, project);
    }
}

static const char *find_project_file(Workspace *workspace, const char *path) {
    Arena *arena = &workspace->scratch;
    for (char *rest = arena_copy(arena, path, strlen(path)); path_name(rest) > rest;) {
        const char *file = path_join(arena, path_folder(arena, rest), PROJECT_FILE_NAME);
        FileFacts facts;
        if (disk_examine(file, &facts) == 0 && facts.kind == FILE_REGULAR) {
            return file;
        }
        rest[path_name(rest) - rest - 1] = '\0';
    }
    return NULL;
}

static Project *find_project(Workspace *workspace, const Document *document) {
    const char *file = find_project_file(workspace, document->path);
    const char *key = file ? file : find_root_source(workspace, document->path);
    for (uint32_t i = 0; i < workspace->projects.count; i++) {
        if (strcmp(workspace->projects.at[i]->key, key) == 0) {
            return workspace->projects.at[i];
        }
    }
    Project *project = memory_resize(workspace->memory, NULL, sizeof *project);
    const Arena arena = {.memory = workspace->memory};
    *project = (Project){
        .arena = arena, .has_file = file != NULL, .is_stale = true, .command_arena = arena};
    project->key = arena_copy(&project->arena, key, strlen(key));
    project->folder = path_folder(&project->arena, key);
    *VECTOR_PUSH(workspace->memory, workspace->projects) = project;
    if (!file) {
        find_dialect(workspace, project);
    }
    return project;
}

Project *project_of(Workspace *workspace, Document *document) {
    document->project = document->project ? document->project : find_project(workspace, document);
    if (document->project->is_stale) {
        rebuild(workspace, document->project);
    }
    return document->project;
}

void projects_invalidate(Workspace *workspace, bool may_have_moved) {
    for (uint32_t i = 0; i < workspace->projects.count; i++) {
        workspace->projects.at[i]->is_stale = true;
    }
    for (uint32_t i = 0; may_have_moved && i < workspace->documents.count; i++) {
        workspace->documents.at[i]->project = NULL;
    }
}

void projects_prune(Workspace *workspace) {
    for (uint32_t i = workspace->projects.count; i-- > 0;) {
        Project *project = workspace->projects.at[i];
        bool is_used = false;
        for (uint32_t j = 0; j < workspace->documents.count; j++) {
            is_used |= workspace->documents.at[j]->project == project;
        }
        if (!is_used) {
            drop_builds(project);
            arena_release(&project->arena);
            memory_release(workspace->memory, project);
            workspace->projects.at[i] = workspace->projects.at[--workspace->projects.count];
        }
    }
}

/* Whether the line that was read next after this position's was skipped. */
static bool swallows(const Assembly *assembly, uint32_t position) {
    const Program *program = &assembly->program;
    const SourceFile *file = sources_file_at(program->sources, position);
    const char *end = strchr(file->text.data + (position - file->base), '\n');
    const uint32_t next = end ? file->base + (uint32_t)(end + 1 - file->text.data) : 0;
    for (uint32_t i = program->lines.count; i-- > 0;) {
        if (program->lines.at[i].place.position >= next &&
            program->lines.at[i].place.position < file->base + file->text.size) {
            return program->lines.at[i].is_skipped;
        }
    }
    return false;
}

/* Adds the file's text with the first line of a block that has no end blanked out. */
static bool mend_unclosed_block(Workspace *workspace, const Project *project,
                                const Assembly *assembly, EditedFiles *replacements) {
    for (uint32_t i = 0; i < assembly->log.messages.count; i++) {
        const Message *message = assembly->log.messages.at[i];
        const uint32_t position = message->place.position;
        if (strcmp(message->name, "unclosed") != 0 || !position || !swallows(assembly, position)) {
            continue;
        }
        const SourceFile *file = sources_file_at(&assembly->sources, position);
        char *text = arena_copy(&workspace->scratch, file->text.data, file->text.size);
        char *line = text + (position - file->base);
        while (line > text && line[-1] != '\n') {
            line--;
        }
        memset(line, ' ', strcspn(line, "\n"));
        *VECTOR_PUSH(workspace->memory, *replacements) = (EditedFile){
            full_path(workspace, project->folder, file->path), {text, file->text.size}};
        return true;
    }
    return false;
}

Assembly *project_to_query(Workspace *workspace, Project *project) {
    EditedFiles replacements = {0};
    for (Assembly *last = project->mended ? NULL : project->build;
         last && replacements.count < MOST_MENDED_BLOCKS &&
         mend_unclosed_block(workspace, project, last, &replacements);
         last = project->mended) {
        trias_free((const TriasResult *)project->mended);
        project->mended = project_build(workspace, project, replacements);
    }
    memory_release(workspace->memory, replacements.at);
    return project->mended ? project->mended : project->build;
}
