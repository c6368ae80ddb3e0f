// Reads the headers of an ELF executable, of 32 or 64 bits.
#include "program.h"

#include "environment.h"
#include "files.h"

#include <elf.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { MAX_DYNAMIC_ENTRIES = 1024 };

typedef struct {
    int file;
    bool is_64_bit;
    uint64_t segments; // where their table is in the file
    unsigned segment_count;
} Elf;

// Gives 0 beyond the end of the file. Every machine that KilnGL runs on is little-endian.
static uint64_t read_number(const Elf *elf, uint64_t offset, size_t size) {
    uint64_t number = 0;
    return pread(elf->file, &number, size, (off_t)offset) == (ssize_t)size ? number : 0;
}

static const char *read_string(const Elf *elf, uint64_t offset) {
    char string[PATH_MAX] = "";
    return pread(elf->file, string, sizeof string - 1, (off_t)offset) > 0 ? text("%s", string) : "";
}

// A field of entry `index` in a table of Elf32_`kind` or Elf64_`kind`.
#define FIELD(elf, kind, table, index, name)                                                       \
    ((elf)->is_64_bit ? TYPED_FIELD(elf, Elf64_##kind, table, index, name)                         \
                      : TYPED_FIELD(elf, Elf32_##kind, table, index, name))
#define TYPED_FIELD(elf, Type, table, index, name)                                                 \
    read_number(elf, (table) + (index) * sizeof(Type) + offsetof(Type, name),                      \
                sizeof((Type){0}).name)
#define SEGMENT(elf, index, name) FIELD(elf, Phdr, (elf)->segments, index, name)

// Where it is in the file; 0 if there is none.
static uint64_t find_segment(const Elf *elf, unsigned type) {
    for (unsigned i = 0; i < elf->segment_count; i++)
        if (SEGMENT(elf, i, p_type) == type)
            return SEGMENT(elf, i, p_offset);
    return 0;
}

static uint64_t offset_of_address(const Elf *elf, uint64_t address) {
    for (unsigned i = 0; i < elf->segment_count; i++) {
        uint64_t distance = address - SEGMENT(elf, i, p_vaddr);
        if (SEGMENT(elf, i, p_type) == PT_LOAD && distance < SEGMENT(elf, i, p_filesz))
            return SEGMENT(elf, i, p_offset) + distance;
    }
    return 0;
}

static List read_libraries(const Elf *elf) {
    uint64_t table = find_segment(elf, PT_DYNAMIC), strings = 0;
    unsigned count = 0;
    for (; table && count < MAX_DYNAMIC_ENTRIES && FIELD(elf, Dyn, table, count, d_tag); count++)
        if (FIELD(elf, Dyn, table, count, d_tag) == DT_STRTAB)
            strings = offset_of_address(elf, FIELD(elf, Dyn, table, count, d_un));
    List libraries = {0};
    for (unsigned i = 0; i < count; i++)
        if (FIELD(elf, Dyn, table, i, d_tag) == DT_NEEDED)
            list_add(&libraries, read_string(elf, strings + FIELD(elf, Dyn, table, i, d_un)));
    return libraries;
}

static void read_headers(Program *program, int file) {
    Elf elf = {.file = file};
    if (!starts_with(read_string(&elf, 0), ELFMAG))
        return;
    elf.is_64_bit = read_number(&elf, EI_CLASS, 1) == ELFCLASS64;
    elf.segments = FIELD(&elf, Ehdr, 0, 0, e_phoff);
    elf.segment_count = FIELD(&elf, Ehdr, 0, 0, e_phnum);
    uint64_t linker = find_segment(&elf, PT_INTERP);
    program->linker = linker ? read_string(&elf, linker) : NULL;
    program->libraries = read_libraries(&elf);
    program->is_i386 = FIELD(&elf, Ehdr, 0, 0, e_machine) == EM_386;
}

static const char *find_program(const char *name) {
    if (strchr(name, '/'))
        return is_file(name) ? name : NULL;
    const char *search = getenv("PATH");
    char *rest = text("%s", search ? search : "/bin:/usr/bin");
    for (char *folder; (folder = strsep(&rest, ":"));) {
        const char *path = text("%s/%s", *folder ? folder : ".", name);
        if (is_file(path) && access(path, X_OK) == 0)
            return path;
    }
    return NULL;
}

Program examine_program(const char *name) {
    Program program = {.path = find_program(name)};
    int file = program.path ? open(program.path, O_RDONLY | O_CLOEXEC) : -1;
    if (file >= 0) {
        read_headers(&program, file);
        close(file);
    }
    return program;
}

bool program_needs(const Program *program, const char *prefix) {
    for (int i = 0; i < program->libraries.count; i++)
        if (starts_with(program->libraries.items[i], prefix))
            return true;
    return false;
}

// What would make the kernel start it with more rights than its user has; NULL if nothing would.
static const char *privilege_of(const char *path) {
    struct stat status;
    struct statvfs file_system;
    if (stat(path, &status) != 0 || prctl(PR_GET_NO_NEW_PRIVS, 0, 0, 0, 0) == 1 ||
        (statvfs(path, &file_system) == 0 && file_system.f_flag & ST_NOSUID))
        return NULL;
    if (status.st_mode & S_ISUID && status.st_uid != getuid())
        return "is setuid";
    if (status.st_mode & S_ISGID && status.st_mode & S_IXGRP && status.st_gid != getgid())
        return "is setgid";
    bool has_capabilities = getxattr(path, "security.capability", NULL, 0) > 0;
    return has_capabilities && getuid() != 0 ? "has file capabilities" : NULL;
}

const char *program_obstacle(const Program *program) {
    if (!program->linker)
        return NULL;
    const char *privilege = privilege_of(program->path);
    if (privilege)
        return text("%s %s, so the dynamic linker ignores KilnGL and gives it the system's OpenGL. "
                    "Run it without that privilege: kilngl run %s %s",
                    program->path, privilege, program->linker, program->path);
    if (program->is_i386 && !serves_i386_programs())
        return text("%s is a 32-bit program, and %s/lib32 has no libraries for it. "
                    "Build them with scripts/build-i386",
                    program->path, root_folder());
    return NULL;
}
