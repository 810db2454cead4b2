#ifndef BoundedSurfaces_CInterface_Interface_h
#define BoundedSurfaces_CInterface_Interface_h

/* The core behind a C interface, for the Python package of the same version. It is not public.

   A call takes named arguments, runs once, and then holds named results. The arguments are the
   filters' properties, with each choice as its text, and the data that Fitted.h lists. No function
   throws. Calls may run on several threads at once, also on one fitted surface. */

#include <stddef.h> /* NOLINT(modernize-deprecated-headers) */

#ifdef __cplusplus
extern "C"
{
#endif

#pragma GCC visibility push(default)

  struct bs_call;

  enum bs_status
  {
    BS_DONE = 0,
    /* bs_error says why, and the result Error has that message as JSON. */
    BS_FAILED = 1,
    BS_STOPPED = 2
  };

  /* A text, a table of numbers row by row, or both. */
  struct bs_item
  {
    const char* name;
    const char* text;
    void* numbers;
    size_t rows;
    size_t columns;
    /* The numbers are 64-bit integers, and not doubles. Only results may be. */
    int integers;
  };

  /* Null if memory has run out. */
  struct bs_call* bs_new(void);
  void bs_free(struct bs_call* call);

  /* Builds and proves the surfaces, which the call then holds. The results are their reports. */
  int bs_fit(struct bs_call* call, const struct bs_item* arguments, size_t count);

  /* Samples one of the surfaces that `fitted` holds. */
  int bs_sample(struct bs_call* call, const struct bs_call* fitted, const struct bs_item* arguments,
    size_t count);

  /* A Probe of surface number `array` at a few points, in one step and on this thread. `samples`
     holds the points, `dimensions` numbers each, and then has room for their values and, if asked
     for, their gradients. It returns a bs_status; bs_sample can tell why it failed. */
  int bs_evaluate(const struct bs_call* fitted, int array, double* samples, size_t count,
    size_t dimensions, int with_gradients);

  /* These two are for other threads, while a call runs. */
  void bs_stop(struct bs_call* call);
  double bs_progress(const struct bs_call* call);

  /* Both live as long as the call. Beyond the last result there is null. */
  const char* bs_error(const struct bs_call* call);
  const struct bs_item* bs_result(const struct bs_call* call, size_t index);

  /* What Refinement 0 stands for in the Image of a grid. ParaView asks before it has the data. */
  int bs_image_refinement(int columns, int rows);

  /* The same for the Grid of Bounded Tricubic. */
  int bs_table_refinement(int columns, int rows, int layers);

  /* Where the Image of Bounded Kriging 3D will lie, which ParaView asks before the fit. */
  int bs_place_image(struct bs_call* call, const struct bs_item* arguments, size_t count);

  /* What the reader of points takes each column for, by its name alone: 'x', 'y', 'z', 'd' for a
     depth, 'i' for one that may identify the rows, or 'v'. It writes `count` letters, and returns a
     bs_status. */
  int bs_column_roles(const char* const* names, size_t count, char* roles);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
