#include "harness/base/json.h"

#include "harness/base/escape.h"

#include <math.h>
#include <string.h>

json_t *json_name(const char *name)
{
    json_t *string = json_string(name);
    if (!string) {
        struct text printable = {0};
        escape_terminal(&printable, name);
        string = json_string(text_string(&printable));
        text_free(&printable);
    }
    return string;
}

json_t *json_figure(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *json_from_strings(const struct strings *strings)
{
    json_t *array = json_array();
    for (size_t i = 0; i < strings->count; i++)
        json_array_append_new(array, json_name(strings->item[i]));
    return array;
}

json_t *json_from_pairs(const struct pairs *pairs)
{
    json_t *object = json_object();
    for (size_t i = 0; i < pairs->count; i++) {
        const char *name = pairs->item[i].name;
        json_t *value = json_name(pairs->item[i].value), *earlier = json_object_get(object, name);
        if (json_is_array(earlier))
            json_array_append_new(earlier, value);
        else
            json_object_set_new(object, name, earlier ? json_pack("[Oo]", earlier, value) : value);
    }
    return object;
}

static const char *copy_of(const json_t *string, struct arena *arena)
{
    return json_is_string(string) ? arena_strdup(arena, json_string_value(string)) : NULL;
}

bool json_to_strings(const json_t *array, struct arena *arena, struct strings *strings)
{
    for (size_t i = 0; i < json_array_size(array); i++)
        if (!strings_add(strings, arena, copy_of(json_array_get(array, i), arena)))
            return false;
    return json_is_array(array);
}

bool json_to_pairs(json_t *object, struct arena *arena, struct pairs *pairs)
{
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        const char *name = arena_strdup(arena, json_object_iter_key(at));
        const json_t *value = json_object_iter_value(at);
        if (!json_is_array(value) && !pairs_add(pairs, arena, name, copy_of(value, arena)))
            return false;
        for (size_t i = 0; i < json_array_size(value); i++)
            if (!pairs_add(pairs, arena, name, copy_of(json_array_get(value, i), arena)))
                return false;
    }
    return json_is_object(object);
}

static int append_piece(const char *piece, size_t length, void *out)
{
    text_append(out, piece, length);
    return 0;
}

void json_write(struct text *out, json_t *value, size_t flags)
{
    flags |= JSON_REAL_PRECISION(9) | JSON_ENCODE_ANY;
    if (!value || json_dump_callback(value, append_piece, out, flags) != 0)
        out->failed = true;
    json_decref(value);
}

static bool check_format(const json_t *root, const char *path, const char *format, int newest,
                         struct error *error)
{
    const char *stated = json_string_value(json_object_get(root, "format"));
    json_int_t version = json_integer_value(json_object_get(root, "format_version"));
    if (!stated || strcmp(stated, format) != 0 || version < 1)
        return refuse_at(error, path, 0, "this is not a %s file", format);
    if (version > newest)
        return refuse_at(error, path, 0,
                         "format version %lld needs a newer wirebench; this one reads up to %d",
                         (long long)version, newest);
    return true;
}

bool json_read_stored(const char *path, const char *format, int newest, json_t **root,
                      struct error *error)
{
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    struct text content = {0};
    *root = NULL;
    bool ok = text_read_file(&content, path, error);
    if (ok) {
        const char *start = text_string(&content);
        size_t skipped = strncmp(start, byte_order_mark, 3) == 0 ? 3 : 0;
        json_error_t fault;
        *root = json_loadb(start + skipped, content.length - skipped, 0, &fault);
        ok = *root ? check_format(*root, path, format, newest, error)
                   : refuse_at(error, path, fault.line, "not valid JSON: %s", fault.text);
    }
    text_free(&content);
    if (!ok) {
        json_decref(*root);
        *root = NULL;
    }
    return ok;
}
