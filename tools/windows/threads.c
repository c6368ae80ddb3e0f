// Threads that a program starts and then leaves to themselves.
#include "layer.h"

#include <process.h>
#include <pthread.h>
#include <winbase.h>
#include <windef.h>

// Nothing reads a thread's result, so its function may return any type.
static HANDLE start_thread(PROC run, void *argument) {
    pthread_t thread;
    if (pthread_create(&thread, NULL, (void *(*)(void *))run, argument) != 0)
        return NULL;
    pthread_detach(thread);
    return (HANDLE)thread;
}

WEAK HANDLE CreateThread(void *security, size_t stack_size, LPTHREAD_START_ROUTINE run,
                         void *argument, DWORD flags, DWORD *id) {
    (void)security, (void)stack_size, (void)flags;
    HANDLE thread = start_thread((PROC)run, argument);
    if (id)
        *id = (DWORD)(uintptr_t)thread;
    return thread;
}

WEAK BOOL CloseHandle(HANDLE thread) {
    return thread != NULL;
}

WEAK uintptr_t _beginthread(void (*run)(void *), unsigned stack_size, void *argument) {
    (void)stack_size;
    HANDLE thread = start_thread((PROC)run, argument);
    return thread ? (uintptr_t)thread : UINTPTR_MAX;
}
