/* Calls stats.lfpl from four threads. Each has a block of its own, so they need no lock. */
#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "stats.h"

enum { THREADS = 4, SAMPLES = 10000 };

struct job {
  pthread_t thread;
  int64_t step; /* the samples are 0, step, 2 step and so on, out of order */
  int64_t mean, top[3];
  stats_Summary summary;
};

static void report(const lfpl_heap *heap) {
  const lfpl_failure *failure = &heap->failure;
  if (failure->line) printf("%s:%" PRId32 ": ", failure->file, failure->line);
  printf("%s\n", failure->message);
}

static void must(const lfpl_heap *heap, lfpl_status status) {
  if (status != LFPL_OK) {
    report(heap);
    exit(EXIT_FAILURE);
  }
}

static void *work(void *argument) {
  struct job *job = argument;
  size_t size = SAMPLES * stats_L_N_bytes_cons; /* the sort needs no cell beyond its input */
  void *block = malloc(size);
  lfpl_heap heap;
  lfpl_heap_init(&heap, block, size);

  stats_L_N *samples = stats_L_N_make_nil(), *top;
  for (int64_t i = 0; i < SAMPLES; i++) {
    must(&heap, stats_L_N_make_cons(&heap, i * 7919 % SAMPLES * job->step, samples, &samples));
  }
  must(&heap, stats_mean(&heap, samples, &job->mean)); /* only reads the samples */
  must(&heap, stats_sort(&heap, samples, &samples));   /* destroys them, so the result takes their name */
  must(&heap, stats_summarise(&heap, samples, &job->summary));
  must(&heap, stats_top(&heap, 3, samples, &top)); /* shares their last cells */
  stats_L_N_to_array(top, job->top, 3);

  free(block); /* and with it every value */
  return NULL;
}

static void show_failures(void) {
  int64_t block[2 * stats_L_N_bytes_cons / sizeof(int64_t)], items[] = {3, 1, 2}, mean;
  lfpl_heap heap;
  lfpl_heap_init(&heap, block, sizeof block);

  stats_L_N *samples;
  if (stats_mean(&heap, stats_L_N_make_nil(), &mean) == LFPL_FAILED) report(&heap);
  if (stats_L_N_from_array(&heap, items, 3, &samples) == LFPL_OUT_OF_HEAP) report(&heap);
  must(&heap, stats_L_N_from_array(&heap, items, 2, &samples));
  if (stats_top(&heap, -1, samples, &samples) == LFPL_FAILED) report(&heap);
  stats_L_N_drop(&heap, samples);
}

int main(void) {
  struct job jobs[THREADS];
  for (int i = 0; i < THREADS; i++) {
    jobs[i].step = i + 1;
    if (pthread_create(&jobs[i].thread, NULL, work, &jobs[i])) return EXIT_FAILURE;
  }
  for (struct job *job = jobs; job < jobs + THREADS; job++) {
    pthread_join(job->thread, NULL);
    int64_t least, middle, greatest;
    if (!stats_Summary_get_summary(&job->summary, &least, &middle, &greatest)) return EXIT_FAILURE;
    printf("from %" PRId64 " to %" PRId64 ", median %" PRId64 ", mean %" PRId64 ", third largest %" PRId64 "\n",
           least, greatest, middle, job->mean, job->top[0]);
  }
  show_failures();
  return EXIT_SUCCESS;
}
