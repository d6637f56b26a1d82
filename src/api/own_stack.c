/* Running an assembly on a stack of its own.
 *
 * Macros, includes and expressions nest by recursion, and at their limits take several MiB of
 * stack, while the caller's thread may have a fraction of one. So the work runs as a coroutine: it
 * and the caller take turns, and never run at once. The host's functions run on the caller's turn,
 * since they may depend on its thread. Windows has fibers for this; elsewhere it takes a thread. */
#define _XOPEN_SOURCE 700

#include "api/assembly.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#define NOGDI
#pragma GCC diagnostic ignored "-Warray-bounds" /* mingw-w64's GetCurrentFiber sets it off */
#include <windows.h>
#else
#include <pthread.h>
#endif

/* Older glibc and the BSDs keep threads in a library apart, which a caller need not link. One that
 * does not has only its main thread, and that has a large stack. */
#if defined __GLIBC__ ? __GLIBC__ == 2 && __GLIBC_MINOR__ < 34                                     \
                      : defined __ELF__ && !defined __linux__
#pragma weak pthread_attr_setstacksize
#pragma weak pthread_create
#pragma weak pthread_join
#define HAS_THREADS (pthread_attr_setstacksize && pthread_create && pthread_join)
#else
#define HAS_THREADS true
#endif

/* Only the part that is used takes memory. */
enum {
    STACK_SIZE = 16 << 20
};

typedef enum Turn {
    TURN_OF_CALLER,
    TURN_OF_WORK,
} Turn;

/* Why the work gave up its turn. */
typedef enum HostRequest {
    REQUEST_NONE, /* it is done */
    REQUEST_FILE,
    REQUEST_VARIABLE,
} HostRequest;

typedef struct Coroutine {
    Assembly *assembly;
    AssemblyStep work;
    int escape;
    TriasHost host; /* the caller's */
    HostRequest request;
    const char *name;
    TriasBytes contents;
    int error;
    const char *value;
#ifdef _WIN32
    void *fibers[2]; /* by Turn */
#else
    Turn turn;
    pthread_mutex_t lock; /* held by whoever runs */
    pthread_cond_t turn_changed;
#endif
} Coroutine;

/* Returns when the turn comes back. */
static void give_turn(Coroutine *coroutine, Turn turn);

static void ask_host(Coroutine *coroutine, HostRequest request, const char *name) {
    coroutine->request = request;
    coroutine->name = name;
    give_turn(coroutine, TURN_OF_CALLER);
    coroutine->request = REQUEST_NONE;
}

static int relay_file(void *context, const char *path, TriasBytes *contents) {
    Coroutine *coroutine = context;
    coroutine->contents = *contents;
    ask_host(coroutine, REQUEST_FILE, path);
    *contents = coroutine->contents;
    return coroutine->error;
}

static const char *relay_variable(void *context, const char *name) {
    Coroutine *coroutine = context;
    ask_host(coroutine, REQUEST_VARIABLE, name);
    return coroutine->value;
}

static void serve_until_done(Coroutine *coroutine) {
    const TriasHost *host = &coroutine->host;
    do {
        give_turn(coroutine, TURN_OF_WORK);
        if (coroutine->request == REQUEST_FILE) {
            coroutine->error =
                host->read_file(host->context, coroutine->name, &coroutine->contents);
        } else if (coroutine->request == REQUEST_VARIABLE) {
            coroutine->value = host->read_variable(host->context, coroutine->name);
        }
    } while (coroutine->request != REQUEST_NONE);
}

#ifdef _WIN32

static void give_turn(Coroutine *coroutine, Turn turn) {
    SwitchToFiber(coroutine->fibers[turn]);
}

static void WINAPI start_work(void *data) {
    Coroutine *coroutine = data;
    coroutine->escape = attempt_step(coroutine->assembly, coroutine->work);
    give_turn(coroutine, TURN_OF_CALLER);
}

static bool run_coroutine(Coroutine *coroutine) {
    void **fibers = coroutine->fibers;
    void *converted = ConvertThreadToFiber(NULL);
    if (!converted && GetLastError() != ERROR_ALREADY_FIBER) {
        return false;
    }
    fibers[TURN_OF_CALLER] = converted ? converted : GetCurrentFiber();
    fibers[TURN_OF_WORK] = CreateFiberEx(0, STACK_SIZE, 0, start_work, coroutine);
    if (fibers[TURN_OF_WORK]) {
        serve_until_done(coroutine);
        DeleteFiber(fibers[TURN_OF_WORK]);
    }
    if (converted) {
        ConvertFiberToThread();
    }
    return fibers[TURN_OF_WORK] != NULL;
}

#else

static void give_turn(Coroutine *coroutine, Turn turn) {
    coroutine->turn = turn;
    pthread_cond_signal(&coroutine->turn_changed);
    while (coroutine->turn == turn) {
        pthread_cond_wait(&coroutine->turn_changed, &coroutine->lock);
    }
}

/* It gets the lock when the caller first gives up its turn. */
static void *start_work(void *data) {
    Coroutine *coroutine = data;
    pthread_mutex_lock(&coroutine->lock);
    coroutine->escape = attempt_step(coroutine->assembly, coroutine->work);
    coroutine->turn = TURN_OF_CALLER;
    pthread_cond_signal(&coroutine->turn_changed);
    pthread_mutex_unlock(&coroutine->lock);
    return NULL;
}

static bool start_thread(pthread_t *thread, Coroutine *coroutine) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    const bool has_started = pthread_attr_setstacksize(&attributes, STACK_SIZE) == 0 &&
                             pthread_create(thread, &attributes, start_work, coroutine) == 0;
    pthread_attr_destroy(&attributes);
    return has_started;
}

static bool run_coroutine(Coroutine *coroutine) {
    coroutine->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    coroutine->turn_changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    pthread_t thread;
    pthread_mutex_lock(&coroutine->lock);
    const bool has_started = start_thread(&thread, coroutine);
    if (has_started) {
        serve_until_done(coroutine);
    }
    pthread_mutex_unlock(&coroutine->lock);
    if (has_started) {
        pthread_join(thread, NULL);
    }
    pthread_cond_destroy(&coroutine->turn_changed);
    pthread_mutex_destroy(&coroutine->lock);
    return has_started;
}

#endif

static void use_options(Assembly *assembly, const TriasOptions *options) {
    assembly->job.options = options;
    assembly->sources.host = &options->host;
}

int attempt_on_own_stack(Assembly *assembly, AssemblyStep work) {
    const TriasOptions *given = assembly->job.options;
    Coroutine coroutine = {.assembly = assembly, .work = work, .host = given->host};
    TriasOptions relayed = *given;
    relayed.host = (TriasHost){&coroutine, given->host.read_file ? relay_file : NULL,
                               given->host.read_variable ? relay_variable : NULL};
    use_options(assembly, &relayed);
    const bool has_run = HAS_THREADS && run_coroutine(&coroutine);
    use_options(assembly, given);
    return has_run ? coroutine.escape : attempt_step(assembly, work);
}
