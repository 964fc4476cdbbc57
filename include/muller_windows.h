/*
 * The part of muller.h for Windows. Include that, not this.     SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * A program and a DLL can have different C runtimes, and only the one that opened a FILE can use it. So each
 * function that takes a stream is replaced here by one that lends the library this program's fread and fwrite.
 * The names that are new here are not for direct use.
 */
#ifndef MULLER_WINDOWS_H
#define MULLER_WINDOWS_H

#include <errno.h>
#include <fcntl.h>
#include <io.h>

typedef struct muller_lent_stream {
  uint64_t tag;
  FILE *file;
  int (*read_bytes)(FILE *file, void *bytes, size_t *count);
  int (*write_bytes)(FILE *file, const void *bytes, size_t count);
} muller_lent_stream;

/* Text mode would alter line ends, and stop at a Ctrl-Z in compressed data. A console keeps its mode. */
static inline int muller_lent_mode(FILE *file, int mode) {
  int descriptor = _fileno(file);
  return descriptor < 0 || mode < 0 || _isatty(descriptor) ? -1 : _setmode(descriptor, mode);
}

static inline int muller_lent_read(FILE *file, void *bytes, size_t *count) {
  int mode = muller_lent_mode(file, _O_BINARY), error;
  size_t wanted = *count;
  errno = 0;
  *count = fread(bytes, 1, wanted, file);
  error = *count == wanted || feof(file) ? 0 : errno ? errno : EBADF;
  muller_lent_mode(file, mode);
  return error;
}

static inline int muller_lent_write(FILE *file, const void *bytes, size_t count) {
  /* What the program has written so far leaves in the program's mode. */
  int failed = fflush(file), mode = muller_lent_mode(file, _O_BINARY), error;
  errno = 0;
  error = !failed && fwrite(bytes, 1, count, file) == count && !fflush(file) ? 0 : errno ? errno : EBADF;
  muller_lent_mode(file, mode);
  return error;
}

static inline FILE *muller_lend(FILE *file, muller_lent_stream *lent) {
  lent->tag = 0xFF6D756C6C657201ull;
  lent->file = file;
  lent->read_bytes = muller_lent_read;
  lent->write_bytes = muller_lent_write;
#ifdef __cplusplus
  return file ? reinterpret_cast<FILE *>(lent) : file;
#else
  return file ? (FILE *)lent : file;
#endif
}

static inline muller_status muller_lent_game_read_stream(FILE *stream, const char *name,
                                                         const muller_options *options, muller_game **out) {
  muller_lent_stream lent;
  return muller_game_read_stream(muller_lend(stream, &lent), name, options, out);
}
#define muller_game_read_stream muller_lent_game_read_stream

static inline muller_status muller_lent_game_write_stream(const muller_game *game, muller_format format,
                                                          FILE *stream, const muller_options *options) {
  muller_lent_stream lent;
  return muller_game_write_stream(game, format, muller_lend(stream, &lent), options);
}
#define muller_game_write_stream muller_lent_game_write_stream

static inline muller_status muller_lent_text_read_stream(FILE *stream, const muller_options *options,
                                                         muller_text **out) {
  muller_lent_stream lent;
  return muller_text_read_stream(muller_lend(stream, &lent), options, out);
}
#define muller_text_read_stream muller_lent_text_read_stream

static inline muller_status muller_lent_text_write_stream(const muller_text *text, FILE *stream,
                                                          const muller_options *options) {
  muller_lent_stream lent;
  return muller_text_write_stream(text, muller_lend(stream, &lent), options);
}
#define muller_text_write_stream muller_lent_text_write_stream

static inline muller_status muller_lent_reader_from_stream(FILE *stream, const char *name,
                                                           const muller_options *options, muller_reader **out) {
  muller_lent_stream lent;
  return muller_reader_from_stream(muller_lend(stream, &lent), name, options, out);
}
#define muller_reader_from_stream muller_lent_reader_from_stream

#endif
