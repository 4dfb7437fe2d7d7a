"""Programs, is refused, and erases. Its argument is the URI of 'womsim serve --raw' on a nor chip."""
import errno
import sys

import nbd

BLOCK = 4096

flash = nbd.NBD()
flash.connect_uri(sys.argv[1])


def show(step):
    print(f"{step}: {flash.pread(1, BLOCK).hex()}")


flash.pwrite(b"\x0f", BLOCK)
show("programmed")

try:
    flash.pwrite(b"\xf0", BLOCK)  # A programmed bit cannot read 1 again.
except nbd.Error as error:
    if error.errnum != errno.EPERM:
        raise
    show("refused")

flash.trim(BLOCK, BLOCK)
show("erased")
flash.shutdown()
