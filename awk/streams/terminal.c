#include "awk/streams/terminal.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

enum { FLAGS = O_RDWR | O_NOCTTY | O_CLOEXEC };

/* Lines go through as they are: no echo, no editing, no carriage returns. */
static bool make_plain(int fd)
{
    struct termios modes;
    if (tcgetattr(fd, &modes) != 0)
        return false;
    modes.c_iflag = modes.c_oflag = 0;
    modes.c_lflag = ICANON;
    modes.c_cc[VERASE] = modes.c_cc[VKILL] = _POSIX_VDISABLE;
    modes.c_cc[VEOF] = (cc_t)TERMINAL_END_OF_FILE[0];
    return tcsetattr(fd, TCSANOW, &modes) == 0;
}

bool terminal_open(int ours[2], int theirs[2])
{
    int master = open("/dev/ptmx", FLAGS);
    /* ptsname() would bring stdio into a static link. */
    int slave = master >= 0 && unlockpt(master) == 0 ? ioctl(master, TIOCGPTPEER, FLAGS) : -1;
    int fds[] = {master, fcntl(master, F_DUPFD_CLOEXEC, 0), slave,
                 fcntl(slave, F_DUPFD_CLOEXEC, 0)};
    if (fds[1] < 0 || fds[3] < 0 || !make_plain(slave)) {
        for (size_t i = 0; i < COUNT_OF(fds); i++)
            if (fds[i] >= 0)
                close(fds[i]);
        return false;
    }
    for (int i = 0; i < 2; i++) {
        ours[i] = fds[i];
        theirs[i] = fds[2 + i];
    }
    return true;
}
