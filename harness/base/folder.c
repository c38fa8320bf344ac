#include "harness/base/folder.h"

#include "harness/base/list.h"
#include "harness/base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define MANIFEST ".wirebench-files"

struct folder {
    struct arena arena;
    const char *path, *manifest_path;
    int manifest;
    struct strings ours;
};

const char *folder_path(struct folder *folder, const char *name)
{
    return arena_printf(&folder->arena, "%s/%s", folder->path, name);
}

/* Creates each directory on the way to the file at `path`. */
static bool make_parents(struct folder *folder, const char *path, struct error *error)
{
    char *parent = arena_strdup(&folder->arena, path);
    if (!parent)
        return fail_memory(error);
    for (char *slash = strchr(parent + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        struct stat info;
        int cause = mkdir(parent, 0777) == 0 ? 0 : errno;
        if (stat(parent, &info) != 0)
            return fail_system(error, "cannot create %s: %s", parent, strerror(cause));
        if (!S_ISDIR(info.st_mode))
            return refuse(error, "%s is a file, not a directory", parent);
        *slash = '/';
    }
    return true;
}

static bool read_manifest(struct folder *folder, struct error *error)
{
    struct text listed = {0};
    bool ok = text_read_file(&listed, folder->manifest_path, error) &&
              (strings_split(&folder->ours, &folder->arena, text_string(&listed), '\n') ||
               fail_memory(error));
    text_free(&listed);
    return ok;
}

static bool take_hold(struct folder *folder, const char *path, struct error *error)
{
    if (!*path)
        return refuse(error, "--out needs the name of a directory");
    folder->path = arena_strdup(&folder->arena, path);
    folder->manifest_path = folder->path ? folder_path(folder, MANIFEST) : NULL;
    if (!folder->manifest_path)
        return fail_memory(error);
    if (!make_parents(folder, folder->manifest_path, error))
        return false;
    folder->manifest = open(folder->manifest_path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (folder->manifest < 0)
        return fail_system(error, "cannot write in %s: %s", path, strerror(errno));
    /* Some cluster file systems have no locks; only a lock that is held stops us. */
    if (flock(folder->manifest, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return refuse(error, "another wirebench is writing to %s", path);
    return read_manifest(folder, error);
}

bool folder_open(const char *path, struct folder **folder, struct error *error)
{
    *folder = calloc(1, sizeof **folder);
    if (!*folder)
        return fail_memory(error);
    (*folder)->manifest = -1;
    if (take_hold(*folder, path, error))
        return true;
    folder_close(*folder);
    *folder = NULL;
    return false;
}

void folder_close(struct folder *folder)
{
    if (!folder)
        return;
    if (folder->manifest_path && folder->manifest >= 0) {
        struct stat info;
        if (fstat(folder->manifest, &info) == 0 && info.st_size == 0 && folder->ours.count > 0)
            unlink(folder->manifest_path);
        close(folder->manifest);
    }
    arena_free(&folder->arena);
    free(folder);
}

static bool list_as_ours(struct folder *folder, const char *name, struct error *error)
{
    const char *line = arena_printf(&folder->arena, "%s\n", name);
    if (!line || !strings_add(&folder->ours, &folder->arena, arena_strdup(&folder->arena, name)))
        return fail_memory(error);
    return write_all(folder->manifest, folder->manifest_path, line, strlen(line), error);
}

bool folder_claim(struct folder *folder, const char *name, struct error *error)
{
    const char *path = folder_path(folder, name);
    if (!path)
        return fail_memory(error);
    if (!make_parents(folder, path, error))
        return false;
    if (strings_have(&folder->ours, name))
        return true;
    struct stat info;
    if (lstat(path, &info) == 0)
        return refuse(error, "%s was not written by wirebench; move it, or choose another --out",
                      path);
    return list_as_ours(folder, name, error);
}

bool folder_put(struct folder *folder, const char *name, const struct text *content,
                struct error *error)
{
    const char *path = folder_path(folder, name);
    if (!path)
        return fail_memory(error);
    return folder_claim(folder, name, error) && output_put(path, content, error);
}

bool folder_clear(struct folder *folder, const char *spared, struct error *error)
{
    for (size_t i = 0; i < folder->ours.count; i++) {
        const char *name = folder->ours.item[i], *path = folder_path(folder, name);
        if (!path)
            return fail_memory(error);
        bool stays = !*name || strstr(name, "..") || (spared && strcmp(name, spared) == 0);
        if (!stays && unlink(path) != 0 && errno != ENOENT)
            return fail_system(error, "cannot remove %s: %s", path, strerror(errno));
    }
    bool keeps_one = spared && strings_have(&folder->ours, spared);
    folder->ours = (struct strings){0};
    if (ftruncate(folder->manifest, 0) != 0)
        return cannot_write(folder->manifest_path, error);
    return !keeps_one || list_as_ours(folder, spared, error);
}
