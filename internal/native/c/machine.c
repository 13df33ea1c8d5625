/* How much memory the machine can give. Linux grants any request and kills the process when the
 * pages run out, so a program that wants to end with a message has to ask beforehand. */

#define KIB ((size_t)1 << 10)
#define MIB ((size_t)1 << 20)
#define GIB ((size_t)1 << 30)
#define UNKNOWN SIZE_MAX

static size_t least(size_t a, size_t b) { return a < b ? a : b; }
static size_t round_up(size_t n, size_t unit) { return (n + unit - 1) / unit * unit; }

/* Returns what follows the first `key` in a small file, until the next call; or NULL. */
static const char *text_after(const char *folder, const char *name, const char *key) {
  static char path[1024], text[4096];
  if (snprintf(path, sizeof path, "%s/%s", folder, name) >= (int)sizeof path) return NULL;
  int fd = open(path, O_RDONLY);
  if (fd < 0) return NULL;
  ssize_t length = read(fd, text, sizeof text - 1);
  close(fd);
  if (length < 0) return NULL;
  text[length] = 0;
  const char *found = strstr(text, key);
  return found ? found + strlen(key) : NULL;
}

static size_t number_after(const char *folder, const char *name, const char *key) {
  const char *text = text_after(folder, name, key);
  if (!text) return UNKNOWN;
  char *end;
  size_t number = strtoull(text, &end, 10);
  return end == text ? UNKNOWN : number;
}

struct cgroup_version {
  const char *mount, *membership; /* membership precedes the group's path in /proc/self/cgroup */
  const char *limit_file, *used_key;
};

/* Returns the least room in the process's control group and those above it. Cached files do not
 * count as used, because the kernel gives them up before it kills. */
static size_t cgroup_room(struct cgroup_version version) {
  const char *group = text_after("/proc/self", "cgroup", version.membership);
  if (!group) return UNKNOWN;
  static char folder[1024];
  snprintf(folder, sizeof folder, "%s%.*s", version.mount, (int)strcspn(group, "\n"), group);
  size_t room = UNKNOWN;
  for (;;) {
    size_t limit = number_after(folder, version.limit_file, "");
    if (limit < UNKNOWN / 4) { /* version 1 writes "no limit" as a huge number */
      size_t used = number_after(folder, "memory.stat", version.used_key);
      room = least(room, used == UNKNOWN ? limit : limit - least(used, limit));
    }
    char *slash = strrchr(folder + strlen(version.mount), '/');
    if (!slash) return room;
    *slash = 0;
  }
}

/* Returns how many more bytes can be resident at this moment. */
static size_t available_memory(void) {
  size_t room = number_after("/proc", "meminfo", "MemAvailable:");
  if (room == UNKNOWN) return (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE) / 4 * 3;
  struct cgroup_version one = {"/sys/fs/cgroup/memory", ":memory:", "memory.limit_in_bytes", "total_rss "};
  struct cgroup_version two = {"/sys/fs/cgroup", "0::", "memory.max", "anon "};
  return least(room * KIB, least(cgroup_room(one), cgroup_room(two)));
}

static size_t resource_limit(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) || limit.rlim_cur == RLIM_INFINITY ? UNKNOWN : limit.rlim_cur;
}

/* Returns what the heap and the stack may take together. The rest is for page tables, the C
 * library, and the work lists of the reader and the printer. */
static size_t memory_budget(void) {
  size_t addresses = least(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
  return least(available_memory() / 8 * 7, addresses / 4 * 3);
}
