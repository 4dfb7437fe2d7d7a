/* Programs, is refused, and erases. Its argument is the URI of 'womsim serve --raw' on a nor chip. */
#include <errno.h>
#include <libnbd.h>
#include <stdio.h>
#include <stdlib.h>

enum { BLOCK = 4096 };

static struct nbd_handle *flash;

static void check(int result) {
  if (result == -1) {
    fprintf(stderr, "%s\n", nbd_get_error());
    exit(1);
  }
}

static void show(const char *step) {
  unsigned char byte;
  check(nbd_pread(flash, &byte, 1, BLOCK, 0));
  printf("%s: %02x\n", step, byte);
}

int main(int argc, char **argv) {
  if (argc != 2 || !(flash = nbd_create())) return 2;
  check(nbd_connect_uri(flash, argv[1]));

  check(nbd_pwrite(flash, "\x0f", 1, BLOCK, 0));
  show("programmed");

  /* A programmed bit cannot read 1 again. */
  if (nbd_pwrite(flash, "\xf0", 1, BLOCK, 0) == -1 && nbd_get_errno() == EPERM) show("refused");

  check(nbd_trim(flash, BLOCK, BLOCK, 0));
  show("erased");

  check(nbd_shutdown(flash, 0));
  nbd_close(flash);
  return 0;
}
