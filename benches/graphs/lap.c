#include <stdio.h>
#include <time.h>

/* Reports the seconds since the previous call. */
void Lap(const char *name)
{
    static double last;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    double now = time.tv_sec + time.tv_nsec / 1e9;
    if (last > 0)
        fprintf(stderr, "%s %f\n", name, now - last);
    last = now;
}
