#include "shader/text/name_table.h"

#include <string.h>

void *name_table_find(Job *job, NameTable *table, const char *text, size_t length, size_t size) {
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = hash * 31 + (unsigned char)text[i];
    NameKey **bucket = &table->buckets[hash % COUNT_OF(table->buckets)];
    for (NameKey *key = *bucket; key; key = key->next) {
        if (key->length == length && memcmp(key->text, text, length) == 0)
            return key;
        job_spend(job, 1 + length / 64);
    }
    NameKey *key = job_allocate(job, &job->scratch, 1, size + length + 1);
    *key = (NameKey){*bucket, memcpy((char *)key + size, text, length), length};
    return *bucket = key;
}

int index_of_word(const char *words, const char *text, size_t length) {
    for (int index = 0; *words; index++) {
        const char *end = strchr(words, ' ');
        if ((size_t)(end - words) == length && memcmp(words, text, length) == 0)
            return index;
        words = end + 1;
    }
    return -1;
}
