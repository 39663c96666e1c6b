/* Every call works on the largest inputs, within the caps. */
#include "limits/caps.h"
#include "limits/workloads.h"
#include "support/test.h"

TEST_FIXTURE(apply_caps, NULL)

TEST_LOOP(the_largest_input_is_served_and_leaves_nothing_behind, DIMENSIONS)
{
	gauge heap;
	work w;

	start_work(&w, gauge_allocator(&heap));
	dimensions[_i].run(&w, dimensions[_i].largest);
	finish_work(&w);
	ck_assert_uint_eq(heap.in_use, 0);
}
