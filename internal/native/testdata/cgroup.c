/* Prints the room that a control group would have if its files were in a folder. Linux lists every
 * process under "0::", in either version of control groups. */
#define main runtime_main
#include "../c/runtime.c"
#undef main

const struct lfpl_program lfpl_program;

int main(int argc, char **argv) {
  size_t room = cgroup_room((struct cgroup_version){argv[argc - 1], "0::", "memory.max", "anon "});
  return room == UNKNOWN ? puts("unknown") < 0 : printf("%zu\n", room) < 0;
}
