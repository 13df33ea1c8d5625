/* launch PROGRAM ARGS...: runs a program, and writes its processor time in microseconds and its
 * peak resident memory in KiB to descriptor 3. Linux counts in that peak what the process held
 * before exec, so a small program must not be the child of a large one. */
#define _GNU_SOURCE
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static long microseconds(struct timeval t) { return t.tv_sec * 1000000L + t.tv_usec; }

int main(int argc, char **argv) {
  pid_t child = argc > 1 ? fork() : -1;
  if (child == 0) {
    close(3);
    execv(argv[1], argv + 1);
    perror(argv[1]);
    _exit(127);
  }
  int status;
  struct rusage used;
  if (child < 0 || wait4(child, &status, 0, &used) < 0) return 127;
  dprintf(3, "%ld %ld\n", microseconds(used.ru_utime) + microseconds(used.ru_stime), used.ru_maxrss);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
